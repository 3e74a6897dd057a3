//! The length and the two ends of a number that is not written out.

use super::Compact;
use super::bounds::{Bounds, Field, power_of_ten};
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, Point};
use varga_forms::Affine;

/// The number of digits of an integer, and the digits at its two ends. All are exact.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Outline {
    #[cfg_attr(feature = "serde", serde(with = "varga_arith::decimal_string"))]
    digits: Integer,
    first: String,
    last: String,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "std::ops::Not::not"))]
    negative: bool,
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

    /// Whether the number is below 0. The digits are those of its absolute value.
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// The outline of a number that is written out, with `width` digits from each end.
    #[doc(hidden)]
    pub fn of(value: &Integer, width: usize) -> Self {
        let text = value.absolute().to_string();
        let width = width.min(text.len());
        Self {
            digits: text.len().into(),
            first: text[..width].into(),
            last: text[text.len() - width..].into(),
            negative: *value < 0,
        }
    }

    /// `None` unless both bounds, each moved out by one, have the same length and first digits.
    fn between(bounds: &Bounds, negative: bool, residue: &Integer, width: usize) -> Option<Self> {
        let one = Integer::from(1);
        let [low, high] =
            [&bounds.low - &one, &bounds.high + &one].map(|end| Self::of(&end, width));
        (low.digits == high.digits && low.first == high.first).then(|| {
            let last = if negative { -residue } else { residue.clone() };
            let last = last.floor_mod(&power_of_ten(width as u64)).to_string();
            Self {
                digits: &low.digits + &bounds.exponent,
                first: low.first,
                negative,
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
        f.write_str(if self.negative { "-" } else { "" })?;
        match usize::try_from(&self.digits).map(|digits| (2 * self.first.len()).checked_sub(digits))
        {
            Ok(Some(overlap)) => write!(f, "{}{}", self.first, &self.last[overlap..]),
            _ => write!(f, "{}…{} ({} digits)", self.first, self.last, self.digits),
        }
    }
}

impl Compact {
    /// The lengths of |x| and |y|, with `width` digits from each end.
    ///
    /// The first digits come from intervals, whose precision doubles until they decide; beside a
    /// power of ten that can go as far as the whole number.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn outline(&self, width: usize, budget: &Budget) -> Result<Point<Outline>, Limit> {
        let signed = self.outline_of(&Affine::identity(), width, budget)?;
        let [x, y] = signed.into_array().map(|part| Outline {
            negative: false,
            ..part
        });
        Ok(Point::new(x, y))
    }

    /// The same, with signs, for the image of (x, y), which must be an integer point. Each row of
    /// the map has a term in x or in y.
    #[doc(hidden)]
    pub fn outline_of(
        &self,
        map: &Affine,
        width: usize,
        budget: &Budget,
    ) -> Result<Point<Outline>, Limit> {
        // ax + by is θ(b + a√D)/2√D, and a like term in the conjugate n/θ. Past this length that
        // term and the constant are lost in the last place of the bounds, which is above the point.
        let d = self.d.get();
        let numbers = map.rows.as_flattened().iter().chain([&map.denominator]);
        let map_bits = numbers.map(Int::bit_length).max().unwrap_or(0);
        let small =
            (self.norm().bit_length() + 2 * d.bit_length() + 4 * map_bits) as f64 / 3.0 + 20.0;
        let mut precision = self.working_precision((width as u64).min(u64::MAX / 4) + 8);
        let is_long = |precision: u64| self.rough_digits() > small + precision as f64;
        if self.falls && is_long(precision) {
            let sign = Integer::from(self.norm().sgn());
            return self
                .conjugate()
                .outline_of(&map.scaled(&sign, &-&sign), width, budget);
        }
        while is_long(precision) {
            let field = Field::new(d, precision, budget)?;
            let theta = self.bounds(&field, budget)?;
            let below = field.root.times(&Bounds::exactly(&map.denominator << 1u32));
            let last = self.residue_of(map, &power_of_ten(width as u64), budget)?;
            let outline = |[a, b, _]: &[Integer; 3], last: &Integer| {
                let negative = *if b.squared() > a.squared() * d { b } else { a } < 0;
                Outline::between(&field.times(&theta, [b, a], &below), negative, last, width)
            };
            let [x, y] = &map.rows;
            if let Some((x, y)) = outline(x, last.x()).zip(outline(y, last.y())) {
                return Ok(Point::new(x, y));
            }
            precision *= 2;
        }
        let point = map
            .at(&self.climb(budget)?)
            .expect("the image is an integer point");
        Ok(point.map(|part| Outline::of(part, width)))
    }
}
