//! The length and the two ends of a number that is not written out.

use super::Compact;
use super::bounds::{Bounds, power_of_ten};
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, Point};

/// The number of digits of an integer, and the digits at its two ends. All are exact.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Outline {
    #[cfg_attr(feature = "serde", serde(with = "varga_arith::decimal_string"))]
    digits: Integer,
    first: String,
    last: String,
}

impl Outline {
    /// The number of decimal digits, or `u128::MAX` if there are more than that, as there can be
    /// from D = 10⁷⁷ on. [`digit_count`](Self::digit_count) has no such bound.
    pub fn digits(&self) -> u128 {
        (&self.digits).try_into().unwrap_or(u128::MAX)
    }

    /// The number of decimal digits, however many.
    pub fn digit_count(&self) -> &Integer {
        &self.digits
    }

    /// The first digits; all of them if the number is short.
    pub fn first(&self) -> &str {
        &self.first
    }

    /// The last digits; all of them if the number is short.
    pub fn last(&self) -> &str {
        &self.last
    }

    /// The outline of an absolute value that is written out, with `width` digits from each end.
    #[doc(hidden)]
    pub fn of(value: &Integer, width: usize) -> Self {
        let text = value.absolute().to_string();
        let width = width.min(text.len());
        Self {
            digits: text.len().into(),
            first: text[..width].into(),
            last: text[text.len() - width..].into(),
        }
    }

    /// `None` unless both bounds, each moved out by one, have the same length and first digits.
    fn between(bounds: &Bounds, residue: &Integer, width: usize) -> Option<Self> {
        let one = Integer::from(1);
        let [low, high] =
            [&bounds.low - &one, &bounds.high + &one].map(|end| Self::of(&end, width));
        (low.digits == high.digits && low.first == high.first).then(|| {
            let last = residue.to_string();
            Self {
                digits: &low.digits + &bounds.exponent,
                first: low.first,
                last: if width == 0 {
                    String::new()
                } else {
                    "0".repeat(width - last.len()) + &last
                },
            }
        })
    }
}

impl std::fmt::Display for Outline {
    /// The number itself if both ends cover it, else `first…last (n digits)`.
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match usize::try_from(&self.digits).map(|digits| (2 * self.first.len()).checked_sub(digits))
        {
            Ok(Some(overlap)) => write!(f, "{}{}", self.first, &self.last[overlap..]),
            _ => write!(f, "{}…{} ({} digits)", self.first, self.last, self.digits),
        }
    }
}

impl Compact {
    /// The lengths of x and y, with `width` digits from each end.
    ///
    /// The first digits come from intervals, whose precision doubles until they decide; beside a
    /// power of ten that can go as far as the whole number.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn outline(&self, width: usize, budget: &Budget) -> Result<Point<Outline>, Limit> {
        // x and y are (θ ± n/θ)/2 and that over √D. Past this length n/θ is lost in the last place
        // of the bounds, and y is longer than they are.
        let small = (self.norm().bit_length() + self.d.get().bit_length()) as f64 / 3.0 + 20.0;
        let mut precision = self.working_precision((width as u64).min(u64::MAX / 4) + 8);
        while self.rough_digits() > small + precision as f64 {
            let x = self
                .bounds(precision, budget)?
                .over(&Bounds::exactly(2.into()), precision);
            let y = x.over(&Bounds::sqrt(self.d.get(), precision), precision);
            let last = self
                .residue(&power_of_ten(width as u64))
                .expect("a power of ten is not 0");
            if let Some((x, y)) =
                Outline::between(&x, last.x(), width).zip(Outline::between(&y, last.y(), width))
            {
                return Ok(Point::new(x, y));
            }
            precision *= 2;
        }

        Ok(self
            .climb::<Integer>(budget)?
            .map(|part| Outline::of(part, width)))
    }
}
