//! Triples whose roots are fractions.

use crate::{Error, Fraction, Triple};
use core::fmt;
use varga_arith::{Budget, Int, Limit};

/// (x, y; k) with x² − Dy² = k and rational x and y, such as Kṛṣṇa's (39/2, 5/2; −1) for D = 61.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RationalTriple<T> {
    /// The triple scaled up by `denominator`, the least positive number that makes it integral.
    whole: Triple<T>,
    denominator: T,
}

impl<T: Int> RationalTriple<T> {
    /// The triple scaled down by `denominator`, whether or not that divides its roots.
    ///
    /// # Errors
    /// The denominator is 0.
    pub fn new(triple: &Triple<T>, denominator: &T) -> Result<Self, Error> {
        if denominator.sgn() == 0 {
            return Err(Error::DivisionByZero);
        }
        let common = denominator
            .common_divisor(triple.x())
            .common_divisor(triple.y());
        let common = if denominator.sgn() < 0 {
            -common
        } else {
            common
        };
        Ok(Self {
            whole: triple.scale_down(&common)?,
            denominator: denominator.over(&common),
        })
    }

    /// Brahmagupta's rational solution of x² − Dy² = 1 from any triple: compose it with itself
    /// and scale down by its additive, which gives ((x² + Dy²)/|k|, 2xy/|k|; 1).
    ///
    /// It costs one composition, and the gcds that bring it to lowest terms.
    ///
    /// ```
    /// use varga_bhavana::{BigInt, RationalTriple, Triple};
    ///
    /// let unit = RationalTriple::unit_from(&Triple::new(BigInt::from(92), 10.into(), 1.into()))?;
    /// assert_eq!([unit.x().to_string(), unit.y().to_string()], ["24", "5/2"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The additive is 0.
    pub fn unit_from(triple: &Triple<T>) -> Result<Self, Error> {
        Self::new(&triple.times(triple), &triple.k().absolute())
    }

    /// D, the prakṛti.
    pub fn d(&self) -> &T {
        self.whole.d()
    }

    /// The greater root.
    pub fn x(&self) -> Fraction<T> {
        Fraction::new(self.whole.x(), &self.denominator)
    }

    /// The lesser root.
    pub fn y(&self) -> Fraction<T> {
        Fraction::new(self.whole.y(), &self.denominator)
    }

    /// The additive.
    pub fn k(&self) -> Fraction<T> {
        Fraction::new(self.whole.k(), &self.denominator.squared())
    }

    /// The same triple, if both roots are integers.
    pub fn as_integral(&self) -> Option<&Triple<T>> {
        self.denominator.is(1).then(|| &self.whole)
    }

    /// As [`Triple::compose`].
    ///
    /// # Errors
    /// The triples belong to different D.
    pub fn compose(&self, other: &Self) -> Result<Self, Error> {
        Self::new(
            &self.whole.compose(&other.whole)?,
            &self.denominator.times(&other.denominator),
        )
    }

    /// As [`Triple::compose_difference`].
    ///
    /// # Errors
    /// The triples belong to different D.
    pub fn compose_difference(&self, other: &Self) -> Result<Self, Error> {
        let whole = self.whole.compose_difference(&other.whole)?;
        Self::new(&whole, &self.denominator.times(&other.denominator))
    }

    /// (fx, fy; f²k) for f = numerator/denominator.
    ///
    /// # Errors
    /// The denominator is 0.
    pub fn scale(&self, numerator: &T, denominator: &T) -> Result<Self, Error> {
        Self::new(
            &self.whole.scale_up(numerator),
            &self.denominator.times(denominator),
        )
    }

    /// As [`Triple::pow`].
    ///
    /// ```
    /// use varga_bhavana::{BigInt, Budget, RationalTriple, Triple};
    ///
    /// let halves = RationalTriple::new(&Triple::new(BigInt::from(61), 39.into(), 5.into()), &2.into())?;
    /// assert_eq!(halves.pow(3, &Budget::new())?.to_string(), "(29718, 3805; -1)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The budget ran out, or a number has more digits than it allows.
    pub fn pow(&self, exponent: u64, budget: &Budget) -> Result<Self, Limit> {
        if let Some(whole) = self.as_integral() {
            return whole.pow(exponent, budget).map(Self::from);
        }
        // Lowest terms at each step keep a denominator small that does not have to grow.
        let times = |a: &Self, b: &Self| a.compose(b).expect("D is the same");
        let mut power = Self::from(Triple::new(self.d().clone(), T::from(1), T::from(0)));
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = times(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = times(&power, self);
            }
            budget.check()?;
            for number in [power.whole.x(), power.whole.y(), &power.denominator] {
                budget.admit(number)?;
                budget.admit_bytes(number.bit_length().saturating_mul(4))?;
            }
        }
        Ok(power)
    }

    /// Bhāskara's lemma for any m = numerator/denominator, whether or not the roots stay whole:
    /// ((xm + Dy)/|k|, (x + ym)/|k|; (m² − D)/k).
    ///
    /// # Errors
    /// k or the denominator is 0.
    pub fn lemma(&self, numerator: &T, denominator: &T) -> Result<Self, Error> {
        let partner = Triple::new(self.d().clone(), numerator.clone(), denominator.clone());
        let (partner, k) = (Self::new(&partner, denominator)?, self.k());
        (self.compose(&partner)?).scale(k.denominator(), &k.numerator().absolute())
    }
}

impl<T: Int> From<Triple<T>> for RationalTriple<T> {
    fn from(whole: Triple<T>) -> Self {
        Self {
            whole,
            denominator: T::from(1),
        }
    }
}

impl<T: Int> fmt::Display for RationalTriple<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {}; {})", self.x(), self.y(), self.k())
    }
}
