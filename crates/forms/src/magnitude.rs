//! Floating point with room for e^R.

use malachite::Integer;
use malachite::base::num::conversion::traits::{RoundingFrom, SciMantissaAndExponent};
use malachite::base::rounding_modes::RoundingMode;
use std::f64::consts::LN_2;
use std::ops::{Add, Div, Mul};
use varga_arith::Int;

const SHIFT: i32 = 300;
const TOP: f64 = f64::from_bits((1023 + SHIFT as u64) << 52);

/// mantissa·2^exponent, with the mantissa within 2^±300. Only a summand may be 0.
///
/// Moving powers of two into the exponent is exact, so each operation rounds once, as an `f64`
/// does, however large the number grows.
#[derive(Clone, Copy, Debug)]
pub struct Magnitude {
    mantissa: f64,
    exponent: i128,
}

impl Magnitude {
    /// 1.
    pub const ONE: Self = Self::small(1.0);

    /// For a value between 1 and 2^300, or 0.
    #[inline]
    pub const fn small(mantissa: f64) -> Self {
        Self {
            mantissa,
            exponent: 0,
        }
    }

    /// The value of one that comes from an integer below 2^299, or is the root of such.
    #[inline]
    pub(crate) fn as_small(self) -> f64 {
        debug_assert_eq!(self.exponent, 0);
        self.mantissa
    }

    /// The absolute value of an integer.
    pub fn of(value: &Integer) -> Self {
        let size = value.unsigned_abs_ref();
        if let Ok(word) = u64::try_from(size) {
            return Self::small(word as f64);
        }
        if value.bit_length() < SHIFT as u64 {
            return Self::small(f64::rounding_from(size, RoundingMode::Nearest).0);
        }
        let (mantissa, exponent): (f64, u64) = size.sci_mantissa_and_exponent();
        Self {
            mantissa,
            exponent: exponent.into(),
        }
    }

    #[inline]
    fn rescaled(mantissa: f64, exponent: i128) -> Self {
        if mantissa > TOP {
            Self {
                mantissa: mantissa / TOP,
                exponent: exponent + i128::from(SHIFT),
            }
        } else if mantissa < 1.0 / TOP {
            Self {
                mantissa: mantissa * TOP,
                exponent: exponent - i128::from(SHIFT),
            }
        } else {
            Self { mantissa, exponent }
        }
    }

    /// eˣ. Splitting off the power of two costs about |x| units in the last place.
    pub fn exp(x: f64) -> Self {
        let twos = if x.abs() < 200.0 {
            0.0
        } else {
            (x / LN_2).round()
        };
        Self {
            mantissa: libm::exp(x - twos * LN_2),
            exponent: twos as i128,
        }
    }

    /// The quotient by 2^count as a double, which may be 0 or infinite.
    pub fn over_power_of_two(self, count: u64) -> f64 {
        libm::scalbn(
            self.mantissa,
            (self.exponent - i128::from(count)).clamp(-5000, 5000) as i32,
        )
    }

    /// The square root.
    pub fn sqrt(self) -> Self {
        let mantissa = if self.exponent & 1 == 1 {
            2.0 * self.mantissa
        } else {
            self.mantissa
        };
        Self {
            mantissa: mantissa.sqrt(),
            exponent: self.exponent >> 1,
        }
    }

    /// The logarithm. That of the mantissa is libm's, which errs by under one unit in the last place.
    pub fn ln(self) -> f64 {
        libm::log(self.mantissa) + self.exponent as f64 * LN_2
    }

    /// Whether it is the greater, to within rounding.
    #[inline]
    pub fn exceeds(self, other: Self) -> bool {
        let ratio = self / other;
        if ratio.exponent == 0 {
            ratio.mantissa > 1.0
        } else {
            ratio.ln() > 0.0
        }
    }
}

impl Mul for Magnitude {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::rescaled(
            self.mantissa * other.mantissa,
            self.exponent + other.exponent,
        )
    }
}

impl Div for Magnitude {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        Self::rescaled(
            self.mantissa / other.mantissa,
            self.exponent - other.exponent,
        )
    }
}

impl Add for Magnitude {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        if self.exponent == other.exponent {
            return Self::rescaled(self.mantissa + other.mantissa, self.exponent);
        }
        let (high, low) = if self.exponent > other.exponent {
            (self, other)
        } else {
            (other, self)
        };
        let gap = (low.exponent - high.exponent).max(-1000) as i32;
        Self::rescaled(
            high.mantissa + libm::scalbn(low.mantissa, gap),
            high.exponent,
        )
    }
}
