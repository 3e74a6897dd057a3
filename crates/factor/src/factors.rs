//! Factoring under a budget.
//!
//! num-prime does the primality tests, all factoring up to 64 bits, and a short run of Pollard's
//! rho above that. Its longer runs cannot be stopped by a time limit, and take seconds near 10³⁰,
//! so what resists goes to the elliptic curve method beside this file.

use crate::curves;
use malachite::base::num::arithmetic::traits::CheckedRoot;
use malachite::base::num::conversion::traits::PowerOf2Digits;
use malachite::base::num::factorization::traits::{Primes, RemovePower};
use malachite::{Integer, Natural};
use num_prime::PrimalityTestConfig;
use num_prime::factor::pollard_rho;
use num_prime::nt_funcs::{factorize64, is_prime};
use prime_bigint::BigUint;
use std::collections::BTreeMap;
use varga_arith::{Budget, Int, Limit};

const TRIAL_BOUND: u64 = 1 << 12;
const RHO_STEPS: usize = 1 << 13;
/// A primality test cannot be interrupted, and beyond 2,000 digits it takes over a second.
const MAX_BITS: u64 = 6644;

/// A limit stopped the factoring.
#[derive(Clone, Debug)]
pub struct Unfinished {
    /// The digits of the part that is not yet factored.
    pub digits: u64,
    /// The limit.
    pub limit: Limit,
}

impl Unfinished {
    fn new(part: &Integer, limit: Limit) -> Self {
        Self {
            digits: part.digit_count(),
            limit,
        }
    }
}

/// The primes of a number, with their exponents.
#[derive(Clone, Debug, Default)]
pub struct Factors {
    /// The exponent of each prime.
    pub powers: BTreeMap<Integer, u64>,
}

impl Factors {
    /// Factors |n|, which is not 0. A factor that it shares with `hint` comes for free.
    pub fn of(n: &Integer, hint: &Integer, budget: &Budget) -> Result<Self, Unfinished> {
        let mut factors = Self::default();
        let mut rest = n.unsigned_abs_ref().clone();
        if n.bit_length() > 64 {
            for prime in u64::primes_less_than(&TRIAL_BOUND) {
                budget.check().map_err(|limit| Unfinished::new(n, limit))?;
                let exponent;
                (rest, exponent) = rest.remove_power(Natural::from(prime));
                factors.record(prime.into(), exponent);
            }
        }
        let mut open = vec![(Integer::from(rest), 1)];
        while let Some((part, times)) = open.pop() {
            if let Ok(small) = u64::try_from(&part) {
                for (prime, exponent) in factorize64(small) {
                    factors.record(prime.into(), times * exponent as u64);
                }
                continue;
            }
            let stopped = |limit| Unfinished::new(&part, limit);
            if let Some((base, exponent)) = as_power(&part, budget).map_err(stopped)? {
                open.push((base, times * exponent));
            } else if let Some(divisor) = divisor(&part, hint, budget).map_err(stopped)? {
                open.extend([(part.over(&divisor), times), (divisor, times)]);
            } else {
                factors.record(part, times);
            }
        }
        Ok(factors)
    }

    fn record(&mut self, prime: Integer, exponent: u64) {
        if exponent > 0 {
            *self.powers.entry(prime).or_default() += exponent;
        }
    }

    /// The primes that are too large for the test to be a proof.
    pub fn probable_primes(&self) -> Vec<Integer> {
        self.powers
            .keys()
            .filter(|prime| prime.bit_length() > 64)
            .cloned()
            .collect()
    }
}

/// (base, exponent) if the number, which has no small factor, is a power. A very long one
/// is tried with small exponents only, so that it is refused quickly.
fn as_power(n: &Integer, budget: &Budget) -> Result<Option<(Integer, u64)>, Limit> {
    let bits = n.bit_length();
    let greatest = if bits > 16 * MAX_BITS {
        7
    } else {
        bits / u64::from(TRIAL_BOUND.ilog2())
    };
    for exponent in u64::primes_less_than_or_equal_to(&greatest) {
        budget.check()?;
        if let Some(base) = n.checked_root(exponent) {
            return Ok(Some((base, exponent)));
        }
    }
    Ok(None)
}

/// A proper divisor of a number that is not a power; `None` if it is a probable prime.
fn divisor(n: &Integer, hint: &Integer, budget: &Budget) -> Result<Option<Integer>, Limit> {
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

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration;

    const LARGE: &str = "10000000000000000000000000000000000000121";

    #[test]
    fn products_of_known_primes() {
        for primes in [
            &[][..],
            &[
                "2", "2", "4093", "4099", "4099", "4111", "4127", "4129", "4133",
            ],
            &["299999999999977", "999999999999989"],
            &["4294967291", "4294967311", "4294967357"],
            &["1000000000039", "1000000000039", LARGE],
            &["3", LARGE, LARGE],
        ] {
            let primes: Vec<Integer> = primes.iter().map(|prime| prime.parse().unwrap()).collect();
            let factors = Factors::of(
                &-primes.iter().product::<Integer>(),
                &1.into(),
                &Budget::new(),
            )
            .unwrap();
            let found = factors
                .powers
                .iter()
                .flat_map(|(prime, &times)| (0..times).map(move |_| prime));
            assert!(found.eq(&primes), "{factors:?}");
            assert_eq!(
                factors.probable_primes().len(),
                usize::from(primes.last().is_some_and(|p| p.bit_length() > 64))
            );
        }
    }

    #[test]
    fn a_very_long_number_is_refused_unless_it_is_a_power() {
        let factor = |n: Integer| Factors::of(&n, &1.into(), &Budget::new());
        let refusal = factor(Integer::from(10).to_the(50_000) + Integer::from(7)).unwrap_err();
        assert!(matches!(refusal.limit, Limit::Capacity(_)));
        assert_eq!(
            factor(Integer::from(1_000_003).to_the(1009))
                .unwrap()
                .powers,
            [(1_000_003.into(), 1009)].into()
        );
    }

    #[test]
    fn two_large_primes_need_a_hint() {
        let (p, q) = (
            LARGE.parse::<Integer>().unwrap(),
            (Integer::from(1) << 127u32) - Integer::from(1),
        );
        assert_eq!(
            Factors::of(&(&p * &q), &q, &Budget::new())
                .unwrap()
                .powers
                .len(),
            2
        );
        let budget = Budget::new().with_time_limit(Duration::from_millis(100));
        assert!(matches!(
            Factors::of(&(p * q), &1.into(), &budget),
            Err(Unfinished { digits: 79, .. })
        ));
    }
}
