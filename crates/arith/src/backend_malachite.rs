//! [`Int`] for malachite, and its conversions to and from num-bigint.

use crate::int::{Int, Sealed};
use alloc::vec::Vec;
use malachite::base::num::arithmetic::traits::{
    DivExact, DivMod, ExtendedGcd, FloorSqrt, Gcd, Sign, Square,
};
use malachite::base::num::conversion::traits::PowerOf2Digits;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};
use num_bigint::{BigInt, BigUint};

impl Sealed for Integer {}

impl Int for Integer {
    #[inline]
    fn times(&self, other: &Self) -> Self {
        self * other
    }

    #[inline]
    fn squared(&self) -> Self {
        self.square()
    }

    #[inline]
    fn floor_div_mod(&self, divisor: &Self) -> (Self, Self) {
        self.div_mod(divisor)
    }

    #[inline]
    fn over(&self, divisor: &Self) -> Self {
        self.div_exact(divisor)
    }

    fn common_divisor(&self, other: &Self) -> Self {
        self.unsigned_abs_ref().gcd(other.unsigned_abs_ref()).into()
    }

    fn bezout(&self, other: &Self) -> (Self, Self) {
        let (gcd, s, _) = self.extended_gcd(other);
        (gcd.into(), s)
    }

    fn shifted_down(&self, bits: u64) -> Self {
        self >> bits
    }

    fn isqrt(&self) -> Self {
        self.unsigned_abs_ref().floor_sqrt().into()
    }

    #[inline]
    fn bit_length(&self) -> u64 {
        self.significant_bits()
    }

    #[inline]
    fn sgn(&self) -> i8 {
        self.sign() as i8
    }

    #[inline]
    fn as_i128(&self) -> Option<i128> {
        self.try_into().ok()
    }
}

/// Converts malachite's integer to num-bigint's, in linear time.
pub fn to_bigint(value: &Integer) -> BigInt {
    let digits: Vec<u32> = value.unsigned_abs_ref().to_power_of_2_digits_asc(32);
    let size = BigInt::from(BigUint::new(digits));
    if *value < 0 { -size } else { size }
}

/// Converts num-bigint's integer to malachite's, in linear time.
pub fn from_bigint(value: &BigInt) -> Integer {
    let size = Natural::from_power_of_2_digits_asc(32, value.iter_u32_digits())
        .expect("every u32 is a digit in base 2^32");
    Integer::from_sign_and_abs(value.sgn() >= 0, size)
}
