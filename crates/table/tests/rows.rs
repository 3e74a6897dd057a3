//! Rows against a search, and against each other.

use varga_table::{Budget, Integer, Point, Table};

#[test]
fn every_d_has_the_least_solution_that_a_search_finds() {
    for n in [-8i64, -1, 1, 4, 27] {
        let (table, budget) = (Table::with_rhs(n.into(), []).max(300.into()), Budget::new());
        // With D = 0 the equation has no y.
        let values = || (-20i64..=3000).filter(|&d| d != 0);
        let rows = table.rows(values().map(Integer::from), &budget, |mut row| {
            (row.least::<Integer>().unwrap(), row.digits().unwrap())
        });
        let rows: Vec<_> = rows.collect();
        assert_eq!(rows.len(), values().count());
        for (d, (least, digits)) in values().zip(rows) {
            let root = |y: i64| (n + d * y * y).checked_isqrt().map(|x| (x, y));
            let found = (1..=300)
                .filter_map(root)
                .filter(|&(x, y)| (1..=300).contains(&x) && x * x - d * y * y == n)
                .min_by_key(|&(x, y)| (x.max(y), x));
            let point = found.map(|(x, y)| Point::new(x.into(), y.into()));
            assert_eq!(least, point, "D = {d}, N = {n}");
            assert_eq!(digits, found.map(|(x, _)| (x.ilog10() + 1).into()));
        }
    }
}

#[test]
fn a_measured_cycle_changes_no_answer() {
    let (table, budget) = (Table::new(), Budget::new());
    for d in (5_000_000_000u64..).take(20).map(Integer::from) {
        let [mut fresh, mut measured] = [(); 2].map(|()| table.row(d.clone(), &budget));
        measured.regulator(3).unwrap();
        assert_eq!(fresh.least::<Integer>(), measured.least());
        assert_eq!(fresh.digits(), measured.digits());
        assert_eq!(fresh.norm(), measured.norm());
    }
}

#[test]
fn a_row_fails_by_itself() {
    let (table, budget) = (Table::new(), Budget::new().with_max_digits(5));
    let endless = (60..).map(Integer::from);
    let rows = table.rows(endless, &budget, |mut row| {
        (row.least::<Integer>().is_ok(), row.period().ok())
    });
    let rows: Vec<_> = rows.take(5).collect();
    assert_eq!(rows[..2], [(true, Some(4)), (false, Some(11))]);
    assert_eq!(rows[4], (true, None));
}
