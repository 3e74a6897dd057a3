//! What can go wrong.

use core::fmt;

/// An operation that does not apply to its triples.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// The triples belong to different D.
    DifferentD,
    /// The operation would divide by zero.
    DivisionByZero,
    /// The roots would not be integers.
    NotIntegral,
    /// The additive is not one of ±1, ±2, ±4.
    NoShortcut,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::DifferentD => "the triples belong to different D",
            Self::DivisionByZero => "that would divide by zero",
            Self::NotIntegral => "the roots would not be integers",
            Self::NoShortcut => "Brahmagupta's shortcut needs k = ±1, ±2 or ±4",
        })
    }
}

impl varga_arith::StdError for Error {}
