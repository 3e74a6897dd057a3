//! Climbing the ladder in decimal interval arithmetic.

use super::Compact;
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
    pub fn sqrt(d: &Integer, precision: u64) -> Self {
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

impl Compact {
    /// Enough digits to end the climb with about `wanted`: each rung doubles the relative error.
    pub(super) fn working_precision(&self, wanted: u64) -> u64 {
        wanted + self.rungs.len() as u64 / 3 + 4
    }

    /// Bounds on x + y√D.
    pub(super) fn bounds(&self, precision: u64, budget: &Budget) -> Result<Bounds, Limit> {
        budget.admit_bytes(precision.saturating_mul(64))?;
        let (root, scale) = (
            Bounds::sqrt(self.d.get(), precision),
            power_of_ten(precision),
        );
        let mut theta = Bounds::exactly(1.into());
        for rung in &self.rungs {
            budget.check()?;
            let (u, v) = (rung.u.absolute() * &scale, rung.v.absolute());
            let sum = Bounds {
                low: &v * &root.low + &u,
                high: v * &root.high + u,
                exponent: root.exponent.clone(),
            };
            let (square, w) = (theta.times(&theta), Bounds::exactly(rung.w.clone()));
            theta = if rung.cancels() {
                let norm = (rung.u.squared() - rung.v.squared() * self.d.get()).absolute();
                square
                    .times(&Bounds::exactly(norm))
                    .over(&sum.times(&w), precision)
            } else {
                square.times(&sum).over(&w, precision)
            };
        }
        Ok(theta)
    }
}
