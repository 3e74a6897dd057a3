//! One divisor of a number, or the finding that it is prime.

use crate::curves;
use malachite::base::num::conversion::traits::PowerOf2Digits;
use malachite::{Integer, Natural};
use num_prime::PrimalityTestConfig;
use num_prime::factor::pollard_rho;
use num_prime::nt_funcs::is_prime;
use prime_bigint::BigUint;
use varga_arith::{Budget, Int, Limit};

const RHO_STEPS: usize = 1 << 13;
/// A primality test cannot be interrupted, and beyond 2,000 digits it takes over a second.
pub const MAX_BITS: u64 = 6644;

/// A proper divisor of a number that is not a power; `None` if it is a probable prime.
pub fn divisor(n: &Integer, hint: &Integer, budget: &Budget) -> Result<Option<Integer>, Limit> {
    budget.check()?;
    let shared = n.common_divisor(hint);
    if shared != 1 && shared != *n {
        return Ok(Some(shared));
    }
    if n.bit_length() > MAX_BITS {
        return Err(Limit::Capacity(
            "a part of more than 2000 digits is beyond the factoring",
        ));
    }
    let big = BigUint::from_bytes_le(&varga_arith::to_bigint(n).to_bytes_le().1);
    if is_prime(&big, Some(PrimalityTestConfig::bpsw())).probably() {
        return Ok(None);
    }
    match pollard_rho(&big, 2u32.into(), 1u32.into(), RHO_STEPS).0 {
        Some(divisor) => Ok(
            Natural::from_power_of_2_digits_asc(32, divisor.iter_u32_digits()).map(Integer::from),
        ),
        None => curves::divisor(n.unsigned_abs_ref(), budget).map(|divisor| Some(divisor.into())),
    }
}
