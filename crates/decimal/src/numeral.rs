//! The two kinds of integer that a long answer can be built in.

use crate::{Decimal, binary};
use malachite::Integer;
use std::fmt::{Debug, Display};
use varga_arith::parallel::join_long;
use varga_arith::{Budget, Int, Limit};

/// Converts two numbers of about the same length.
pub fn convert<T: Numeral>([first, second]: [Integer; 2]) -> [T; 2] {
    join_long(
        first.rough_bits(),
        || T::from_integer(first),
        || T::from_integer(second),
    )
    .into()
}

/// [`Integer`] to compute with, or [`Decimal`] to print. The trait is sealed.
pub trait Numeral: Sealed + Clone + Ord + Debug + Display + Send + Sync + 'static {}

impl Numeral for Integer {}
impl Numeral for Decimal {}

/// The operations have the names that they have in [`Int`]. They stand apart from [`Numeral`] so
/// that a file can import both traits and still call them on an `Integer`.
pub trait Sealed: Sized {
    fn from_integer(value: Integer) -> Self;
    fn plus(self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn squared(&self) -> Self;
    /// The square of this number, and its product with the other.
    fn square_and_product(self, other: Self) -> [Self; 2];
    /// The divisor is positive, and divides.
    fn over(self, divisor: &Integer) -> Self;
    /// The length in bits, roughly.
    fn rough_bits(&self) -> u64;
    fn admit(&self, budget: &Budget) -> Result<(), Limit>;
    /// The sum of long numbers times short ones, and a constant.
    fn combination<const N: usize>(terms: [(&Self, &Integer); N], constant: &Integer) -> Self;
    /// The row (0, 1) times 2×2 matrices whose entries are below 10¹⁸.
    fn bottom_row(matrices: impl ExactSizeIterator<Item = [u64; 4]>) -> [Self; 2];
}

impl Sealed for Integer {
    fn from_integer(value: Integer) -> Self {
        value
    }

    fn plus(self, other: &Self) -> Self {
        self + other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn squared(&self) -> Self {
        Int::squared(self)
    }

    fn square_and_product(self, other: Self) -> [Self; 2] {
        binary::square_and_product(self, other)
    }

    fn over(self, divisor: &Integer) -> Self {
        Int::over(&self, divisor)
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

impl Sealed for Decimal {
    fn from_integer(value: Integer) -> Self {
        value.into()
    }

    fn plus(self, other: &Self) -> Self {
        self.plus(other)
    }

    fn times(&self, other: &Self) -> Self {
        self.times(other)
    }

    fn squared(&self) -> Self {
        self.times(self)
    }

    fn square_and_product(self, other: Self) -> [Self; 2] {
        Self::square_and_product(&self, &other)
    }

    fn over(self, divisor: &Integer) -> Self {
        self.over(divisor)
    }

    fn rough_bits(&self) -> u64 {
        self.digits() * 10 / 3
    }

    fn admit(&self, budget: &Budget) -> Result<(), Limit> {
        budget.admit_digits(self.digits().into(), true)
    }

    fn combination<const N: usize>(terms: [(&Self, &Integer); N], constant: &Integer) -> Self {
        Self::combination(terms, constant)
    }

    fn bottom_row(matrices: impl ExactSizeIterator<Item = [u64; 4]>) -> [Self; 2] {
        Self::bottom_row(matrices)
    }
}
