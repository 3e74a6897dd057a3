//! Each goal against a search of all small fractions, and bounds against exact arithmetic.

use varga_approx::{
    BigInt, Bounds, Budget, Goal, Limit, Method, Real, Surd, approximations, best,
    first_convergents,
};

fn fraction(p: i64, q: i64) -> Surd<BigInt> {
    Surd::fraction(p.into(), q.into()).unwrap()
}

#[test]
fn goals_against_search() {
    for (a, b) in (-45i64..=45).flat_map(|a| [1, 2, 7, 12, 29].map(|b| (a, b))) {
        let found = |goal| {
            let near = best(&fraction(a, b), &goal, &Budget::new()).unwrap();
            [near.numerator(), near.denominator()].map(|part| i64::try_from(part).unwrap())
        };
        // b·q times the error.
        let gap = |p: i64, q: i64| (a * q - p * b).abs();
        for (most_p, most_q) in [
            (1, 1),
            (1, 999),
            (3, 2),
            (5, 999),
            (8, 11),
            (20, 6),
            (33, 999),
        ] {
            let [p, q] = found(match most_q {
                999 => Goal::MaxNumerator(most_p.into()),
                _ => Goal::MaxBoth(most_p.into(), most_q.into()),
            });
            let mut all = (-most_p..=most_p).flat_map(|r| (1..=most_q).map(move |s| (r, s)));
            assert!(p.abs() <= most_p && (1..=most_q).contains(&q));
            assert!(
                all.all(|(r, s)| gap(p, q) * s <= gap(r, s) * q),
                "{a}/{b}: {p}/{q}"
            );
        }
        for (top, bottom) in [(0, 1), (3, 1), (1, 2), (1, 6), (1, 14), (2, 87), (1, 300)] {
            let [p, q] = found(Goal::Within(fraction(top, bottom)));
            let is_near = |p, q| gap(p, q) * bottom <= top * b * q;
            let simplest = (1..).find(|&s| (-46 * s..=46 * s).any(|r| is_near(r, s)));
            assert!(is_near(p, q) && Some(q) == simplest, "{a}/{b}: {p}/{q}");
        }
    }
}

/// A surd that shows only its bounds.
struct Veiled(Surd<BigInt>);

impl Real<BigInt> for Veiled {
    fn bounds(&self, bits: u64, budget: &Budget) -> Result<Bounds<BigInt>, Limit> {
        self.0.bounds(bits, budget)
    }
}

#[test]
fn bounds_give_what_exact_arithmetic_gives() {
    let told = |near: varga_approx::Approximation<BigInt>| {
        (near.to_string(), near.side(), near.error_below_one_in())
    };
    let (budget, far) = (Budget::new(), BigInt::from(10).pow(40));
    for [a, b, d, c] in [
        [0, 1, 2, 1],
        [1, -3, 61, 7],
        [0, 1, 100_000_001, 1],
        [0, 1, 3, 5000],
    ] {
        let value = Surd::new(BigInt::from(a), b.into(), d.into(), c.into()).unwrap();
        let veiled = Veiled(value.clone());
        let within = Goal::Within(Surd::fraction(3.into(), far.clone()).unwrap());
        for goal in [
            Goal::MaxDenominator(far.clone()),
            Goal::MaxNumerator(far.clone()),
            Goal::RightTo(55),
            within,
        ] {
            assert_eq!(
                best(&veiled, &goal, &budget).map(told),
                best(&value, &goal, &budget).map(told)
            );
        }
        let exact = approximations(&value, Method::Convergents, &budget)
            .unwrap()
            .take(60);
        let bounded = first_convergents(&veiled, 60, &budget).unwrap();
        assert!(
            bounded
                .map(|near| told(near.unwrap()))
                .eq(exact.map(|near| told(near.unwrap())))
        );
    }
}
