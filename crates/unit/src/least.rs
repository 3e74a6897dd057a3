//! The least solutions, by the walk or by the ladder, whichever is quicker.

use crate::walk::walk_within;
use crate::{Cycle, Numeral};
use malachite::Integer;
use varga_arith::parallel::join_long;
use varga_arith::{Budget, Int, Limit, NonSquare, Point};
use varga_forms::Magnitude;

/// The walk gives way to the ladder if the middle is further off than this. The two cost the same
/// near here in the `threshold` group of the `unit` benchmark.
const WALK_STEPS: u64 = 3000;

/// The least positive solution of x² − Dy² = 1.
///
/// # Errors
/// The budget ran out. An answer that is too long is refused before it is built, with its length.
pub fn least_solution<T: Numeral>(
    d: &NonSquare<Integer>,
    budget: &Budget,
) -> Result<Point<T>, Limit> {
    let least = match walk_within::<T>(d, WALK_STEPS, budget)? {
        Some((unit, false)) => unit,
        Some((unit, true)) => {
            let doubled = |half: T, added: i32| T::combination([(&half, &2.into())], &added.into());
            let (x, y) = (unit.x(), unit.y());
            let (x, y) = join_long(
                x.rough_bits(),
                || doubled(x.squared(), 1),
                || doubled(x.times(y), 0),
            );
            Point::new(x, y)
        }
        None => {
            return Cycle::new(d, budget)?
                .least_solution(budget)?
                .expand(budget);
        }
    };
    least.x().admit(budget).map(|()| least)
}

/// The least positive solution of x² − Dy² = −1; there is one just when the period of √D is odd.
///
/// # Errors
/// As for [`least_solution`].
pub fn least_negative_solution<T: Numeral>(
    d: &NonSquare<Integer>,
    budget: &Budget,
) -> Result<Option<Point<T>>, Limit> {
    if let Some((unit, negative)) = walk_within::<T>(d, WALK_STEPS, budget)? {
        return negative
            .then(|| unit.x().admit(budget).map(|()| unit))
            .transpose();
    }
    let cycle = Cycle::new(d, budget)?;
    (cycle.norm() < 0)
        .then(|| cycle.unit(budget)?.expand(budget))
        .transpose()
}

/// The n for which x + y√D = ±εⁿ, where ε is the fundamental unit; `None` unless x² − Dy² = ±1.
///
/// # Errors
/// The budget ran out.
pub fn exponent(
    d: &NonSquare<Integer>,
    point: &Point<Integer>,
    budget: &Budget,
) -> Result<Option<i64>, Limit> {
    let (x, y) = (point.x(), point.y());
    if !(x.squared() - y.squared() * d.get()).absolute().is(1) {
        return Ok(None);
    }
    if y.sgn() == 0 {
        return Ok(Some(0));
    }
    let cycle = Cycle::new(d, budget)?;
    let size = Magnitude::of(x) + Magnitude::of(y) * Magnitude::of(d.get()).sqrt();
    let count = (size.ln() / cycle.estimate()).round() as u64;
    // The point is already in memory, so its own length is no reason to refuse it.
    let roomy = budget.roomy();
    let power: Point<Integer> = cycle.power(count, &roomy)?.expand(&roomy)?;
    assert!(
        power == point.map(Int::absolute),
        "every unit is a power of the fundamental one"
    );
    Ok(Some(i64::from(x.sgn() * y.sgn()) * count as i64))
}
