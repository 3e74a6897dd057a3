//! The best fractions from one side.

use crate::closest::{closest_within, moved};
use crate::simplest::simplest;
use crate::{Approximation, Error, Side};
use varga_arith::{Budget, Int};
use varga_scf::Surd;

/// 1 for above, −1 for below.
fn sign<T: Int>(side: Side) -> T {
    T::from(i32::from(side == Side::Above) - i32::from(side == Side::Below))
}

/// If the closest of all is on the other side, it is that one's neighbour among the fractions
/// within the bounds: the last r/s with rq − ps = ±1.
pub(crate) fn closest_from<T: Int>(
    value: &Surd<T>,
    side: Side,
    [max_p, max_q]: [Option<&T>; 2],
    budget: &Budget,
) -> Result<Approximation<T>, Error> {
    if max_p.or(max_q).is_none() {
        return Err(Error::NoDenominator);
    }
    let near = closest_within(value, max_p, max_q, budget)?;
    if side == Side::Exact || [side, Side::Exact].contains(&near.side()) {
        return Ok(near);
    }
    let (p, q) = (near.numerator(), near.denominator());
    let s = -(p.bezout(q).1 * sign::<T>(side));
    let r = (sign::<T>(side) + p.times(&s)).over(q);
    let by_numerator = max_p.filter(|_| p.sgn() != 0);
    let by_numerator = by_numerator
        .map(|most| (most.clone() - T::from(i32::from(p.sgn())) * &r).floor_div(&p.absolute()));
    let by_denominator = max_q.map(|most| (most.clone() - &s).floor_div(q));
    let times = by_numerator
        .into_iter()
        .chain(by_denominator)
        .min()
        .ok_or(Error::NoFraction)?;
    match (r + times.times(p), s + times * q) {
        (r, s) if s.sgn() > 0 => Approximation::new(r, s, value).admitted(budget),
        _ => Err(Error::NoFraction),
    }
}

/// Those within a tolerance on one side are within half of it of their middle.
pub(crate) fn simplest_from<T: Int>(
    value: &Surd<T>,
    side: Side,
    tolerance: &Surd<T>,
    budget: &Budget,
) -> Result<Approximation<T>, Error> {
    if side == Side::Exact || !tolerance.is_rational() {
        return simplest(value, tolerance, budget);
    }
    let (top, bottom) = (tolerance.constant(), T::from(2) * tolerance.denominator());
    let middle = moved(
        value,
        [
            bottom.clone(),
            sign::<T>(side) * top,
            0.into(),
            bottom.clone(),
        ],
    );
    let half = moved(tolerance, [1, 0, 0, 2].map(T::from));
    match simplest(&middle, &half, budget)? {
        whole if whole.denominator().is(1) => {
            closest_from(value, side, [None, Some(&1.into())], budget)
        }
        near => Ok(Approximation::new(
            near.numerator().clone(),
            near.denominator().clone(),
            value,
        )),
    }
}
