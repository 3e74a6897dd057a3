//! The least solutions, by the walk or by the ladder, whichever is quicker.

use crate::walk::walk_within;
use crate::{Cycle, Numeral};
use malachite::Integer;
use varga_arith::parallel::join_long;
use varga_arith::{Budget, Int, Limit, NonSquare, Point, Proof};

/// The walk gives way to the ladder if the middle is further off than this. The two cost the same
/// near here in the `threshold` group of the `unit` benchmark.
const WALK_STEPS: u64 = 3000;

/// A power of the unit in full. One that is short enough to write never rests on a hypothesis.
fn written<T: Numeral>(cycle: &Cycle, exponent: u8, budget: &Budget) -> Result<Point<T>, Limit> {
    let expanded = cycle.power(exponent.into(), budget)?.expand(budget);
    expanded.map_err(|limit| limit.assuming(cycle.assumes()))
}

/// The least positive solution of x² − Dy² = 1.
///
/// The cost is nearly linear in the length of the answer, which can have about √D digits.
///
/// ```
/// # use varga_unit::{Budget, Decimal, NonSquare, least_solution};
/// let least = least_solution::<Decimal>(&NonSquare::new(1_000_099.into())?, &Budget::new())?;
/// assert_eq!(least.x().digits(), 1128);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
            let cycle = Cycle::with_proof(d, Proof::Auto, budget)?;
            return written(&cycle, cycle.solution_power(), budget);
        }
    };
    least.x().admit(budget).map(|()| least)
}

/// The least positive solution of x² − Dy² = −1; there is one just when the period of √D is odd.
///
/// It costs no more than [`least_solution`]. From a regulator of 10¹⁸ on, `None` needs the full
/// proof of [`Cycle::new`].
///
/// ```
/// # use varga_unit::{Budget, Integer, NonSquare, least_negative_solution};
/// let least = least_negative_solution::<Integer>(&NonSquare::new(13.into())?, &Budget::new())?;
/// assert_eq!(least.expect("the period is 5").to_string(), "(18, 5)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    let mut cycle = Cycle::with_proof(d, Proof::Auto, budget)?;
    if cycle.norm() > 0 && cycle.assumes().is_some() {
        cycle = Cycle::new(d, budget)?;
    }
    (cycle.norm() < 0)
        .then(|| written(&cycle, 1, budget))
        .transpose()
}

/// The n for which x + y√D = ±εⁿ, where ε is the fundamental unit; `None` unless x² − Dy² = ±1.
///
/// It costs about as much as building the point.
///
/// ```
/// # use varga_unit::{Budget, NonSquare, Point, exponent};
/// let point = Point::new(99.into(), 70.into());
/// assert_eq!(exponent(&NonSquare::new(2.into())?, &point, &Budget::new())?, Some(6));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    Cycle::new(d, budget)?.exponent(point, budget)
}
