//! Why a text gave no value.

use crate::quote::quoted;
use std::fmt;
use varga_arith::Limit;

/// What kind of thing stopped the reading.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The text is wrong.
    Text,
    /// A value in it has more digits than the reader was told to allow.
    Digits,
    /// It is longer, or more deeply nested, than any reader allows.
    Size,
    /// The budget ran out.
    Budget(Limit),
}

/// A text that gave no value. The first line of its message says what is wrong; any after it show
/// where, and what was expected.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    cause: Cause,
    message: String,
}

impl Error {
    pub(crate) fn new(cause: Cause, name: &str, text: &str, why: impl fmt::Display) -> Self {
        let message = format!("cannot read {name} from {}: {why}", quoted(text));
        Self { cause, message }
    }

    /// The complaint that `text` will not do as the value called `name`.
    pub fn unreadable(name: &str, text: &str, why: impl fmt::Display) -> Self {
        Self::new(Cause::Text, name, text, why)
    }

    /// Whether the text or a limit is at fault.
    pub fn cause(&self) -> &Cause {
        &self.cause
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        Self {
            message: limit.to_string(),
            cause: Cause::Budget(limit),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
