//! Floats of one length, with a look at the budget before each long operation.

use malachite::base::rounding_modes::RoundingMode::{self, Nearest};
use malachite::{Float, Integer};
use varga_arith::{Budget, Int, Limit};

/// An operation on fewer bits is over in microseconds.
const LONG_BITS: u64 = 1 << 14;
/// A quotient or a root of more bits would take a good part of a second, so it is found by halves.
const SPLIT_BITS: u64 = 1 << 23;
/// What the halves have to spare, so that they add next to nothing to the last rounding's error.
const SPLIT_GUARD_BITS: u64 = 32;

/// The bits to which each operation rounds, and the budget that it runs under.
#[derive(Clone, Copy, Debug)]
pub struct Precision<'a> {
    pub bits: u64,
    budget: &'a Budget,
}

impl<'a> Precision<'a> {
    pub fn new(bits: u64, budget: &'a Budget) -> Self {
        Self { bits, budget }
    }

    pub fn with(self, bits: u64) -> Self {
        Self { bits, ..self }
    }

    /// Whether one more operation may start.
    pub fn check(self) -> Result<(), Limit> {
        if self.bits < LONG_BITS {
            return Ok(());
        }
        self.budget.tick("bits", self.bits, None)
    }

    /// value/2^shift. The integer itself may be beyond the range of a float.
    pub fn float(self, value: Integer, shift: u64) -> Float {
        let dropped = value.bit_length().saturating_sub(self.bits + 8);
        Float::from_integer_prec(value >> dropped, self.bits).0 << (dropped as i64 - shift as i64)
    }

    pub fn product(self, a: &Float, b: &Float, way: RoundingMode) -> Result<Float, Limit> {
        self.check()?;
        Ok(a.mul_prec_round_ref_ref(b, self.bits, way).0)
    }

    pub fn times(self, a: &Float, b: &Float) -> Result<Float, Limit> {
        self.product(a, b, Nearest)
    }

    pub fn over(self, a: &Float, b: &Float) -> Result<Float, Limit> {
        self.check()?;
        if self.bits <= SPLIT_BITS {
            return Ok(a.div_prec_ref_ref(b, self.bits).0);
        }
        let (half, whole) = self.split();
        let short = half.rounded(b);
        let quotient = half.over(&half.rounded(a), &short)?;
        let rest = half.minus(a, &whole.times(&quotient, b)?);
        Ok(self.plus(&quotient, &half.over(&rest, &short)?))
    }

    pub fn sqrt(self, a: &Float) -> Result<Float, Limit> {
        self.check()?;
        if self.bits <= SPLIT_BITS {
            return Ok(a.sqrt_prec_ref(self.bits).0);
        }
        let (half, whole) = self.split();
        let root = half.sqrt(&half.rounded(a))?;
        let rest = half.minus(a, &whole.times(&root, &root)?);
        Ok(self.plus(&root, &(half.over(&rest, &root)? >> 1u32)))
    }

    fn split(self) -> (Self, Self) {
        let guarded = |bits| self.with(bits + SPLIT_GUARD_BITS);
        (guarded(self.bits / 2), guarded(self.bits))
    }

    fn rounded(self, a: &Float) -> Float {
        Float::from_float_prec_ref(a, self.bits).0
    }

    pub fn plus(self, a: &Float, b: &Float) -> Float {
        a.add_prec_ref_ref(b, self.bits).0
    }

    pub fn minus(self, a: &Float, b: &Float) -> Float {
        a.sub_prec_ref_ref(b, self.bits).0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halves_give_what_one_operation_gives() {
        let (budget, bits) = (Budget::new(), SPLIT_BITS + 1);
        let precision = Precision::new(bits, &budget);
        let root = precision.sqrt(&3.into()).unwrap();
        assert!(root == Float::from(3).sqrt_prec(bits).0);
        let other = precision.plus(&root, &1.into());
        assert!(precision.over(&root, &other).unwrap() == root.div_prec(other, bits).0);
    }
}
