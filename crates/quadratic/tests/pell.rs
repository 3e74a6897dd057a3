//! x² − Dy² = N against known classes and against search.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use varga_arith::Int;
use varga_quadratic::{Answer, Budget, Decimal, Error, Integer, Limit, Obstruction, Pell, Query};

fn solve(d: impl Into<Integer>, n: impl Into<Integer>, query: &Query) -> Answer<Decimal> {
    Pell::new(d.into(), n.into())
        .solve(query, &Budget::new())
        .unwrap()
}

fn listed(answer: Answer<Decimal>) -> Vec<String> {
    answer
        .map(|point| {
            point
                .map(|point| format!("{},{}", point.x(), point.y()))
                .unwrap()
        })
        .collect()
}

fn search(d: i64, n: i64, bound: i64) -> Vec<String> {
    let x = |y: i64| {
        Some(n + d * y * y).filter(|&square| square > 0 && square.isqrt().pow(2) == square)
    };
    let mut points: Vec<_> = (1..=bound)
        .filter_map(|y| Some((x(y)?.isqrt(), y)))
        .filter(|&(x, _)| x <= bound)
        .collect();
    points.sort();
    points.iter().map(|(x, y)| format!("{x},{y}")).collect()
}

fn ten(exponent: u64) -> Integer {
    Integer::from(10).to_the(exponent)
}

#[test]
fn cases_that_trap_other_solvers() {
    for line in include_str!("classes.txt").lines().skip(1) {
        let (equation, expected) = line.split_once(" |").unwrap();
        let (d, n) = equation.split_once(' ').unwrap();
        let answer = solve(
            d.parse::<i64>().unwrap(),
            n.parse::<i64>().unwrap(),
            &Query::new(),
        );
        assert_eq!(answer.solvable(), Some(!expected.is_empty()), "{line}");
        assert_eq!(listed(answer).join(" "), expected.trim(), "{line}");
    }
}

#[test]
fn all_small_equations_agree_with_search() {
    for (d, n) in (-12..=50)
        .flat_map(|d| (-64..=64).map(move |n| (d, n)))
        .filter(|&pair| pair != (0, 1))
    {
        let (expected, answer) = (
            search(d, n, 300),
            solve(d, n, &Query::new().max(300.into())),
        );
        assert!(
            answer.solvable().is_some() && (expected.is_empty() || answer.solvable() == Some(true))
        );
        if let Some(Obstruction::Congruence(modulus)) = answer.obstruction() {
            let m = i64::try_from(modulus).unwrap();
            let squares: std::collections::BTreeSet<_> = (0..m).map(|x| x * x % m).collect();
            assert!(
                squares
                    .iter()
                    .all(|yy| !squares.contains(&(n + d * yy).rem_euclid(m))),
                "{d} {n} {m}"
            );
        }
        assert_eq!(listed(answer), expected, "{d} {n}");
        assert_eq!(
            listed(solve(d, n, &Query::new().count(expected.len() as u64))),
            expected,
            "{d} {n}"
        );
        if let Some(last) = expected.last() {
            assert_eq!(
                &listed(solve(d, n, &Query::new().nth(expected.len().into())))[0],
                last
            );
        }
    }
}

#[test]
fn reasons() {
    let reason = |d: i64, n: i64| solve(d, n, &Query::new()).obstruction().cloned().unwrap();
    assert_eq!(reason(34, -1), Obstruction::EvenPeriod);
    assert_eq!(reason(3, 2), Obstruction::Congruence(3.into()));
    assert_eq!(reason(37, 3), Obstruction::EmptyClasses(2));
    assert_eq!(reason(-5, -1), Obstruction::NoRealPoint);
    assert_eq!(reason(9, 9), Obstruction::NonePositive);
    assert!(matches!(reason(49, 1), Obstruction::OnlyTrivial(_)));
}

#[test]
fn a_small_solution_needs_no_unit() {
    let d = ten(40) + Integer::from(7);
    for query in [Query::new().max(ten(30)), Query::new().count(1)] {
        assert_eq!(
            listed(solve(d.clone(), -7, &query)),
            [format!("{},1", ten(20))]
        );
    }
    assert_eq!(solve(d.clone(), -7, &Query::new().max(ten(19))).count(), 0);
    let prime = ten(40) + Integer::from(121);
    assert_eq!(solve(prime, 5, &Query::new().max(ten(30))).solvable(), None);
    let ruled_out = solve(d, 2, &Query::new());
    assert_eq!(
        ruled_out.obstruction(),
        Some(&Obstruction::Congruence(163.into()))
    );
}

/// These differ by one part in 10³⁰ or less, far below what a distance in floating point shows.
#[test]
fn solutions_too_close_for_floating_point() {
    let x = ten(30) + Integer::from(57);
    assert_eq!(
        listed(solve(
            2,
            x.squared() - Integer::from(2 * 25),
            &Query::new().count(1)
        )),
        [format!("{x},5")]
    );
    // x² − 3·y² = (x + 1)² − 3·(y + 1)² when x = 3y + 1.
    let y = ten(14) + Integer::from(4);
    let x = &y * Integer::from(3) + Integer::from(1);
    let bound = Query::new().max(&x + Integer::from(1));
    let all = listed(solve(
        3,
        x.squared() - y.squared() * Integer::from(3),
        &bound,
    ));
    assert_eq!(
        all[all.len() - 2..],
        [
            format!("{x},{y}"),
            format!("{},{}", x + Integer::from(1), y + Integer::from(1))
        ]
    );
}

#[test]
fn a_large_common_square_is_no_burden() {
    let all = listed(solve(
        ten(40) * Integer::from(2),
        ten(40) * Integer::from(7),
        &Query::new().count(2),
    ));
    assert_eq!(
        all,
        [
            format!("3{},1", "0".repeat(20)),
            format!("5{},3", "0".repeat(20))
        ]
    );
}

#[test]
fn a_large_square_in_d_is_no_burden() {
    // The least solution has 10¹³ digits or more, and shows its conductor only modulo that.
    let f = ten(15) + Integer::from(37);
    let pell = Pell::new(f.squared() * Integer::from(2), 49.into());
    let modulus = ten(30);
    let answer = pell
        .solve_modulo(&modulus, &Query::new(), &Budget::new())
        .unwrap();
    let classes = answer.classes().unwrap();
    let norms = answer
        .flatten()
        .map(|point| point.x().squared() - point.y().squared() * pell.d());
    let norms: Vec<_> = norms.map(|norm| norm.floor_mod(&modulus)).collect();
    assert!(classes > 0 && norms == vec![49; classes as usize]);
}

#[test]
fn facts_wait_for_the_work_that_was_put_off() {
    let (d, budget) = (ten(20) + Integer::from(39), Budget::new());
    let mut answer = Pell::new(d, (-39).into())
        .solve::<Integer>(&Query::new(), &budget)
        .unwrap();
    assert!(!answer.is_settled() && answer.is_ready() && answer.solvable() == Some(true));
    let classes = answer.classes().unwrap();
    assert_eq!(
        answer.next().unwrap().unwrap().into_array(),
        [ten(10), 1.into()]
    );
    assert!(classes > 1 && matches!(answer.next(), Some(Err(Limit::Digits { exact: true, .. }))));
    assert!(
        answer.next().is_none() && answer.error().is_some() && answer.classes() == Some(classes)
    );
}

#[test]
fn a_probable_prime_is_declared() {
    let prime = ten(24) + Integer::from(49);
    assert_eq!(
        solve(-1, prime.clone(), &Query::new()).probable_primes(),
        [prime]
    );
    assert!(solve(5, 44, &Query::new()).probable_primes().is_empty());
}

#[test]
fn residues_match_the_solutions() {
    for (d, n) in [(61, 1), (61, -1), (60, 1), (34, -1), (49, 1), (3, -1)] {
        let (pell, budget, modulus) = (
            Pell::new(d.into(), n.into()),
            Budget::new(),
            Integer::from(360),
        );
        let query = Query::new().nth(7.into()).count(3);
        let whole = pell
            .solve::<Integer>(&query, &budget)
            .unwrap()
            .map(|point| point.unwrap().map(|part| part.floor_mod(&modulus)));
        assert!(
            whole.eq(pell
                .solve_modulo(&modulus, &query, &budget)
                .unwrap()
                .flatten()),
            "{d} {n}"
        );
    }
}

#[test]
fn an_endless_list_ends_only_at_a_limit() {
    let (pell, budget) = (
        Pell::new(2.into(), 1.into()),
        Budget::new().with_max_digits(2),
    );
    let items: Vec<_> = pell
        .solve::<Integer>(&Query::all(), &budget)
        .unwrap()
        .collect();
    assert!(matches!(
        items[..],
        [Ok(_), Ok(_), Ok(_), Err(Limit::Digits { needed: 3, .. })]
    ));
    assert_eq!(
        Query::new().count(5).nth(2.into()),
        Query::new().nth(2.into()).count(5)
    );
}

#[test]
fn the_digit_limit_holds_for_y_too() {
    let pell = Pell::new(2.into(), Integer::from(1) - ten(40) * Integer::from(2));
    let mut answer = pell
        .solve::<Decimal>(&Query::new().count(1), &Budget::new().with_max_digits(5))
        .unwrap();
    assert!(matches!(
        answer.next(),
        Some(Err(Limit::Digits { needed: 21, .. }))
    ));
}

#[test]
fn a_far_solution_is_refused_before_it_is_built() {
    for query in [
        Query::new().nth(ten(9)),
        Query::new().nth(ten(50)),
        Query::new().count(u64::MAX),
    ] {
        let refusal = Pell::new(2.into(), 7.into()).solve::<Decimal>(&query, &Budget::new());
        assert!(
            matches!(refusal, Err(Error::Limit(Limit::Digits { .. }))),
            "{query:?}"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    /// The bounded search and the giant steps share nothing but the roots.
    #[test]
    fn a_planted_solution_is_found(d in 2i64..3_000_000_000, y in 1i64..300, offset in -40i64..40) {
        let x = ((d * y * y).isqrt() + offset).max(1);
        let n = x * x - d * y * y;
        let near = listed(solve(d, n, &Query::new().max(x.max(y).into())));
        prop_assert_eq!(near.last(), Some(&format!("{x},{y}")));
        let further = listed(solve(d, n, &Query::new().count(near.len() as u64 + 1)));
        prop_assert_eq!(&further[..near.len()], near);
    }
}
