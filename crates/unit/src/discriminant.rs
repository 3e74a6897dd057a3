//! The discriminant of a quadratic order.

use malachite::Integer;
use malachite::base::num::conversion::traits::WrappingFrom;
use std::fmt;
use varga_arith::{Budget, Int, Limit};
use varga_factor::{Factors, is_proved_quickly};

/// The discriminant Δ of a quadratic order, real or imaginary: no square, and 0 or 1 modulo 4.
///
/// The order is Z\[(Δ + √Δ)/2\]. So Z\[√D\] has the discriminant 4D.
///
/// ```
/// # use varga_unit::{Budget, Discriminant, DiscriminantError};
/// let field = Discriminant::of_field(&(-45).into(), &Budget::new())?.expect("no square");
/// assert_eq!(*field.get(), -20);
/// assert_eq!(Discriminant::new(7.into()), Err(DiscriminantError::Residue));
/// # Ok::<(), varga_unit::Limit>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Discriminant {
    value: Integer,
    probable_primes: Vec<Integer>,
}

/// Why a number is not a [`Discriminant`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DiscriminantError {
    /// It is 2 or 3 modulo 4.
    Residue,
    /// It is a square, or 0.
    Square,
}

impl fmt::Display for DiscriminantError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Residue => "a discriminant is 0 or 1 modulo 4",
            Self::Square => "a square is the discriminant of no quadratic order",
        })
    }
}

impl std::error::Error for DiscriminantError {}

fn is_square(n: &Integer) -> bool {
    *n >= 0 && n.exact_root().is_some()
}

impl Discriminant {
    /// Checks it.
    ///
    /// # Errors
    /// It is not one.
    pub fn new(value: Integer) -> Result<Self, DiscriminantError> {
        if u8::wrapping_from(&value) % 4 > 1 {
            Err(DiscriminantError::Residue)
        } else if is_square(&value) {
            Err(DiscriminantError::Square)
        } else {
            Ok(Self {
                value,
                probable_primes: Vec::new(),
            })
        }
    }

    /// That of the field Q(√D), at the cost of factoring D; `None` if D is a square or 0. It is the
    /// squarefree part of D if that is 1 modulo 4, and else four times it.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn of_field(d: &Integer, budget: &Budget) -> Result<Option<Self>, Limit> {
        if is_square(d) {
            return Ok(None);
        }
        let (mut value, mut probable_primes) = (Integer::from(d.sgn()), Vec::new());
        for (p, exponent) in Factors::of(d, &1.into(), budget)?.powers {
            if exponent % 2 == 1 {
                value *= &p;
                if !is_proved_quickly(&p, budget)? {
                    probable_primes.push(p);
                }
            }
        }
        if u8::wrapping_from(&value) % 4 != 1 {
            value <<= 2u32;
        }
        Ok(Some(Self {
            value,
            probable_primes,
        }))
    }

    /// Δ.
    pub fn get(&self) -> &Integer {
        &self.value
    }

    /// For a field: the factors of Δ that passed the Baillie–PSW test but are not proved prime.
    /// That Δ hides no square rests on them.
    pub fn probable_primes(&self) -> &[Integer] {
        &self.probable_primes
    }

    /// The d for which Z\[√d\] is the order, or has the index 2 in it.
    #[doc(hidden)]
    pub fn radicand(&self) -> Integer {
        &self.value >> (2 - 2 * (u32::wrapping_from(&self.value) % 2))
    }
}
