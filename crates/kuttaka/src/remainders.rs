//! Simultaneous remainders: one kuṭṭaka for each modulus after the first.

use crate::error::{Error, narrow};
use crate::solve::solve_wide;
#[cfg(feature = "serde")]
use varga_arith::decimal_string;
use varga_arith::{Int, Operand};

/// n ≡ remainder (mod modulus), with 0 ≤ remainder < modulus.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize),
    serde(bound(serialize = "T: std::fmt::Display"))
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
    pub fn new(remainder: T, modulus: T) -> Result<Self, Error> {
        let modulus = modulus.widen().absolute();
        if modulus.sgn() == 0 {
            return Err(Error::ZeroModulus);
        }
        let remainder = remainder.widen().floor_mod(&modulus);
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

#[cfg(feature = "serde")]
impl<'de, T: Operand + std::str::FromStr> serde::Deserialize<'de> for Congruence<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(serde::Deserialize)]
        #[serde(rename = "Congruence", bound = "T: std::str::FromStr")]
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

/// What a list of congruences comes to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remainders<T> {
    /// One congruence that says the same as all of them.
    Solved(Congruence<T>),
    /// Two of them cannot both hold.
    #[non_exhaustive]
    Conflict {
        /// The index of the earlier one.
        first: usize,
        /// The index of the later one.
        second: usize,
        /// The greatest common divisor of their moduli, modulo which their remainders differ.
        common_divisor: T,
    },
}

/// Finds the n that leave every given remainder. No congruences at all give 0 (mod 1).
///
/// It costs one kuṭṭaka for each congruence, on numbers as long as the product of the moduli.
///
/// ```
/// use varga_kuttaka::{Congruence, Remainders, remainders};
///
/// let given = [Congruence::new(2i64, 3)?, Congruence::new(3, 5)?, Congruence::new(2, 7)?];
/// assert_eq!(remainders(&given)?, Remainders::Solved(Congruence::new(23, 105)?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::Overflow`] if the least common multiple of the moduli does not fit `T`.
pub fn remainders<T: Operand>(given: &[Congruence<T>]) -> Result<Remainders<T>, Error> {
    let (mut value, mut modulus) = (T::Wide::from(0), T::Wide::from(1));
    for (second, next) in given.iter().enumerate() {
        // n = value + modulus·u, and n − remainder = next.modulus·v.
        let additive = value.clone() - next.remainder.widen();
        let Some(found) = solve_wide(&modulus, &next.modulus.widen(), &additive).solution() else {
            return conflict(given, second);
        };
        value = value + modulus.times(found.multiplier());
        modulus = modulus * found.multiplier_step();
    }
    Ok(Remainders::Solved(Congruence {
        remainder: narrow(value)?,
        modulus: narrow(modulus)?,
    }))
}

fn conflict<T: Operand>(given: &[Congruence<T>], second: usize) -> Result<Remainders<T>, Error> {
    let later = &given[second];
    let (first, common_divisor) = given[..second]
        .iter()
        .enumerate()
        .find_map(|(first, earlier)| {
            let common = earlier
                .modulus
                .widen()
                .common_divisor(&later.modulus.widen());
            let gap = earlier.remainder.widen() - later.remainder.widen();
            gap.try_over(&common).is_none().then_some((first, common))
        })
        .expect("congruences that agree in pairs agree all together");
    Ok(Remainders::Conflict {
        first,
        second,
        common_divisor: narrow(common_divisor)?,
    })
}
