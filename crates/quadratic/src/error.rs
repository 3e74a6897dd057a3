//! What can go wrong.

use std::fmt;
use varga_arith::Limit;
use varga_factor::Unfinished;
use varga_norm::Stopped;

/// A question that was not answered. Having no solution is an answer, not an error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The question makes no sense; the text says why.
    BadQuery(&'static str),
    /// A limit stopped the work.
    Limit(Limit),
    /// A limit stopped the factoring, without which no list could be known to be complete.
    #[non_exhaustive]
    Factoring {
        /// The digits of the part that is not yet factored.
        digits: u64,
        /// The limit.
        limit: Limit,
    },
}

impl Error {
    /// The limit that stopped the work, if that is what happened.
    pub fn limit(&self) -> Option<&Limit> {
        match self {
            Self::BadQuery(_) => None,
            Self::Limit(limit) | Self::Factoring { limit, .. } => Some(limit),
        }
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

impl From<Unfinished> for Error {
    fn from(Unfinished { digits, limit }: Unfinished) -> Self {
        Self::Factoring { digits, limit }
    }
}

impl From<Stopped> for Error {
    fn from(stopped: Stopped) -> Self {
        match stopped {
            Stopped::Limit(limit) => limit.into(),
            Stopped::Factoring(unfinished) => unfinished.into(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BadQuery(why) => f.write_str(why),
            Self::Limit(limit) => limit.fmt(f),
            Self::Factoring { digits, limit } => {
                write!(
                    f,
                    "factoring did not finish, with a part of {digits} digits left: {limit}"
                )
            }
        }
    }
}

impl std::error::Error for Error {}
