//! The numbers of size √D: machine words while they fit, big integers after.

use crate::magnitude::Magnitude;
use ethnum::I256;
use malachite::Integer;
use malachite::base::num::conversion::traits::WrappingFrom;
use std::fmt::Debug;
use std::ops::{Add, Mul, Neg, Sub};
use varga_arith::{Int, NonSquare};

/// D below 2^118 runs in `i64`. No number in a form or a leap exceeds 16√D < 2^63, and no product
/// in one exceeds 64D < 2^127.
const WORD_BITS: u64 = 118;

/// The same for `i128`, whose products need 256 bits.
const DOUBLE_WORD_BITS: u64 = WORD_BITS + 128;

/// Whether the forms of D fit `i128`.
pub fn fits_double_words(d: &NonSquare<Integer>) -> bool {
    Int::bit_length(d.get()) <= DOUBLE_WORD_BITS
}

/// Whether the forms of D fit `i64`.
pub fn fits_words(d: &NonSquare<Integer>) -> bool {
    Int::bit_length(d.get()) <= WORD_BITS
}

/// Arithmetic that a word and its double both have.
pub trait Scalar:
    Clone
    + Ord
    + Debug
    + Send
    + Sync
    + From<i32>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
{
    /// The least residue modulo a positive number.
    fn floor_mod(&self, modulus: &Self) -> Self;
    /// The quotient by a divisor that is known to divide.
    fn over(&self, divisor: &Self) -> Self;
    /// The absolute value.
    fn magnitude(&self) -> Magnitude;
    /// The same value.
    fn lift(&self) -> Integer;
    /// The value must fit.
    fn lower(value: &Integer) -> Self;

    /// Whether it is negative.
    #[inline]
    fn below_zero(&self) -> bool {
        *self < Self::from(0)
    }
}

/// The integers of a form. The operations have the names that they have in [`Int`].
pub trait Word: Scalar {
    /// Room for a product of two.
    type Wide: Scalar;

    /// Steps between looks at the clock.
    const BATCH: u64;

    /// The same value.
    fn widen(&self) -> Self::Wide;
    /// The value must fit.
    fn narrow(wide: Self::Wide) -> Self;
    /// The quotient and remainder of numbers that are not negative.
    fn floor_div_mod(&self, divisor: &Self) -> (Self, Self);
    /// (g, s) with g the gcd of two positive numbers, and s·self ≡ g (mod other).
    fn bezout(&self, other: &Self) -> (Self, Self);
    /// The lowest 64 bits of a number that is not negative.
    fn low_bits(&self) -> u64;
    /// The length in bits of a number that is not negative.
    fn bit_length(&self) -> u64;

    /// (self + √D)/q, for the numbers of a reduced form.
    #[inline]
    fn quotient(&self, sqrt: Magnitude, q: &Self) -> Magnitude {
        (self.magnitude() + sqrt) / q.magnitude()
    }

    /// The product.
    #[inline]
    fn wide_times(&self, other: &Self) -> Self::Wide {
        self.widen() * other.widen()
    }
}

macro_rules! machine_scalar {
    ($($word:ty),*) => {$(
        impl Scalar for $word {
            #[inline]
            fn floor_mod(&self, modulus: &Self) -> Self {
                self.rem_euclid(*modulus)
            }

            #[inline]
            fn over(&self, divisor: &Self) -> Self {
                debug_assert_eq!(self % divisor, 0);
                self / divisor
            }

            #[inline]
            fn magnitude(&self) -> Magnitude {
                Magnitude::small(self.abs() as f64)
            }

            #[inline]
            fn lift(&self) -> Integer {
                (*self).into()
            }

            fn lower(value: &Integer) -> Self {
                value.try_into().expect("D was checked to fit words")
            }
        }
    )*};
}

machine_scalar!(i64, i128);

impl Scalar for I256 {
    #[inline]
    fn floor_mod(&self, modulus: &Self) -> Self {
        self.rem_euclid(*modulus)
    }

    #[inline]
    fn over(&self, divisor: &Self) -> Self {
        debug_assert_eq!(self % divisor, 0);
        self / divisor
    }

    #[inline]
    fn magnitude(&self) -> Magnitude {
        Magnitude::small(self.unsigned_abs().as_f64())
    }

    fn lift(&self) -> Integer {
        let (high, low) = self.into_words();
        (Integer::from(high) << 128u32) + Integer::from(low as u128)
    }

    fn lower(value: &Integer) -> Self {
        Self::from_words(i128::lower(&(value >> 128u32)), i128::wrapping_from(value))
    }
}

macro_rules! machine_word {
    ($($word:ty, $unsigned:ty, $wide:ty, $narrow:expr;)*) => {$(
        impl Word for $word {
            type Wide = $wide;
            const BATCH: u64 = 1 << 16;

            #[inline]
            fn widen(&self) -> $wide {
                (*self).into()
            }

            #[inline]
            fn narrow(wide: $wide) -> Self {
                debug_assert!(Self::try_from(wide).is_ok());
                $narrow(wide)
            }

            #[inline]
            fn floor_div_mod(&self, divisor: &Self) -> (Self, Self) {
                debug_assert!(*self >= 0 && *divisor > 0);
                let quotient = (*self as $unsigned / *divisor as $unsigned) as Self;
                (quotient, self - quotient * divisor)
            }

            #[inline]
            fn bezout(&self, other: &Self) -> (Self, Self) {
                let (mut above, mut below, mut s_above, mut s_below) = (*self, *other, 1, 0);
                while below != 0 {
                    let (quotient, remainder) = above.floor_div_mod(&below);
                    (above, below) = (below, remainder);
                    (s_above, s_below) = (s_below, s_above - quotient * s_below);
                }
                (above, s_above)
            }

            #[inline]
            fn quotient(&self, sqrt: Magnitude, q: &Self) -> Magnitude {
                debug_assert!(*self > 0 && *q > 0);
                Magnitude::small((*self as f64 + sqrt.as_small()) / *q as f64)
            }

            #[inline]
            fn low_bits(&self) -> u64 {
                *self as u64
            }

            #[inline]
            fn bit_length(&self) -> u64 {
                (Self::BITS - self.leading_zeros()).into()
            }
        }
    )*};
}

machine_word! {
    i64, u64, i128, |wide| wide as i64;
    i128, u128, I256, I256::as_i128;
}

impl Scalar for Integer {
    fn floor_mod(&self, modulus: &Self) -> Self {
        Int::floor_mod(self, modulus)
    }

    fn over(&self, divisor: &Self) -> Self {
        Int::over(self, divisor)
    }

    fn magnitude(&self) -> Magnitude {
        Magnitude::of(self)
    }

    fn lift(&self) -> Integer {
        self.clone()
    }

    fn lower(value: &Integer) -> Self {
        value.clone()
    }
}

impl Word for Integer {
    type Wide = Self;
    const BATCH: u64 = 1 << 6;

    fn widen(&self) -> Self {
        self.clone()
    }

    fn narrow(wide: Self) -> Self {
        wide
    }

    fn floor_div_mod(&self, divisor: &Self) -> (Self, Self) {
        Int::floor_div_mod(self, divisor)
    }

    fn bezout(&self, other: &Self) -> (Self, Self) {
        Int::bezout(self, other)
    }

    fn low_bits(&self) -> u64 {
        u64::wrapping_from(self)
    }

    fn bit_length(&self) -> u64 {
        Int::bit_length(self)
    }

    fn wide_times(&self, other: &Self) -> Self {
        self * other
    }
}
