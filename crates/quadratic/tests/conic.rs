//! General equations against known points and against search.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use varga_arith::Int;
use varga_quadratic::{
    Answer, Budget, Conic, Family, Integer, Kind, Linear, Obstruction, Point, Query,
};

fn solve(coefficients: [i128; 6], query: &Query) -> Answer<Integer> {
    Conic::new(coefficients.map(Integer::from))
        .solve(query, &Budget::new())
        .unwrap()
}

fn pairs(answer: Answer<Integer>) -> Vec<(i128, i128)> {
    let pair = |point: Point<Integer>| (point.x().as_i128().unwrap(), point.y().as_i128().unwrap());
    answer.map(|point| pair(point.unwrap())).collect()
}

fn value([a, b, c, d, e, f]: [i128; 6], (x, y): (i128, i128)) -> i128 {
    a * x * x + b * x * y + c * y * y + d * x + e * y + f
}

fn check_against_search(coefficients: [i128; 6], bound: i128) {
    let square = (-bound..=bound).flat_map(|x| (-bound..=bound).map(move |y| (x, y)));
    let mut expected: Vec<_> = square
        .filter(|&point| value(coefficients, point) == 0)
        .collect();
    expected.sort_by_key(|&(x, y)| (x.abs().max(y.abs()), x, y));
    assert_eq!(
        pairs(solve(coefficients, &Query::new().max(bound.into()))),
        expected,
        "{coefficients:?}"
    );
    assert_eq!(
        pairs(solve(
            coefficients,
            &Query::new().count(expected.len() as u64)
        )),
        expected,
        "{coefficients:?}"
    );
    expected.retain(|&(x, y)| x > 0 && y > 0);
    assert_eq!(
        pairs(solve(
            coefficients,
            &Query::new().positive().max(bound.into())
        )),
        expected,
        "{coefficients:?}"
    );
}

#[test]
fn cases_that_trap_other_solvers() {
    for line in include_str!("conics.txt").lines().skip(1) {
        let fields: Vec<_> = line.split('|').map(str::trim).collect();
        let coefficients: Vec<i128> = fields[0].split(' ').map(|k| k.parse().unwrap()).collect();
        let mut found = pairs(solve(
            coefficients.try_into().unwrap(),
            &Query::new().max(fields[1].parse().unwrap()),
        ));
        found.sort();
        assert_eq!(
            found
                .iter()
                .map(|(x, y)| format!("{x},{y}"))
                .collect::<Vec<_>>()
                .join(" "),
            fields[2],
            "{line}"
        );
    }
}

#[test]
fn large_solutions_are_not_lost() {
    let found = pairs(solve(
        [26, -91, -26, -58, -59, -71],
        &Query::new().max(10i128.pow(22).into()),
    ));
    for point in [
        (-2, -1),
        (4611818748, 1224735049),
        (-487959346597421219678, 1837442362285426324051),
    ] {
        assert!(found.contains(&point), "{point:?}");
    }
}

#[test]
fn the_papers_equations() {
    let first =
        |count, coefficients| pairs(solve(coefficients, &Query::new().positive().count(count)));
    assert_eq!(
        first(4, [1, 0, -2, 1, 0, 0]),
        [(1, 1), (8, 6), (49, 35), (288, 204)]
    );
    assert_eq!(first(1, [6, 0, -1, 2, 0, 0]), [(8, 20)]);
    // With x = t/3 the same equation also has x = 2/3.
    assert_eq!(first(2, [2, 0, -3, 2, 0, 0]), [(2, 2), (24, 20)]);
}

#[test]
fn each_kind_of_curve() {
    for (coefficients, kind, finite) in [
        ([0, 0, 0, 0, 0, 0], Kind::Constant, false),
        ([0, 0, 0, 3, 5, -1], Kind::Line, false),
        ([1, 2, 1, 0, 0, -4], Kind::ParallelLines, false),
        ([1, 0, -4, 0, 0, 0], Kind::CrossingLines, false),
        ([1, 0, -2, 0, 0, 0], Kind::CrossingLines, true),
        ([1, 0, 1, -2, 0, 1], Kind::Point, true),
        ([1, 1, 1, 0, 0, -7], Kind::Ellipse, true),
        ([1, 0, 0, 0, -24, -1], Kind::Parabola, false),
        ([0, 1, 0, 0, 0, -12], Kind::Hyperbola, true),
        ([1, -1, -1, 0, 0, -1], Kind::Hyperbola, false),
    ] {
        assert_eq!(Conic::new(coefficients.map(Integer::from)).kind(), kind);
        assert_eq!(
            solve(coefficients, &Query::new()).finite(),
            Some(finite),
            "{coefficients:?}"
        );
        check_against_search(coefficients, 30);
    }
}

#[test]
fn positive_solutions_can_run_out() {
    let line = solve([0, 0, 0, 1, 1, -4], &Query::new().positive());
    assert_eq!(
        (line.finite(), pairs(line)),
        (Some(true), vec![(2, 2), (1, 3), (3, 1)])
    );
    // Both asymptotes of x² + 3xy + y² avoid the positive quadrant.
    assert_eq!(
        pairs(solve([1, 3, 1, 0, 0, -5], &Query::new().positive())),
        [(1, 1)]
    );
    let none = solve([1, 3, 1, 0, 0, -1], &Query::new().positive());
    assert_eq!(none.obstruction(), Some(&Obstruction::NonePositive));
}

#[test]
fn the_smallest_point_may_lie_far_from_the_origin() {
    let far = 10i128.pow(15);
    assert_eq!(
        pairs(solve([1, 0, 0, 0, -1, -far * far], &Query::new().count(2))),
        [(-far, 0), (far, 0)]
    );
    assert_eq!(
        solve([1, 0, 0, 0, -far * far, 0], &Query::new())
            .families()
            .unwrap()
            .len(),
        1
    );
}

/// The recurrence is a power of the unit in the thousands, and half of the seeds lie far back.
#[test]
fn a_long_recurrence() {
    let (p, budget) = (10_007i64, Budget::new());
    let conic = Conic::new([p * p, 0, -2, 2 * p, 0, 2].map(Integer::from));
    let points: Vec<_> = conic
        .solve(&Query::new(), &budget)
        .unwrap()
        .take(6)
        .flatten()
        .collect();
    // The solutions of X² − 2y² = −1 in turn, kept where ±X ≡ 1 (mod p).
    let next = |(x, y): &(Integer, Integer)| {
        Some((
            x * Integer::from(3) + y * Integer::from(4),
            x * Integer::from(2) + y * Integer::from(3),
        ))
    };
    let fitting = std::iter::successors(Some((1.into(), 1.into())), next).filter_map(|(x, y)| {
        let x = [-&x, x]
            .iter()
            .find_map(|x| (x - Integer::from(1)).try_over(&p.into()))?;
        Some([Point::new(x.clone(), -&y), Point::new(x, y)])
    });
    assert!(fitting.flatten().take(6).eq(points));
}

#[test]
fn a_recurrence_too_long_to_write_matters_only_where_it_is_the_answer() {
    let d = 10i128.pow(20) + 39;
    // (7x + 2)² − D(7y + 2)² = 1 passes every congruence, but no power of the unit fits.
    let none = solve([49, 0, -49 * d, 28, -28 * d, 3 - 4 * d], &Query::new());
    assert_eq!(none.obstruction(), Some(&Obstruction::NoWayBack));
    let far = Integer::from(10).to_the(400);
    let moved = Conic::new([
        1.into(),
        0.into(),
        (-d).into(),
        &far * Integer::from(-2),
        0.into(),
        far.squared() - Integer::from(1),
    ]);
    let first = moved
        .solve(&Query::new().count(1), &Budget::new())
        .unwrap()
        .next();
    assert_eq!(
        first,
        Some(Ok(Point::new(far - Integer::from(1), 0.into())))
    );
}

#[test]
fn the_step_is_the_least() {
    for (coefficients, seeds, step) in [
        ([1, 1, -1, 0, 0, -1], 2, [[1, 1, 0], [1, 2, 0]]),
        ([6, 0, -1, 2, 0, 0], 1, [[-5, -2, -1], [-12, -5, -2]]),
    ] {
        let answer = solve(coefficients, &Query::new());
        let families = answer.families().unwrap();
        let Family::Orbit(orbit) = &families[0] else {
            panic!("{families:?}");
        };
        let terms = |form: &Linear| {
            [form.of_x(), form.of_y(), form.constant()].map(|k| k.as_i128().unwrap())
        };
        assert_eq!(
            (families.len(), orbit.forward().map(terms).into_array()),
            (seeds, step)
        );
    }
}

#[test]
fn a_far_bound_is_leapt_to() {
    let far = Integer::from(10).to_the(100_000);
    for coefficients in [
        [1, 0, -2, 0, 0, -1],
        [1, 0, 0, 0, -24, -1],
        [0, 0, 0, 3, -5, 1],
        [0; 6],
    ] {
        let query = Query::new().positive().x_in(far.clone()..);
        let first = solve(coefficients, &query).next().unwrap().unwrap();
        assert!(far <= *first.x() && *first.x() < &far * Integer::from(6));
    }
}

#[test]
fn a_small_box_needs_no_factoring() {
    let big = |text: &str| text.parse::<Integer>().unwrap();
    let a = big("10000000000000000000000000000000000000121")
        * big("170141183460469231731687303715884105727");
    let conic = Conic::new([
        a.clone(),
        1.into(),
        -&a,
        0.into(),
        5.into(),
        -(a * Integer::from(5) + Integer::from(16)),
    ]);
    assert_eq!(
        pairs(
            conic
                .solve(&Query::new().max(100.into()), &Budget::new())
                .unwrap()
        ),
        [(3, 2)]
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 1500, ..ProptestConfig::default() })]

    #[test]
    fn planted_equations_agree_with_search(
        terms in prop_oneof![[-2i128..3, -2..3i128, -2..3i128, -9..9i128, -9..9i128], prop::array::uniform5(-40i128..40), prop::array::uniform5(-9000i128..9000)],
        point in (-20i128..20, -20i128..20),
    ) {
        let [a, b, c, d, e] = terms;
        check_against_search([a, b, c, d, e, -value([a, b, c, d, e, 0], point)], 25);
    }
}
