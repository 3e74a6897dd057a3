//! The answer to dividend·u + additive = divisor·v, without its working.

use crate::error::{Error, fit, narrow};
use crate::words;
#[cfg(feature = "serde")]
use varga_arith::decimal_string;
use varga_arith::{Int, Operand};

/// What dividend·u + additive = divisor·v comes to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome<T> {
    /// There is one line of solutions.
    Solved(Solution<T>),
    /// There is no solution.
    #[non_exhaustive]
    Impossible {
        /// The greatest common divisor of dividend and divisor, which does not divide the additive.
        common_divisor: T,
    },
    /// The equation is 0 = 0: every pair is a solution.
    Everything,
}

impl<T> Outcome<T> {
    /// The solution, if there is one line of them.
    pub fn solution(self) -> Option<Solution<T>> {
        match self {
            Self::Solved(solution) => Some(solution),
            _ => None,
        }
    }

    #[inline]
    fn convert<U>(self, convert: impl Fn(T) -> Result<U, Error>) -> Result<Outcome<U>, Error> {
        Ok(match self {
            Self::Solved(found) => Outcome::Solved(Solution {
                multiplier: convert(found.multiplier)?,
                quotient: convert(found.quotient)?,
                multiplier_step: convert(found.multiplier_step)?,
                quotient_step: convert(found.quotient_step)?,
            }),
            Self::Impossible { common_divisor } => Outcome::Impossible {
                common_divisor: convert(common_divisor)?,
            },
            Self::Everything => Outcome::Everything,
        })
    }
}

/// The least solution, and the steps that give all others:
/// u = multiplier + t·multiplier_step, v = quotient + t·quotient_step, for every integer t.
///
/// The multiplier is the least u ≥ 0. The one exception is a divisor of 0, which fixes u, perhaps
/// below 0, and leaves v free: then the quotient is 0 and the steps are 0 and 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(bound(
        serialize = "T: core::fmt::Display",
        deserialize = "T: core::str::FromStr"
    ))
)]
pub struct Solution<T> {
    #[cfg_attr(feature = "serde", serde(with = "decimal_string"))]
    pub(crate) multiplier: T,
    #[cfg_attr(feature = "serde", serde(with = "decimal_string"))]
    pub(crate) quotient: T,
    #[cfg_attr(feature = "serde", serde(with = "decimal_string"))]
    pub(crate) multiplier_step: T,
    #[cfg_attr(feature = "serde", serde(with = "decimal_string"))]
    pub(crate) quotient_step: T,
}

impl<T> Solution<T> {
    /// u, the guṇa.
    pub fn multiplier(&self) -> &T {
        &self.multiplier
    }

    /// v, the labdhi.
    pub fn quotient(&self) -> &T {
        &self.quotient
    }

    /// What u gains from one solution to the next; never negative.
    pub fn multiplier_step(&self) -> &T {
        &self.multiplier_step
    }

    /// What v gains from one solution to the next.
    pub fn quotient_step(&self) -> &T {
        &self.quotient_step
    }
}

impl<T: Operand> Solution<T> {
    /// The solution `t` steps from the least one, with the same steps.
    ///
    /// # Errors
    /// It does not fit `T`.
    pub fn advance(&self, t: &T) -> Result<Self, Error> {
        let moved = |start: &T, step: &T| {
            if !T::IS_WORD {
                return narrow(start.widen() + step.widen() * t.widen());
            }
            let sum = || start.to_word()?.plus_product(step.to_word()?, t.to_word()?);
            fit(sum().ok_or(Error::Overflow)?)
        };
        Ok(Self {
            multiplier: moved(&self.multiplier, &self.multiplier_step)?,
            quotient: moved(&self.quotient, &self.quotient_step)?,
            ..self.clone()
        })
    }
}

/// Solves dividend·u + additive = divisor·v for the least u ≥ 0.
///
/// It costs one extended gcd. [`Working`](crate::Working) reaches the same answer
/// by the creeper.
///
/// ```
/// use varga_kuttaka::solve;
///
/// let found = solve(&100i64, &63, &90)?.solution().expect("100 and 63 are coprime");
/// assert_eq!((*found.multiplier(), *found.quotient()), (18, 30));
/// assert!(solve(&4i64, &6, &1)?.solution().is_none());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::Overflow`] if a number of the answer does not fit `T`.
#[inline]
pub fn solve<T: Operand>(dividend: &T, divisor: &T, additive: &T) -> Result<Outcome<T>, Error> {
    match (dividend.to_word(), divisor.to_word(), additive.to_word()) {
        (Some(a), Some(b), Some(c)) => words::solve([a, b, c]).convert(fit),
        _ => solve_wide(&dividend.widen(), &divisor.widen(), &additive.widen()).convert(narrow),
    }
}

pub(crate) fn solve_wide<T: Int>(dividend: &T, divisor: &T, additive: &T) -> Outcome<T> {
    if [dividend, divisor, additive]
        .iter()
        .all(|number| number.sgn() == 0)
    {
        return Outcome::Everything;
    }
    let (common_divisor, inverse) = dividend.bezout(divisor);
    let c = match additive.try_over(&common_divisor) {
        Some(c) => c,
        None => return Outcome::Impossible { common_divisor },
    };
    let (a, b) = (
        dividend.over(&common_divisor),
        divisor.over(&common_divisor),
    );
    Outcome::Solved(if b.sgn() == 0 {
        // a is ±1 here.
        Solution {
            multiplier: -(a * c),
            quotient: T::from(0),
            multiplier_step: T::from(0),
            quotient_step: T::from(1),
        }
    } else {
        let multiplier = (-(inverse * &c)).floor_mod(&b.absolute());
        Solution {
            quotient: (a.times(&multiplier) + c).over(&b),
            multiplier,
            multiplier_step: b.absolute(),
            quotient_step: if b.sgn() < 0 { -a } else { a },
        }
    })
}
