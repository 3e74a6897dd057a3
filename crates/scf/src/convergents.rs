//! Convergents and the fractions between them.

use crate::{Surd, Terms};
use core::cmp::Ordering;
use core::fmt;
use core::mem::replace;
use varga_arith::Int;
#[cfg(feature = "serde")]
use varga_arith::decimal_string;

/// A convergent or semiconvergent p/q, in lowest terms with q > 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize),
    serde(bound(serialize = "T: Int"))
)]
pub struct Convergent<T> {
    #[cfg_attr(feature = "serde", serde(with = "decimal_string"))]
    numerator: T,
    #[cfg_attr(feature = "serde", serde(with = "decimal_string"))]
    denominator: T,
}

impl<T> Convergent<T> {
    /// p.
    pub fn numerator(&self) -> &T {
        &self.numerator
    }

    /// q.
    pub fn denominator(&self) -> &T {
        &self.denominator
    }
}

impl<T: Int> Ord for Convergent<T> {
    /// By value.
    fn cmp(&self, other: &Self) -> Ordering {
        let left = self.numerator.times(&other.denominator);
        left.cmp(&other.numerator.times(&self.denominator))
    }
}

impl<T: Int> PartialOrd for Convergent<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Int> fmt::Display for Convergent<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.numerator, self.denominator)
    }
}

/// The last two convergents, which start as 0/1 and 1/0.
#[derive(Clone, Debug)]
pub(crate) struct Pair<T> {
    pub before: Convergent<T>,
    pub last: Convergent<T>,
}

impl<T: Int> Pair<T> {
    pub fn new() -> Self {
        let seed = |p: i32, q: i32| Convergent {
            numerator: p.into(),
            denominator: q.into(),
        };
        Self {
            before: seed(0, 1),
            last: seed(1, 0),
        }
    }

    /// (a·pₙ₋₁ + pₙ₋₂)/(a·qₙ₋₁ + qₙ₋₂).
    fn with_term(&self, a: &T) -> Convergent<T> {
        Convergent {
            numerator: a.times(&self.last.numerator) + &self.before.numerator,
            denominator: a.times(&self.last.denominator) + &self.before.denominator,
        }
    }

    pub fn push(&mut self, a: &T) -> &Convergent<T> {
        let next = self.with_term(a);
        self.before = replace(&mut self.last, next);
        &self.last
    }
}

/// The convergents, from ⌊value⌋/1 on. They end only for a fraction, at the fraction itself.
#[derive(Clone, Debug)]
pub struct Convergents<T> {
    terms: Terms<T>,
    pair: Pair<T>,
}

impl<T: Int> Iterator for Convergents<T> {
    type Item = Convergent<T>;

    fn next(&mut self) -> Option<Convergent<T>> {
        Some(self.pair.push(self.terms.next()?.a()).clone())
    }
}

/// ⌊value⌋/1, then (t·pₙ₋₁ + pₙ₋₂)/(t·qₙ₋₁ + qₙ₋₂) for t = 1, …, aₙ and each n in turn.
///
/// The denominators never fall, and every convergent is among them.
#[derive(Clone, Debug)]
pub struct Semiconvergents<T> {
    terms: Terms<T>,
    pair: Pair<T>,
    /// aₙ, and the last t that was given for it.
    within: Option<(T, T)>,
}

impl<T: Int> Iterator for Semiconvergents<T> {
    type Item = Convergent<T>;

    fn next(&mut self) -> Option<Convergent<T>> {
        let (a, t) = match self.within.take() {
            Some((a, t)) => (a, t + T::from(1)),
            None => (self.terms.next()?.a().clone(), T::from(1)),
        };
        if t == a || self.pair.last.denominator.sgn() == 0 {
            return Some(self.pair.push(&a).clone());
        }
        let between = self.pair.with_term(&t);
        self.within = Some((a, t));
        Some(between)
    }
}

impl<T: Int> Surd<T> {
    /// The convergents.
    ///
    /// The n-th has a length proportional to n, so the first n cost about n².
    ///
    /// ```
    /// use varga_scf::{BigInt, Surd};
    ///
    /// let root = Surd::sqrt(BigInt::from(2))?;
    /// assert_eq!(root.convergents().nth(3).unwrap().to_string(), "17/12");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn convergents(&self) -> Convergents<T> {
        Convergents {
            terms: self.terms(),
            pair: Pair::new(),
        }
    }

    /// The convergents, with the semiconvergents between them.
    ///
    /// A term a gives a of them, and each costs time in proportion to its length.
    ///
    /// ```
    /// use varga_scf::{BigInt, Surd};
    ///
    /// let root = Surd::sqrt(BigInt::from(2))?;
    /// assert!(root.semiconvergents().take(6).any(|near| near.to_string() == "4/3"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn semiconvergents(&self) -> Semiconvergents<T> {
        Semiconvergents {
            terms: self.terms(),
            pair: Pair::new(),
            within: None,
        }
    }
}
