//! Values from the literature and from PARI/GP, and the limits.

use std::time::Duration;
use varga_unit::{Budget, Cycle, Decimal, Integer, Limit, NonSquare, least_solution};

fn d(value: i128) -> NonSquare<Integer> {
    NonSquare::new(value.into()).unwrap()
}

#[test]
fn archimedes_cattle() {
    let budget = Budget::new();
    let solution = Cycle::new(&d(410_286_423_278_424), &budget)
        .unwrap()
        .least_solution(&budget)
        .unwrap();
    let outline = solution.outline(20, &budget).unwrap();
    assert_eq!(
        outline.x().to_string(),
        "37653445023472058840…84777023371728320049 (103273 digits)"
    );
    assert_eq!(outline.y().digits(), 103_266);
}

#[test]
fn the_ankeny_artin_chowla_counterexample() {
    let (prime, budget) = (d(331_914_313_984_493), Budget::new());
    let solution = Cycle::new(&prime, &budget)
        .unwrap()
        .least_solution(&budget)
        .unwrap();
    assert_eq!(
        solution.residue(prime.get()).unwrap().to_string(),
        "(331914313984492, 0)"
    );
    assert_eq!(
        solution.outline(1, &budget).unwrap().x().digits(),
        4_587_619
    );
}

#[test]
fn regulators() {
    for (value, regulator) in [
        (2, "0.881373587019543"),
        (10i128.pow(20) + 39, "19652990481.114276244275435"),
        (10i128.pow(24) + 7, "164217395527.031313793632043"),
    ] {
        let budget = Budget::new();
        assert_eq!(
            Cycle::new(&d(value), &budget)
                .unwrap()
                .regulator(15, &budget)
                .unwrap()
                .to_string(),
            regulator
        );
    }
}

#[test]
fn a_long_answer_is_refused_with_its_exact_length() {
    for (value, digits) in [(61, 10), (1_000_000_000_039, 274_428)] {
        let solve =
            |limit| least_solution::<Decimal>(&d(value), &Budget::new().with_max_digits(limit));
        assert_eq!(solve(digits).unwrap().x().digits(), digits);
        assert!(
            matches!(solve(digits - 1), Err(Limit::Digits { needed, exact: true, .. }) if needed == u128::from(digits))
        );
    }
}

#[test]
fn a_hopeless_search_stops_at_the_time_limit() {
    let budget = Budget::new().with_time_limit(Duration::from_millis(50));
    for value in [10i128.pow(35) + 69, 10i128.pow(38) + 133] {
        assert!(matches!(
            Cycle::new(&d(value), &budget),
            Err(Limit::Time { .. })
        ));
    }
}
