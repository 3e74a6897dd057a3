//! The D for which x² − Dy² = 1 has positive solutions.

use crate::Int;
use core::fmt;

/// A positive integer that is not a square: the prakṛti, the "nature" of the equation.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NonSquare<T> {
    value: T,
    floor_root: T,
}

impl<T: Int> NonSquare<T> {
    /// Checks `value`.
    ///
    /// # Errors
    /// It is negative, zero or a square.
    pub fn new(value: T) -> Result<Self, NonSquareError> {
        let floor_root = value.isqrt();
        match value.sgn() {
            -1 => Err(NonSquareError::Negative),
            0 => Err(NonSquareError::Zero),
            _ if floor_root.squared() == value => Err(NonSquareError::Square),
            _ => Ok(Self { value, floor_root }),
        }
    }

    /// D itself.
    pub fn get(&self) -> &T {
        &self.value
    }

    /// ⌊√D⌋.
    pub fn floor_root(&self) -> &T {
        &self.floor_root
    }
}

impl<T: Int> fmt::Display for NonSquare<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.value, f)
    }
}

/// Why a number is not a [`NonSquare`]; its text says what that means for x² − Dy² = 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NonSquareError {
    /// D < 0.
    Negative,
    /// D = 0.
    Zero,
    /// D is the square of a positive integer.
    Square,
}

impl fmt::Display for NonSquareError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Negative => "D is negative, so x² − Dy² is at least 2 for positive x and y",
            Self::Zero => "D is 0, so y drops out: only the trivial x = 1 is left, whatever y is",
            Self::Square => "D is a perfect square, and no two positive squares differ by 1",
        })
    }
}

impl crate::StdError for NonSquareError {}
