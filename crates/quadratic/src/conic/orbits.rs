//! The families of a hyperbola with a non-square discriminant.
//!
//! Multiplying X + Y√d by a unit of norm 1 moves (x, y) by a map with rational coefficients. Those
//! with integer ones are the powers of a least one, up to sign. That map and its inverse keep
//! integer points integer, so the solutions within one of its steps are the seeds of disjoint
//! orbits, which hold every solution.

use super::family::Recurrence;
use super::{Family, Linear, Orbit, Reduction};
use crate::listing::Candidates;
use crate::region::size;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::FloorRoot;
use std::collections::BTreeSet;
use std::f64::consts::LN_10;
use std::sync::Arc;
use varga_arith::{Budget, Int, Limit, Point};
use varga_forms::Affine;
use varga_norm::ln;

/// The least ±εᵏ with integer coefficients.
pub(crate) struct Step {
    pub exponent: Integer,
    pub negated: bool,
}

/// `None` if the families are sure to have more digits in all than `most`.
pub(crate) fn find(
    candidates: &Candidates,
    step: &Step,
    most: Option<u64>,
    budget: &Budget,
) -> Result<Option<Vec<Family>>, Limit> {
    let Candidates {
        generators,
        reduction,
        progressions,
        ..
    } = candidates;
    let mut length = generators.period() * ln(&step.exponent).exp();
    let per_step = |modulus: &Integer| (ln(&step.exponent) - ln(modulus)).exp();
    let seeds: f64 = progressions
        .iter()
        .map(|each| per_step(each.exponents.modulus()))
        .sum();
    let digits = length / LN_10;
    // A cube root may yet make the step a third as long, with a third as many seeds.
    if most.is_some_and(|most| digits + seeds / 3.0 * (2.0 + digits / 12.0) > most as f64) {
        return Ok(None);
    }
    if most.is_none() {
        budget.admit_digits((digits * 0.999 / 3.0) as u128, false)?;
    }
    let bytes_each = 12.0 * (digits + reduction.n().bit_length() as f64) + 2000.0;
    budget.admit_bytes(((seeds + 5.0) * bytes_each) as u64)?;

    let unit: Point<Integer> = generators
        .unit(&step.exponent, budget)?
        .expand(&budget.roomy())?;
    let back = reduction.inverse();
    let sign = Integer::from(if step.negated { -1 } else { 1 });
    let both_ways = |twice: Point<Integer>| {
        let twice = twice.map(|part| part * &sign);
        let inverse = Point::new(twice.x().clone(), -twice.y());
        Some([
            map(reduction, &back, &twice)?,
            map(reduction, &back, &inverse)?,
        ])
    };
    let shorter = cube_root(&unit, reduction.d()).and_then(both_ways);
    if shorter.is_some() {
        length /= 3.0;
    }
    let recurrence = shorter.or_else(|| both_ways(unit.map(|part| part << 1u32)));
    let recurrence = Arc::new(recurrence.expect("its residues passed"));

    // Each orbit has a point within half a step of 0.
    let (mut seeds, half) = (BTreeSet::new(), length * (0.5 + 1e-6));
    for (done, progression) in (0..).zip(progressions) {
        let (j, modulus) = (
            progression.exponents.remainder(),
            progression.exponents.modulus(),
        );
        let most = (per_step(modulus) / 2.0) as i64 + 2;
        for turns in -most..=most {
            budget.tick("classes", done, Some(progressions.len() as u64))?;
            let member = &generators.members[progression.member];
            let member = generators.advanced(member, &(j + modulus * Integer::from(turns)));
            if member.distance().abs() <= half + member.tolerance() {
                let start = candidates.back[usize::from(progression.negated)]
                    .at(&candidates.value(&member, budget)?);
                seeds.insert(plainest(
                    start.expect("its residues passed"),
                    &recurrence,
                    &back,
                    budget,
                )?);
            }
        }
    }
    let orbit = |(_, negated): Plainness| Orbit {
        seed: negated.map(|part| -part),
        recurrence: recurrence.clone(),
    };
    Ok(Some(
        seeds.into_iter().map(orbit).map(Family::Orbit).collect(),
    ))
}

/// (t, w) if the unit is the cube of (t + w√d)/2 for odd t and w. No other root can be missing from
/// Z\[√d\], since the automorphisms of the curve lie in that ring or in Z\[(1 + √d)/2\].
fn cube_root(unit: &Point<Integer>, d: &Integer) -> Option<Point<Integer>> {
    if d.floor_mod(&8.into()) != 5 {
        return None;
    }
    // The cube has the trace t³ − 3t, which lies between (t − 1)³ and t³.
    let trace = unit.x() << 1u32;
    let t = (&trace).floor_root(3) + Integer::from(1);
    let w = (unit.y() << 1u32).try_over(&(t.squared() - Integer::from(1)))?;
    ((t.squared() - Integer::from(3)) * &t == trace).then(|| Point::new(t, w))
}

/// What multiplying X + Y√d by half of `twice` does to (x, y), if that has integer coefficients.
fn map(reduction: &Reduction, back: &Affine, twice: &Point<Integer>) -> Option<Point<Linear>> {
    let (u, v) = (twice.x(), twice.y());
    let denominator = &back.denominator << 1u32;
    let column = |term: usize| {
        let (x, y) = (&reduction.x().0[term], &reduction.y().0[term]);
        // The constants come off again under the inverse.
        let u = u - Integer::from(if term == 2 { 2 } else { 0 });
        let (x, y) = (&u * x + v * reduction.d() * y, v * x + u * y);
        let moved = back.rows.each_ref().map(|[a, b, _]| a * &x + b * &y);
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

/// A point's size and its negative, which order points by size, and the positive first.
type Plainness = (Integer, Point<Integer>);

/// The plainest point of an orbit.
///
/// Measured from the centre, each coordinate obeys w″ = T·w′ − w with |T| ≥ 3. So once |w′| ≥ |w| it
/// only grows, and the search can end when one such is too large for any later point to win.
fn plainest(
    start: Point<Integer>,
    recurrence: &Recurrence,
    back: &Affine,
    budget: &Budget,
) -> Result<Plainness, Limit> {
    let (centre, scale) = (back.rows.each_ref().map(|row| &row[2]), &back.denominator);
    let offsets = |point: &Point<Integer>| {
        [(point.x(), centre[0]), (point.y(), centre[1])]
            .map(|(at, centre)| (at * scale - centre).absolute())
    };
    let plainness = |point: &Point<Integer>| (size(point), point.map(|part| -part));
    let mut best = plainness(&start);
    for step in recurrence.iter() {
        let mut last = start.clone();
        loop {
            budget.check()?;
            let next = step.map(|form| form.at(&last));
            let (before, after, bar) = (offsets(&last), offsets(&next), &best.0 * scale);
            let has_left = |axis: usize| {
                after[axis] >= before[axis] && after[axis] > &bar + centre[axis].absolute()
            };
            if (0..2).any(has_left) {
                break;
            }
            best = best.min(plainness(&next));
            last = next;
        }
    }
    Ok(best)
}
