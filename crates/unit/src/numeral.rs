//! The two kinds of integer that a long answer can be built in.

use crate::Decimal;
use malachite::Integer;
use std::fmt::{Debug, Display};
use varga_arith::{Int, Point};

/// Below this length, handing half of a job to another thread costs more than it saves.
const PARALLEL_BITS: u64 = 40_000;

/// Runs two jobs on numbers of about `bits` bits, side by side if that pays.
pub(crate) fn both<A: Send, B: Send>(
    bits: u64,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if bits < PARALLEL_BITS {
        (first(), second())
    } else {
        rayon::join(first, second)
    }
}

pub trait Sealed {}

/// [`Integer`] to compute with, or [`Decimal`] to print. The trait is sealed.
pub trait Numeral: Sealed + Clone + Ord + Debug + Display + Send + Sync + 'static {
    #[doc(hidden)]
    fn from_integer(value: Integer) -> Self;
    #[doc(hidden)]
    fn plus(self, other: &Self) -> Self;
    #[doc(hidden)]
    fn product(&self, other: &Self) -> Self;
    #[doc(hidden)]
    fn product_with_itself(&self) -> Self;
    /// The divisor is positive, and divides.
    #[doc(hidden)]
    fn divided(self, divisor: &Integer) -> Self;
    /// The length in bits, roughly.
    #[doc(hidden)]
    fn rough_bits(&self) -> u64;
    #[doc(hidden)]
    fn decimal_digits(&self) -> u64;
}

impl Sealed for Integer {}

impl Numeral for Integer {
    fn from_integer(value: Integer) -> Self {
        value
    }

    fn plus(self, other: &Self) -> Self {
        self + other
    }

    fn product(&self, other: &Self) -> Self {
        self * other
    }

    fn product_with_itself(&self) -> Self {
        self.squared()
    }

    fn divided(self, divisor: &Integer) -> Self {
        self.over(divisor)
    }

    fn rough_bits(&self) -> u64 {
        self.bit_length()
    }

    fn decimal_digits(&self) -> u64 {
        self.digit_count()
    }
}

impl Sealed for Decimal {}

impl Numeral for Decimal {
    fn from_integer(value: Integer) -> Self {
        value.into()
    }

    fn plus(self, other: &Self) -> Self {
        self.add(other)
    }

    fn product(&self, other: &Self) -> Self {
        self.multiply(other)
    }

    fn product_with_itself(&self) -> Self {
        self.multiply(self)
    }

    fn divided(self, divisor: &Integer) -> Self {
        self.divide(divisor)
    }

    fn rough_bits(&self) -> u64 {
        self.digits() * 10 / 3
    }

    fn decimal_digits(&self) -> u64 {
        self.digits()
    }
}

/// Bhāvanā: (x₁x₂ + D·y₁y₂, x₁y₂ + x₂y₁).
pub fn compose<T: Numeral>(first: &Point<T>, second: &Point<T>, d: &T) -> Point<T> {
    let (x, y) = both(
        first.x().rough_bits().min(second.x().rough_bits()),
        || {
            first
                .y()
                .product(&second.y().product(d))
                .plus(&first.x().product(second.x()))
        },
        || {
            first
                .x()
                .product(second.y())
                .plus(&first.y().product(second.x()))
        },
    );
    Point::new(x, y)
}
