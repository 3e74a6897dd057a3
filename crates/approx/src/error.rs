//! What can go wrong.

use core::fmt;
use varga_arith::Limit;

/// A request that does not apply, or a limit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The method is for square roots, and the value is not an irrational one.
    NotASquareRoot,
    /// The greatest denominator is below 1.
    NoDenominator,
    /// The greatest numerator is below 1.
    NoNumerator,
    /// The tolerance is negative or no fraction, or it is 0 and the value is no fraction.
    BadTolerance,
    /// The budget ran out.
    Limit(Limit),
    /// No fraction within the bounds lies on the side that is wanted.
    NoFraction,
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotASquareRoot => f.write_str(
                "this method needs the root of an integer or a fraction that is not a square",
            ),
            Self::NoDenominator => f.write_str("the greatest denominator must be at least 1"),
            Self::NoNumerator => f.write_str("the greatest numerator must be at least 1"),
            Self::BadTolerance => f.write_str("the tolerance must be a fraction above 0"),
            Self::NoFraction => f.write_str("no fraction within the bounds lies on that side"),
            Self::Limit(limit) => limit.fmt(f),
        }
    }
}

impl varga_arith::StdError for Error {}
