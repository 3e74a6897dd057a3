//! What can go wrong.

use core::fmt;

/// Input that is not a real number, or not a simple continued fraction; or an answer that does not
/// fit its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    /// The answer does not fit the integer type.
    Overflow,
    /// The float is infinite, or not a number.
    NotFinite,
    /// The surd is no fraction.
    Irrational,
    /// The text is not a fraction or a surd.
    UnreadableSurd,
    /// The text is not an expansion.
    UnreadableExpansion,
    /// Only a quadratic surd has an expansion to the nearest square.
    NotQuadratic,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NegativeRadicand => "a negative number has no real square root",
            Self::ZeroDenominator => "the denominator is 0",
            Self::NoTerms => "a continued fraction needs at least one term",
            Self::TermBelowOne => "only the first term, outside the period, may be below 1",
            Self::Overflow => "the answer does not fit the integer type; use a wider one",
            Self::NotFinite => "the float is not finite",
            Self::Irrational => "the number is not a fraction",
            Self::UnreadableSurd => "expected a number such as 22/7, 3.14, √2 or (1 + sqrt(5))/2",
            Self::UnreadableExpansion => "expected terms such as [3; 7, 16] or [1; 2, (3, 4)]",
            Self::NotQuadratic => {
                "only a quadratic surd, such as √97, has an expansion to the nearest square"
            }
        })
    }
}

impl varga_arith::StdError for Error {}
