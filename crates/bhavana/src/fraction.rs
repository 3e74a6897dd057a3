//! The parts of a rational triple.

use std::fmt;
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

impl<T: Int> fmt::Display for Fraction<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.denominator.is(1) {
            write!(f, "{}", self.numerator)
        } else {
            write!(f, "{}/{}", self.numerator, self.denominator)
        }
    }
}
