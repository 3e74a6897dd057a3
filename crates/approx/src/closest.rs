//! The best fraction under a denominator.

use crate::leap::Walk;
use crate::{Approximation, Error, Side};
use varga_arith::{Budget, Int};
use varga_scf::Surd;

/// The fraction closest to `value` among all with a denominator up to `max_denominator`.
///
/// It is the last convergent that fits, or the last semiconvergent after that. Of two that are
/// equally close it is the convergent, whose denominator is never the greater.
///
/// The cost grows with the square of the digits of `max_denominator`.
///
/// ```
/// use varga_approx::{BigInt, Budget, Surd, closest};
///
/// let pi = Surd::fraction(BigInt::from(314_159_265), 100_000_000.into())?;
/// assert_eq!(closest(&pi, &100.into(), &Budget::new())?.to_string(), "311/99");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// `max_denominator` is below 1, or the budget ran out.
pub fn closest<T: Int>(
    value: &Surd<T>,
    max_denominator: &T,
    budget: &Budget,
) -> Result<Approximation<T>, Error> {
    if max_denominator.sgn() <= 0 {
        return Err(Error::NoDenominator);
    }
    let mut walk = Walk::new(value);
    walk.leap(max_denominator.bit_length() - 1, budget)?;
    let [mut last, mut before] = walk.pair();
    for next in walk.skip(1).take_while(|(_, q)| q <= max_denominator) {
        budget.check()?;
        before = std::mem::replace(&mut last, next);
    }
    let t = (max_denominator.clone() - &before.1).floor_div(&last.1);
    let other = (t.times(&last.0) + before.0, t * &last.1 + before.1);

    // The two lie on opposite sides of the value, so the point halfway between them decides.
    let halfway = Approximation::new(
        last.0.times(&other.1) + other.0.times(&last.1),
        T::from(2) * &last.1 * &other.1,
        value,
    );
    let convergent = Approximation::new(last.0, last.1, value);
    let other_wins = convergent.side() != Side::Exact && halfway.side() == convergent.side();
    let best = if other_wins {
        Approximation::new(other.0, other.1, value)
    } else {
        convergent
    };
    budget.admit(best.numerator())?;
    budget.admit(best.denominator())?;
    Ok(best)
}
