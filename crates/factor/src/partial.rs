//! As much of a factorisation as a little time gives.

use crate::curves;
use crate::primes::{MAX_BITS, is_probable_prime};
use malachite::base::num::factorization::traits::{ExpressAsPower, Primes, RemovePower};
use malachite::{Integer, Natural};
use varga_arith::{Budget, Int, Limit};
use varga_sieve::factoring_seconds;

const TRIAL_BOUND: u64 = 1 << 11;

/// Coprime factors of a number, each with its exponent. None is a power.
#[derive(Clone, Debug, Default)]
pub struct Partial {
    /// Those that passed the Baillie–PSW test.
    pub primes: Vec<(Integer, u64)>,
    /// Those that failed it, or were not worth the test.
    pub composites: Vec<(Integer, u64)>,
}

impl Partial {
    /// Splits a positive number, with about `seconds` of work on each part.
    pub fn of(n: &Integer, seconds: f64, budget: &Budget) -> Result<Self, Limit> {
        let (mut found, mut rest) = (Self::default(), n.unsigned_abs_ref().clone());
        for prime in u64::primes_less_than(&TRIAL_BOUND) {
            budget.check()?;
            let exponent;
            (rest, exponent) = rest.remove_power(Natural::from(prime));
            found
                .primes
                .extend((exponent > 0).then(|| (prime.into(), exponent)));
        }
        let mut open = vec![(Integer::from(rest), 1)];
        while let Some((part, times)) = open.pop() {
            let (bits, size) = (part.bit_length(), part.unsigned_abs_ref());
            if part == 1 {
                continue;
            }
            let power = match bits <= 16 * MAX_BITS {
                true => size
                    .express_as_power()
                    .map(|(base, exponent)| (base.into(), exponent)),
                false => part.exact_root().map(|root| (root, 2)),
            };
            if let Some((base, exponent)) = power {
                open.push((base, times * exponent));
                continue;
            }
            let worth_a_try = seconds > 0.0 && bits <= MAX_BITS;
            if worth_a_try && is_probable_prime(&part) {
                found.primes.push((part, times));
                continue;
            }
            let divisor = match factoring_seconds(&part) {
                _ if !worth_a_try => None,
                Some(needed) if needed <= seconds => crate::Factors::of(&part, &1.into(), budget)
                    .map_err(|unfinished| unfinished.limit)?
                    .powers
                    .into_keys()
                    .next(),
                _ => curves::divisor(&part, seconds, budget)?,
            };
            match divisor {
                Some(divisor) => open.extend(coprime(vec![
                    (part.over(&divisor), times),
                    (divisor, times),
                ])),
                None => found.composites.push((part, times)),
            }
        }
        Ok(found)
    }

    /// The factors of both kinds.
    pub fn all(&self) -> impl Iterator<Item = &(Integer, u64)> {
        self.primes.iter().chain(&self.composites)
    }
}

/// The same product in coprime factors.
fn coprime(mut open: Vec<(Integer, u64)>) -> Vec<(Integer, u64)> {
    let mut done: Vec<(Integer, u64)> = Vec::new();
    while let Some((part, times)) = open.pop() {
        match done
            .iter()
            .position(|(other, _)| other.common_divisor(&part) != 1)
        {
            Some(place) => {
                let (other, more) = done.swap_remove(place);
                let common = other.common_divisor(&part);
                open.extend([
                    (part.over(&common), times),
                    (other.over(&common), more),
                    (common, times + more),
                ]);
            }
            None => done.extend((part != 1).then_some((part, times))),
        }
    }
    done
}

/// The root of as large a square dividing n as about `seconds` of work finds.
pub fn square_divisor(n: &Integer, seconds: f64, budget: &Budget) -> Result<Integer, Limit> {
    Ok(Partial::of(n, seconds, budget)?
        .all()
        .map(|(part, exponent)| part.to_the(exponent / 2))
        .product())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn squares_that_are_plain_or_a_little_hidden() {
        let (small, large) = (
            Integer::from(1_000_000_007),
            Integer::from(10u128.pow(38) + 133),
        );
        for (root, rest, seconds) in [
            (&large * Integer::from(60), Integer::from(14), 0.0),
            (small.to_the(3), large.clone(), 1.0),
            (large.clone(), small, 1.0),
        ] {
            assert_eq!(
                square_divisor(&(root.squared() * rest), seconds, &Budget::new()),
                Ok(root)
            );
        }
    }
}
