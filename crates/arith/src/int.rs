//! The one trait that the classical crates are generic over.

use crate::word::Word;
use core::fmt::{Debug, Display};
use core::hash::Hash;
use core::ops::{Add, Mul, Neg, Sub};
use core::str::FromStr;

pub trait Sealed {}

/// A signed integer of any size: num-bigint's `BigInt`, or with a feature that of its version 0.4
/// or malachite's `Integer`.
///
/// The trait is sealed. Programs name it in bounds; its methods are the glue between the Varga
/// crates and are not part of the stable interface.
pub trait Int:
    Sealed
    + Clone
    + Ord
    + Hash
    + Debug
    + Display
    + FromStr
    + Send
    + Sync
    + 'static
    + From<i32>
    + From<i64>
    + From<u64>
    + From<i128>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
{
    /// The product, leaving both factors in place.
    #[doc(hidden)]
    fn times(&self, other: &Self) -> Self;

    /// The quotient rounded down, and the remainder with the sign of the non-zero divisor.
    #[doc(hidden)]
    fn floor_div_mod(&self, divisor: &Self) -> (Self, Self);

    /// The quotient by a non-zero divisor that is known to divide.
    #[doc(hidden)]
    fn over(&self, divisor: &Self) -> Self;

    /// The greatest common divisor, never negative.
    #[doc(hidden)]
    fn common_divisor(&self, other: &Self) -> Self;

    /// (g, s) with g the greatest common divisor and s·self ≡ g (mod other).
    #[doc(hidden)]
    fn bezout(&self, other: &Self) -> (Self, Self);

    /// The square root of the absolute value, rounded down.
    #[doc(hidden)]
    fn isqrt(&self) -> Self;

    /// The quotient by 2^`bits`, rounded down.
    #[doc(hidden)]
    fn shifted_down(&self, bits: u64) -> Self;

    /// The length of the absolute value in bits.
    #[doc(hidden)]
    fn bit_length(&self) -> u64;

    /// The sign: −1, 0 or 1.
    #[doc(hidden)]
    fn sgn(&self) -> i8;

    /// The value, if it fits.
    #[doc(hidden)]
    fn as_i128(&self) -> Option<i128>;

    #[doc(hidden)]
    #[inline]
    fn of_word(Word { is_negative, size }: Word) -> Self {
        let size = match i128::try_from(size) {
            Ok(size) => Self::from(size),
            Err(_) => {
                Self::from((size / 2) as i128) * Self::from(2) + Self::from((size % 2) as u64)
            }
        };
        if is_negative { -size } else { size }
    }

    #[doc(hidden)]
    #[inline]
    fn floor_div(&self, divisor: &Self) -> Self {
        self.floor_div_mod(divisor).0
    }

    #[doc(hidden)]
    #[inline]
    fn floor_mod(&self, divisor: &Self) -> Self {
        self.floor_div_mod(divisor).1
    }

    /// The quotient, if the divisor is not zero and leaves no remainder.
    #[doc(hidden)]
    fn try_over(&self, divisor: &Self) -> Option<Self> {
        if divisor.sgn() == 0 {
            return None;
        }
        let (quotient, remainder) = self.floor_div_mod(divisor);
        (remainder.sgn() == 0).then(|| quotient)
    }

    #[doc(hidden)]
    #[inline]
    fn squared(&self) -> Self {
        self.times(self)
    }

    #[doc(hidden)]
    #[inline]
    fn absolute(&self) -> Self {
        if self.sgn() < 0 {
            -self.clone()
        } else {
            self.clone()
        }
    }

    #[doc(hidden)]
    #[inline]
    fn is(&self, value: i32) -> bool {
        *self == Self::from(value)
    }

    /// The square root, if it is an integer.
    #[doc(hidden)]
    fn exact_root(&self) -> Option<Self> {
        let root = self.isqrt();
        (root.squared() == *self).then(|| root)
    }

    #[doc(hidden)]
    fn to_the(&self, exponent: u64) -> Self {
        (0..u64::BITS - exponent.leading_zeros())
            .rev()
            .fold(Self::from(1), |power, bit| {
                if exponent >> bit & 1 == 1 {
                    power.squared() * self
                } else {
                    power.squared()
                }
            })
    }

    /// The number of decimal digits in the absolute value; 1 for zero.
    #[doc(hidden)]
    fn digit_count(&self) -> u64 {
        // 0.301029995 is just under log₁₀ 2, so the count starts from a lower bound.
        let bits = u128::from(self.bit_length().saturating_sub(1));
        let mut digits = (bits * 301_029_995 / 1_000_000_000) as u64 + 1;
        let (size, ten) = (self.absolute(), Self::from(10));
        let mut power = ten.to_the(digits);
        while size >= power {
            power = power * &ten;
            digits += 1;
        }
        digits
    }
}
