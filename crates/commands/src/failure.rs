//! How a command ends.

use std::{fmt, io};
use varga::Limit;
use varga_notation::Cause;

/// A question that was answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The answer is in the report.
    Answered,
    /// It is proved to have no solution, and the report says why.
    NoSolution,
}

/// A question that was not.
#[derive(Debug)]
pub enum Failure {
    /// The question is at fault.
    Input(String),
    /// A limit stopped the work; the message names it, and what raises it.
    Limit(String),
    /// The writer failed.
    Write(io::Error),
}

/// How a command, or a part of one, ends.
pub type Outcome<T = Verdict> = Result<T, Failure>;

impl Failure {
    /// The question is at fault, for this reason.
    pub fn input(message: impl fmt::Display) -> Self {
        Self::Input(message.to_string())
    }

    /// A limit, with the flag that raises it.
    fn limit(message: impl fmt::Display, limit: &Limit) -> Self {
        Self::Limit(match limit {
            Limit::Time { .. } => {
                format!("{message}; raise it with --time-limit SECONDS (0 for none)")
            }
            Limit::Digits { .. } => format!("{message}; raise it with --max-digits N"),
            Limit::Memory { .. } => {
                format!("{message}; raise it with --max-memory MIB, within any ulimit")
            }
            Limit::Cancelled => message.to_string(),
            _ => format!("{message}; no flag raises this limit"),
        })
    }

    /// The same failure, with its message changed.
    pub(crate) fn reworded(self, reword: impl FnOnce(String) -> String) -> Self {
        match self {
            Self::Input(message) => Self::Input(reword(message)),
            Self::Limit(message) => Self::Limit(reword(message)),
            Self::Write(error) => Self::Write(error),
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(message) | Self::Limit(message) => f.write_str(message),
            Self::Write(error) => write!(f, "the output could not be written: {error}"),
        }
    }
}

impl std::error::Error for Failure {}

/// Commands read nothing, so an error of this kind is the writer's.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Write(error)
    }
}

impl From<varga_notation::Error> for Failure {
    fn from(error: varga_notation::Error) -> Self {
        match error.cause() {
            Cause::Text => Self::input(error),
            Cause::Digits => Self::Limit(format!("{error}; raise it with --max-input-digits N")),
            Cause::Size => Self::Limit(error.to_string()),
            Cause::Budget(limit) => Self::limit(&error, limit),
        }
    }
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Self::limit(&limit, &limit)
    }
}

impl From<varga::Error> for Failure {
    fn from(error: varga::Error) -> Self {
        error
            .limit()
            .map_or_else(|| Self::input(&error), |limit| Self::limit(&error, limit))
    }
}

impl From<varga::approx::Error> for Failure {
    fn from(error: varga::approx::Error) -> Self {
        match error {
            varga::approx::Error::Limit(limit) => limit.into(),
            other => Self::input(other),
        }
    }
}
