//! The halving expansion against Euclid's, one term at a time.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use varga_scf::{BigInt, Bounds, Budget, Expansion, Limit, Real, Surd, first_terms};

fn plain(value: &Surd<BigInt>) -> impl Iterator<Item = BigInt> {
    value.terms().map(|term| term.a().clone())
}

/// Mostly small, with a few around and beyond the length of a word.
fn term() -> impl Strategy<Value = BigInt> {
    prop_oneof![
        60 => (1..4).prop_map(BigInt::from),
        1 => (0u32..700, 0..2).prop_map(|(bits, more)| (BigInt::from(1) << bits) + more),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 300, ..ProptestConfig::default() })]

    #[test]
    fn shared_terms_are_those_of_both_ends(
        first in -3..4,
        terms in prop::collection::vec(term(), 0..900),
        finer in 0u64..6000,
        [down, up] in prop::array::uniform2(0..3),
    ) {
        let budget = Budget::new();
        let terms = [vec![BigInt::from(first)], terms].concat();
        let value = Expansion::new(terms, Vec::new()).unwrap().value(&budget).unwrap();
        let middle = value.constant() << finer;
        let bounds = Bounds::new(&middle - down, middle + up * value.denominator(), value.denominator() << finer).unwrap();
        let [low, high] = bounds.ends();
        let shared: Vec<_> = plain(&low).zip(plain(&high)).map_while(|(a, b)| (a == b).then_some(a)).collect();
        prop_assert_eq!(bounds.shared_terms(&budget).unwrap(), shared);
    }
}

#[test]
fn a_surd_by_its_bounds() {
    for [a, b, d, c] in [
        [0, 1, 2, 1],
        [1, -3, 61, 7],
        [0, 1, 100_000_001, 1],
        [-355, 0, 0, 113],
    ] {
        let value = Surd::new(BigInt::from(a), b.into(), d.into(), c.into()).unwrap();
        let found = first_terms(&value, 3000, &Budget::new()).unwrap();
        assert_eq!(found, Vec::from_iter(plain(&value).take(3000)));
    }
}

#[test]
fn a_hidden_fraction_gets_no_term() {
    struct Two;
    impl Real<BigInt> for Two {
        fn bounds(&self, bits: u64, _: &Budget) -> Result<Bounds<BigInt>, Limit> {
            let two = BigInt::from(2) << bits;
            Ok(Bounds::new(&two - 1, &two + 1, two / 2).unwrap())
        }
    }
    assert!(matches!(
        first_terms(&Two, 1, &Budget::new()),
        Err(Limit::Capacity(_))
    ));
}
