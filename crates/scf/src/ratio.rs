//! To and from num-rational's `Ratio`.

use crate::{Convergent, Error, Surd};
use num_rational::Ratio;
use varga_arith::{Int, Operand};

/// A ratio of machine integers gives a surd of [`BigInt`](crate::BigInt), and a ratio of big
/// integers one of the signed type of their own crate.
///
/// ```
/// use num_rational::Ratio;
/// use varga_scf::{Budget, Surd};
///
/// let value = Surd::from(Ratio::new(355, 113));
/// assert_eq!(value.expand(&Budget::new())?.to_string(), "[3; 7, 16]");
/// assert_eq!(Ratio::<u16>::try_from(&value)?, Ratio::new(355, 113));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Panics
/// The denominator is 0, which only `Ratio::new_raw` allows.
impl<T: Operand> From<&Ratio<T>> for Surd<T::Wide> {
    fn from(ratio: &Ratio<T>) -> Self {
        Self::fraction(ratio.numer().widen(), ratio.denom().widen())
            .expect("the denominator of a ratio is not 0")
    }
}

impl<T: Operand> From<Ratio<T>> for Surd<T::Wide> {
    fn from(ratio: Ratio<T>) -> Self {
        Self::from(&ratio)
    }
}

/// Fails if the surd is irrational, or a part of it does not fit `T`.
impl<T: Operand> TryFrom<&Surd<T::Wide>> for Ratio<T> {
    type Error = Error;

    fn try_from(surd: &Surd<T::Wide>) -> Result<Self, Error> {
        if !surd.is_rational() {
            return Err(Error::Irrational);
        }
        let part = |wide: &T::Wide| T::narrow(wide.clone()).ok_or(Error::Overflow);
        Ok(Self::new_raw(
            part(surd.constant())?,
            part(surd.denominator())?,
        ))
    }
}

impl<T: Operand> TryFrom<Surd<T::Wide>> for Ratio<T> {
    type Error = Error;

    fn try_from(surd: Surd<T::Wide>) -> Result<Self, Error> {
        Self::try_from(&surd)
    }
}

impl<T: Int> From<Convergent<T>> for Ratio<T> {
    fn from(near: Convergent<T>) -> Self {
        Self::new_raw(near.numerator().clone(), near.denominator().clone())
    }
}
