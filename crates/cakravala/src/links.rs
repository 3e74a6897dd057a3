//! The steps without their big numbers, after Bauval, "An Elementary Proof of the Halting Property
//! for Chakravala Algorithm", section 4.

use crate::{Reason, Rule};
use core::fmt;
use core::mem::replace;
use varga_arith::{Int, NonSquare};

/// Bauval's step (k, m, k′), with |m² − D| = k·k′. Here k and k′ have no sign.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Link<T> {
    k: T,
    m: T,
    k_next: T,
    tie: bool,
    midpoint: bool,
}

impl<T> Link<T> {
    /// The additive before the step.
    pub fn k(&self) -> &T {
        &self.k
    }

    /// The multiplier.
    pub fn m(&self) -> &T {
        &self.m
    }

    /// The additive after the step.
    pub fn k_next(&self) -> &T {
        &self.k_next
    }

    /// Whether the step is one of a pair of twins.
    pub fn is_tie(&self) -> bool {
        self.tie
    }

    /// Whether the middle shows here: by a twin, by k = k′, or by the last step reversed.
    /// Nārāyaṇa's rule is not symmetric, and may pass the middle unseen.
    pub fn is_midpoint(&self) -> bool {
        self.midpoint
    }
}

impl<T: Int> fmt::Display for Link<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {}, {})", self.k, self.m, self.k_next)
    }
}

/// The steps up to k′ = 1. From k = 1, no number in them reaches 3√D.
#[derive(Clone, Debug)]
pub struct Links<T> {
    d: NonSquare<T>,
    rule: Rule,
    /// The last multiplier; not above 0 before the first.
    m: T,
    k: T,
    middle_seen: bool,
}

impl<T: Int> Links<T> {
    /// The steps for D under a rule.
    ///
    /// Each costs a few operations on numbers no longer than D, and there can be about √D of them.
    ///
    /// ```
    /// use varga_cakravala::{BigInt, Links, NonSquare, Rule, Tie};
    ///
    /// let links = Links::new(NonSquare::new(BigInt::from(29))?, Rule::Bhaskara(Tie::Low));
    /// let additives: Vec<_> = links.map(|link| link.k_next().to_string()).collect();
    /// assert_eq!(additives, ["4", "5", "4", "1"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(d: NonSquare<T>, rule: Rule) -> Self {
        Self::starting(d, rule, T::from(1), T::from(0))
    }

    /// From an additive k > 0, whose kuṭṭaka has this least multiplier.
    pub(crate) fn starting(d: NonSquare<T>, rule: Rule, k: T, least_multiplier: T) -> Self {
        Self {
            d,
            rule,
            m: -least_multiplier,
            k,
            middle_seen: false,
        }
    }
}

impl<T: Int> Iterator for Links<T> {
    type Item = Link<T>;

    fn next(&mut self) -> Option<Link<T>> {
        if self.k.is(1) && self.m.sgn() > 0 {
            return None;
        }
        // No kuṭṭaka is needed: the last multiplier, negated, always solves it.
        let choice = self.rule.choose(&self.d, &-self.m.clone(), &self.k);
        let (m, tie) = (choice.m().clone(), choice.reason() == Reason::Tie);
        let k_next = (m.squared() - self.d.get()).over(&self.k).absolute();
        let midpoint = !self.middle_seen && (tie || k_next == self.k || m == self.m);
        self.middle_seen |= midpoint;
        self.m = m.clone();
        Some(Link {
            k: replace(&mut self.k, k_next.clone()),
            m,
            k_next,
            tie,
            midpoint,
        })
    }
}
