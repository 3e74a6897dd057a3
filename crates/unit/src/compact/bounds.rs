//! Climbing the ladder in decimal interval arithmetic.

use super::{Compact, Rung};
use malachite::Integer;
use varga_arith::{Budget, Int, Limit};

/// A positive real number between low·10^exponent and high·10^exponent.
#[derive(Clone, Debug)]
pub(super) struct Bounds {
    pub low: Integer,
    pub high: Integer,
    pub exponent: Integer,
}

pub(super) fn power_of_ten(exponent: u64) -> Integer {
    Integer::from(10).to_the(exponent)
}

impl Bounds {
    pub fn exactly(value: Integer) -> Self {
        Self {
            low: value.clone(),
            high: value,
            exponent: 0.into(),
        }
    }

    /// √D, to `precision` decimals.
    fn sqrt(d: &Integer, precision: u64) -> Self {
        let low = (power_of_ten(2 * precision) * d).isqrt();
        Self {
            high: &low + Integer::from(1),
            low,
            exponent: -Integer::from(precision),
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        Self {
            low: &self.low * &other.low,
            high: &self.high * &other.high,
            exponent: &self.exponent + &other.exponent,
        }
    }

    /// The quotient, rounded outwards to between `precision` and `precision` + 5 digits.
    pub fn over(&self, divisor: &Self, precision: u64) -> Self {
        let bits = self.low.bit_length() as f64 - divisor.high.bit_length() as f64;
        let shift = precision as i64 + 2 - (bits * std::f64::consts::LOG10_2) as i64;
        let (up, down) = (
            power_of_ten(shift.max(0) as u64),
            power_of_ten((-shift).max(0) as u64),
        );
        Self {
            low: (&self.low * &up).floor_div(&(&divisor.high * &down)),
            high: (&self.high * up).floor_div(&(&divisor.low * down)) + Integer::from(1),
            exponent: &self.exponent - &divisor.exponent - Integer::from(shift),
        }
    }
}

/// Bounds on √D, for multiplying by numbers of its field.
pub(super) struct Field<'a> {
    d: &'a Integer,
    pub root: Bounds,
    /// 10 to the `precision`.
    scale: Integer,
    precision: u64,
}

impl<'a> Field<'a> {
    pub fn new(d: &'a Integer, precision: u64, budget: &Budget) -> Result<Self, Limit> {
        budget.admit_bytes(precision.saturating_mul(64))?;
        Ok(Self {
            d,
            root: Bounds::sqrt(d, precision),
            scale: power_of_ten(precision),
            precision,
        })
    }

    /// value·|u + v√D|/w. Where the terms pull opposite ways, it divides by the conjugate instead.
    pub fn times(&self, value: &Bounds, [u, v]: [&Integer; 2], w: &Bounds) -> Bounds {
        let (whole, of_root) = (u.absolute() * &self.scale, v.absolute());
        let sum = Bounds {
            low: &of_root * &self.root.low + &whole,
            high: of_root * &self.root.high + whole,
            exponent: self.root.exponent.clone(),
        };
        if u.sgn() * v.sgn() >= 0 {
            return value.times(&sum).over(w, self.precision);
        }
        let norm = Bounds::exactly((u.squared() - v.squared() * self.d).absolute());
        value.times(&norm).over(&sum.times(w), self.precision)
    }
}

impl Compact {
    /// Enough digits to end the climb with about `wanted`: each rung doubles the relative error.
    pub(super) fn working_precision(&self, wanted: u64) -> u64 {
        wanted + self.rungs.len() as u64 / 3 + 4
    }

    /// Bounds on x + y√D.
    pub(super) fn bounds(&self, field: &Field, budget: &Budget) -> Result<Bounds, Limit> {
        let mut theta = Bounds::exactly(1.into());
        for Rung { u, v, w, .. } in &self.rungs {
            budget.check()?;
            theta = field.times(&theta.times(&theta), [u, v], &Bounds::exactly(w.clone()));
        }
        Ok(theta)
    }
}
