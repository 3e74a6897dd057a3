//! The logarithm, correctly rounded.

use super::Compact;
use super::bounds::power_of_ten;
use malachite::Integer;
use std::fmt;
use varga_arith::{Budget, Int, Limit};

/// A real number that is not negative, correctly rounded to a number of decimals.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rounded {
    /// The number times 10^decimals.
    scaled: Integer,
    decimals: u32,
}

impl Rounded {
    /// `None` unless all values within `error` round the same way.
    pub(crate) fn from_float(value: f64, error: f64, decimals: u32) -> Option<Self> {
        // Up to 10²² the powers are exact, and by then no bound on an error is small enough.
        let scale = (0..decimals.min(22)).fold(1.0, |power, _| 10.0 * power);
        // The error is doubled to cover the rounding of these products.
        let [low, high] = [-2.0, 2.0].map(|side| ((value + side * error) * scale).round());
        (low == high).then(|| Self {
            scaled: Integer::from(low as i64),
            decimals,
        })
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        self.to_string()
            .parse()
            .expect("digits around a point are a float")
    }
}

impl fmt::Display for Rounded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = self.decimals as usize;
        let digits = self.scaled.to_string();
        let mut text = "0".repeat((decimals + 1).saturating_sub(digits.len())) + &digits;
        if decimals > 0 {
            text.insert(text.len() - decimals, '.');
        }
        f.pad_integral(true, "", &text)
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Rounded {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// 2^bits·ln(a/b) for 1 ≤ a/b ≤ 2, too small by less than 4·bits.
///
/// It sums 2(z + z³/3 + …) for z = (a − b)/(a + b) ≤ 1/3. There are under bits/3 terms, and each
/// is cut short by less than 3.
fn ln_ratio(a: &Integer, b: &Integer, bits: u64, budget: &Budget) -> Result<Integer, Limit> {
    let mut power = ((a - b) << bits).floor_div(&(a + b));
    let square = power.squared() >> bits;
    let (mut sum, mut odd) = (Integer::from(0), 1u64);
    while power != 0 {
        budget.check()?;
        sum += power.floor_div(&odd.into());
        power = (power * &square) >> bits;
        odd += 2;
    }
    Ok(sum << 1u32)
}

impl Compact {
    /// ln(x + y√D), correctly rounded. For the fundamental unit it is the regulator.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn ln(&self, decimals: u32, budget: &Budget) -> Result<Rounded, Limit> {
        budget.admit_digits(decimals.into(), false)?;
        // The logarithm is 0 or transcendental, never a tie, so enough guard digits decide.
        let mut guard = 8;
        loop {
            let precision = self.working_precision(u64::from(decimals) + guard);
            let theta = self.bounds(precision, budget)?;
            let exponent = Integer::from(theta.exponent);
            let bits = 4 * precision + exponent.bit_length() + 32;
            let one = Integer::from(1);
            let ln_2 = ln_ratio(&2.into(), &one, bits, budget)?;
            let ln_10 = ln_ratio(&10.into(), &8.into(), bits, budget)? + &ln_2 * Integer::from(3);
            let twos = theta.low.bit_length() - 1;
            let centre = ln_ratio(&theta.low, &(&one << twos), bits, budget)?
                + ln_2 * Integer::from(twos)
                + ln_10 * &exponent;
            let series = (exponent.absolute() * Integer::from(4) + Integer::from(twos + 1))
                * Integer::from(4 * bits);
            let error = series + ((&theta.high - &theta.low) << bits).floor_div(&theta.low) + &one;

            let scale = power_of_ten(decimals.into());
            let [low, high] = [&centre - &error, centre + error]
                .map(|end| (end * &scale + (&one << (bits - 1))) >> bits);
            if low == high {
                return Ok(Rounded {
                    scaled: low,
                    decimals,
                });
            }
            guard *= 2;
        }
    }
}
