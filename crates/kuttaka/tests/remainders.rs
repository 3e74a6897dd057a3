//! Simultaneous remainders against search.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use varga_kuttaka::{Congruence, Error, Remainders, remainders};

fn merge(pairs: &[(i64, i64)]) -> Result<Remainders<i64>, Error> {
    remainders(
        &pairs
            .iter()
            .map(|&(r, m)| Congruence::new(r, m))
            .collect::<Result<Vec<_>, _>>()?,
    )
}

#[test]
fn a_conflict_names_the_two_that_clash() {
    let outcome = merge(&[(1, 5), (1, 4), (0, 7), (2, 6)]).unwrap();
    assert!(matches!(
        outcome,
        Remainders::Conflict {
            first: 1,
            second: 3,
            common_divisor: 2,
            ..
        }
    ));
}

#[test]
fn bad_moduli_are_reported() {
    assert_eq!(merge(&[(1, 0)]), Err(Error::ZeroModulus));
    assert_eq!(merge(&[(1, i64::MAX), (1, 2)]), Err(Error::Overflow));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn agrees_with_search(pairs in prop::collection::vec((-20i64..20, prop_oneof![-12i64..0, 1i64..13]), 0..4)) {
        let mut found = (0..3500).filter(|n| pairs.iter().all(|(r, m)| (n - r) % m == 0));
        match (merge(&pairs).unwrap(), found.next()) {
            (Remainders::Solved(merged), Some(least)) => {
                prop_assert_eq!(*merged.remainder(), least);
                prop_assert_eq!(Some(least + merged.modulus()), found.next());
            }
            (Remainders::Conflict { first, second, common_divisor, .. }, None) => {
                prop_assert_ne!((pairs[first].0 - pairs[second].0) % common_divisor, 0);
            }
            (outcome, least) => prop_assert!(false, "{outcome:?}, but search gives {least:?}"),
        }
    }
}
