//! The closest fraction to a float, against search and against the walk in big integers.

#![allow(clippy::incompatible_msrv)] // The tests need a newer Rust, as proptest does.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use varga_approx::{BigInt, Budget, Goal, Int, Operand, Surd, best, nearest_fraction};

/// x = n/2¹² and bytes, with ties decided as the documentation says.
fn searched(n: i128, (least, most): (i128, i128), max_q: i128) -> (i128, i128) {
    let beside = |q: i128| [0, 1].map(|up| ((((n * q) >> 12) + up).clamp(least, most), q));
    let gap = |(p, q): (i128, i128)| (n * q - (p << 12)).abs();
    let order = |a: &(i128, i128), b: &(i128, i128)| {
        (gap(*a) * b.1, a.1, a.0.abs()).cmp(&(gap(*b) * a.1, b.1, b.0.abs()))
    };
    (1..=max_q).flat_map(beside).min_by(order).unwrap()
}

#[test]
fn every_byte_as_the_bound() {
    let far = (-600i128..=600).step_by(7).map(|half| half << 11);
    for n in (-9000i128..9000)
        .step_by(97)
        .chain((-64..=64).map(|n| n << 7))
        .chain(far)
    {
        let x = n as f64 / 4096.0;
        for max_q in 1..=255 {
            let found = nearest_fraction(x, max_q as u8).map(|(p, q)| (p.into(), q.into()));
            assert_eq!(found, Some(searched(n, (0, 255), max_q)), "{x} {max_q}");
            let found = nearest_fraction(x, max_q as i8).map(|(p, q)| (p.into(), q.into()));
            assert_eq!(
                found,
                (max_q < 128).then(|| searched(n, (-128, 127), max_q)),
                "{x} {max_q}"
            );
        }
    }
}

#[test]
fn no_fraction() {
    for x in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!(nearest_fraction(x, 9), None);
    }
    assert_eq!(nearest_fraction(0.5, 0u8), None);
    assert_eq!(nearest_fraction(0.5, BigInt::from(-1) << 200), None);
}

fn hold<T: Operand + Into<BigInt>>(x: f64, max_q: T, range: [BigInt; 2]) {
    let (size, max_p) = (
        Surd::try_from(x.abs()).unwrap(),
        range[usize::from(x > 0.0)].absolute(),
    );
    let expected = if max_p.is(0) {
        (0.into(), 1.into())
    } else {
        let near = best(
            &size,
            &Goal::MaxBoth(max_p, max_q.clone().into()),
            &Budget::new(),
        )
        .unwrap();
        (
            near.numerator() * x.signum() as i8,
            near.denominator().clone(),
        )
    };
    let (p, q) = nearest_fraction(x, max_q).unwrap();
    assert_eq!((p.into(), q.into()), expected, "{x:e}");
}

/// Any float, and many near the ends of each type's range and their reciprocals.
fn float() -> impl Strategy<Value = f64> {
    let edge = prop::sample::select(vec![0i32, 15, 31, 63, 127, -16, -32, -64, -75, -127, -129]);
    let exponent = prop_oneof![
        -140i32..140,
        -1074i32..1023,
        (edge, -2i32..3).prop_map(|(e, step)| e + step)
    ];
    let mantissa = prop_oneof![Just(1f64), Just(1.5), Just(2f64.next_down()), 1.0..2.0];
    (mantissa, exponent, prop_oneof![Just(1f64), Just(-1.0)])
        .prop_map(|(m, e, sign)| sign * m * f64::from(e).exp2())
}

macro_rules! each_type {
    ($x:ident, $bits:ident: $($word:ty),*) => {$(
        for max_q in [<$word>::MAX, ($bits as $word & <$word>::MAX).max(1)] {
            hold($x, max_q, [<$word>::MIN.into(), <$word>::MAX.into()]);
        }
    )*};
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 2000, ..ProptestConfig::default() })]

    #[test]
    fn the_edges_of_each_type(x in float(), bits: u128, shift in 0u32..128) {
        let bits = bits >> shift;
        each_type!(x, bits: i16, u16, i32, u32, i64, u64, i128, u128, isize, usize);
        let far = BigInt::from(1) << 1100u32;
        for max_q in [BigInt::from(bits) + 1u8, BigInt::from(1) << (shift * 9)] {
            hold(x, max_q.magnitude().clone(), [0.into(), far.clone()]);
            hold(x, max_q, [far.clone(), far.clone()]);
        }
    }
}
