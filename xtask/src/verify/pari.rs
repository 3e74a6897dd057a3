//! Against PARI/GP.

use super::{Checked, Tally, each, is_thorough, seeded_d, small_d};
use crate::gp;
use anyhow::{Result, ensure};
use varga::quadratic::{Decimal, Pell, Query};
use varga::unit::{Cycle, FieldUnit, least_solution};
use varga::{Budget, Integer, NonSquare, Point, Proof};

type D = NonSquare<Integer>;

pub fn record(tally: &mut Tally) {
    let all = [small_d(), seeded_d(5..=12, 40)].concat();
    tally.record(
        "least solutions against quadunit",
        compare(
            &all,
            |d| format!("print(least({d}))"),
            |d| Ok(bracketed(&least_solution(d, &Budget::new())?)),
        ),
    );
    let sample = [small_d(), seeded_d(5..=14, 20)].concat();
    tally.record(
        "regulators and norms against quadregulator",
        compare(
            &sample,
            |d| format!(r#"printf("%.12f %d\n", quadregulator(4*{d}), quadunitnorm(4*{d}))"#),
            |d| {
                let cycle = Cycle::new(d, &Budget::new())?;
                Ok(format!(
                    "{} {}",
                    cycle.regulator(12, &Budget::new())?,
                    cycle.norm()
                ))
            },
        ),
    );
    let largest = if is_thorough() { 35 } else { 30 };
    tally.record(
        &format!("regulators against quadclassunit, seeded D to {largest} digits"),
        compare(
            &[seeded_d(15..=26, 10), seeded_d(27..=largest, 2)].concat(),
            |d| format!(r#"printf("%.6f\n", quadclassunit(4*{d}).reg)"#),
            |d| {
                Ok(Cycle::new(d, &Budget::new())?
                    .regulator(6, &Budget::new())?
                    .to_string())
            },
        ),
    );
    tally.record(
        "units of fields against quadunit and quadunitindex",
        compare(
            &small_d(),
            |d| {
                format!(
                    r#"F = quaddisc({d}); e = quadunit(F); print(F, " (", trace(e), ", ", imag(e), ") ", norm(e), " ", index(e, sqrtint(4 * {d} / F)))"#
                )
            },
            |d| {
                let unit = FieldUnit::new(d, Proof::Auto, &Budget::new())?;
                let whole = unit.outline(1000, &Budget::new())?;
                Ok(format!("{} {whole} {} {}", unit.discriminant(), unit.norm(), unit.index()))
            },
        ),
    );
    tally.record(
        "classes against qfbsolve",
        compare(
            &equations(),
            |(d, n)| format!("print(positive({d}, {n}))"),
            classes,
        ),
    );
}

fn bracketed(point: &Point<Decimal>) -> String {
    format!("[{}, {}]", point.x(), point.y())
}

/// Asks gp for one line about each case, and compares it with ours.
fn compare<T: Sync>(
    cases: &[T],
    ask: impl Fn(&T) -> String + Sync,
    ours: impl Fn(&T) -> Result<String> + Sync,
) -> Checked {
    let script: Vec<_> = cases.iter().map(&ask).collect();
    let answers = gp::run(&format!("{}{}", gp::FUNCTIONS, script.join("\n")))?;
    ensure!(
        answers.lines().count() == cases.len(),
        "gp did not answer every case"
    );
    each(
        &cases.iter().zip(answers.lines()).collect::<Vec<_>>(),
        |&(case, theirs)| {
            ensure!(
                ours(case)? == theirs,
                "the answers differ for {}",
                ask(case)
            );
            Ok(1)
        },
    )
}

/// All small ones; then larger D, each with an N that is sure to have solutions, times a number
/// that is rich in squares and in the primes of D.
fn equations() -> Vec<(D, i128)> {
    let mut all: Vec<_> = small_d()
        .into_iter()
        .take(100)
        .flat_map(|d| (-100..=100).map(move |n| (d.clone(), n)))
        .collect();
    let mut random = fastrand::Rng::with_seed(97);
    for d in seeded_d(3..=8, 100) {
        let (value, y) = (
            i128::try_from(d.get()).expect("it is small"),
            random.i128(1..30),
        );
        let x = (value * y * y).isqrt() + random.i128(-20..20);
        all.push((
            d,
            (x * x - value * y * y) * [1, 1, -1, 4, 8, 9, 36, 64, 243][random.usize(..9)],
        ));
    }
    all.retain(|&(_, n)| n != 0);
    all
}

fn classes((d, n): &(D, i128)) -> Result<String> {
    let answer = Pell::new(d.get().clone(), (*n).into()).solve(&Query::new(), &Budget::new())?;
    Ok(format!(
        "[{}]",
        answer
            .map(|point| Ok(bracketed(&point?)))
            .collect::<Result<Vec<_>>>()?
            .join(", ")
    ))
}
