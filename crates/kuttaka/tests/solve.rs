//! The kuṭṭaka against search, and its working against its answer.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use varga_kuttaka::{BigInt, Budget, Error, Outcome, Working, solve};

fn work(a: i128, b: i128, c: i128) -> Option<Working<BigInt>> {
    Working::new(&a.into(), &b.into(), &c.into(), &Budget::new()).unwrap()
}

#[test]
fn bhaskaras_example() {
    let working = work(221, 195, 65).unwrap();
    let reduced = [
        working.common_divisor(),
        working.dividend(),
        working.additive(),
        working.divisor(),
    ];
    assert_eq!(reduced.map(BigInt::to_string), ["13", "17", "5", "15"]);
    assert!(
        working
            .creeper()
            .map(BigInt::to_string)
            .eq(["1", "7", "5", "0"])
    );
    assert!(
        working
            .folds()
            .map(|fold| fold.result().to_string())
            .eq(["35", "40"])
    );
    assert!(!working.is_odd());
    assert_eq!(
        [working.multiplier(), working.quotient()].map(BigInt::to_string),
        ["5", "6"]
    );
}

#[test]
fn an_odd_creeper_is_corrected() {
    let working = work(60, 13, 3).unwrap();
    assert!(
        working
            .creeper()
            .map(BigInt::to_string)
            .eq(["4", "1", "1", "1", "1", "3", "0"])
    );
    assert!(working.is_odd());
    assert_eq!(
        [working.upper(), working.lower()].map(BigInt::to_string),
        ["69", "15"]
    );
    assert_eq!(
        [working.multiplier(), working.quotient()].map(BigInt::to_string),
        ["11", "51"]
    );
}

#[test]
fn all_small_equations_agree_with_search() {
    let range = || -12i64..=12;
    for (a, b, c) in
        range().flat_map(|a| range().flat_map(move |b| range().map(move |c| (a, b, c))))
    {
        let holds = |u: &i64| {
            if b == 0 {
                a * u + c == 0
            } else {
                (a * u + c) % b == 0
            }
        };
        let found: Vec<i64> = (0..=30).chain(-12..0).filter(holds).collect();
        match solve(&a, &b, &c).unwrap() {
            Outcome::Solved(least) => {
                assert_eq!(least.multiplier(), &found[0], "{a} {b} {c}");
                let next = least.advance(&1).unwrap();
                for solution in [&least, &next] {
                    assert_eq!(a * solution.multiplier() + c, b * solution.quotient());
                }
                if b != 0 {
                    assert_eq!(next.multiplier(), &found[1]);
                    let working = work(a.into(), b.into(), c.into()).unwrap();
                    assert_eq!(working.multiplier(), &found[0].into(), "{a} {b} {c}");
                    assert_eq!(working.quotient(), &(*least.quotient()).into());
                }
            }
            Outcome::Everything => assert_eq!((a, b, c), (0, 0, 0)),
            _ => assert!(found.is_empty() && work(a.into(), b.into(), c.into()).is_none()),
        }
    }
}

#[test]
fn only_an_answer_that_does_not_fit_overflows() {
    let found = solve(&i128::MAX, &(i128::MAX - 1), &1)
        .unwrap()
        .solution()
        .unwrap();
    assert_eq!(
        (*found.multiplier(), *found.quotient()),
        (i128::MAX - 2, i128::MAX - 1)
    );
    assert_eq!(found.advance(&1), Err(Error::Overflow));
    assert_eq!(solve(&1, &-1, &i64::MIN), Err(Error::Overflow));
    assert_eq!(solve(&1, &i64::MIN, &1), Err(Error::Overflow));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn the_creeper_agrees_with_the_answer(a: i128, b: i128, c: i128) {
        let answer = solve::<BigInt>(&a.into(), &b.into(), &c.into()).unwrap().solution();
        prop_assert_eq!(
            answer.map(|found| (found.multiplier().clone(), found.quotient().clone())),
            work(a, b, c).map(|found| (found.multiplier().clone(), found.quotient().clone()))
        );
    }
}
