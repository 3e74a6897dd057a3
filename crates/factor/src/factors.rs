//! The primes of a number.

use malachite::Integer;
use std::collections::BTreeMap;
use varga_arith::{Int, Limit};

/// A limit stopped the factoring.
#[derive(Clone, Debug)]
pub struct Unfinished {
    /// The digits of the part that is not yet factored.
    pub digits: u64,
    /// The limit.
    pub limit: Limit,
}

impl Unfinished {
    pub(crate) fn new(part: &Integer, limit: Limit) -> Self {
        Self {
            digits: part.digit_count(),
            limit,
        }
    }
}

impl From<Unfinished> for Limit {
    fn from(unfinished: Unfinished) -> Self {
        unfinished.limit
    }
}

/// The primes of a number, with their exponents.
#[derive(Clone, Debug, Default)]
pub struct Factors {
    /// The exponent of each prime.
    pub powers: BTreeMap<Integer, u64>,
}

impl Factors {
    /// The primes that are too large for the test to be a proof.
    pub fn probable_primes(&self) -> Vec<Integer> {
        self.powers
            .keys()
            .filter(|prime| prime.bit_length() > 64)
            .cloned()
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration;
    use varga_arith::Budget;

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
