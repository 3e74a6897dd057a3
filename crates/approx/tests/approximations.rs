//! The papers' fractions, and bounds and best fractions against search.

use varga_approx::{
    BigInt, Budget, Error, Method, Side, Surd, approximations, closest, last_within,
};

fn surd([a, b, d, c]: [i64; 4]) -> Surd<BigInt> {
    Surd::new(a.into(), b.into(), d.into(), c.into()).unwrap()
}

fn first(count: usize, value: [i64; 4], method: Method) -> String {
    let all = approximations(&surd(value), method, &Budget::new()).unwrap();
    all.take(count)
        .map(|near| near.unwrap().to_string())
        .collect::<Vec<_>>()
        .join(" ")
}

const VALUES: [[i64; 4]; 7] = [
    [0, 1, 2, 1],
    [1, 1, 5, 2],
    [1, -1, 5, 2],
    [3, -2, 2, 1],
    [0, 1, 103, 7],
    [355, 0, 0, 113],
    [-7, 0, 0, 12],
];

fn float([a, b, d, c]: [i64; 4]) -> f64 {
    (a as f64 + b as f64 * (d as f64).sqrt()) / c as f64
}

fn number(value: &BigInt) -> f64 {
    value.to_string().parse().unwrap()
}

#[test]
fn the_papers_fractions() {
    assert_eq!(
        first(3, [0, 1, 10, 1], Method::Narayana),
        "19/6 721/228 27379/8658"
    );
    assert_eq!(
        first(3, [0, 1, 5, 5], Method::Narayana),
        "9/20 161/360 2889/6460"
    );
    assert_eq!(
        first(4, [0, 1, 2, 1], Method::Jnanaraja),
        "1/1 3/2 17/12 577/408"
    );
    assert_eq!(first(3, [0, 1, 7, 1], Method::Jnanaraja), "2/1 11/4 233/88");
    assert_eq!(first(3, [0, 1, 6, 1], Method::Jnanaraja), "2/1 5/2 49/20");
    assert_eq!(
        first(9, [355, 0, 0, 113], Method::Convergents),
        "3/1 22/7 355/113"
    );
}

#[test]
fn the_classical_methods_need_a_root() {
    for value in [[1, 1, 5, 2], [0, -1, 2, 1], [0, 1, 4, 1]] {
        let refusal = approximations(&surd(value), Method::Narayana, &Budget::new());
        assert_eq!(refusal.unwrap_err(), Error::NotASquareRoot);
    }
}

#[test]
fn sides_and_bounds_are_tight() {
    for value in VALUES {
        for near in approximations(&surd(value), Method::Convergents, &Budget::new())
            .unwrap()
            .take(5)
        {
            let near = near.unwrap();
            let error = number(near.numerator()) / number(near.denominator()) - float(value);
            let Some(n) = near.error_below_one_in() else {
                assert_eq!((near.side(), error), (Side::Exact, 0.0));
                continue;
            };
            assert_eq!(
                near.side(),
                if error > 0.0 {
                    Side::Above
                } else {
                    Side::Below
                }
            );
            let slack = 1.0 / error.abs() - number(&n);
            assert!(1e-4 < slack && slack < 1.0001, "{value:?} {near} {n}");
        }
    }
}

#[test]
fn the_first_right_to_so_many_decimals() {
    for value in VALUES {
        let all = || approximations(&surd(value), Method::Convergents, &Budget::new()).unwrap();
        for decimals in 0..40 {
            let slow = all()
                .flatten()
                .find(|near| near.correct_decimals().is_none_or(|k| k >= decimals));
            assert_eq!(all().first_right_to(decimals).unwrap(), slow);
        }
    }
}

#[test]
fn leaps_land_where_steps_do() {
    let roots = [
        [0, 1, 2, 1],
        [0, 1, 61, 1],
        [0, 1, 15, 5],
        [0, 1, 10_001, 1],
    ];
    let others = [
        [10i64.pow(18), 1, 7, 1],
        [1, 1, 10i64.pow(12) + 39, 1 << 40],
    ];
    let convergents = VALUES.into_iter().chain(roots).chain(others);
    let cases = convergents
        .map(|value| (value, Method::Convergents))
        .chain(roots.map(|value| (value, Method::Narayana)))
        .chain(roots.map(|value| (value, Method::Jnanaraja)));
    for (value, method) in cases {
        let (value, budget) = (surd(value), Budget::new());
        let all = || approximations(&value, method, &budget).unwrap();
        for decimals in (0..30).chain((30..300).step_by(37)) {
            let slow = all().flatten().find(|near| near.is_right_to(decimals));
            assert_eq!(all().first_right_to(decimals).unwrap(), slow);
            let most = BigInt::from(3).pow(decimals as u32);
            let fitting = all()
                .flatten()
                .take_while(|near| *near.denominator() <= most);
            let last = last_within(&value, method, &most, &budget).unwrap();
            assert_eq!(last, fitting.last(), "{value} {method:?} {most}");
        }
    }
}

#[test]
fn a_small_denominator_needs_no_long_solution() {
    let value = surd([0, 1, 10i64.pow(18) + 3, 1]);
    let last = last_within(&value, Method::Narayana, &1000.into(), &Budget::new());
    assert_eq!(last, Ok(None));
}

#[test]
fn the_closest_agrees_with_search() {
    for value in VALUES {
        let mut best = f64::INFINITY;
        for q in 1..400 {
            let scaled = float(value) * f64::from(q);
            best = best.min((scaled - scaled.round()).abs() / f64::from(q));
            let found = closest(&surd(value), &q.into(), &Budget::new()).unwrap();
            let error =
                (number(found.numerator()) / number(found.denominator()) - float(value)).abs();
            assert!(
                *found.denominator() <= q.into() && (error - best).abs() < 1e-12,
                "{value:?} {q}"
            );
        }
    }
}
