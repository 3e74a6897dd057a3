//! Factoring under a budget.

use crate::divisor::{MAX_BITS, divisor};
use malachite::base::num::arithmetic::traits::CheckedRoot;
use malachite::base::num::factorization::traits::{Primes, RemovePower};
use malachite::{Integer, Natural};
use num_prime::nt_funcs::factorize64;
use std::collections::BTreeMap;
use varga_arith::{Budget, Int, Limit};

const TRIAL_BOUND: u64 = 1 << 12;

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
