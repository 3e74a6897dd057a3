//! One divisor of a number, or the finding that it is prime.

use crate::curves;
use crate::primes::{MAX_BITS, is_probable_prime};
use malachite::Integer;
use varga_arith::{Budget, Int, Limit};
use varga_sieve::factoring_seconds;

/// The curves get this share of the time that the sieve would take.
const CURVES_SHARE: f64 = 0.08;

/// A proper divisor of a number above 2⁶⁴ that is no power and has no small factor; `None` if it is
/// a probable prime.
pub fn divisor(n: &Integer, budget: &Budget) -> Result<Option<Integer>, Limit> {
    budget.check()?;
    if n.bit_length() > MAX_BITS {
        return Err(Limit::Capacity(
            "a part of more than 2000 digits is beyond the factoring",
        ));
    }
    if is_probable_prime(n) {
        return Ok(None);
    }
    let seconds = factoring_seconds(n).map_or(f64::INFINITY, |all| CURVES_SHARE * all);
    match curves::divisor(n, seconds, budget)? {
        Some(found) => Ok(Some(found)),
        None => varga_sieve::divisor(n, budget).map(Some),
    }
}
