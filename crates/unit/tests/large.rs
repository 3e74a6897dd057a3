//! Regulators past the reach of giant steps, square factors, and the field's unit. The values are
//! from PARI/GP.

use std::time::Duration;
use varga_arith::Int;
use varga_forms::Search;
use varga_unit::{
    Assumption, Budget, Cycle, FieldUnit, Integer, Limit, NonSquare, Proof, known_norm,
};

fn near(base: i32, exponent: u64, added: i64) -> Integer {
    Integer::from(base).to_the(exponent) + Integer::from(added)
}

fn non_square(d: impl Into<Integer>) -> NonSquare<Integer> {
    NonSquare::new(d.into()).unwrap()
}

#[test]
fn regulators_and_what_they_assume() {
    let primorial = varga_factor::primes_between(3, 100)
        .into_iter()
        .map(Integer::from)
        .product();
    let grh = Some(Assumption::Grh);
    for (d, proof, regulator, assumes) in [
        (
            near(10, 30, 57),
            Proof::Auto,
            "1295133923509221.0979486636",
            None,
        ),
        (
            near(10, 30, 57),
            Proof::Grh,
            "1295133923509221.0979486636",
            grh,
        ),
        (
            near(10, 32, 49),
            Proof::Auto,
            "9420749222091127.2786844306",
            None,
        ),
        (
            near(10, 40, 121),
            Proof::Auto,
            "30632276464869028116.5016769035",
            grh,
        ),
        (
            near(10, 40, 3),
            Proof::Auto,
            "10977261769104950698.5978087217",
            grh,
        ),
        (
            near(10, 45, 9),
            Proof::Auto,
            "18708738772916826199268.9717378362",
            grh,
        ),
        (primorial, Proof::Auto, "68686164112.4540366531", None),
        (
            near(10, 40, 0) * Integer::from(5),
            Proof::Auto,
            "72181773758940517124.6638370137",
            None,
        ),
        (
            near(10, 15, 37).squared() << 1u32,
            Proof::Auto,
            "440686793509788.2587144580",
            None,
        ),
        (
            near(2, 201, 0),
            Proof::Auto,
            "1117273756610631293922405116125.1449073099",
            None,
        ),
    ] {
        let budget = Budget::new();
        let cycle = Cycle::with_proof(&non_square(d), proof, &budget).unwrap();
        assert_eq!(
            (
                cycle.regulator(10, &budget).unwrap().to_string(),
                cycle.assumes()
            ),
            (regulator.into(), assumes)
        );
        let unit = cycle.unit(&budget).unwrap();
        assert!(
            *unit.norm() == cycle.norm() && unit.ln(10, &budget).unwrap().to_string() == regulator
        );
    }
}

/// Orders that are not maximal, short cycles, and each class modulo 8.
#[test]
fn the_sieve_agrees_with_giant_steps() {
    let budget = Budget::new();
    let near_a_square = [1, 4, -1].map(|added| near(1_000_003, 2, added));
    let plain = (0..32).map(|added| near(10, 12, 1000 + added));
    let with_squares = [4, 9, 36, 1009 * 1009].map(|square| near(10, 9, 7) * Integer::from(square));
    for d in plain
        .chain(near_a_square)
        .chain(with_squares)
        .map(non_square)
    {
        let expected = Cycle::new(&d, &budget).unwrap();
        let sieved = Cycle::by_sieve(
            &d,
            &mut Search::new(&d, &budget),
            &mut None,
            Proof::Full,
            &budget,
        )
        .unwrap();
        assert_eq!(
            sieved.regulator(9, &budget),
            expected.regulator(9, &budget),
            "{d}"
        );
        assert_eq!(
            sieved.certificate(&budget).unwrap().rungs(),
            expected.certificate(&budget).unwrap().rungs()
        );
    }
}

#[test]
fn a_square_that_is_a_little_hidden_is_found() {
    let (p, d) = (
        near(10, 9, 7),
        near(10, 100, 0).squared() + Integer::from(1),
    );
    let cycle = Cycle::new(&non_square(p.squared() * &d), &Budget::new()).unwrap();
    let index = cycle.estimate()
        / Cycle::new(&non_square(d), &Budget::new())
            .unwrap()
            .estimate();
    assert!((index - 1000000006.0).abs() < 1e-3, "{index}");
}

#[test]
fn a_count_of_digits_past_128_bits_is_whole() {
    let (d, budget) = (non_square(near(2, 301, 0)), Budget::new());
    let least = Cycle::new(&d, &budget)
        .unwrap()
        .least_solution(&budget)
        .unwrap();
    let x = least.outline(5, &budget).unwrap().x().clone();
    // (1 + √2) to the power 2¹⁵⁰, halved.
    assert_eq!(
        x.digit_count().to_string(),
        "546315713722407596036499925195208108854013567"
    );
    assert_eq!(x.digits(), u128::MAX);
    assert!(matches!(
        least.expand::<Integer>(&budget),
        Err(Limit::Digits { exact: false, .. })
    ));
}

#[test]
fn a_d_out_of_reach_meets_a_limit() {
    let hurried = || Budget::new().with_time_limit(Duration::from_millis(200));
    for d in [near(10, 85, 103), near(10, 200, 357)] {
        assert!(matches!(
            Cycle::with_proof(&non_square(d), Proof::Grh, &hurried()),
            Err(Limit::Time { .. })
        ));
    }
    let cramped = Budget::new().with_max_memory(1 << 20);
    assert!(matches!(
        Cycle::new(&non_square(near(10, 55, 21)), &cramped),
        Err(Limit::Memory { .. })
    ));
}

#[test]
fn units_of_fields() {
    let budget = Budget::new();
    for (d, expected) in [
        (5, "5 (1, 1) -1 0.4812118251 3"),
        (13, "13 (3, 1) -1 1.1947632173 3"),
        (21, "21 (5, 1) 1 1.5667992370 3"),
        (37, "37 (12, 2) -1 2.4917798526 1"),
        (12, "12 (4, 1) 1 1.3169578969 2"),
        (45, "5 (1, 1) -1 0.4812118251 12"),
    ] {
        let unit = FieldUnit::new(&non_square(d), Proof::Auto, &budget).unwrap();
        let (outline, regulator) = (
            unit.outline(9, &budget).unwrap(),
            unit.regulator(10, &budget).unwrap(),
        );
        assert_eq!(
            format!(
                "{} {outline} {} {regulator} {}",
                unit.discriminant(),
                unit.norm(),
                unit.index()
            ),
            expected
        );
    }
    // The counterexamples to Ankeny, Artin and Chowla, and to Mordell.
    for p in [331_914_313_984_493u64, 39_028_039_587_479] {
        let unit = FieldUnit::new(&non_square(p), Proof::Auto, &budget).unwrap();
        assert_eq!(*unit.residue(&p.into()).unwrap().y(), 0);
    }
}

#[test]
fn theorems_give_the_norm_of_the_cycle() {
    let (budget, mut known) = (Budget::new(), 0);
    for d in (2..20_000).filter_map(|d| NonSquare::new(Integer::from(d)).ok()) {
        if let Some(norm) = known_norm(&d, &budget).unwrap() {
            assert_eq!(norm.value(), Cycle::new(&d, &budget).unwrap().norm(), "{d}");
            known += 1;
        }
    }
    assert!(known > 18_000, "{known}");
    let norm = known_norm(&non_square(near(10, 70, 33)), &budget)
        .unwrap()
        .unwrap();
    assert_eq!(
        (norm.value(), norm.probable_primes()),
        (-1, &[near(10, 70, 33)][..])
    );
}

/// The solution is (1 + √2) to the power 2¹⁵⁰⁰, and its ladder is that of Z[√2]: v stays short.
#[test]
fn a_high_power_as_conductor() {
    let (budget, modulus) = (Budget::new(), near(10, 20, 0));
    let cycle = Cycle::new(&non_square(near(2, 3001, 0)), &budget).unwrap();
    let outline = cycle
        .least_solution(&budget)
        .unwrap()
        .outline(20, &budget)
        .unwrap();
    let unit = cycle.unit(&budget).unwrap();
    assert!(unit.rungs().iter().all(|rung| rung.v().bit_length() < 64));
    let silver = Cycle::new(&non_square(2), &budget)
        .unwrap()
        .unit(&budget)
        .unwrap();
    let f = near(2, 1500, 0);
    let power = silver
        .residue_of_power(&f, &(&modulus * &f), &budget)
        .unwrap()
        .unwrap();
    let last =
        [power.x().floor_mod(&modulus), power.y().over(&f)].map(|last| format!("{last:020}"));
    assert_eq!([outline.x().last(), outline.y().last()], last);
}

#[test]
fn a_long_modulus_looks_at_the_budget() {
    let (budget, modulus) = (Budget::new(), near(10, 999_999, 1));
    let unit = FieldUnit::new(&non_square(near(10, 30, 57)), Proof::Auto, &budget).unwrap();
    budget.cancel();
    assert_eq!(
        unit.residue_within(&modulus, &budget),
        Err(Limit::Cancelled)
    );
}
