//! What all equations share: clones, budgets, leaps, and the work that is not done.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use varga_arith::Int;
use varga_quadratic::{Answer, Budget, Conic, Integer, Limit, Obstruction, Pell, Point, Query};

fn ten(exponent: u64) -> Integer {
    Integer::from(10).to_the(exponent)
}

fn conic(coefficients: [i64; 6]) -> Conic {
    Conic::new(coefficients.map(Integer::from))
}

fn point(x: i64, y: i64) -> Point<Integer> {
    Point::new(x.into(), y.into())
}

fn all<T>(answer: Answer<T>) -> Vec<Point<T>> {
    answer.collect::<Result<_, _>>().unwrap()
}

/// A budget that counts the reports of all work but listing, and cancels it after so many.
fn counting(most: u64) -> (Budget, Arc<AtomicU64>) {
    let (budget, count) = (Budget::new(), Arc::new(AtomicU64::new(0)));
    let (handle, counter) = (budget.clone(), count.clone());
    let budget = budget.with_progress(move |progress| {
        if progress.stage() != "solutions" && counter.fetch_add(1, Relaxed) >= most {
            handle.cancel();
        }
    });
    (budget, count)
}

/// Its first solution is small, and the others need the whole cycle.
fn half_easy(budget: &Budget) -> Answer<Integer> {
    let pell = Pell::new(ten(20) + Integer::from(39), (-39).into());
    pell.solve_modulo(&ten(12), &Query::new(), budget).unwrap()
}

#[test]
fn a_clone_goes_on_from_the_same_place() {
    fn is_shared<T: Clone + Send + Sync>(answer: T) -> T {
        answer
    }
    for coefficients in [
        [2, 0, -1, 3, 0, 5],
        [1, 0, 0, 0, -24, -1],
        [0, 1, 0, 0, 0, -720_720],
        [0; 6],
    ] {
        let query = Query::new().count(400);
        let mut answer = is_shared(conic(coefficients).solve(&query, &Budget::new()).unwrap());
        let expected = all(answer.clone());
        assert_eq!(expected.len(), 400);
        for start in (0..400).step_by(50) {
            assert_eq!(all(answer.clone()), expected[start..], "{coefficients:?}");
            answer.nth(49);
        }
    }
}

#[test]
fn clones_share_the_work_that_was_put_off() {
    let (budget, work) = counting(u64::MAX);
    let kept = half_easy(&budget);
    let (before, mut first) = (work.load(Relaxed), kept.clone());
    let classes = first.settle().unwrap().classes().unwrap();
    assert!(work.load(Relaxed) > before && first.is_settled() && !kept.is_settled());
    let (before, mut second) = (work.load(Relaxed), kept.clone());
    assert_eq!(second.settle().unwrap().classes(), Some(classes));
    assert_eq!(work.load(Relaxed), before);
    let listed = all(kept);
    assert!(listed.len() as u64 == classes && classes > 1 && listed == all(first));
}

#[test]
fn work_that_was_stopped_is_tried_again_under_a_new_budget() {
    let expected = all(half_easy(&Budget::new()));
    for reports in 0..3 {
        let mut answer = half_easy(&Budget::new());
        assert_eq!(answer.next(), Some(Ok(expected[0].clone())));
        let mut other = answer.clone();
        answer.set_budget(&counting(reports).0);
        assert_eq!(
            answer.settle().unwrap_err().limit(),
            Some(&Limit::Cancelled)
        );
        assert!(answer.error().is_some() && other.error().is_none());
        answer.set_budget(&Budget::new());
        assert!(answer.error().is_none() && other.settle().is_ok());
        assert_eq!(all(answer), expected[1..]);
    }
}

#[test]
fn a_list_that_was_stopped_stays_stopped() {
    let budget = Budget::new();
    let mut answer = conic([0, 0, 0, 1, 1, -1])
        .solve(&Query::new(), &budget)
        .unwrap();
    budget.cancel();
    assert_eq!(answer.next(), Some(Err(Limit::Cancelled)));
    answer.set_budget(&Budget::new());
    assert!(answer.next().is_none() && answer.error().is_some());
}

#[test]
fn an_excluded_point_starts_no_long_work() {
    let query = Query::new().x_in(Integer::from(1)..).count(1);
    let [d, slope] = [267, 3].map(|more| ten(100) + Integer::from(more));
    let [zero, one] = [0, 1].map(Integer::from);
    for (c, e) in [(-d, zero.clone()), (zero.clone(), -slope)] {
        let whole = Conic::new([one.clone(), zero.clone(), c, zero.clone(), e, -&one]);
        let (budget, work) = counting(u64::MAX);
        assert_eq!(all(whole.solve(&query, &budget).unwrap()), [point(1, 0)]);
        // The same with the point out of the region, and with the region's first point gone.
        for query in [query.clone(), Query::new().count(1)] {
            let budget = counting(2 * work.load(Relaxed)).0;
            let answer = whole
                .clone()
                .without([point(-1, 0)])
                .solve(&query, &budget)
                .unwrap();
            assert!(answer.is_settled() && answer.families().is_none() && answer.error().is_none());
            assert_eq!(all(answer), [point(1, 0)]);
        }
    }
    let none = conic([1, 0, 1, 0, 0, 0]).without([point(0, 0)]);
    let none = none.solve(&Query::new(), &Budget::new()).unwrap();
    assert_eq!(none.obstruction(), Some(&Obstruction::OnlyExcluded));
}

/// Each has millions of divisors or roots, and the budget holds no list of them.
#[test]
fn the_first_solution_lists_neither_divisors_nor_roots() {
    let (budget, first) = (
        Budget::new().with_max_memory(8 << 20),
        Query::new().count(1),
    );
    let (n, zero) = (Integer::from(720_720).to_the(4), Integer::from(0));
    let reciprocals = Conic::new([zero.clone(), 1.into(), zero.clone(), -&n, -&n, zero.clone()]);
    let positive = all(reciprocals
        .solve(&first.clone().positive(), &budget)
        .unwrap());
    assert_eq!(positive, [Point::new(&n << 1u32, &n << 1u32)]);
    let square = Pell::new(9.into(), n.squared() * Integer::from(-9));
    let least = all(square.solve::<Integer>(&first, &budget).unwrap());
    assert!(
        least[0].x().squared() - least[0].y().squared() * square.d() == *square.n()
            && *least[0].x() < n
    );

    let primes = (3..100).filter(|n| (2..*n).all(|divisor| n % divisor != 0));
    let (slope, far) = (primes.map(Integer::from).product::<Integer>(), ten(60));
    let parabola = Conic::new([
        1.into(),
        zero.clone(),
        zero.clone(),
        zero,
        -&slope,
        (-1).into(),
    ]);
    let start = &slope * &far - Integer::from(1);
    let beyond = all(parabola
        .solve(&Query::new().x_in(start.clone()..).count(2), &budget)
        .unwrap());
    assert!(
        beyond
            .iter()
            .map(Point::x)
            .eq([&start, &(&start + Integer::from(2))])
    );
}

#[test]
fn a_far_place_is_leapt_to() {
    let (k, budget) = (ten(40), counting(100_000).0);
    let nth = |coefficients, query: Query| {
        let answer = conic(coefficients).solve(&query.nth(k.clone()), &budget);
        all(answer.unwrap()).remove(0).into_array()
    };
    let positive = Query::new().positive();
    assert_eq!(
        nth([0, 0, 0, 3, -2, 0], positive.clone()),
        [2, 3].map(|step| &k * Integer::from(step))
    );
    assert_eq!(
        nth([1, 0, 0, 0, -1, 0], positive.clone()),
        [k.clone(), k.squared()]
    );
    assert_eq!(nth([0; 6], positive.clone()), [ten(20), ten(20)]);

    // x² − 2y² = 1 has (±1, 0), and then each positive solution under four signs.
    let (modulus, pell) = (ten(30), Pell::new(2.into(), 1.into()));
    let expected = all(pell
        .solve_modulo(&modulus, &Query::new().nth(k.clone()), &budget)
        .unwrap());
    let four = Query::new().nth((&k << 2u32) - Integer::from(1)).count(4);
    let curve = conic([1, 0, -2, 0, 0, -1]);
    let signed = [(-1, -1), (-1, 1), (1, -1), (1, 1)].map(|(of_x, of_y)| {
        let part = |value: &Integer, sign: i32| (value * Integer::from(sign)).floor_mod(&modulus);
        Point::new(part(expected[0].x(), of_x), part(expected[0].y(), of_y))
    });
    assert_eq!(
        all(curve.solve_modulo(&modulus, &four, &budget).unwrap()),
        signed
    );
    let expected = all(pell.outlines(&Query::new().nth(k), 9, &budget).unwrap());
    let outlines = all(curve.outlines(&four, 9, &budget).unwrap());
    assert_eq!(outlines[3], expected[0]);
    assert_eq!(
        outlines[1].to_string(),
        format!("(-{}, {})", expected[0].x(), expected[0].y())
    );
}

/// A query with a count is never tried in words, and nor is a conic with a bound.
#[test]
fn words_agree_with_ideals() {
    let budget = Budget::new();
    for (d, n) in (2..120).flat_map(|d| (-70..70).map(move |n| (d, 3 * n + d % 3))) {
        let solve = |query: Query| {
            Pell::new(d.into(), n.into())
                .solve::<Integer>(&query, &budget)
                .unwrap()
        };
        let least = solve(Query::new());
        let Some(count) = least.classes() else {
            continue;
        };
        let (least, longer) = (all(least), all(solve(Query::new().count(count + 1))));
        // The next is the first again, one step on.
        let unit = all(Pell::new(d.into(), 1.into())
            .solve::<Integer>(&Query::new(), &budget)
            .unwrap());
        let again = least[0].x() * unit[0].y() + least[0].y() * unit[0].x();
        assert!(
            longer.starts_with(&least) && *longer[least.len()].y() == again,
            "{d} {n}"
        );
    }
    for coefficients in [
        [2, 0, -1, 3, 0, 5],
        [1, 1, -1, 0, 0, -1],
        [6, 0, -1, 2, 0, 0],
        [3, 9, -3, 2, -7, 0],
    ] {
        let [words, ideals] = [Query::new(), Query::new().max(ten(900))].map(|query| {
            conic(coefficients)
                .solve(&query.count(150), &budget)
                .unwrap()
        });
        assert!(words.families().is_some() && words.families() == ideals.families());
        assert_eq!(all(words), all(ideals));
    }
}
