//! Each wider type at its edges, against the long path: an equation keeps its solutions when all its
//! numbers are multiplied by one factor, and a factor of 2¹³⁰ takes them out of the words.

#![allow(clippy::incompatible_msrv)] // The tests need a newer Rust, as proptest does.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::fmt::Debug;
use varga_kuttaka::{
    BigInt, Congruence, Error, Int, Operand, Outcome, Remainders, fraction, inverse, remainders,
    solve,
};

trait Type: Operand<Wide = BigInt> + Debug + PartialEq + TryFrom<BigInt> + Into<BigInt> {
    fn fit(n: &BigInt) -> Result<Self, Error> {
        n.clone().try_into().map_err(|_| Error::Overflow)
    }

    fn big(&self) -> BigInt {
        self.clone().into()
    }
}

impl<T: Operand<Wide = BigInt> + Debug + PartialEq + TryFrom<BigInt> + Into<BigInt>> Type for T {}

/// Near 0, near a half of the range or its ends, or anywhere; of a word's bits the leading are used.
#[derive(Clone, Copy, Debug)]
struct Seed(u128, i8);

fn seed() -> impl Strategy<Value = Seed> {
    let edges = prop::sample::select(vec![0, 1 << 126, 1 << 127, 3 << 126]);
    let anywhere = (any::<u128>(), prop_oneof![Just(0), 0..128]).prop_map(|(n, shift)| n >> shift);
    (prop_oneof![edges, anywhere], -3i8..4).prop_map(|(word, step)| Seed(word, step))
}

fn lifted(n: &BigInt) -> BigInt {
    n << 130
}

fn equation<T: Type>([a, b, c, t]: &[T; 4]) {
    let [big_a, big_b, big_c] = [a, b, c].map(|n| lifted(&n.big()));
    match (solve(a, b, c), solve(&big_a, &big_b, &big_c).unwrap()) {
        (found, Outcome::Solved(long)) => {
            let numbers = [
                long.multiplier(),
                long.quotient(),
                long.multiplier_step(),
                long.quotient_step(),
            ];
            let expected: Result<Vec<T>, _> = numbers.into_iter().map(T::fit).collect();
            let found = found.map(|outcome| outcome.solution().unwrap());
            let numbers = found.clone().map(|s| {
                [
                    s.multiplier(),
                    s.quotient(),
                    s.multiplier_step(),
                    s.quotient_step(),
                ]
                .map(T::clone)
                .to_vec()
            });
            assert_eq!(numbers, expected);
            if let Ok(found) = found {
                let far = long.advance(&t.big()).unwrap();
                let expected =
                    T::fit(far.multiplier()).and_then(|u| Ok((u, T::fit(far.quotient())?)));
                let found = found
                    .advance(t)
                    .map(|s| (s.multiplier().clone(), s.quotient().clone()));
                assert_eq!(found, expected);
            }
        }
        (found, Outcome::Impossible { common_divisor, .. }) => {
            let found = found.map(|outcome| match outcome {
                Outcome::Impossible { common_divisor, .. } => common_divisor,
                other => panic!("{other:?}"),
            });
            assert_eq!(found, T::fit(&(common_divisor >> 130)));
        }
        (found, _) => assert_eq!(found, Ok(Outcome::Everything)),
    }

    let narrowed = |class: Congruence<BigInt>| {
        Congruence::new(T::fit(class.remainder())?, T::fit(class.modulus())?)
    };
    let long = Congruence::linear(&big_a, &big_c, &big_b);
    assert_eq!(
        Congruence::linear(a, c, b),
        long.and_then(|class| class.map(narrowed).transpose())
    );

    let m = b.big().absolute();
    let expected = (!m.is(0))
        .then(|| a.big().floor_mod(&m).modinv(&m))
        .flatten();
    assert_eq!(inverse(a, b).map(T::into), expected);
}

fn classes<T: Type>(numbers: &[T]) {
    let given: Vec<_> = (numbers.chunks_exact(2))
        .filter_map(|pair| Congruence::new(pair[0].clone(), pair[1].clone()).ok())
        .collect();
    let lift = |class: &Congruence<T>| {
        Congruence::new(
            lifted(&class.remainder().big()),
            lifted(&class.modulus().big()),
        )
        .unwrap()
    };
    let long = remainders(&Vec::from_iter(given.iter().map(lift))).unwrap();
    let told = match remainders(&given) {
        Ok(Remainders::Solved(all)) if given.is_empty() => {
            return assert!(all.modulus().big().is(1));
        }
        Ok(Remainders::Solved(all)) => Ok(lift(&all)),
        Ok(Remainders::Conflict {
            first,
            second,
            common_divisor,
            ..
        }) => Err((first, second, lifted(&common_divisor.big()))),
        _ => {
            return assert!(
                matches!(long, Remainders::Solved(all) if T::fit(&(all.modulus() >> 130)).is_err())
            );
        }
    };
    match long {
        Remainders::Conflict {
            first,
            second,
            common_divisor,
            ..
        } => assert_eq!(told, Err((first, second, common_divisor))),
        solved => assert_eq!(told.map(Remainders::Solved), Ok(solved)),
    }
}

fn both<T: Type>(numbers: [T; 8]) {
    equation(numbers.first_chunk().unwrap());
    classes(&numbers);
}

macro_rules! each_type {
    ($seeds:ident: $($word:ty),*) => {$(
        let numbers = $seeds.map(|Seed(word, step)| {
            ((word >> (128 - <$word>::BITS)) as $word).wrapping_add(step as $word)
        });
        both(numbers);
        both(numbers.map(BigInt::from));
    )*};
}

fn long(bytes: usize) -> impl Strategy<Value = BigInt> {
    prop::collection::vec(any::<u8>(), 1..bytes)
        .prop_map(|bytes| BigInt::from_signed_bytes_le(&bytes))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 2000, ..ProptestConfig::default() })]

    #[test]
    fn words_agree_with_long_numbers(seeds in prop::array::uniform8(seed())) {
        each_type!(seeds: i16, u16, i32, u32, i64, u64, i128, u128, isize, usize);
        both(seeds.map(|Seed(word, step)| BigInt::from(word).magnitude() << (step.unsigned_abs() * 20)));
    }

    #[test]
    fn a_short_fraction_comes_back(p in long(60), q in long(60), spare in long(40)) {
        let q = q.absolute() + 1u8;
        let common = p.common_divisor(&q);
        let (p, q) = (p / &common, q / common);
        let least = p.absolute().max(q.clone()).squared() * 2u8 + 1u8;
        let m = (0u32..).map(|more| &least + spare.absolute() + more).find(|m| m.common_divisor(&q).is(1)).unwrap();
        let residue = Congruence::new(&p * inverse(&q, &m).unwrap(), m).unwrap();
        prop_assert_eq!(fraction(&residue), Ok(Some((p, q))));
    }

    #[test]
    fn a_fraction_is_short_and_has_its_residue(r in long(70), m in long(70)) {
        let residue = Congruence::new(r.clone(), m.absolute() + 1u8).unwrap();
        if let Some((p, q)) = fraction(&residue).unwrap() {
            prop_assert!(q.sgn() > 0 && p.common_divisor(&q).is(1));
            prop_assert!(p.absolute().max(q.clone()).squared() * 2u8 <= *residue.modulus());
            prop_assert!((p - q * r).try_over(residue.modulus()).is_some());
        }
    }
}

#[test]
fn a_conflict_is_found_beyond_an_overflow() {
    let given = [(1, u128::MAX), (0, 1 << 100), (3, 7), (1, 6)]
        .map(|(r, m)| Congruence::new(r, m).unwrap());
    assert_eq!(remainders(&given[..3]), Err(Error::Overflow));
    assert!(matches!(
        remainders(&given),
        Ok(Remainders::Conflict {
            first: 1,
            second: 3,
            common_divisor: 2,
            ..
        })
    ));
}

#[test]
fn congruences_as_text() {
    for text in ["2 (mod 3)", "-1 mod 3", " 5(mod -3) ", "+2 mod 3"] {
        assert_eq!(
            text.parse::<Congruence<i8>>().unwrap().to_string(),
            "2 (mod 3)"
        );
    }
    for text in [
        "",
        "2",
        "2 (mod 3",
        "2 mod 3)",
        "1 2 mod 3",
        "2 mod 300",
        "2 mod 3 mod 5",
        "+-2 mod 3",
    ] {
        assert_eq!(
            text.parse::<Congruence<i8>>(),
            Err(Error::Unreadable),
            "{text}"
        );
    }
    assert_eq!(
        "2 mod 0".parse::<Congruence<BigInt>>(),
        Err(Error::ZeroModulus)
    );
}
