//! The tuned arithmetic against num-bigint's plain one.

#![allow(clippy::incompatible_msrv)] // The tests need a newer Rust, as proptest does.

use num_integer::Integer;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use varga_arith::euclid::Bezout;
use varga_arith::word::mul_div_rem;
use varga_arith::{BigInt, Int};

/// Digits in base 2⁶⁴, many of them at the edges where a guess at a quotient goes wrong.
fn digit() -> impl Strategy<Value = u64> {
    prop_oneof![
        3 => any::<u64>(),
        1 => (any::<u64>(), 0..64).prop_map(|(word, shift)| word >> shift),
        2 => (prop_oneof![Just(0u64), Just(1 << 33), Just(1 << 63)], -2i64..3)
            .prop_map(|(edge, step)| edge.wrapping_add_signed(step)),
    ]
}

fn word() -> impl Strategy<Value = u128> {
    (digit(), digit()).prop_map(|(high, low)| u128::from(high) << 64 | u128::from(low))
}

fn long(digits: usize) -> impl Strategy<Value = BigInt> {
    (prop::collection::vec(digit(), 0..digits), any::<bool>()).prop_map(|(digits, is_negative)| {
        let size = digits
            .iter()
            .fold(BigInt::ZERO, |high, low| (high << 64) + low);
        if is_negative { -size } else { size }
    })
}

fn hold(x: u128, m: u128) {
    let (m, found) = (m.max(1), Bezout::new(x, m.max(1)));
    assert_eq!((found.gcd, found.period), (x.gcd(&m), m / found.gcd));
    assert!(found.inverse < found.period, "{x} {m}");
    assert!(
        (BigInt::from(x) * found.inverse - found.gcd).is_multiple_of(&m.into()),
        "{x} {m}"
    );
}

#[test]
fn small_words_and_the_greatest() {
    let words = || {
        (0..600)
            .chain((0..40).map(|n| u128::from(u64::MAX - n)))
            .chain((10..64).map(|k| 1 << k))
    };
    words().for_each(|x| words().for_each(|m| hold(x, m)));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 20_000, ..ProptestConfig::default() })]

    #[test]
    fn products_of_words_are_divided(a in word(), b in word(), m in word()) {
        let (a, m) = (a.min(m), a.max(m).max(1));
        let (quotient, rest) = mul_div_rem(a, b, m);
        prop_assert_eq!((quotient.into(), rest.into()), (BigInt::from(a) * b).div_rem(&m.into()));
    }

    #[test]
    fn words_have_their_inverse(x in word(), m in word(), common in digit(), shift in 0u32..64) {
        hold(x, m);
        hold(x >> 64, m >> 64);
        let room = u128::from(u64::MAX / (common >> shift).max(1));
        let [x, m] = [x, m].map(|n| n % room * u128::from(common >> shift));
        hold(x, m);
    }

    #[test]
    fn lehmers_method_is_euclids(x in long(7), m in long(7), common in long(3)) {
        let (x, m) = if common.is(0) { (x, m) } else { (x * &common, m * &common) };
        let (gcd, s) = x.bezout(&m);
        prop_assert!(gcd == x.gcd(&m) && gcd == x.common_divisor(&m));
        prop_assert!(m.is(0) || s.absolute() <= m.absolute());
        prop_assert!((s * x - gcd).is_multiple_of(&m));
    }
}
