//! How a run ends, and the exit code for it.

use std::io::{self, Write};
use std::{fmt, process};
use varga::Limit;

/// A question that was answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Answered,
    NoSolution,
}

impl Verdict {
    pub fn exit_code(self) -> u8 {
        match self {
            Self::Answered => 0,
            Self::NoSolution => 1,
        }
    }
}

/// A question that was not.
#[derive(Debug)]
pub enum Failure {
    Input(String),
    Limit(String),
    Write(io::Error),
}

pub type Outcome<T = Verdict> = Result<T, Failure>;

impl Failure {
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
            _ => format!("{message}; no flag raises this limit"),
        })
    }

    /// The same failure, with its message changed.
    pub fn reworded(self, reword: impl FnOnce(String) -> String) -> Self {
        match self {
            Self::Input(message) => Self::Input(reword(message)),
            Self::Limit(message) => Self::Limit(reword(message)),
            Self::Write(error) => Self::Write(error),
        }
    }

    /// Tells the user, and gives the exit code.
    pub fn announce(&self) -> u8 {
        let code = match self {
            Self::Input(_) => 2,
            Self::Limit(_) => 3,
            // What a shell reports for a process that SIGPIPE ended.
            Self::Write(error) if error.kind() == io::ErrorKind::BrokenPipe => return 141,
            Self::Write(_) => 4,
        };
        remark(format_args!("error: {self}"));
        code
    }

    pub fn exit(&self) -> ! {
        process::exit(self.announce().into())
    }
}

/// Writes a line to stderr. If even that fails, the exit code is all that is left to say it with.
pub fn remark(message: impl fmt::Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(message) | Self::Limit(message) => f.write_str(message),
            Self::Write(error) => write!(f, "the output could not be written: {error}"),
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
