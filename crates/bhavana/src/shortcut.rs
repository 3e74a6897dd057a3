//! Brahmagupta's way from k = −1, ±2 or ±4 to k = 1.

use crate::{Error, RationalTriple, Triple};
use alloc::vec::Vec;
use core::fmt;
use varga_arith::Int;

/// What one move of a shortcut does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// Halves the roots and divides the additive by 4.
    Halve,
    /// Composes the last triple with itself.
    ComposeEquals,
    /// Composes the last two triples.
    ComposeUnequals,
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Halve => "halve the roots",
            Self::ComposeEquals => "compose with itself",
            Self::ComposeUnequals => "compose the last two",
        })
    }
}

/// One move of a shortcut, with the triple that it gives.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move<T> {
    operation: Operation,
    triple: RationalTriple<T>,
}

impl<T> Move<T> {
    /// What was done.
    pub fn operation(&self) -> Operation {
        self.operation
    }

    /// What came of it.
    pub fn triple(&self) -> &RationalTriple<T> {
        &self.triple
    }
}

/// The moves from a triple to a solution of x² − Dy² = 1 in integers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shortcut<T> {
    moves: Vec<Move<T>>,
    solution: Triple<T>,
}

impl<T> Shortcut<T> {
    /// The moves in order; none if the additive was 1 already.
    pub fn moves(&self) -> &[Move<T>] {
        &self.moves
    }

    /// The triple with k = 1.
    pub fn solution(&self) -> &Triple<T> {
        &self.solution
    }
}

impl<T: Int> Triple<T> {
    /// Whether k is one of ±1, ±2, ±4.
    pub fn has_shortcut(&self) -> bool {
        matches!(self.k().as_i128(), Some(-4 | -2 | -1 | 1 | 2 | 4))
    }

    /// Reaches k = 1 by composition, stopping at the first triple with integer roots and k = 1.
    ///
    /// Brahmagupta's closed formulas for k = ±4 are the third and sixth powers of (x/2, y/2; ±1).
    /// Those are the first that will do only for odd x, so the powers are taken one at a time, as
    /// Kṛṣṇa takes them for D = 61.
    ///
    /// It costs a few compositions, and the roots grow to at most about six times their length.
    ///
    /// ```
    /// use varga_bhavana::{BigInt, Triple};
    ///
    /// let shortcut = Triple::new(BigInt::from(61), 39.into(), 5.into()).shortcut()?;
    /// assert_eq!(shortcut.solution().to_string(), "(1766319049, 226153980; 1)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// k is not one of ±1, ±2, ±4.
    pub fn shortcut(&self) -> Result<Shortcut<T>, Error> {
        if !self.has_shortcut() {
            return Err(Error::NoShortcut);
        }
        let mut moves = Vec::new();
        let mut record = |operation, triple: RationalTriple<T>| {
            moves.push(Move {
                operation,
                triple: triple.clone(),
            });
            triple
        };
        let mut last = RationalTriple::from(self.clone());
        if self.k().absolute().is(2) {
            // x² + Dy² = 2x² − k and 2xy are both even, so the halving below leaves integers.
            last = record(Operation::ComposeEquals, last.compose(&last)?);
        }
        if !self.k().absolute().is(1) {
            last = record(Operation::Halve, last.scale(&T::from(1), &T::from(2))?);
        }
        if last.as_integral().is_none() {
            // The square is integral for even x; for odd x, where D ≡ 5 (mod 8), the cube is.
            let halves = last;
            last = record(Operation::ComposeEquals, halves.compose(&halves)?);
            if last.as_integral().is_none() {
                last = record(Operation::ComposeUnequals, last.compose(&halves)?);
            }
        }
        if last.k().numerator().is(-1) {
            last = record(Operation::ComposeEquals, last.compose(&last)?);
        }
        let solution = last.as_integral().ok_or(Error::NotIntegral)?.clone();
        Ok(Shortcut { moves, solution })
    }
}
