//! Listing primes, testing them, and proving them.

use crate::Factors;
use malachite::base::num::arithmetic::traits::{Gcd, ModPow};
use malachite::base::num::factorization::traits::Primes;
use malachite::{Integer, Natural};
use num_prime::PrimalityTestConfig;
use num_prime::nt_funcs::is_prime;
use prime_bigint::BigUint;
use varga_arith::{Budget, Int, Limit};

/// A primality test cannot be interrupted, and beyond 2,000 digits it takes over a second.
pub const MAX_BITS: u64 = 6644;
/// Up to here a proof costs no more than a hundredth of a second or so.
const QUICK_BITS: u64 = 140;

/// The primes from `start` up to and without `end`, by a sieve of that stretch alone.
pub fn primes_between(start: u64, end: u64) -> Vec<u64> {
    let first = start.max(3) | 1;
    let mut struck = vec![false; end.saturating_sub(first).div_ceil(2) as usize];
    for p in u64::primes_less_than_or_equal_to(&end.isqrt()).skip(1) {
        let multiple = (first.div_ceil(p).max(p) | 1) * p;
        let places = struck.iter_mut().skip(((multiple - first) / 2) as usize);
        places.step_by(p as usize).for_each(|place| *place = true);
    }
    let odd = (first..)
        .step_by(2)
        .zip(struck)
        .filter_map(|(n, struck)| (!struck).then_some(n));
    (start..end)
        .contains(&2)
        .then_some(2)
        .into_iter()
        .chain(odd)
        .collect()
}

/// The Baillie–PSW test, which is a proof below 2⁶⁴, for a positive number of at most [`MAX_BITS`].
pub fn is_probable_prime(n: &Integer) -> bool {
    let big = BigUint::from_bytes_le(&varga_arith::to_bigint(n).to_bytes_le().1);
    is_prime(&big, Some(PrimalityTestConfig::bpsw())).probably()
}

/// Proves a probable prime by Pocklington's theorem, at the cost of factoring p − 1.
///
/// If for each prime q of p − 1 some a has a^(p−1) ≡ 1 and a^((p−1)/q) − 1 coprime to p, then p − 1
/// divides one less than each prime of p.
///
/// # Errors
/// The budget ran out, or the number is not prime after all.
pub fn prove_prime(p: &Integer, budget: &Budget) -> Result<(), Limit> {
    if p.bit_length() <= 64 {
        return Ok(());
    }
    let (modulus, less) = (p.unsigned_abs_ref(), p - Integer::from(1));
    let factors = Factors::of(&less, &1.into(), budget)?;
    for q in factors.powers.keys() {
        prove_prime(q, budget)?;
        let cofactor = less.over(q);
        let powers =
            (2u32..).map(|base| Natural::from(base).mod_pow(cofactor.unsigned_abs_ref(), modulus));
        let shows = |power: Natural| {
            (&power).mod_pow(q.unsigned_abs_ref(), modulus) == 1u32
                && (power - Natural::from(1u32)).gcd(modulus) == 1u32
        };
        if !powers
            .take(1 << 12)
            .find(|power| *power != 1u32)
            .is_some_and(shows)
        {
            return Err(Limit::Capacity(
                "a number passed the Baillie–PSW test, but could not be proved prime",
            ));
        }
    }
    Ok(())
}

/// Whether a probable prime is short enough to be proved at once, which is then done.
///
/// # Errors
/// As for [`prove_prime`].
pub fn is_proved_quickly(p: &Integer, budget: &Budget) -> Result<bool, Limit> {
    if p.bit_length() > QUICK_BITS {
        return Ok(false);
    }
    prove_prime(p, budget).map(|()| true)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_stretch_has_its_primes() {
        for (start, end) in
            (0..30).flat_map(|start| [0, 1, 2, 3, 50, 1000].map(|length| (start, start + length)))
        {
            let listed: Vec<u64> = u64::primes_less_than(&end)
                .filter(|&p| p >= start)
                .collect();
            assert_eq!(primes_between(start, end), listed);
        }
        assert_eq!(
            primes_between(1 << 40, (1 << 40) + 28),
            [(1 << 40) + 15, (1 << 40) + 27]
        );
    }

    #[test]
    fn a_prime_is_proved_and_a_carmichael_number_is_not() {
        let budget = Budget::new();
        assert_eq!(
            prove_prime(&((Integer::from(1) << 127u32) - Integer::from(1)), &budget),
            Ok(())
        );
        // (6k + 1)(12k + 1)(18k + 1), with all three prime.
        let carmichael: Integer = [6, 12, 18]
            .map(|m| Integer::from(m * 1_000_051 + 1))
            .into_iter()
            .product();
        assert!(prove_prime(&carmichael, &budget).is_err());
    }
}
