//! From a distance to the number that lies there: halve the distance again and again, then come
//! back up by squaring, correcting each square with a few steps.

use crate::exact::Exact;
use crate::form::{Form, Ring};
use crate::position::Position;
use malachite::Integer;
use varga_arith::{Budget, Limit, NonSquare};

type Climber = Position<Integer, Exact>;

/// The factors γ that make the generator of `goal` nearest to `distance`, by θ′ = θ²·γ from θ = 1.
///
/// `goal` must be in the principal cycle. The distance only steers: the ladder ends when the form
/// is `goal` exactly, so the number is a generator whatever the rounding did.
pub fn ladder(
    d: &NonSquare<Integer>,
    goal: &Form<Integer>,
    distance: f64,
    budget: &Budget,
) -> Result<Vec<Exact>, Limit> {
    let ring = Ring::new(d);
    let foot = 4.0 * ring.sqrt.ln() + 8.0;
    let halvings = (distance.abs() / foot).max(1.0).log2().ceil() as i32;
    let mut climber = Climber::at(ring.identity());
    let mut factors = Vec::with_capacity(halvings as usize + 1);
    for level in (1..=halvings).rev() {
        approach(&mut climber, distance / 2f64.powi(level), &ring, budget)?;
        let square = climber.times(&climber, &ring);
        factors.push(std::mem::replace(&mut climber, square).trail);
    }
    approach(&mut climber, distance, &ring, budget)?;
    factors.push(seek(climber, goal, distance, &ring, budget)?.trail);
    Ok(factors)
}

/// Steps to a form beside `distance`.
fn approach(
    climber: &mut Climber,
    distance: f64,
    ring: &Ring<Integer>,
    budget: &Budget,
) -> Result<(), Limit> {
    let short = climber.distance() < distance;
    while (climber.distance() < distance) == short {
        budget.check()?;
        if short {
            climber.forward(ring)
        } else {
            climber.back(ring)
        }
    }
    Ok(())
}

/// Looks for `goal` on both sides, the forms nearest to `distance` first.
fn seek(
    start: Climber,
    goal: &Form<Integer>,
    distance: f64,
    ring: &Ring<Integer>,
    budget: &Budget,
) -> Result<Climber, Limit> {
    let (mut ahead, mut behind) = (start.clone(), start);
    if ahead.distance() < distance {
        ahead.forward(ring)
    } else {
        behind.back(ring)
    }
    loop {
        budget.check()?;
        if ahead.distance() - distance < distance - behind.distance() {
            if ahead.form == *goal {
                return Ok(ahead);
            }
            ahead.forward(ring);
        } else {
            if behind.form == *goal {
                return Ok(behind);
            }
            behind.back(ring);
        }
    }
}
