//! The parts of a rational triple.

use core::cmp::Ordering;
use core::fmt;
use varga_arith::Int;

/// A fraction in lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction<T> {
    numerator: T,
    denominator: T,
}

impl<T: Int> Fraction<T> {
    /// The denominator must be positive.
    pub(crate) fn new(numerator: &T, denominator: &T) -> Self {
        let common = numerator.common_divisor(denominator);
        Self {
            numerator: numerator.over(&common),
            denominator: denominator.over(&common),
        }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &T {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &T {
        &self.denominator
    }
}

impl<T: Int> Ord for Fraction<T> {
    /// By value.
    fn cmp(&self, other: &Self) -> Ordering {
        let left = self.numerator.times(&other.denominator);
        left.cmp(&other.numerator.times(&self.denominator))
    }
}

impl<T: Int> PartialOrd for Fraction<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Int> fmt::Display for Fraction<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.denominator.is(1) {
            write!(f, "{}", self.numerator)
        } else {
            write!(f, "{}/{}", self.numerator, self.denominator)
        }
    }
}
