//! The classical, SCF and tuned paths against one another.

use super::{Checked, Tally, each, seeded_d, small_d};
use anyhow::{Context, ensure};
use varga::arith::Int;
use varga::cakravala::Cakravala;
use varga::scf::Surd;
use varga::unit::{Cycle, Decimal, least_solution, period, walk};
use varga::{Budget, Integer, NonSquare, Point};

pub fn record(tally: &mut Tally) {
    tally.record(
        "classical, SCF and tuned paths, every small D",
        each(&small_d(), three_paths),
    );
    tally.record(
        "classical, SCF and tuned paths, seeded D to 10^9",
        each(&seeded_d(5..=9, 60), three_paths),
    );
    tally.record(
        "giant steps against the walk, every small D",
        each(&small_d(), ladder_and_walk),
    );
    tally.record(
        "giant steps against the walk, seeded D to 10^13",
        each(&seeded_d(5..=13, 40), ladder_and_walk),
    );
}

fn three_paths(d: &NonSquare<Integer>) -> Checked {
    let budget = Budget::new();
    let classical = Cakravala::new(d.clone()).solve(&budget)?;
    let root = Surd::from(d);
    let cycle = root.expand(&budget)?.period().len();
    let convergent = root
        .convergents()
        .nth(cycle * (1 + cycle % 2) - 1)
        .context("√D is irrational")?;
    let tuned = least_solution::<Integer>(d, &budget)?;
    ensure!(
        [
            (classical.x(), classical.y()),
            (convergent.numerator(), convergent.denominator())
        ] == [(tuned.x(), tuned.y()); 2]
            && tuned.x().squared() - tuned.y().squared() * d.get() == 1
            && period(d, &budget)? == cycle as u64,
        "they differ for D = {d}"
    );
    Ok(1)
}

fn ladder_and_walk(d: &NonSquare<Integer>) -> Checked {
    let budget = Budget::new();
    let (walked, compact) = (
        walk::<Integer>(d, &budget)?,
        Cycle::new(d, &budget)?.unit(&budget)?,
    );
    let decimal: Point<Decimal> = compact.expand(&budget)?;
    ensure!(
        compact.expand(&budget) == Ok(walked.clone())
            && decimal.map(|part| Integer::from(part)) == walked,
        "they differ for D = {d}"
    );
    Ok(1)
}
