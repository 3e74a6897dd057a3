//! The distances of the rows, and the regulator as the gcd of those of some units.

use crate::eliminate::Elimination;
use crate::graph::Row;
use crate::relations::Relations;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, parallel};
use varga_forms::{Distances, Real};

/// The distances of the rows, with the elimination done to them too. Any rows after these, up to
/// `count`, are those of integers.
pub fn of_rows(
    relations: &Relations,
    (rows, count): (&[Row], usize),
    elimination: &Elimination,
    measure: &Distances,
    budget: &Budget,
) -> Result<Vec<Real>, Limit> {
    let distances: Result<Vec<Real>, Limit> = parallel::map(rows, |row| {
        budget.check()?;
        // One logarithm serves the whole product, in which a conjugate stands for an inverse.
        let (mut u, mut v) = (Integer::from(1), Integer::from(0));
        for (relation, sign) in relations.parts(row) {
            let b = &relation.b * Integer::from(sign);
            (u, v) = (&u * &b + &v * &relations.base.delta, u + v * b);
        }
        measure.of(&u, &v, budget)
    });
    let mut distances = distances?;
    distances.resize(count, Real::default());
    for pivot in &elimination.pivots {
        budget.check()?;
        let distance = distances[pivot.row].clone();
        for &(row, factor) in &pivot.uses {
            distances[row as usize].add_multiple(&distance, &factor.into());
        }
    }
    Ok(distances)
}

/// The gcd of the units' distances, which is 0 if they all are; `None` if they are too rough.
///
/// No regulator is below 0.48, so a remainder under ¼ whose error is under ⅛ is 0.
pub fn regulator(units: &[Real]) -> Option<Real> {
    let mut gcd = Real::default();
    for unit in units {
        let close = Integer::from(1) << unit.bits.saturating_sub(2);
        if unit.radius >= &close >> 1u32 {
            return None;
        }
        if unit.centre.absolute() < close {
            continue;
        }
        let unit = unit.times(&unit.centre.sgn().into());
        if gcd.centre == 0 {
            gcd = unit;
            continue;
        }
        // Adding 0 brings the two to the same number of places.
        let (unit, common) = (unit.clone().plus(&gcd, 0), gcd.plus(&unit, 0));
        let q = denominator(
            &unit.centre,
            &common.centre,
            &(Integer::from(1) << (unit.bits - 2)),
        );
        let multiple = unit.times(&q);
        let p = multiple.nearest_quotient(&common);
        if multiple.plus(&common, -p).error() >= 0.125 {
            return None;
        }
        // Dividing by the cofactor shrinks the error, where the last remainder has the greatest.
        gcd = common.over(&q);
    }
    Some(gcd)
}

/// The least q of a convergent p/q to top/bottom with |q·top − p·bottom| below `close`.
fn denominator(top: &Integer, bottom: &Integer, close: &Integer) -> Integer {
    let (mut above, mut below) = (bottom.clone(), top.floor_mod(bottom));
    let (mut before, mut q) = (Integer::from(0), Integer::from(1));
    while below >= *close {
        let (quotient, remainder) = above.floor_div_mod(&below);
        above = std::mem::replace(&mut below, remainder);
        before += quotient * &q;
        std::mem::swap(&mut before, &mut q);
    }
    q
}
