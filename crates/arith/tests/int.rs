//! Each back end against the machine's own arithmetic.

#![allow(clippy::incompatible_msrv)] // The tests need a newer Rust, as proptest does.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use varga_arith::{BigInt, Int};

fn agrees_with_words<T: Int>(a: i64, b: i64) {
    let (big_a, big_b) = (T::from(a), T::from(b));
    let (a, b) = (i128::from(a), i128::from(b));
    assert_eq!(big_a.times(&big_b).as_i128(), Some(a * b));
    assert_eq!(big_a.isqrt().as_i128(), Some(a.abs().isqrt()));
    assert_eq!(big_a.digit_count(), a.abs().to_string().len() as u64);
    let (gcd, s) = big_a.bezout(&big_b);
    assert_eq!(gcd, big_a.common_divisor(&big_b));
    assert_eq!(gcd.as_i128(), Some(num_integer::gcd(a, b)));
    if b != 0 {
        assert_eq!(
            big_a.floor_div(&big_b).as_i128(),
            Some(num_integer::div_floor(a, b))
        );
        assert_eq!(
            big_a.floor_mod(&big_b).as_i128(),
            Some(num_integer::mod_floor(a, b))
        );
        assert!((s * big_a - gcd).try_over(&big_b).is_some());
    }
}

fn counts_digits_beside_powers_of_ten<T: Int>() {
    for digits in 1..700 {
        let power = T::from(10).to_the(digits);
        assert_eq!(power.digit_count(), digits + 1);
        assert_eq!((T::from(1) - power).digit_count(), digits);
    }
}

#[test]
fn digit_counts() {
    counts_digits_beside_powers_of_ten::<BigInt>();
    #[cfg(feature = "malachite")]
    counts_digits_beside_powers_of_ten::<varga_arith::Integer>();
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn back_ends(a in prop_oneof![-9i64..9, any::<i64>()], b in prop_oneof![-9i64..9, any::<i64>()]) {
        agrees_with_words::<BigInt>(a, b);
        #[cfg(feature = "malachite")]
        agrees_with_words::<varga_arith::Integer>(a, b);
    }

    #[cfg(feature = "malachite")]
    #[test]
    fn conversions_keep_the_value(text in "-?[1-9][0-9]{0,80}|0") {
        let value: BigInt = text.parse().unwrap();
        let converted = varga_arith::from_bigint(&value);
        prop_assert_eq!(converted.to_string(), text);
        prop_assert_eq!(varga_arith::to_bigint(&converted), value);
    }
}
