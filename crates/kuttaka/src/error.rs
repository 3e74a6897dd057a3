//! What can go wrong.

use std::fmt;

/// A kuṭṭaka that could not be answered. Having no solution is an answer, not an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The answer does not fit the integer type of the input.
    Overflow,
    /// A modulus is zero.
    ZeroModulus,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Overflow => "the answer does not fit the integer type; use a wider one",
            Self::ZeroModulus => "a modulus must not be 0",
        })
    }
}

impl std::error::Error for Error {}

/// Brings a result back to the caller's type.
pub(crate) fn narrow<T: varga_arith::Operand>(wide: T::Wide) -> Result<T, Error> {
    T::narrow(wide).ok_or(Error::Overflow)
}
