//! The best fractions from one side, against search.

use varga_approx::{BigInt, Budget, Error, Goal, Side, Surd, best};

/// Each fraction p/q on a side of n/d, with how far it is, times d.
fn candidates(n: i64, d: i64, sign: i64) -> impl Iterator<Item = (i64, i64, i64)> {
    let all = (1..=40).flat_map(|q| (-200..=200).map(move |p| (p, q)));
    all.map(move |(p, q)| (p, q, sign * (p * d - n * q)))
        .filter(|(.., gap)| *gap >= 0)
}

#[test]
fn against_search() {
    for (n, (side, sign)) in (-70..70)
        .step_by(3)
        .flat_map(|n| [(Side::Above, 1), (Side::Below, -1)].map(|side| (n, side)))
    {
        let fraction = |p: i64, q: i64| Surd::fraction(BigInt::from(p), q.into()).unwrap();
        let found =
            |goal| best(&fraction(n, 23), &goal, &Budget::new()).map(|near| near.to_string());
        let closer = |a: &(i64, i64, i64), b: &(i64, i64, i64)| (a.2 * b.1).cmp(&(b.2 * a.1));
        for (most_p, most_q) in [(200, 1), (200, 7), (2, 40), (5, 4), (9, 30)] {
            let within =
                candidates(n, 23, sign).filter(|(p, q, _)| p.abs() <= most_p && *q <= most_q);
            let expected = within.min_by(closer).map(|(p, q, _)| format!("{p}/{q}"));
            let goal = Goal::ClosestFrom(side, Some(most_p.into()), Some(most_q.into()));
            assert_eq!(
                found(goal),
                expected.ok_or(Error::NoFraction),
                "{n} {side} {most_p} {most_q}"
            );
        }
        for (top, bottom) in [(5, 2), (1, 3), (1, 30), (1, 500)] {
            let near = candidates(n, 23, sign).filter(|(_, q, gap)| gap * bottom <= top * 23 * q);
            let (p, q, _) = near.min_by_key(|&(_, q, gap)| (q, gap)).unwrap();
            assert_eq!(
                found(Goal::WithinFrom(side, fraction(top, bottom))),
                Ok(format!("{p}/{q}"))
            );
        }
    }
}
