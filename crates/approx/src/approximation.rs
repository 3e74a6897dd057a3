//! A fraction, measured against its value.

use crate::{Error, ErrorBound};
use core::cmp::Ordering;
use core::fmt;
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
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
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
        match self.sign_of(&s, &t) {
            Ordering::Greater => Side::Below,
            Ordering::Equal => Side::Exact,
            Ordering::Less => Side::Above,
        }
    }

    /// How s + t√d compares with 0.
    fn sign_of(&self, s: &T, t: &T) -> Ordering {
        if s.sgn() * t.sgn() >= 0 {
            return (s.sgn() + t.sgn()).cmp(&0);
        }
        (s.absolute() * s).cmp(&-(t.absolute() * t * self.value.radicand()))
    }

    /// [s, t, n] such that the error is (s + t√d)/n, with n > 0; `None` if there is no error.
    fn error(&self) -> Option<[T; 3]> {
        let [s, t, n] = self.gap();
        match self.sign_of(&s, &t) {
            Ordering::Greater => Some([s, t, n]),
            Ordering::Equal => None,
            Ordering::Less => Some([-s, -t, n]),
        }
    }

    /// ⌊(s + t√d)/n⌋, for n ≠ 0.
    fn floor_of(&self, [s, t, n]: [T; 3]) -> T {
        if n.sgn() < 0 {
            return self.floor_of([-s, -t, -n]);
        }
        let root = (t.squared() * self.value.radicand()).isqrt();
        let floor = if t.sgn() < 0 {
            -root - T::from(1)
        } else {
            root
        };
        (s + floor).floor_div(&n)
    }

    /// The greatest n with n·error < 1, found exactly; `None` if there is no error.
    ///
    /// So the error is below 1/n, but n is 0 for an error of 1 or more, which a bound on the
    /// numerator can force. [`error_bound`](Self::error_bound) serves for an error of any size.
    pub fn error_below_one_in(&self) -> Option<T> {
        // ⌈1/error⌉ − 1 = −⌊−1/error⌋ − 1, where 1/error = n(s − t√d)/(s² − t²d).
        let [s, t, n] = self.error()?;
        let negative_reciprocal = if t.sgn() == 0 {
            [-n, t, s]
        } else {
            let norm = s.squared() - t.squared() * self.value.radicand();
            [-(s * &n), t * n, norm]
        };
        Some(-self.floor_of(negative_reciprocal) - T::from(1))
    }

    /// A number of two digits that the error is below; `None` if there is no error.
    ///
    /// For an error below 1 it is 1/n rounded up, with the n of
    /// [`error_below_one_in`](Self::error_below_one_in). For any other it is the least there is.
    ///
    /// ```
    /// use varga_approx::{BigInt, Budget, Goal, Surd, best};
    ///
    /// let thousand = Surd::fraction(BigInt::from(1000), 1.into())?;
    /// let byte = best(&thousand, &Goal::MaxNumerator(255.into()), &Budget::new())?;
    /// assert_eq!(byte.error_bound().unwrap().to_string(), "7.5e2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn error_bound(&self) -> Option<ErrorBound> {
        let one_in = self.error_below_one_in()?;
        if one_in.sgn() > 0 {
            return Some(ErrorBound::of_reciprocal(&one_in));
        }
        let [s, t, n] = self.error()?;
        let tenths = self.floor_of([s * T::from(10), t * T::from(10), n]);
        Some(ErrorBound::above_tenths(&tenths))
    }

    /// The greatest K ≥ 0 for which the error is below 10⁻ᴷ.
    ///
    /// `None` if there is no such K: the error is 0, as [`side`](Self::side) tells, or at least 1.
    pub fn correct_decimals(&self) -> Option<u64> {
        let one_in = self.error_below_one_in().filter(|n| n.sgn() > 0)?;
        Some(one_in.digit_count() - 1)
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
        self.error_below_one_in()
            .map_or(true, |n| n.sgn() > 0 && n.digit_count() > decimals)
    }
}

impl<T: Int> fmt::Display for Approximation<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.numerator, self.denominator)
    }
}

#[cfg(feature = "num-rational")]
impl<T: Int> From<Approximation<T>> for num_rational::Ratio<T> {
    fn from(near: Approximation<T>) -> Self {
        Self::new_raw(near.numerator, near.denominator)
    }
}
