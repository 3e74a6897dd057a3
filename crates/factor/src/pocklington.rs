//! Proving primes.

use crate::Factors;
use malachite::base::num::arithmetic::traits::{Gcd, ModPow};
use malachite::{Integer, Natural};
use varga_arith::{Budget, Int, Limit};

/// Up to here a proof costs no more than a hundredth of a second or so.
const QUICK_BITS: u64 = 140;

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
        budget.check()?;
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
