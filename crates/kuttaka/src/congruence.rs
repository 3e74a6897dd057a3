//! A class of residues, and the kuṭṭakas that have one for their answer.

use crate::error::{Error, fit, narrow};
use crate::solve::solve_wide;
use crate::words;
use core::fmt;
use core::str::FromStr;
#[cfg(feature = "serde")]
use varga_arith::decimal_string;
use varga_arith::{Int, Operand, numeral};

/// n ≡ remainder (mod modulus), with 0 ≤ remainder < modulus.
///
/// It displays as `2 (mod 3)`, and parses from that or from `2 mod 3`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize),
    serde(bound(serialize = "T: fmt::Display"))
)]
pub struct Congruence<T> {
    #[cfg_attr(feature = "serde", serde(with = "decimal_string"))]
    remainder: T,
    #[cfg_attr(feature = "serde", serde(with = "decimal_string"))]
    modulus: T,
}

impl<T: Operand> Congruence<T> {
    /// Takes any signs, and reduces the remainder.
    ///
    /// # Errors
    /// The modulus is 0, or its absolute value does not fit `T`.
    #[inline]
    pub fn new(remainder: T, modulus: T) -> Result<Self, Error> {
        if let (Some(remainder), Some(modulus)) = (remainder.to_word(), modulus.to_word()) {
            return match modulus.size {
                0 => Err(Error::ZeroModulus),
                size => Self::of_words([remainder.modulo(size), size]),
            };
        }
        let modulus = modulus.widen().absolute();
        if modulus.sgn() == 0 {
            return Err(Error::ZeroModulus);
        }
        Self::of_wide(remainder.widen().floor_mod(&modulus), modulus)
    }

    /// The class of the x with a·x ≡ b (mod m); `None` if there are none.
    ///
    /// Its modulus is |m|/gcd(a, m). It costs one kuṭṭaka.
    ///
    /// ```
    /// use varga_kuttaka::Congruence;
    ///
    /// assert_eq!(Congruence::linear(&6, &4, &10)?, Some(Congruence::new(4, 5)?));
    /// assert_eq!(Congruence::linear(&6, &3, &10)?, None);
    /// # Ok::<(), varga_kuttaka::Error>(())
    /// ```
    ///
    /// # Errors
    /// m is 0, or the modulus of the class does not fit `T`.
    #[inline]
    pub fn linear(a: &T, b: &T, m: &T) -> Result<Option<Self>, Error> {
        match (a.to_word(), b.to_word(), m.to_word()) {
            (.., Some(m)) if m.size == 0 => Err(Error::ZeroModulus),
            (Some(a), Some(b), Some(m)) => {
                words::linear(a, b, m.size).map(Self::of_words).transpose()
            }
            _ => solve_wide(&a.widen(), &m.widen(), &-b.widen())
                .solution()
                .map(|found| Self::of_wide(found.multiplier, found.multiplier_step))
                .transpose(),
        }
    }

    /// The remainder must be reduced.
    #[inline]
    pub(crate) fn of_words([remainder, modulus]: [u128; 2]) -> Result<Self, Error> {
        Ok(Self {
            remainder: fit(remainder.into())?,
            modulus: fit(modulus.into())?,
        })
    }

    /// The remainder must be reduced.
    pub(crate) fn of_wide(remainder: T::Wide, modulus: T::Wide) -> Result<Self, Error> {
        Ok(Self {
            remainder: narrow(remainder)?,
            modulus: narrow(modulus)?,
        })
    }

    /// The least n ≥ 0 that satisfies it.
    pub fn remainder(&self) -> &T {
        &self.remainder
    }

    /// The distance between the n that satisfy it.
    pub fn modulus(&self) -> &T {
        &self.modulus
    }
}

/// The least x ≥ 0 with a·x ≡ 1 (mod m), for any signs; `None` if a and m have a common factor, or
/// m is 0.
///
/// It is below |m|, so it always fits. It costs one extended gcd.
///
/// ```
/// use varga_kuttaka::inverse;
///
/// assert_eq!(inverse(&3, &7), Some(5));
/// assert_eq!(inverse(&2, &u64::MAX), Some(1 << 63));
/// assert_eq!(inverse(&-1, &i8::MIN), Some(127));
/// assert_eq!(inverse(&4, &6), None);
/// ```
#[inline]
pub fn inverse<T: Operand>(a: &T, m: &T) -> Option<T> {
    match (a.to_word(), m.to_word()) {
        (_, Some(m)) if m.size == 0 => None,
        (Some(a), Some(m)) => T::from_word(words::inverse(a, m.size)?.into()),
        _ => {
            let m = m.widen().absolute();
            let (common_divisor, x) = a.widen().bezout(&m);
            T::narrow(common_divisor.is(1).then(|| x.floor_mod(&m))?)
        }
    }
}

impl<T: fmt::Display> fmt::Display for Congruence<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (mod {})", self.remainder, self.modulus)
    }
}

impl<T: Operand + FromStr> FromStr for Congruence<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let bracketed = || text.trim_end().strip_suffix(')')?.split_once("(mod");
        let parts = bracketed().or_else(|| text.split_once("mod"));
        let (remainder, modulus) = parts
            .and_then(|(remainder, modulus)| numeral(remainder).zip(numeral(modulus)))
            .ok_or(Error::Unreadable)?;
        Self::new(remainder, modulus)
    }
}

#[cfg(feature = "serde")]
impl<'de, T: Operand + FromStr> serde::Deserialize<'de> for Congruence<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(serde::Deserialize)]
        #[serde(rename = "Congruence", bound = "T: FromStr")]
        struct Unchecked<T> {
            #[serde(with = "decimal_string")]
            remainder: T,
            #[serde(with = "decimal_string")]
            modulus: T,
        }
        let given = Unchecked::deserialize(deserializer)?;
        Self::new(given.remainder, given.modulus).map_err(serde::de::Error::custom)
    }
}
