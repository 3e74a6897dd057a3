//! The families of a hyperbola with a non-square discriminant.
//!
//! The solutions of the reduced equation are ±α·εʲ, for one α in each class. Multiplying by ε moves
//! (x, y) by a map with rational coefficients, and some least power εᵏ has integer ones. That map
//! and its inverse keep integer points integer, so the ±α·εʲ with j in one run of k values that
//! lead back to integers are the seeds of disjoint orbits, which hold every solution.

use super::family::Recurrence;
use super::{Family, Linear, Orbit, Reduction};
use crate::answer::size;
use crate::norm::Classes;
use malachite::Integer;
use std::f64::consts::LN_10;
use std::sync::Arc;
use varga_arith::{Budget, Int, Limit, Point};
use varga_forms::compose_modulo;

/// Families that were not asked for are left out if they take more trials than this.
const SPARE_TRIALS: u64 = 100_000;

/// `None` if the cycle is not known, or if ln εᵏ is beyond `longest`.
pub(super) fn find(
    reduction: &Reduction,
    classes: &Classes,
    longest: Option<f64>,
    budget: &Budget,
) -> Result<Option<Vec<Family>>, Limit> {
    let Some(cycle) = classes.cycle() else {
        return Ok(None);
    };
    let (scale, d) = (&classes.equation.scale, &classes.equation.d);
    let modulus = (reduction.determinant() * scale).absolute();

    let unit = cycle.least_solution(budget)?;
    let step = unit
        .residue(&modulus)
        .expect("the change of unknowns can be undone");

    let (mut power, mut order) = (step.clone(), 1u64);
    loop {
        let trials = order * classes.places().len() as u64;
        if longest.is_some_and(|longest| {
            order as f64 * classes.period() > longest || trials > SPARE_TRIALS
        }) {
            return Ok(None);
        }
        if map(reduction, scale, d, &power).is_some() {
            break;
        }
        budget.tick("powers of the unit", order, None)?;
        (power, order) = (compose_modulo(&power, &step, d, &modulus), order + 1);
    }

    // The seeds, as their class, j and sign. Half of the j are negative, to keep them small.
    let mut seeds = Vec::new();
    let digits = order as f64 * classes.period() / LN_10;
    let bytes_each = 12.0 * (digits + reduction.n().bit_length() as f64) + 2000.0;
    for (done, place) in (0..).zip(classes.places()) {
        let mut point = classes
            .compact(place, budget)?
            .residue(&modulus)
            .expect("the modulus is not 0");
        for j in 0..order as i64 {
            budget.tick("classes", done, Some(classes.places().len() as u64))?;
            for sign in [1, -1].map(Integer::from) {
                if reduction
                    .back(&(point.x() * scale * &sign), &(point.y() * &sign))
                    .is_some()
                {
                    // Only now is it known that the recurrence is part of the answer.
                    if longest.is_none() {
                        budget.admit_digits((digits * 0.999) as u128, false)?;
                    }
                    budget.admit_bytes(((seeds.len() + 5) as f64 * bytes_each) as u64)?;
                    let beyond_half =
                        place.distance() / classes.period() + j as f64 > order as f64 / 2.0;
                    seeds.push((
                        classes.advanced(place, if beyond_half { j - order as i64 } else { j }),
                        sign,
                    ));
                }
            }
            point = compose_modulo(&point, &step, d, &modulus);
        }
    }
    if seeds.is_empty() {
        return Ok(Some(Vec::new()));
    }

    let roomy = budget.roomy();
    let turns = order * u64::from(cycle.solution_power());
    let forward: Point<Integer> = cycle.power(turns, budget)?.expand(&roomy)?;
    let backward = Point::new(forward.x().clone(), -forward.y());
    let recurrence = Arc::new(
        [forward, backward]
            .map(|unit| map(reduction, scale, d, &unit).expect("its residues passed")),
    );
    let mut orbits = Vec::new();
    for (place, sign) in seeds {
        let point: Point<Integer> = classes.compact(&place, budget)?.expand(&roomy)?;
        let start = reduction
            .back(&(point.x() * scale * &sign), &(point.y() * sign))
            .expect("its residues passed");
        orbits.push(explore(start, &recurrence, reduction, budget)?);
    }
    orbits.sort_by_cached_key(|orbit| plainness(&orbit.seed));
    Ok(Some(orbits.into_iter().map(Family::Orbit).collect()))
}

/// What multiplying X/scale + Y√d by `unit` does to (x, y), if that has integer coefficients.
fn map(
    reduction: &Reduction,
    scale: &Integer,
    d: &Integer,
    unit: &Point<Integer>,
) -> Option<Point<Linear>> {
    let (u, v) = (unit.x(), unit.y());
    let denominator = reduction.determinant() * scale;
    let column = |term: usize| {
        let (x, y) = (&reduction.x().0[term], &reduction.y().0[term]);
        // The constants come off again on the way back.
        let u = if term == 2 {
            u - Integer::from(1)
        } else {
            u.clone()
        };
        let moved = reduction.invert(
            &((&u * x + v * d * scale * y) * scale),
            &(v * x + u * scale * y),
        );
        moved[0]
            .try_over(&denominator)
            .zip(moved[1].try_over(&denominator))
    };
    let (of_x, of_y, constant) = (column(0)?, column(1)?, column(2)?);
    Some(Point::new(
        Linear([of_x.0, of_y.0, constant.0]),
        Linear([of_x.1, of_y.1, constant.1]),
    ))
}

/// Orders points by size, and the positive before the negative.
fn plainness(point: &Point<Integer>) -> (Integer, Point<Integer>) {
    (size(point), point.map(|part| -part))
}

/// Follows an orbit both ways until it runs steadily outwards.
///
/// Measured from the centre, each coordinate obeys w″ = T·w′ − w with T ≥ 3. Once |w′| ≥ |w| it
/// keeps its sign and at least doubles at every step; if it is also beyond the centre's own
/// coordinate, then so does x or y itself keep its sign and grow.
fn explore(
    start: Point<Integer>,
    recurrence: &Recurrence,
    reduction: &Reduction,
    budget: &Budget,
) -> Result<Orbit, Limit> {
    let (centre, scale) = (
        reduction.scaled_back(&0.into(), &0.into()),
        reduction.determinant(),
    );
    let offsets = |point: &Point<Integer>| {
        [(point.x(), &centre[0]), (point.y(), &centre[1])]
            .map(|(at, centre)| (at * &scale - centre).absolute())
    };
    let mut core = vec![start.clone()];
    let mut follow = |step: &Point<Linear>| {
        let mut last = start.clone();
        loop {
            budget.check()?;
            let next = step.map(|form| form.at(&last));
            let (before, after) = (offsets(&last), offsets(&next));
            if (0..2)
                .all(|axis| after[axis] >= before[axis] && after[axis] > centre[axis].absolute())
            {
                return Ok::<_, Limit>(next);
            }
            core.push(next.clone());
            last = next;
        }
    };
    let ends = [follow(&recurrence[0])?, follow(&recurrence[1])?];
    let seed = core
        .iter()
        .chain(&ends)
        .min_by_key(|point| plainness(point))
        .unwrap_or(&start)
        .clone();
    Ok(Orbit {
        seed,
        recurrence: recurrence.clone(),
        core,
        ends,
    })
}
