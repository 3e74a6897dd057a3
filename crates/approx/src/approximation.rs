//! A fraction, measured against its value.

use crate::Error;
use std::cmp::Ordering;
use std::fmt;
use varga_arith::{Budget, Int};
use varga_scf::Surd;

/// Where a fraction lies beside the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Side {
    /// It is less.
    Below,
    /// It is the value.
    Exact,
    /// It is greater.
    Above,
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Below => "below",
            Self::Exact => "exact",
            Self::Above => "above",
        })
    }
}

/// A fraction in lowest terms, near a value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize),
    serde(bound(serialize = "T: Int"))
)]
pub struct Approximation<T: Int> {
    #[cfg_attr(feature = "serde", serde(with = "varga_arith::decimal_string"))]
    numerator: T,
    #[cfg_attr(feature = "serde", serde(with = "varga_arith::decimal_string"))]
    denominator: T,
    /// The value, or a bound on it that is proved to give the same side and error bound.
    #[cfg_attr(feature = "serde", serde(skip))]
    value: Surd<T>,
}

impl<T: Int> Approximation<T> {
    /// The denominator must be positive.
    pub(crate) fn new(numerator: T, denominator: T, value: &Surd<T>) -> Self {
        Self {
            numerator,
            denominator,
            value: value.clone(),
        }
    }

    /// Itself, if it is within the limit on digits.
    pub(crate) fn admitted(self, budget: &Budget) -> Result<Self, Error> {
        budget.admit(&self.numerator)?;
        budget.admit(&self.denominator)?;
        Ok(self)
    }

    /// The numerator.
    pub fn numerator(&self) -> &T {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &T {
        &self.denominator
    }

    /// [s, t, n] such that value − p/q = (s + t√d)/n, with n > 0.
    fn gap(&self) -> [T; 3] {
        let (value, q) = (&self.value, &self.denominator);
        let s = value.constant().times(q) - value.denominator().times(&self.numerator);
        [
            s,
            value.coefficient().times(q),
            value.denominator().times(q),
        ]
    }

    /// Which side of the value it lies on.
    pub fn side(&self) -> Side {
        let [s, t, _] = self.gap();
        match (s.absolute() * s).cmp(&-(t.absolute() * t * self.value.radicand())) {
            Ordering::Greater => Side::Below,
            Ordering::Equal => Side::Exact,
            Ordering::Less => Side::Above,
        }
    }

    /// The greatest n for which the error is below 1/n, found exactly; `None` if there is no error.
    pub fn error_below_one_in(&self) -> Option<T> {
        // ⌈1/|gap|⌉ − 1 = −⌊−1/|gap|⌋ − 1, where 1/gap = n(s − t√d)/(s² − t²d).
        let [s, t, n] = self.gap();
        let n = if self.side() == Side::Below { -n } else { n };
        let d = self.value.radicand();
        let norm = s.squared() - t.squared() * d;
        let negative_reciprocal = Surd::new(s * &n, -(t * n), d.clone(), norm).ok()?;
        Some(-negative_reciprocal.floor() - T::from(1))
    }

    /// The greatest K for which the error is below 10⁻ᴷ; `None` if there is no error.
    pub fn correct_decimals(&self) -> Option<u64> {
        self.error_below_one_in().map(|n| n.digit_count() - 1)
    }

    /// Whether the error is below 10⁻ᴷ, for K = `decimals`.
    pub fn is_right_to(&self, decimals: u64) -> bool {
        // Liouville: an error that is not 0 is at least 1/(c(c + 2|b|√d)q²). That dismisses nearly
        // every candidate by its length alone.
        let value = &self.value;
        let surd_bits = value.coefficient().bit_length() + value.radicand().bit_length();
        let bits =
            2 * (self.denominator.bit_length() + value.denominator().bit_length()) + surd_bits + 2;
        let may_be_exact = value.is_rational() && self.denominator == *value.denominator();
        if !may_be_exact && u128::from(bits) * 30_103 < u128::from(decimals) * 100_000 {
            return false;
        }
        self.correct_decimals()
            .is_none_or(|correct| correct >= decimals)
    }
}

impl<T: Int> fmt::Display for Approximation<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.numerator, self.denominator)
    }
}
