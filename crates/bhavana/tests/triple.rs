//! Composition by its laws, and the papers' examples.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use varga_bhavana::{BigInt, Budget, Error, Limit, RationalTriple, Triple};

fn triple(d: i64, x: i64, y: i64) -> Triple<BigInt> {
    Triple::new(d.into(), x.into(), y.into())
}

fn moves(d: i64, x: i64, y: i64) -> String {
    let shortcut = triple(d, x, y).shortcut().unwrap();
    shortcut
        .moves()
        .iter()
        .map(|step| step.triple().to_string())
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn shiralis_example() {
    let (first, second) = (triple(10, 7, 2), triple(10, 11, 3));
    assert_eq!(
        first.compose(&second).unwrap().to_string(),
        "(137, 43; 279)"
    );
    assert_eq!(
        first.compose_difference(&second).unwrap().to_string(),
        "(17, 1; 279)"
    );
    assert_eq!(first.compose(&triple(11, 3, 1)), Err(Error::DifferentD));
}

#[test]
fn the_papers_shortcuts() {
    assert_eq!(moves(11, 3, 1), "(20, 6; 4) (10, 3; 1)");
    assert_eq!(moves(83, 9, 1), "(164, 18; 4) (82, 9; 1)");
    assert_eq!(moves(67, 221, 27), "(97684, 11934; 4) (48842, 5967; 1)");
    assert_eq!(
        moves(61, 39, 5),
        "(39/2, 5/2; -1) (1523/2, 195/2; 1) (29718, 3805; -1) (1766319049, 226153980; 1)"
    );
    assert_eq!(triple(61, 8, 1).shortcut(), Err(Error::NoShortcut));
}

#[test]
fn brahmaguptas_92() {
    let start = triple(92, 10, 1);
    let halves = RationalTriple::unit_from(&start).unwrap();
    assert_eq!(halves.to_string(), "(24, 5/2; 1)");
    assert_eq!(
        halves.compose(&halves).unwrap().to_string(),
        "(1151, 120; 1)"
    );
}

#[test]
fn an_even_greater_root_does_not_overshoot() {
    assert_eq!(moves(60, 8, 1), "(4, 1/2; 1) (31, 4; 1)");
    assert_eq!(moves(52, 36, 5), "(18, 5/2; -1) (649, 90; 1)");
    // What the closed formulas give instead: the third and the sixth power of the halved triple.
    let closed = |d, x, y, power| {
        RationalTriple::new(
            &triple(d, x, y).pow(power, &Budget::new()).unwrap(),
            &(1 << power).into(),
        )
        .unwrap()
    };
    assert_eq!(closed(60, 8, 1, 3).y().to_string(), "63/2");
    assert_eq!(
        closed(52, 36, 5, 6),
        triple(52, 649, 90).pow(3, &Budget::new()).unwrap().into()
    );
    assert_eq!(moves(2, 6, 4), "(3, 2; 1)");
}

#[test]
fn every_small_shortcut_ends_in_integers() {
    for d in -5..200 {
        for start in (-60..60).flat_map(|x| (-9..9).map(move |y| triple(d, x, y))) {
            if start.has_shortcut() {
                let end = start.shortcut().unwrap().solution().clone();
                assert_eq!(
                    end.x() * end.x() - d * end.y() * end.y(),
                    1.into(),
                    "{d}: {start}"
                );
            }
        }
    }
}

#[test]
fn the_lemma_needs_a_fitting_multiplier() {
    assert_eq!(triple(61, 8, 1).lemma(&7.into()), Ok(triple(61, 39, 5)));
    assert_eq!(triple(61, 8, 1).lemma(&8.into()), Err(Error::NotIntegral));
    assert_eq!(triple(4, 2, 1).lemma(&1.into()), Err(Error::DivisionByZero));
}

#[test]
fn a_power_obeys_the_digit_limit() {
    let power = triple(2, 3, 2).pow(u64::MAX, &Budget::new().with_max_digits(1000));
    assert!(matches!(power, Err(Limit::Digits { .. })));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn composition_obeys_its_laws(d: i64, roots: [(i64, i64); 3], exponent in 1usize..12) {
        let [a, b, c] = roots.map(|(x, y)| triple(d, x, y));
        let ab = a.compose(&b).unwrap();
        for made in [&ab, &a.compose_difference(&b).unwrap()] {
            prop_assert_eq!(made, &Triple::new(d.into(), made.x().clone(), made.y().clone()));
            prop_assert_eq!(made.k(), &(a.k() * b.k()));
        }
        prop_assert_eq!(&ab, &b.compose(&a).unwrap());
        prop_assert_eq!(ab.compose(&c), a.compose(&b.compose(&c).unwrap()));
        prop_assert_eq!(a.scale_up(&7.into()).scale_down(&7.into()).unwrap(), a.clone());
        prop_assert_eq!(a.pow(exponent as u64, &Budget::new()).ok(), a.sequence(&a).unwrap().nth(exponent - 1));
    }
}
