//! What can go wrong.

use std::fmt;

/// Input that is not a real number, or not a simple continued fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The number under the root is negative.
    NegativeRadicand,
    /// The denominator is 0.
    ZeroDenominator,
    /// The expansion has no terms.
    NoTerms,
    /// A term after the first, or a term of the period, is below 1.
    TermBelowOne,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NegativeRadicand => "a negative number has no real square root",
            Self::ZeroDenominator => "the denominator is 0",
            Self::NoTerms => "a continued fraction needs at least one term",
            Self::TermBelowOne => "only the first term, outside the period, may be below 1",
        })
    }
}

impl std::error::Error for Error {}
