//! Linear-time arithmetic on groups of digits, the least significant first.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::DivRem;
use malachite::base::num::conversion::traits::{Digits, WrappingFrom};
use std::cmp::Ordering;

pub const GROUP_DIGITS: usize = 18;
pub const BASE: u64 = 10u64.pow(GROUP_DIGITS as u32);

/// Up to this many limbs, repeated division converts faster than malachite's recursion.
const SHORT_LIMBS: usize = 32;

/// The quotient and remainder of high·2⁶⁴ + low by the base, where high is below the base.
///
/// It multiplies by a reciprocal, after Möller and Granlund, "Improved division by invariant
/// integers"; the compiler would call a general 128-bit division.
#[inline]
pub fn split(high: u64, low: u64) -> (u64, u64) {
    const SHIFT: u32 = BASE.leading_zeros();
    const DIVISOR: u64 = BASE << SHIFT;
    const RECIPROCAL: u64 = (u128::MAX / DIVISOR as u128) as u64;
    debug_assert!(high < BASE);
    let dividend = (u128::from(high) << 64 | u128::from(low)) << SHIFT;
    let guess = (u128::from(RECIPROCAL) * (dividend >> 64)).wrapping_add(dividend);
    let quotient = ((guess >> 64) as u64).wrapping_add(1);
    let remainder = (dividend as u64).wrapping_sub(quotient.wrapping_mul(DIVISOR));
    let over = u64::from(remainder > guess as u64);
    let (quotient, remainder) = (
        quotient.wrapping_sub(over),
        remainder.wrapping_add(over * DIVISOR),
    );
    let under = u64::from(remainder >= DIVISOR);
    (quotient + under, (remainder - under * DIVISOR) >> SHIFT)
}

pub fn from_binary(value: &Natural) -> Vec<u64> {
    let limbs = value.as_limbs_asc();
    if limbs.len() > SHORT_LIMBS {
        return value.to_digits_asc(&BASE);
    }
    // Horner's rule in base 2⁶⁴, which has a little over one group.
    let mut groups = Vec::with_capacity(limbs.len() + limbs.len() / 8 + 2);
    for &limb in limbs.iter().rev() {
        let mut carry = limb;
        for group in &mut groups {
            (carry, *group) = split(*group, carry);
        }
        while carry != 0 {
            groups.push(carry % BASE);
            carry /= BASE;
        }
    }
    groups
}

pub fn to_binary(groups: &[u64]) -> Natural {
    Natural::from_digits_asc(&BASE, groups.iter().copied()).expect("every group is below the base")
}

/// Neither may have a zero at the top.
pub fn compare(left: &[u64], right: &[u64]) -> Ordering {
    left.len()
        .cmp(&right.len())
        .then_with(|| left.iter().rev().cmp(right.iter().rev()))
}

pub fn add(mut sum: Vec<u64>, other: &[u64]) -> Vec<u64> {
    sum.resize(sum.len().max(other.len()) + 1, 0);
    add_into::<BASE>(&mut sum, other);
    sum
}

/// The sum must fit.
pub fn add_into<const BASE: u64>(sum: &mut [u64], other: &[u64]) {
    ripple(sum, other, |group, added| {
        let total = group + added;
        if total >= BASE {
            (total - BASE, 1)
        } else {
            (total, 0)
        }
    });
}

/// The difference must not be negative.
pub fn subtract(mut difference: Vec<u64>, other: &[u64]) -> Vec<u64> {
    ripple(&mut difference, other, |group, taken| {
        if group < taken {
            (group + BASE - taken, 1)
        } else {
            (group - taken, 0)
        }
    });
    difference
}

/// Combines the groups in pairs, then carries on up for as long as there is a carry.
#[inline]
fn ripple(groups: &mut [u64], other: &[u64], combine: impl Fn(u64, u64) -> (u64, u64)) {
    let (paired, above) = groups.split_at_mut(other.len());
    let mut carry = 0;
    for (group, other) in paired.iter_mut().zip(other) {
        (*group, carry) = combine(*group, other + carry);
    }
    for group in above {
        if carry == 0 {
            return;
        }
        (*group, carry) = combine(*group, carry);
    }
    debug_assert_eq!(carry, 0);
}

/// Long division by a positive number that is known to divide.
pub fn divide(mut groups: Vec<u64>, divisor: &Natural) -> Vec<u64> {
    match u64::try_from(divisor) {
        Ok(1) => {}
        Ok(divisor) => {
            let mut remainder = 0u64;
            for group in groups.iter_mut().rev() {
                let dividend = u128::from(remainder) * u128::from(BASE) + u128::from(*group);
                *group = (dividend / u128::from(divisor)) as u64;
                remainder = (dividend as u64).wrapping_sub(group.wrapping_mul(divisor));
            }
            debug_assert_eq!(remainder, 0);
        }
        Err(_) => {
            let mut remainder = Natural::from(0u32);
            for group in groups.iter_mut().rev() {
                let quotient;
                (quotient, remainder) =
                    (remainder * Natural::from(BASE) + Natural::from(*group)).div_rem(divisor);
                *group = u64::wrapping_from(&quotient);
            }
            debug_assert_eq!(remainder, 0u32);
        }
    }
    groups
}
