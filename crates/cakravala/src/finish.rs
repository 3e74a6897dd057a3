//! The ways to end the cycle before it comes round to k = 1.

use crate::Step;
use varga_arith::Int;
use varga_bhavana::{Shortcut, Triple};

/// How the cycle is cut short.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Finish {
    /// At the first k in {±1, ±2, ±4}, by [`Triple::shortcut`].
    Shortcut,
    /// At the middle of the period, by [`Triple::shortcut_with`].
    Midpoint,
    /// As `Shortcut`, by [`Triple::shortcut_by_formula`]. It may give a power of the least solution.
    Formula,
    /// As `Shortcut`, by [`Triple::shortcut_in_integers`].
    Integers,
}

impl Default for Finish {
    fn default() -> Self {
        Self::Shortcut
    }
}

impl Finish {
    /// The moves from a triple, if they can start there. `step` is the one that gave it.
    pub(crate) fn moves<T: Int>(
        self,
        triple: &Triple<T>,
        step: Option<&Step<T>>,
    ) -> Option<Shortcut<T>> {
        match self {
            Self::Shortcut => triple.shortcut().ok(),
            Self::Formula => triple.shortcut_by_formula().ok(),
            Self::Integers => triple.shortcut_in_integers().ok(),
            Self::Midpoint if triple.k().absolute().is(1) => triple.shortcut().ok(),
            Self::Midpoint => own_mirror(triple).or_else(|| mirrors(step?)),
        }
    }
}

/// The middle of an even period.
fn own_mirror<T: Int>(triple: &Triple<T>) -> Option<Shortcut<T>> {
    // This spares a long composition at nearly every step.
    (T::from(2) * triple.d()).try_over(triple.k())?;
    triple.shortcut_with(triple).ok()
}

/// A step may have jumped one of the pair, or stopped just short of it. That one is then where
/// the other candidate leads.
fn mirrors<T: Int>(step: &Step<T>) -> Option<Shortcut<T>> {
    let (old, new, choice) = (step.previous(), step.triple(), step.choice());
    new.shortcut_with(old).ok().or_else(|| {
        let is_high = step.m() == choice.high();
        let m = if is_high {
            choice.low()?
        } else {
            choice.high()
        };
        let other = old.lemma(m).ok()?;
        let jumped = || is_high.then(|| other.shortcut_with(old).ok())?;
        new.shortcut_with(&other).ok().or_else(jumped)
    })
}
