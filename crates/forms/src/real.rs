//! Distances that a double cannot hold.

use crate::magnitude::Magnitude;
use malachite::Integer;
use malachite::base::num::conversion::traits::IntegerMantissaAndExponent;
use varga_arith::Int;

/// A real number within radius/2^bits of centre/2^bits. Every operation keeps that true.
#[derive(Clone, Debug, Default)]
pub struct Real {
    /// The middle of the interval, times 2^bits.
    pub centre: Integer,
    /// Half of its width, times 2^bits.
    pub radius: Integer,
    /// The places after the point.
    pub bits: u64,
}

impl Real {
    /// A finite `value` that errs by at most `error`, which is not 0.
    pub fn from_f64(value: f64, error: f64) -> Self {
        let bits = (8 - libm::ilogb(error)).max(0) as u64;
        let floor = |value: f64| {
            if value == 0.0 {
                return Integer::from(0);
            }
            let (mantissa, exponent): (u64, i64) = value.abs().integer_mantissa_and_exponent();
            Integer::from_sign_and_abs(value > 0.0, mantissa.into()) << (exponent + bits as i64)
        };
        Self {
            centre: floor(value),
            radius: floor(error) + Integer::from(2),
            bits,
        }
    }

    fn unscaled(&self, value: &Integer) -> f64 {
        f64::from(value.sgn()) * Magnitude::of(value).over_power_of_two(self.bits)
    }

    /// The centre, to the precision of a double; infinite past its range.
    pub fn to_f64(&self) -> f64 {
        self.unscaled(&self.centre)
    }

    /// The radius.
    pub fn error(&self) -> f64 {
        self.unscaled(&self.radius)
    }

    /// Adds `factor` times `other`.
    pub fn add_multiple(&mut self, other: &Self, factor: &Integer) {
        if let Some(gap @ 1..) = other.bits.checked_sub(self.bits) {
            self.centre <<= gap;
            self.radius <<= gap;
            self.bits = other.bits;
        }
        let gap = self.bits - other.bits;
        match factor.as_i128() {
            Some(0) => {}
            Some(1) if gap == 0 => self.centre += &other.centre,
            Some(-1) if gap == 0 => self.centre -= &other.centre,
            _ => self.centre += (&other.centre * factor) << gap,
        }
        self.radius += (&other.radius * factor.absolute()) << gap;
    }

    /// The sum with `factor` times `other`.
    #[must_use]
    pub fn plus(mut self, other: &Self, factor: impl Into<Integer>) -> Self {
        self.add_multiple(other, &factor.into());
        self
    }

    /// The product with an integer.
    #[must_use]
    pub fn times(&self, factor: &Integer) -> Self {
        Self {
            centre: &self.centre * factor,
            radius: &self.radius * factor.absolute(),
            bits: self.bits,
        }
    }

    /// The quotient by a positive integer, to as many places.
    #[must_use]
    pub fn over(&self, divisor: &Integer) -> Self {
        Self {
            centre: self.centre.floor_div(divisor),
            radius: self.radius.floor_div(divisor) + Integer::from(2),
            bits: self.bits,
        }
    }

    /// The quotient by 2^count, which loses nothing.
    #[must_use]
    pub fn halved(mut self, count: u64) -> Self {
        self.bits += count;
        self
    }

    /// The integer nearest to the quotient of the centres. That of `divisor` is positive.
    pub fn nearest_quotient(&self, divisor: &Self) -> Integer {
        let (top, bottom) = (&self.centre << divisor.bits, &divisor.centre << self.bits);
        (top + (&bottom >> 1u32)).floor_div(&bottom)
    }

    /// The bits before the point.
    pub fn whole_bits(&self) -> u64 {
        self.centre.bit_length().saturating_sub(self.bits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_interval_holds_the_value() {
        let third = Real::from_f64(-1.0 / 3.0, 1e-12);
        let one = third.times(&(-3).into());
        assert!((one.to_f64() - 1.0).abs() <= one.error() && one.error() < 4e-12);
        let sum = Real::from_f64(1e15, 0.01).plus(&third.over(&7.into()).halved(1), 42);
        assert!((sum.to_f64() - (1e15 - 1.0)).abs() <= 0.125 && sum.error() < 0.011);
        assert_eq!(sum.nearest_quotient(&Real::from_f64(4e14, 1.0)), 2);
        assert_eq!(
            one.times(&(Integer::from(1) << 2000u32)).to_f64(),
            f64::INFINITY
        );
    }
}
