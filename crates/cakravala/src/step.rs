//! One step, with its working.

use crate::guide::Landmarks;
use crate::{Choice, Reason};
use varga_arith::Int;
use varga_bhavana::Triple;

/// A way to find the new greater root x′, once m, y′ and k′ are known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Formula {
    /// x′ = y′m − yk′, with + in place of − when k is negative. Nārāyaṇa prescribes it too.
    Jayadeva,
    /// x′ = √(Dy′² + k′).
    Bhaskara,
    /// x′ = (xm + Dy)/|k|.
    Krishna,
}

/// The step from one triple (x, y; k) to the next.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step<T> {
    pub(crate) previous: Triple<T>,
    pub(crate) least_multiplier: T,
    pub(crate) choice: Choice<T>,
    pub(crate) triple: Triple<T>,
    pub(crate) landmarks: Landmarks,
}

impl<T: Int> Step<T> {
    /// The triple that the step starts from. Unless a start was given, the first is (1, 0; 1).
    pub fn previous(&self) -> &Triple<T> {
        &self.previous
    }

    /// The answer of the kuṭṭaka y·m + x = |k|·v: its least m ≥ 0. The others are |k| apart.
    pub fn least_multiplier(&self) -> &T {
        &self.least_multiplier
    }

    /// The two candidates for m, and why one won.
    pub fn choice(&self) -> &Choice<T> {
        &self.choice
    }

    /// The multiplier m.
    pub fn m(&self) -> &T {
        self.choice.m()
    }

    /// The new triple. Its roots are positive.
    pub fn triple(&self) -> &Triple<T> {
        &self.triple
    }

    /// The ℓ for which x/y is the convergent pₗ/qₗ of √D, counting ⌊√D⌋/1 as the first.
    pub fn convergent(&self) -> Option<u64> {
        self.landmarks.convergent
    }

    /// Whether the step passed over a convergent.
    pub fn jumped(&self) -> bool {
        self.landmarks.jumped
    }

    /// Whether both candidates were equally good.
    pub fn is_tie(&self) -> bool {
        self.choice.reason() == Reason::Tie
    }

    /// Whether this is the first step to reach the middle of the period, about which the
    /// continued fraction is a palindrome.
    pub fn is_midpoint(&self) -> bool {
        self.landmarks.midpoint
    }

    /// The new greater root, by one of the three formulas. They always agree.
    pub fn greater_root(&self, formula: Formula) -> T {
        let (old, new, m) = (&self.previous, &self.triple, self.m());
        match formula {
            Formula::Jayadeva => {
                new.y().times(m) - old.y().times(new.k()) * T::from(i32::from(old.k().sgn()))
            }
            Formula::Bhaskara => (new.y().squared() * new.d() + new.k()).isqrt(),
            Formula::Krishna => {
                (old.x().times(m) + old.y().times(old.d())).over(&old.k().absolute())
            }
        }
    }
}
