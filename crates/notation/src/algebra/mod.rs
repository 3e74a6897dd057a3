//! What the parser computes in.

mod fractions;
mod quotients;
mod reals;

pub use fractions::Fractions;
pub use quotients::{LONE_ROOT, Quotient, Quotients};
pub use reals::Reals;

use crate::mistake::{Mistake, Parsed, refused};
use crate::name::Name;
use malachite::base::num::arithmetic::traits::{Factorial, Parity, Pow};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural, Rational};
use varga_arith::{Budget, Int};
use varga_real::is_too_long;

const BY_ZERO: &str = "this divides by zero";

/// Each operation keeps to the limits, and leaves the place of a mistake to the parser.
pub trait Algebra {
    type Value: Clone;
    /// Whether letters stand for unknowns.
    const HAS_UNKNOWNS: bool = false;
    /// Whether letters stand for π, e and φ.
    const HAS_CONSTANTS: bool = false;

    fn new(limits: Limits) -> Self;
    fn constant(value: Rational) -> Self::Value;
    fn as_constant(value: &Self::Value) -> Option<Rational>;
    fn negated(value: Self::Value) -> Self::Value;
    fn name(&mut self, name: &Name) -> Parsed<Self::Value>;
    fn add(&mut self, left: Self::Value, right: Self::Value) -> Parsed<Self::Value>;
    fn multiply(&mut self, left: Self::Value, right: Self::Value) -> Parsed<Self::Value>;
    fn divide(&mut self, left: Self::Value, right: Self::Value) -> Parsed<Self::Value>;
    fn power(&mut self, base: Self::Value, exponent: Self::Value) -> Parsed<Self::Value>;

    fn root(&mut self, _: Self::Value, index: &Integer) -> Parsed<Self::Value> {
        refused(if *index == 2 {
            "a square root is not allowed here"
        } else {
            "a root is not allowed here"
        })
    }

    fn log(&mut self, _: Self::Value) -> Parsed<Self::Value> {
        refused("a logarithm is not allowed here")
    }

    fn exp(&mut self, _: Self::Value) -> Parsed<Self::Value> {
        refused("an exponential is not allowed here")
    }

    /// Hears which sign was chosen for what stands in an absolute value.
    fn suppose_sign(&mut self, _: &Self::Value, _is_negative: bool) -> Parsed<()> {
        refused("an absolute value is not allowed here")
    }

    /// Hears where each value was made.
    fn note(&mut self, _at: usize, _: &Self::Value) {}

    fn as_integer(value: &Self::Value) -> Option<Integer> {
        Integer::try_from(Self::as_constant(value)?).ok()
    }

    fn whole_exponent(value: &Self::Value) -> Parsed<Integer> {
        Self::as_integer(value).map_or_else(|| refused("an exponent must be an integer"), Ok)
    }
}

/// What a value on the way may cost.
#[derive(Clone, Debug)]
pub struct Limits {
    pub max_digits: u64,
    pub budget: Budget,
}

impl Limits {
    pub fn admit(&self, part: &Integer) -> Parsed<()> {
        if is_too_long(part, self.max_digits) {
            return Err(Mistake::too_long(self.max_digits));
        }
        Ok(self.budget.admit_bytes(8 * part.bit_length())?)
    }

    pub fn admitted(&self, value: Rational) -> Parsed<Rational> {
        self.budget.check()?;
        // The copies are made only for a value that may be too long.
        if value.significant_bits() >= self.max_digits.min(1 << 12) {
            self.admit(&value.numerator_ref().into())?;
            self.admit(&value.denominator_ref().into())?;
        }
        Ok(value)
    }

    /// A huge one is refused before it is made.
    pub fn factorial(&self, n: &Integer) -> Parsed<Rational> {
        // n! has more than n·(log₂ n − 2) bits.
        let bits = n * Integer::from(n.bit_length().saturating_sub(3));
        let bits = u64::try_from(&bits)
            .ok()
            .filter(|bits| bits / 10 * 3 <= self.max_digits);
        self.budget.admit_bytes(
            bits.ok_or_else(|| Mistake::too_long(self.max_digits))?
                .saturating_mul(8),
        )?;
        self.admitted(Natural::factorial(u64::try_from(n).unwrap_or_default()).into())
    }

    /// A huge power is refused before it is made.
    pub fn power(&self, base: Rational, exponent: &Integer) -> Parsed<Rational> {
        if base == 0 && *exponent < 0 {
            return refused(BY_ZERO);
        }
        let parts = [base.numerator_ref(), base.denominator_ref()];
        let length = parts[0].max(parts[1]).significant_bits() - 1;
        if length == 0 && *exponent != 0 {
            return Ok(base.pow(if exponent.odd() { 1u64 } else { 2 }));
        }
        let too_long = || Mistake::too_long(self.max_digits);
        let exponent = i64::try_from(exponent).map_err(|_| too_long())?;
        let bits = length.saturating_mul(exponent.unsigned_abs());
        if bits / 10 * 3 > self.max_digits {
            return Err(too_long());
        }
        self.budget.admit_bytes(bits.saturating_mul(8))?;
        self.admitted(base.pow(exponent))
    }
}
