//! Terms and convergents in machine integers, against the classical recurrence in big ones.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::fmt::Debug;
use varga_scf::{
    BigInt, Budget, Error, Operand, Surd, Unsigned, convergents_of, fraction_terms, sqrt_terms,
};

/// Enough for the whole of every fraction here, and of every short period.
const MOST: usize = 300;

fn classical(value: &Surd<BigInt>) -> Vec<BigInt> {
    let mut terms = Vec::new();
    for term in value.terms().take(MOST) {
        terms.push(term.a().clone());
        if term.ends_period() {
            break;
        }
    }
    terms
}

fn fit<T: TryFrom<BigInt>>(n: &BigInt) -> Result<T, Error> {
    n.clone().try_into().map_err(|_| Error::Overflow)
}

/// The convergents up to the first that does not fit, for which there is an error.
fn convergents<T: Operand + TryFrom<BigInt> + Debug + PartialEq>(
    value: &Surd<BigInt>,
    terms: Vec<T>,
) {
    let mut expected = Vec::new();
    for near in value.convergents().take(terms.len()) {
        expected.push(fit(near.numerator()).and_then(|p| Ok((p, fit(near.denominator())?))));
        if expected.last().unwrap().is_err() {
            break;
        }
    }
    assert_eq!(Vec::from_iter(convergents_of(terms)), expected, "{value}");
}

fn root<T: Unsigned + Into<BigInt> + TryFrom<BigInt> + Debug + PartialEq>(d: T) {
    let value = Surd::sqrt(d.clone().into()).unwrap();
    let found = Vec::from_iter(sqrt_terms(d).take(MOST));
    assert_eq!(
        Vec::from_iter(found.iter().cloned().map(T::into)),
        classical(&value)
    );
    convergents(&value, found);
}

fn fraction<T: Operand + Into<BigInt> + TryFrom<BigInt> + Debug + PartialEq>(p: T, q: T) {
    let value = Surd::fraction(p.clone().into(), q.clone().into());
    let expected = (value.clone()).and_then(|value| classical(&value).iter().map(fit).collect());
    let found = fraction_terms(p, q).map(Vec::from_iter);
    assert_eq!(found, expected, "{value:?}");
    if let Ok(terms) = found {
        convergents(&value.unwrap(), terms);
    }
}

#[test]
fn every_byte() {
    for p in 0..=u8::MAX {
        root(p);
        for q in 0..=u8::MAX {
            fraction(p, q);
            fraction(p as i8, q as i8);
        }
    }
}

#[test]
fn the_expansion_of_a_short_root_is_the_classical_one() {
    for d in 0..2000 {
        let value = Surd::sqrt(BigInt::from(d)).unwrap();
        let expansion = value.expand(&Budget::new()).unwrap();
        assert_eq!(expansion.prefix().len(), 1);
        assert_eq!(
            [expansion.prefix(), expansion.period()].concat(),
            classical(&value)
        );
    }
}

#[test]
fn a_term_below_one_is_an_error_and_the_end() {
    let found = Vec::from_iter(convergents_of([-2, 3, 0, 4]));
    assert_eq!(found, [Ok((-2, 1)), Ok((-5, 3)), Err(Error::TermBelowOne)]);
    let mut long = convergents_of([BigInt::from(1), BigInt::from(-1) << 200, 1.into()]);
    assert_eq!(
        [long.nth(1), long.next()],
        [Some(Err(Error::TermBelowOne)), None]
    );
}

/// Of these bits each type takes the leading ones, and then a small step.
fn seed() -> impl Strategy<Value = (u128, i8)> {
    (
        prop_oneof![Just(0), Just(1 << 126), Just(1 << 127), any::<u128>()],
        -3i8..4,
    )
}

macro_rules! each_width {
    ($seeds:ident: $($unsigned:ty, $signed:ty);*) => {$(
        let [p, q] = $seeds.map(|(word, step)| {
            ((word >> (128 - <$unsigned>::BITS)) as $unsigned).wrapping_add(step as $unsigned)
        });
        root(p);
        root(p.isqrt().pow(2).wrapping_add($seeds[1].1 as $unsigned));
        fraction(p, q);
        fraction(p as $signed, q as $signed);
    )*};
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn the_edges_of_each_type(seeds in prop::array::uniform2(seed()), shift in 0u32..3) {
        each_width!(seeds: u16, i16; u32, i32; u64, i64; u128, i128; usize, isize);
        let [p, q] = seeds.map(|(word, step)| (BigInt::from(word) << (shift * 2)) + step);
        root(p.magnitude().clone());
        fraction(p.magnitude().clone(), q.magnitude().clone());
        fraction(-p, q);
    }
}
