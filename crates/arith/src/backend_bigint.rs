//! [`Int`] for num-bigint's `BigInt`, and [`Operand`] for its `BigUint`, in each of two versions.

use crate::word::Word;
use crate::{Int, Operand, Unsigned, euclid, int, operand};
use num_integer::Integer;

macro_rules! backend {
    ($version:ident) => {
        impl int::Sealed for $version::BigInt {}

        impl Int for $version::BigInt {
            fn times(&self, other: &Self) -> Self {
                self * other
            }

            fn floor_div_mod(&self, divisor: &Self) -> (Self, Self) {
                self.div_mod_floor(divisor)
            }

            fn over(&self, divisor: &Self) -> Self {
                self / divisor
            }

            fn common_divisor(&self, other: &Self) -> Self {
                euclid::gcd(self, other)
            }

            fn bezout(&self, other: &Self) -> (Self, Self) {
                euclid::bezout(self, other)
            }

            fn shifted_down(&self, bits: u64) -> Self {
                self >> bits
            }

            fn isqrt(&self) -> Self {
                self.magnitude().sqrt().into()
            }

            fn bit_length(&self) -> u64 {
                self.bits()
            }

            fn sgn(&self) -> i8 {
                match self.sign() {
                    $version::Sign::Minus => -1,
                    $version::Sign::NoSign => 0,
                    $version::Sign::Plus => 1,
                }
            }

            fn as_i128(&self) -> Option<i128> {
                self.try_into().ok()
            }
        }

        impl operand::Sealed for $version::BigUint {}

        impl Unsigned for $version::BigUint {}

        impl Operand for $version::BigUint {
            type Wide = $version::BigInt;
            const MOST_BELOW: Option<u128> = Some(0);
            const MOST_ABOVE: Option<u128> = None;

            fn widen(&self) -> Self::Wide {
                self.clone().into()
            }

            fn narrow(wide: Self::Wide) -> Option<Self> {
                wide.try_into().ok()
            }

            fn to_word(&self) -> Option<Word> {
                u128::try_from(self).ok().map(Word::from)
            }

            fn from_word(word: Word) -> Option<Self> {
                (!word.is_negative).then(|| word.size.into())
            }
        }
    };
}

backend!(num_bigint);
#[cfg(feature = "num-bigint-04")]
backend!(num_bigint_04);
