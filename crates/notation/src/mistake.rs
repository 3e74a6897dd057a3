//! Errors that point at their place.

use crate::error::{Cause, Error};
use varga_arith::Limit;

#[derive(Debug)]
pub enum Mistake {
    /// What is wrong, and at which character.
    At(usize, String),
    /// What is wrong with an operation, whose place the parser knows.
    Refused(String),
    /// A limit, and the words for it.
    Over(Cause, String),
}

pub type Parsed<T> = Result<T, Mistake>;

pub fn mistake<T>(at: usize, what: impl Into<String>) -> Parsed<T> {
    Err(Mistake::At(at, what.into()))
}

pub fn refused<T>(what: impl Into<String>) -> Parsed<T> {
    Err(Mistake::Refused(what.into()))
}

/// Gives a refusal its place.
pub fn placed<T>(at: usize, parsed: Parsed<T>) -> Parsed<T> {
    match parsed {
        Err(Mistake::Refused(what)) => mistake(at, what),
        other => other,
    }
}

impl From<Limit> for Mistake {
    fn from(limit: Limit) -> Self {
        Self::Over(Cause::Budget(limit.clone()), limit.to_string())
    }
}

impl Mistake {
    pub fn too_long(max_digits: u64) -> Self {
        Self::Over(
            Cause::Digits,
            format!("its value is over the limit of {max_digits} digits"),
        )
    }

    /// The error for the value called `name`.
    pub fn explain(self, name: &str, text: &str, expected: &str) -> Error {
        match self {
            Self::Over(cause, why) => Error::new(cause, name, text, why),
            Self::Refused(what) => Self::At(0, what).explain(name, text, expected),
            Self::At(at, what) => Error::unreadable(name, text, what)
                .at(at)
                .expecting(expected),
        }
    }
}
