//! The tuned walk against the classical cakravāla, and giant steps against the walk.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use varga_arith::Int;
use varga_cakravala::Cakravala;
use varga_unit::{
    Budget, Cycle, Decimal, Integer, NonSquare, Point, exponent, least_negative_solution,
    least_solution, period, walk,
};

fn power(base: i32, exponent: u64) -> Integer {
    Integer::from(base).to_the(exponent)
}

fn check_against_the_classical_path(d: &NonSquare<Integer>) {
    let budget = Budget::new();
    let classical = Cakravala::new(d.clone()).solve(&budget).unwrap();
    let tuned = least_solution::<Integer>(d, &budget).unwrap();
    assert_eq!(
        (tuned.x(), tuned.y()),
        (classical.x(), classical.y()),
        "{d}"
    );
    assert_eq!(
        least_solution::<Decimal>(d, &budget).unwrap().to_string(),
        tuned.to_string()
    );
}

/// Everything that the cycle and its ladder give, against the unit written out by the walk.
fn check_against_the_walk(d: &NonSquare<Integer>, budget: &Budget) {
    let unit: Point<Integer> = walk(d, &Budget::new()).unwrap();
    let norm = unit.x().squared() - unit.y().squared() * d.get();
    let cycle = Cycle::new(d, budget).unwrap();
    let budget = &Budget::new();
    let compact = cycle.unit(budget).unwrap();
    assert!(norm == cycle.norm() && norm == *compact.norm(), "{d}");
    assert_eq!(norm == -1, period(d, budget).unwrap() % 2 == 1, "{d}");
    assert!(compact.expand::<Integer>(budget).unwrap() == unit, "{d}");
    let text = unit.map(Integer::to_string);
    assert!(
        walk(d, budget).unwrap().map(Decimal::to_string) == text,
        "{d}"
    );
    assert!(
        compact
            .expand::<Decimal>(budget)
            .unwrap()
            .map(Decimal::to_string)
            == text,
        "{d}"
    );
    assert!(
        least_negative_solution(d, budget).unwrap() == (norm == -1).then(|| unit.clone()),
        "{d}"
    );

    let outline = compact.outline(20, budget).unwrap();
    for (outline, text) in [(outline.x(), text.x()), (outline.y(), text.y())] {
        let width = text.len().min(20);
        let ends = (
            text.len() as u128,
            &text[..width],
            &text[text.len() - width..],
        );
        assert_eq!(
            (outline.digits(), outline.first(), outline.last()),
            ends,
            "{d}"
        );
    }
    let shared = compact.rungs().iter().map(|rung| rung.w().squared());
    for modulus in [1.into(), 720.into(), d.get().clone()]
        .into_iter()
        .chain(shared.take(3))
    {
        assert_eq!(
            compact.residue(&modulus),
            Some(unit.map(|part| part.floor_mod(&modulus))),
            "{d}"
        );
    }

    let exact = compact.ln(25, budget).unwrap().to_f64();
    let bound = (exact + d.get().unsigned_abs_ref().approx_ln()) * 2f64.powi(-44);
    assert!((cycle.estimate() - exact).abs() < bound / 8.0, "{d}");
    assert_eq!(cycle.regulator(6, budget), compact.ln(6, budget), "{d}");
    let lead = text.x().len().min(17);
    let ln_x =
        text.x()[..lead].parse::<f64>().unwrap().ln() + (text.x().len() - lead) as f64 * 10f64.ln();
    assert!(lead < 17 || (ln_x + 2f64.ln() - exact).abs() < bound, "{d}");
}

#[test]
fn every_small_d() {
    for d in (2..3000).filter_map(|d| NonSquare::new(Integer::from(d)).ok()) {
        check_against_the_classical_path(&d);
        check_against_the_walk(&d, &Budget::new());
    }
}

#[test]
fn short_periods_on_both_sides_of_every_word_size() {
    let near_powers_of_two =
        [15, 16, 31, 32, 58, 59, 60, 63, 64, 65, 128].map(|bits| power(2, bits));
    for edge in near_powers_of_two.into_iter().chain([power(10, 50)]) {
        for n in (-3..=3).map(|offset| &edge + Integer::from(offset)) {
            let added = [1, 2, 4, -1, -2, -4]
                .map(Integer::from)
                .into_iter()
                .chain([n.clone(), -n.clone()]);
            for d in added.map(|added| NonSquare::new(n.squared() + added).unwrap()) {
                check_against_the_classical_path(&d);
                check_against_the_walk(&d, &Budget::new());
            }
        }
    }
}

/// Shanks's (2ⁿ + 3)² − 8 has a period of 2n + 1 and a regulator near n², so that giant steps are
/// needed at sizes where a D taken at random would be out of reach.
#[test]
fn long_cycles_on_both_sides_of_the_word_size() {
    for n in [30, 31, 32, 57, 58, 59, 60, 64, 100, 300] {
        let d =
            NonSquare::new((power(2, n) + Integer::from(3)).squared() - Integer::from(8)).unwrap();
        check_against_the_classical_path(&d);
        check_against_the_walk(&d, &Budget::new());
    }
    // A square factor f² multiplies the regulator by a divisor of f ± 1.
    for bits in [48, 49, 50, 70] {
        let d = (power(4, bits) + Integer::from(1)) * Integer::from(1013 * 1013);
        check_against_the_walk(&NonSquare::new(d).unwrap(), &Budget::new());
    }
}

#[test]
fn a_full_table_changes_only_the_speed() {
    let cramped = Budget::new().with_max_memory(20_000);
    check_against_the_walk(
        &NonSquare::new(power(10, 12) + Integer::from(39)).unwrap(),
        &cramped,
    );
    let d = NonSquare::new(power(10, 18) + Integer::from(3)).unwrap();
    let regulator = |budget| Cycle::new(&d, budget).unwrap().regulator(9, &Budget::new());
    assert_eq!(regulator(&cramped), regulator(&Budget::new()));
}

#[test]
fn digit_counts_beside_a_power_of_ten() {
    let budget = Budget::new();
    // D = x² − 1 has the solution (x, 1), and its n-th power is close to (2x)ⁿ/2.
    let half = power(10, 60).over(&2.into());
    for x in [power(10, 60), half]
        .iter()
        .flat_map(|x| [-1, 0, 1].map(|offset| x + Integer::from(offset)))
    {
        let cycle = Cycle::new(
            &NonSquare::new(x.squared() - Integer::from(1)).unwrap(),
            &budget,
        )
        .unwrap();
        for compact in [1, 2, 9, 40].map(|exponent| cycle.power(exponent, &budget).unwrap()) {
            let whole = compact
                .expand::<Integer>(&budget)
                .unwrap()
                .map(Integer::to_string);
            let outline = compact.outline(20, &budget).unwrap();
            assert_eq!(
                outline.map(|part| part.digits()),
                whole.map(|text| text.len() as u128)
            );
            assert!(
                whole.x().starts_with(outline.x().first())
                    && whole.y().starts_with(outline.y().first())
            );
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 200, ..ProptestConfig::default() })]

    #[test]
    fn seeded_d_across_the_threshold(base in 2u64..1 << 34, shift in 0u32..14, shape in 0usize..5) {
        let base = (base >> shift).max(2);
        let d = [base, base | 1, 4 * base + 1, 2 * base, (base / 900 + 2) * 900][shape];
        if let Ok(d) = NonSquare::new(Integer::from(d)) {
            check_against_the_walk(&d, &Budget::new());
            if shift > 9 {
                check_against_the_classical_path(&d);
            }
        }
    }

    #[test]
    fn powers_and_their_exponents(d in 2u64..5000, count in 0u64..60, modulus in 1u64..) {
        let Ok(d) = NonSquare::new(Integer::from(d)) else { return Ok(()) };
        let (budget, modulus) = (Budget::new(), Integer::from(modulus));
        let cycle = Cycle::new(&d, &budget).unwrap();
        let power: Point<Integer> = cycle.power(count, &budget).unwrap().expand(&budget).unwrap();
        let residue = cycle.unit(&budget).unwrap().residue_of_power(&count.into(), &modulus, &budget);
        prop_assert_eq!(residue, Ok(Some(power.map(|part| part.floor_mod(&modulus)))));
        prop_assert_eq!(exponent(&d, &power, &budget), Ok(Some(count as i64)));
        let conjugate = Point::new(power.x().clone(), -power.y());
        prop_assert_eq!(exponent(&d, &conjugate, &budget), Ok(Some(-(count as i64))));
    }
}
