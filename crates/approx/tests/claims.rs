//! Every claim about an approximation, against exact arithmetic of the test's own.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::cmp::Ordering;
use varga_approx::{
    Approximation, BigInt, Bounds, Budget, Goal, Int, Limit, Method, Real, Side, Surd,
    approximations, best, first_convergents,
};

type Value = Surd<BigInt>;

/// How the value compares with p/q, for q > 0.
fn compare(value: &Value, p: BigInt, q: BigInt) -> Ordering {
    let s = value.constant() * &q - value.denominator() * p;
    let t = value.coefficient() * q;
    (s.absolute() * s + t.absolute() * t * value.radicand()).cmp(&0.into())
}

/// Whether the error is below top/bottom.
fn is_below(value: &Value, near: &Approximation<BigInt>, top: &BigInt, bottom: &BigInt) -> bool {
    let (p, q) = (near.numerator(), near.denominator());
    compare(value, p * bottom - top * q, q * bottom).is_gt()
        && compare(value, p * bottom + top * q, q * bottom).is_lt()
}

fn hold(value: &Value, near: &Approximation<BigInt>) {
    let (p, q) = (near.numerator(), near.denominator());
    assert!(q.sgn() > 0 && p.common_divisor(q).is(1));
    let side = match compare(value, p.clone(), q.clone()) {
        Ordering::Greater => Side::Below,
        Ordering::Equal => Side::Exact,
        Ordering::Less => Side::Above,
    };
    assert_eq!(near.side(), side);
    let (one, ten) = (BigInt::from(1), |k: i64| {
        BigInt::from(10).pow(k.max(0) as u32)
    });
    let is_right = |k: u64| is_below(value, near, &one, &ten(k as i64));
    for k in 0..30 {
        assert_eq!(near.is_right_to(k), is_right(k), "{value} {near} {k}");
    }
    match near.correct_decimals() {
        Some(k) => assert!(is_right(k) && !is_right(k + 1)),
        None => assert!(side == Side::Exact || !is_right(0)),
    }
    let (Some(n), Some(bound)) = (near.error_below_one_in(), near.error_bound()) else {
        return assert_eq!(side, Side::Exact);
    };
    assert!(n.is(0) || is_below(value, near, &one, &n));
    assert!(!is_below(value, near, &one, &(&n + 1)));
    let (up, down) = (ten(bound.exponent() - 1), ten(1 - bound.exponent()));
    assert!((10..100).contains(&bound.tenths()));
    assert!(
        is_below(value, near, &(&up * bound.tenths()), &down),
        "{value} {near} {bound}"
    );
    // One less in the last digit is too little: for the error, or for 1/n.
    let less = up * (bound.tenths() - 1);
    assert!(!is_below(value, near, &less, &down) || !n.is(0) && less * n < down);
}

/// A surd that shows only its bounds.
struct Veiled<'a>(&'a Value);

impl Real<BigInt> for Veiled<'_> {
    fn bounds(&self, bits: u64, budget: &Budget) -> Result<Bounds<BigInt>, Limit> {
        self.0.bounds(bits, budget)
    }
}

/// Positive, and of any length up to so many bits.
fn size(bits: u32) -> impl Strategy<Value = BigInt> {
    (any::<u64>(), 64 - bits..64).prop_map(|(word, shift)| BigInt::from(word >> shift) + 1)
}

fn value() -> impl Strategy<Value = Value> {
    (size(40), -2i32..3, 0i32..200, size(30), any::<bool>()).prop_map(
        |(a, b, d, c, is_negative)| {
            Surd::new(if is_negative { -a } else { a - 1 }, b.into(), d.into(), c).unwrap()
        },
    )
}

/// Mostly small, with a few that are longer than a word.
fn term() -> impl Strategy<Value = BigInt> {
    prop_oneof![60 => size(2), 1 => (0u32..500).prop_map(|bits| BigInt::from(1) << bits)]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 300, ..ProptestConfig::default() })]

    #[test]
    fn every_claim_is_true(value in value(), p in size(24), q in size(24), decimals in 0u64..25) {
        let budget = Budget::new();
        let tolerance = Surd::fraction(p.clone(), &q * &q).unwrap();
        for goal in [
            Goal::MaxDenominator(q.clone()),
            Goal::MaxNumerator(p.clone()),
            Goal::MaxBoth(p.clone(), q.clone()),
            Goal::Within(tolerance),
            Goal::RightTo(decimals),
            Goal::LastConvergent(q.clone()),
        ] {
            let near = best(&value, &goal, &budget).unwrap();
            let veiled = best(&Veiled(&value), &goal, &budget).unwrap();
            prop_assert_eq!(near.to_string(), veiled.to_string());
            hold(&value, &near);
            hold(&value, &veiled);
            prop_assert!(goal != Goal::RightTo(decimals) || near.is_right_to(decimals));
        }
        for near in first_convergents(&Veiled(&value), 6, &budget).unwrap() {
            hold(&value, &near.unwrap());
        }
    }

    #[test]
    fn the_methods_claims_are_true(p in 1i32..90, q in 1i32..9) {
        let value = Surd::new(0.into(), 1.into(), BigInt::from(p * q), q.into()).unwrap();
        for method in [Method::Convergents, Method::Narayana, Method::Jnanaraja] {
            let all = approximations(&value, method, &Budget::new());
            prop_assert!(all.is_ok() || value.is_rational());
            all.into_iter().flatten().take(4).for_each(|near| hold(&value, &near.unwrap()));
        }
    }

    #[test]
    fn leaps_in_a_long_fraction_land_where_steps_do(
        first in -2i32..3,
        terms in prop::collection::vec(term(), 0..500),
        bits in 0u32..2500,
    ) {
        let (terms, budget) = ([vec![first.into()], terms].concat(), Budget::new());
        let value = varga_scf::Expansion::new(terms, Vec::new()).unwrap().value(&budget).unwrap();
        let most = BigInt::from(1) << bits;
        let last = value.convergents().take_while(|near| *near.denominator() <= most).last();
        let found = best(&value, &Goal::LastConvergent(most.clone()), &budget).unwrap();
        prop_assert_eq!(found.to_string(), last.unwrap().to_string());
        let found = best(&value, &Goal::MaxNumerator(most.clone()), &budget).unwrap();
        prop_assert!(found.numerator().absolute() <= most);
    }
}

#[test]
fn bounds_as_they_are_written() {
    for (p, q, most, written, decimals) in [
        (355, 113, 1, "2.2", None),
        (1000, 1, 255, "7.5e2", None),
        (1005, 1, 255, "7.6e2", None),
        (2, 1, 1, "1.1", None),
        (1099, 100, 1, "1.0e1", None),
        (19, 10, 1, "1", Some(0)),
        (355, 113, 22, "1.3e-3", Some(2)),
    ] {
        let value = Surd::fraction(BigInt::from(p), q.into()).unwrap();
        let near = best(&value, &Goal::MaxNumerator(most.into()), &Budget::new()).unwrap();
        assert_eq!(near.error_bound().unwrap().to_string(), written);
        assert_eq!(near.correct_decimals(), decimals);
    }
}
