//! Why an operation gave no number.

use varga_arith::Limit;

/// An operation with no real result, or a limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// There is no such real number, for this reason.
    Undefined(&'static str),
    /// The result, or its reciprocal, has more digits than are allowed.
    Digits,
    /// The budget ran out, or a fixed limit was met.
    Limit(Limit),
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}
