//! The simplest fraction within a tolerance.

use crate::closest::{closest, moved};
use crate::leap::Walk;
use crate::{Approximation, Error, Side};
use varga_arith::{Budget, Int};
use varga_scf::Surd;

/// The fraction with the least denominator whose error is at most `tolerance`; of several
/// integers, the nearest.
///
/// It is a convergent or a semiconvergent. Those that lead up to a convergent come ever closer from
/// its side, so the answer is among those that lead up to the first convergent that is near enough.
pub(crate) fn simplest<T: Int>(
    value: &Surd<T>,
    tolerance: &Surd<T>,
    budget: &Budget,
) -> Result<Approximation<T>, Error> {
    let (top, bottom) = (tolerance.constant(), tolerance.denominator());
    if !tolerance.is_rational() || top.sgn() < 0 || top.sgn() == 0 && !value.is_rational() {
        return Err(Error::BadTolerance);
    }
    let [least, most] = [-top.clone(), top.clone()]
        .map(|shift| moved(value, [bottom.clone(), shift, 0.into(), bottom.clone()]));
    let is_near = |p: &T, q: &T| {
        let side = |end| Approximation::new(p.clone(), q.clone(), end).side();
        side(&least) != Side::Below && side(&most) != Side::Above
    };
    let whole = closest(value, &1.into(), budget)?;
    if is_near(whole.numerator(), whole.denominator()) {
        return Ok(whole);
    }

    // A convergent errs by more than 1/2q′², where q′ is the next denominator.
    let bits = bottom.bit_length().saturating_sub(top.bit_length() + 2) / 2;
    let mut walk = Walk::new(value);
    walk.leap(bits, budget)?;
    while walk.next().map_or(false, |(p, q)| !is_near(&p, &q)) {
        budget.check()?;
    }
    let [(p, q), (p_before, q_before)] = walk.pair();
    let before = Approximation::new(p_before.clone(), q_before.clone(), value);
    let end = if before.side() == Side::Below {
        &most
    } else {
        &least
    };
    // (p − kp′)/(q − kq′) reaches the end y at k = (p − qy)/(p′ − q′y).
    let k = moved(
        end,
        [-q.clone(), p.clone(), -q_before.clone(), p_before.clone()],
    )
    .floor();
    Approximation::new(p - p_before * &k, q - q_before * &k, value).admitted(budget)
}
