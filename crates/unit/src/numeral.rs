//! The two kinds of integer that a long answer can be built in.

use crate::Decimal;
use malachite::Integer;
use std::fmt::{Debug, Display};
use varga_arith::{Budget, Int, Limit, Point};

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

/// Converts two numbers of about the same length.
pub(crate) fn convert<T: Numeral>([first, second]: [Integer; 2]) -> [T; 2] {
    both(
        first.bit_length(),
        || T::from_integer(first),
        || T::from_integer(second),
    )
    .into()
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
    fn admit(&self, budget: &Budget) -> Result<(), Limit>;
    /// The sum of long numbers times short ones, and a constant.
    #[doc(hidden)]
    fn combination<const N: usize>(terms: [(&Self, &Integer); N], constant: &Integer) -> Self;
    /// The row (0, 1) times 2×2 matrices whose entries are below 10¹⁸.
    #[doc(hidden)]
    fn bottom_row(matrices: impl ExactSizeIterator<Item = [u64; 4]>) -> [Self; 2];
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

    fn admit(&self, budget: &Budget) -> Result<(), Limit> {
        budget.admit(self)
    }

    fn combination<const N: usize>(terms: [(&Self, &Integer); N], constant: &Integer) -> Self {
        terms
            .into_iter()
            .map(|(long, short)| long * short)
            .sum::<Self>()
            + constant
    }

    fn bottom_row(matrices: impl ExactSizeIterator<Item = [u64; 4]>) -> [Self; 2] {
        matrices.fold([0, 1].map(Self::from), |[left, right], matrix| {
            let [a, b, c, d] = matrix.map(Self::from);
            [&left * a + &right * c, left * b + right * d]
        })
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

    fn admit(&self, budget: &Budget) -> Result<(), Limit> {
        budget.admit_digits(self.digits().into(), true)
    }

    fn combination<const N: usize>(terms: [(&Self, &Integer); N], constant: &Integer) -> Self {
        Self::combine(terms, constant)
    }

    fn bottom_row(matrices: impl ExactSizeIterator<Item = [u64; 4]>) -> [Self; 2] {
        Self::row_times(matrices)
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
