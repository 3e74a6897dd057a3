//! Bhāvanā on x + y√D, whole and modulo a positive number; and inverses modulo 2⁶⁴.

use malachite::Integer;
use malachite::base::num::logic::traits::BitIterable;
use varga_arith::{Budget, Int, Limit, Point};

/// The composition (x₁x₂ + D·y₁y₂, x₁y₂ + x₂y₁).
pub fn compose(first: &Point<Integer>, second: &Point<Integer>, d: &Integer) -> Point<Integer> {
    Point::new(
        first.x() * second.x() + first.y() * second.y() * d,
        first.x() * second.y() + first.y() * second.x(),
    )
}

/// The composition, as least residues.
pub fn compose_modulo(
    first: &Point<Integer>,
    second: &Point<Integer>,
    d: &Integer,
    modulus: &Integer,
) -> Point<Integer> {
    compose(first, second, d).map(|part| part.floor_mod(modulus))
}

/// The |K|-th power, as least residues.
pub fn power_modulo(
    base: &Point<Integer>,
    exponent: &Integer,
    d: &Integer,
    modulus: &Integer,
    budget: &Budget,
) -> Result<Point<Integer>, Limit> {
    let d = d.floor_mod(modulus);
    let mut power = Point::new(Integer::from(1).floor_mod(modulus), 0.into());
    for (done, bit) in (0..).zip(exponent.unsigned_abs_ref().bits().rev()) {
        budget.tick("squarings", done, Some(exponent.bit_length()))?;
        power = compose_modulo(&power, &power, &d, modulus);
        if bit {
            power = compose_modulo(&power, base, &d, modulus);
        }
    }
    Ok(power)
}
