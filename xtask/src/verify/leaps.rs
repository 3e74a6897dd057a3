//! Leaps, residues and outlines of conics, against a list that is built point by point.

use super::conics::{Coefficients, seeded};
use super::{Checked, Tally, each};
use anyhow::{Result, ensure};
use fastrand::Rng;
use varga::arith::Int;
use varga::quadratic::{Answer, Conic, Decimal, Family, Kind, Outline, Query};
use varga::{Budget, Integer, Point};

pub fn record(tally: &mut Tally) {
    let equations = [(1, 200), (3, 900), (8, 900), (30, 600)].into_iter();
    let equations = equations.flat_map(|(size, count)| seeded(size, count));
    let cases: Vec<_> = (0..).zip(equations.chain([[0; 6]; 60])).collect();
    tally.record(
        "leaps, residues and outlines of conics, against counting",
        each(&cases, |&(seed, equation)| {
            one_case(equation, seed)
                .map_err(|error| error.context(format!("{equation:?}, seed {seed}")))
        }),
    );
    let small: Vec<_> = [2, 5, 12, 40, 300]
        .into_iter()
        .flat_map(|size| seeded(size, 2000))
        .collect();
    tally.record(
        "orbits in words, against those from ideals",
        each(&small, |&equation| in_words(equation)),
    );
}

/// Only a query with no bound is tried in words.
fn in_words(equation: Coefficients) -> Checked {
    let (conic, query) = (
        Conic::new(equation.map(Integer::from)),
        Query::new().count(12),
    );
    let bounded = query.clone().max(Integer::from(1) << 100_000u32);
    let [plain, bounded] =
        [query, bounded].map(|query| conic.solve(&query, &Budget::new().with_max_digits(30_000)));
    let (plain, bounded) = (plain?, bounded?);
    let has_orbits = matches!(plain.families(), Some([Family::Orbit(_), ..]));
    if has_orbits {
        ensure!(
            plain.families() == bounded.families() && plain.eq(bounded),
            "{equation:?} differs"
        );
    }
    Ok(has_orbits.into())
}

fn all<T>(answer: Answer<T>) -> Result<Vec<Point<T>>> {
    Ok(answer.collect::<Result<_, _>>()?)
}

fn region(random: &mut Rng) -> Query {
    let mut end = || Integer::from(random.i64(-40..40));
    let [a, b, c] = [end(), end(), end()];
    match random.u8(..7) {
        0 => Query::new().positive(),
        1 => Query::new().x_in(a..),
        2 => Query::new().x_in(..=a).y_in(b..),
        3 => Query::new().y_in(b..c),
        _ => Query::new(),
    }
}

fn one_case(equation: Coefficients, seed: u64) -> Checked {
    let (random, budget) = (&mut Rng::with_seed(seed), &Budget::new());
    let (whole, region) = (Conic::new(equation.map(Integer::from)), region(random));
    // Under a bound every point of a hyperbola is built before it is put in order.
    let (bits, most) = if whole.kind() == Kind::Hyperbola {
        (1500u32, 1500)
    } else {
        (100, 400)
    };
    let plain = region.clone().max(Integer::from(1) << bits).count(most);
    let mut counted = all(whole.solve(&plain, budget)?)?;
    let mut excluded = vec![Point::new(1.into(), 2.into())];
    if random.bool() && !counted.is_empty() {
        let places = [counted.len().min(5), counted.len()].map(|among| random.usize(..among));
        excluded.extend(places.map(|place| counted[place].clone()));
    }
    counted.retain(|point| !excluded.contains(point));
    let conic = whole.without(excluded);

    let decimals =
        all(conic.solve_as::<Decimal>(&region.clone().count(counted.len() as u64), budget)?)?;
    let decimals = decimals
        .iter()
        .map(|point| point.map(|part| Integer::from(part)));
    ensure!(decimals.eq(counted.iter().cloned()), "the list differs");
    let mut cases = 0;
    for _ in 0..counted.len().min(3) {
        let start = random.usize(..counted.len());
        let part = &counted[start..counted.len().min(start + random.usize(1..30))];
        let query = region
            .clone()
            .nth((start + 1).into())
            .count(part.len() as u64);
        ensure!(
            all(conic.solve(&query, budget)?)? == part,
            "the leap to {start} differs"
        );
        let modulus = Integer::from([1, 360, 1 << 40, 1_000_000_007u64][random.usize(..4)]);
        let residues = part
            .iter()
            .map(|point| point.map(|part| part.floor_mod(&modulus)));
        let given = all(conic.solve_modulo(&modulus, &query, budget)?)?;
        ensure!(residues.eq(given), "the residues from {start} differ");
        let outlines = part
            .iter()
            .map(|point| point.map(|part| Outline::of(part, 7)));
        ensure!(
            outlines.eq(all(conic.outlines(&query, 7, budget)?)?),
            "the outlines from {start} differ"
        );
        cases += 1;
    }
    Ok(cases)
}
