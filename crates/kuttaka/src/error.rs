//! What can go wrong.

use core::fmt;
use varga_arith::Operand;
use varga_arith::word::Word;

/// A kuṭṭaka that could not be answered. Having no solution is an answer, not an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// The answer does not fit the integer type of the input.
    Overflow,
    /// A modulus is zero.
    ZeroModulus,
    /// The text is not a congruence in integers of the type.
    Unreadable,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Overflow => "the answer does not fit the integer type; use a wider one",
            Self::ZeroModulus => "a modulus must not be 0",
            Self::Unreadable => {
                "expected a congruence such as 2 (mod 3), in integers that fit the type"
            }
        })
    }
}

impl varga_arith::StdError for Error {}

/// Brings a result back to the caller's type.
pub(crate) fn narrow<T: Operand>(wide: T::Wide) -> Result<T, Error> {
    T::narrow(wide).ok_or(Error::Overflow)
}

/// The same for a result of the tuned path.
#[inline]
pub(crate) fn fit<T: Operand>(word: Word) -> Result<T, Error> {
    T::from_word(word).ok_or(Error::Overflow)
}
