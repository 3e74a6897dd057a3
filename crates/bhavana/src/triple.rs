//! Triples with integer roots, and their composition.

use crate::Error;
use core::{fmt, iter};
#[cfg(feature = "serde")]
use varga_arith::decimal_string;
use varga_arith::{Budget, Int, Limit};

/// (x, y; k) with x² − Dy² = k: the greater root (jyeṣṭha), the lesser root (kaniṣṭha) and the
/// additive (kṣepa).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize),
    serde(bound(serialize = "T: Int"))
)]
pub struct Triple<T> {
    #[cfg_attr(feature = "serde", serde(with = "decimal_string"))]
    d: T,
    #[cfg_attr(feature = "serde", serde(with = "decimal_string"))]
    x: T,
    #[cfg_attr(feature = "serde", serde(with = "decimal_string"))]
    y: T,
    #[cfg_attr(feature = "serde", serde(with = "decimal_string"))]
    k: T,
}

impl<T: Int> Triple<T> {
    /// The triple with these roots; its additive follows from them.
    ///
    /// It costs two squarings and a multiplication.
    ///
    /// ```
    /// use varga_bhavana::{BigInt, Triple};
    ///
    /// assert_eq!(Triple::new(BigInt::from(61), 8.into(), 1.into()).to_string(), "(8, 1; 3)");
    /// ```
    pub fn new(d: T, x: T, y: T) -> Self {
        let k = x.squared() - y.squared() * &d;
        Self { d, x, y, k }
    }

    /// D, the prakṛti.
    pub fn d(&self) -> &T {
        &self.d
    }

    /// The greater root.
    pub fn x(&self) -> &T {
        &self.x
    }

    /// The lesser root.
    pub fn y(&self) -> &T {
        &self.y
    }

    /// The additive.
    pub fn k(&self) -> &T {
        &self.k
    }

    fn with(&self, x: T, y: T, k: T) -> Self {
        Self {
            d: self.d.clone(),
            x,
            y,
            k,
        }
    }

    /// Composes two triples: (x₁x₂ + D·y₁y₂, x₁y₂ + x₂y₁; k₁k₂).
    ///
    /// This is samāsa-bhāvanā, "composition by sum": of equals (tulya) when a triple meets itself,
    /// else of unequals (atulya).
    ///
    /// It costs a few multiplications.
    ///
    /// ```
    /// use varga_bhavana::{BigInt, Triple};
    ///
    /// let first = Triple::new(BigInt::from(10), 7.into(), 2.into());
    /// let second = Triple::new(BigInt::from(10), 11.into(), 3.into());
    /// assert_eq!(first.compose(&second)?.to_string(), "(137, 43; 279)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The triples belong to different D.
    pub fn compose(&self, other: &Self) -> Result<Self, Error> {
        if self.d == other.d {
            Ok(self.times(other))
        } else {
            Err(Error::DifferentD)
        }
    }

    /// Antara-bhāvanā, "composition by difference": (|x₁x₂ − D·y₁y₂|, |x₁y₂ − x₂y₁|; k₁k₂).
    ///
    /// As in the sources, a difference is taken without its sign.
    ///
    /// It costs a few multiplications.
    ///
    /// ```
    /// use varga_bhavana::{BigInt, Triple};
    ///
    /// let first = Triple::new(BigInt::from(10), 7.into(), 2.into());
    /// let second = Triple::new(BigInt::from(10), 11.into(), 3.into());
    /// assert_eq!(first.compose_difference(&second)?.to_string(), "(17, 1; 279)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The triples belong to different D.
    pub fn compose_difference(&self, other: &Self) -> Result<Self, Error> {
        let conjugate = other.with(other.x.clone(), -other.y.clone(), other.k.clone());
        Ok(self.compose(&conjugate)?.unsigned())
    }

    /// Composition with a triple that is known to have the same D.
    pub(crate) fn times(&self, other: &Self) -> Self {
        self.with(
            self.x.times(&other.x) + self.y.times(&other.y) * &self.d,
            self.x.times(&other.y) + other.x.times(&self.y),
            self.k.times(&other.k),
        )
    }

    /// The same triple with the signs of its roots dropped.
    #[must_use]
    pub fn unsigned(&self) -> Self {
        self.with(self.x.absolute(), self.y.absolute(), self.k.clone())
    }

    /// (fx, fy; f²k).
    #[must_use]
    pub fn scale_up(&self, factor: &T) -> Self {
        self.with(
            self.x.times(factor),
            self.y.times(factor),
            factor.squared() * &self.k,
        )
    }

    /// (x/f, y/f; k/f²).
    ///
    /// # Errors
    /// The factor is 0, or does not divide both roots; see
    /// [`RationalTriple`](crate::RationalTriple) for that case.
    pub fn scale_down(&self, factor: &T) -> Result<Self, Error> {
        if factor.sgn() == 0 {
            return Err(Error::DivisionByZero);
        }
        let (x, y) = self
            .x
            .try_over(factor)
            .zip(self.y.try_over(factor))
            .ok_or(Error::NotIntegral)?;
        Ok(self.with(x, y, self.k.over(&factor.squared())))
    }

    /// Bhāskara's lemma: composes with (m, 1; m² − D) and scales down by |k|, which gives
    /// ((xm + Dy)/|k|, (x + ym)/|k|; (m² − D)/k).
    ///
    /// It costs a few multiplications and divisions.
    ///
    /// ```
    /// use varga_bhavana::{BigInt, Triple};
    ///
    /// let triple = Triple::new(BigInt::from(61), 8.into(), 1.into());
    /// assert_eq!(triple.lemma(&7.into())?.to_string(), "(39, 5; -4)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// k is 0, or the new roots would not be integers.
    pub fn lemma(&self, m: &T) -> Result<Self, Error> {
        self.times(&Self::new(self.d.clone(), m.clone(), T::from(1)))
            .scale_down(&self.k.absolute())
    }

    /// The triple composed with itself to the given power; the 0th is (1, 0; 1).
    ///
    /// It takes one or two compositions for each bit of the exponent, and the last ones, on numbers
    /// as long as the answer, are most of the cost.
    ///
    /// ```
    /// use varga_bhavana::{BigInt, Budget, Triple};
    ///
    /// let unit = Triple::new(BigInt::from(2), 1.into(), 1.into());
    /// assert_eq!(unit.pow(8, &Budget::new())?.to_string(), "(577, 408; 1)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The budget ran out, or a number has more digits than it allows.
    pub fn pow(&self, exponent: u64, budget: &Budget) -> Result<Self, Limit> {
        let mut power = self.with(T::from(1), T::from(0), T::from(1));
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.times(&power);
            if exponent >> bit & 1 == 1 {
                power = power.times(self);
            }
            budget.check()?;
            // Each bit still to come squares k, and for D ≥ 0 at least squares x.
            let growing = if self.d.sgn() >= 0 && self.x.sgn() != 0 {
                &power.x
            } else {
                &power.k
            };
            let bits = growing
                .bit_length()
                .max(power.k.bit_length())
                .saturating_sub(1);
            budget.admit_digits((u128::from(bits) << bit) / 10 * 3, false)?;
            for number in [&power.x, &power.y, &power.k] {
                budget.admit(number)?;
                // The next squaring holds a few numbers of twice this length.
                budget.admit_bytes(number.bit_length().saturating_mul(4))?;
            }
        }
        Ok(power)
    }

    /// This triple, then its compositions with `step` again and again, without end.
    ///
    /// With a `step` of additive 1 they all share this triple's k: "thus there is no end of roots".
    ///
    /// Each item costs one composition.
    ///
    /// ```
    /// use varga_bhavana::{BigInt, Triple};
    ///
    /// let triple = Triple::new(BigInt::from(2), 3.into(), 1.into());
    /// let unit = Triple::new(BigInt::from(2), 3.into(), 2.into());
    /// assert_eq!(triple.sequence(&unit)?.nth(2).unwrap().to_string(), "(75, 53; 7)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The triples belong to different D.
    pub fn sequence(&self, step: &Self) -> Result<impl Iterator<Item = Self>, Error> {
        if self.d != step.d {
            return Err(Error::DifferentD);
        }
        let step = step.clone();
        Ok(iter::successors(Some(self.clone()), move |last| {
            Some(last.times(&step))
        }))
    }
}

impl<T: Int> fmt::Display for Triple<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {}; {})", self.x, self.y, self.k)
    }
}

#[cfg(feature = "serde")]
impl<'de, T: Int> serde::Deserialize<'de> for Triple<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(serde::Deserialize)]
        #[serde(rename = "Triple", bound = "T: Int")]
        struct Unchecked<T> {
            #[serde(with = "decimal_string")]
            d: T,
            #[serde(with = "decimal_string")]
            x: T,
            #[serde(with = "decimal_string")]
            y: T,
            #[serde(with = "decimal_string")]
            k: T,
        }
        let given = Unchecked::deserialize(deserializer)?;
        let triple = Self::new(given.d, given.x, given.y);
        if triple.k != given.k {
            return Err(serde::de::Error::custom("x² − Dy² is not k"));
        }
        Ok(triple)
    }
}
