//! [`Int`] for num-bigint.

use crate::int::{Int, Sealed};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;

impl Sealed for BigInt {}

impl Int for BigInt {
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
        self.gcd(other)
    }

    fn bezout(&self, other: &Self) -> (Self, Self) {
        // Operands of 64 bits, the usual case, need no allocation in the loop.
        if let (Ok(a), Ok(b)) = (i64::try_from(self), i64::try_from(other)) {
            let found = i128::from(a).extended_gcd(&i128::from(b));
            return (found.gcd.into(), found.x.into());
        }
        let found = self.extended_gcd(other);
        (found.gcd, found.x)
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
            Sign::Minus => -1,
            Sign::NoSign => 0,
            Sign::Plus => 1,
        }
    }

    fn as_i128(&self) -> Option<i128> {
        self.try_into().ok()
    }
}
