//! The logarithm, correctly rounded.

use super::Compact;
use super::bounds::{Field, power_of_ten};
use malachite::Integer;
use std::fmt;
use varga_arith::{Budget, Int, Limit};
use varga_forms::{Logarithms, Real};

/// A real number that is not negative, correctly rounded to a number of decimals.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rounded {
    /// The number times 10^decimals.
    scaled: Integer,
    decimals: u32,
}

impl Rounded {
    /// `None` unless the whole interval rounds the same way.
    pub(crate) fn of(value: &Real, decimals: u32) -> Option<Self> {
        if 3 * u64::from(decimals) > value.bits {
            return None;
        }
        let (scale, half) = (
            power_of_ten(decimals.into()),
            (Integer::from(1) << value.bits) >> 1u32,
        );
        let [low, high] = [&value.centre - &value.radius, &value.centre + &value.radius]
            .map(|end| (end * &scale + &half) >> value.bits);
        (low == high).then_some(Self {
            scaled: low,
            decimals,
        })
    }

    /// Rounds a logarithm that can be had to any number of bits. It is 0 or transcendental, never
    /// a tie, so enough of them decide.
    pub(crate) fn deciding(
        decimals: u32,
        budget: &Budget,
        value: impl Fn(u64) -> Result<Real, Limit>,
    ) -> Result<Self, Limit> {
        budget.admit_digits(decimals.into(), false)?;
        let mut guard = 24;
        loop {
            if let Some(rounded) = Self::of(&value(u64::from(decimals) * 10 / 3 + guard)?, decimals)
            {
                return Ok(rounded);
            }
            guard *= 2;
        }
    }

    /// An interval that holds the number.
    pub(crate) fn to_real(&self) -> Real {
        let (bits, half) = (
            4 * u64::from(self.decimals) + 8,
            Integer::from(1) << (4 * self.decimals + 7),
        );
        Real {
            centre: &self.scaled << bits,
            radius: half,
            bits,
        }
        .over(&power_of_ten(self.decimals.into()))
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

impl Compact {
    /// ln(x + y√D), to about so many bits after the point.
    #[doc(hidden)]
    pub fn logarithm(&self, bits: u64, budget: &Budget) -> Result<Real, Limit> {
        let precision = self.working_precision(bits * 31 / 100 + 1);
        let theta = self.bounds(&Field::new(self.d.get(), precision, budget)?, budget)?;
        let table = Logarithms::new(bits + theta.exponent.bit_length() + 4, budget)?;
        let mut sum = table
            .ln(&theta.low, 0, budget)?
            .plus(&table.ln(&10.into(), 0, budget)?, theta.exponent);
        sum.radius +=
            ((&theta.high - &theta.low) << sum.bits).floor_div(&theta.low) + Integer::from(1);
        Ok(sum)
    }

    /// ½ ln |θ/θ̄| for θ = x + y√D, to about so many bits after the point.
    #[doc(hidden)]
    pub fn distance(&self, bits: u64, budget: &Budget) -> Result<Real, Limit> {
        let norm = Logarithms::new(bits, budget)?.ln(&self.norm().absolute(), 0, budget)?;
        Ok(self.logarithm(bits, budget)?.plus(&norm.halved(1), -1))
    }

    /// ln(x + y√D), correctly rounded. For the fundamental unit it is the regulator.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn ln(&self, decimals: u32, budget: &Budget) -> Result<Rounded, Limit> {
        Rounded::deciding(decimals, budget, |bits| self.logarithm(bits, budget))
    }
}
