//! The compact representation of the number at a distance: halve the distance again and again, then
//! come back up by squaring, correcting each square with a few steps.

use crate::exact::Exact;
use crate::form::{Form, Ring};
use crate::logarithms::Distances;
use crate::magnitude::Magnitude;
use crate::position::Position;
use crate::real::Real;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, NonSquare};

/// Up to this many bits of distance, doubles keep the climber's place to within 1/16.
const DOUBLE_BITS: u64 = 40;
/// The goal is looked for this far beyond the error of the distance. It is more than the climber's
/// own error, and less than half of any regulator.
const MARGIN: f64 = 0.25;

/// Its size is θ over the exponential of where it should be, so its distance is how far off it is.
type Climber = Position<Integer, Exact>;

/// The factors γ that make a generator of `goal` at `distance`, by θ′ = θ²·γ from θ = 1.
///
/// The distance only steers: the ladder ends when the form is `goal` exactly, so the number is a
/// generator whatever the rounding did. `None` proves that no generator lies in the interval.
pub fn ladder(
    d: &NonSquare<Integer>,
    goal: &Form<Integer>,
    distance: &Real,
    budget: &Budget,
) -> Result<Option<Vec<Exact>>, Limit> {
    let ring = Ring::new(d);
    let foot = 4.0 * ring.sqrt.ln() + 8.0;
    let halvings = distance
        .whole_bits()
        .saturating_sub((foot as u64).ilog2().into());
    budget.admit_bytes(halvings.saturating_mul(d.get().bit_length() + 200))?;
    let aim = |level| distance.clone().halved(level);
    let precise = (distance.whole_bits() > DOUBLE_BITS)
        .then(|| Distances::new(d.get(), halvings + 16, budget))
        .transpose()?;

    let mut climber = Climber::at(ring.identity());
    climber.size = Magnitude::exp(-aim(halvings).to_f64());
    let (mut factors, mut reached) = (Vec::new(), Real::default());
    for level in (1..=halvings).rev() {
        approach(&mut climber, &ring, budget)?;
        if let Some(distances) = &precise {
            reached = distances
                .of(&climber.trail.u, &climber.trail.v, budget)?
                .plus(&reached, 2);
            let off = aim(level).plus(&reached, -1).to_f64();
            climber.size = Magnitude::exp(-off) * Magnitude::of(&climber.form.q).sqrt();
        }
        let square = climber.times(&climber, &ring);
        factors.push(std::mem::replace(&mut climber, square).trail);
    }
    approach(&mut climber, &ring, budget)?;
    let top = seek(climber, goal, distance.error() + MARGIN, &ring, budget)?;
    Ok(top.map(|top| {
        factors.push(top.trail);
        factors
    }))
}

/// Steps to a form beside where it should be.
fn approach(climber: &mut Climber, ring: &Ring<Integer>, budget: &Budget) -> Result<(), Limit> {
    let short = climber.distance() < 0.0;
    while (climber.distance() < 0.0) == short {
        budget.check()?;
        if short {
            climber.forward(ring)
        } else {
            climber.back(ring)
        }
    }
    Ok(())
}

/// Looks for `goal` on both sides as far as `reach`, the nearest forms first.
fn seek(
    start: Climber,
    goal: &Form<Integer>,
    reach: f64,
    ring: &Ring<Integer>,
    budget: &Budget,
) -> Result<Option<Climber>, Limit> {
    let (mut ahead, mut behind) = (start.clone(), start);
    if ahead.distance() < 0.0 {
        ahead.forward(ring)
    } else {
        behind.back(ring)
    }
    while ahead.distance().min(-behind.distance()) <= reach {
        budget.check()?;
        if ahead.distance() < -behind.distance() {
            if ahead.form == *goal {
                return Ok(Some(ahead));
            }
            ahead.forward(ring);
        } else {
            if behind.form == *goal {
                return Ok(Some(behind));
            }
            behind.back(ring);
        }
    }
    Ok(None)
}
