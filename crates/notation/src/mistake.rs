//! Errors that point at their place.

use crate::error::{Cause, Error};
use crate::quote::{SHOWN, printable};
use varga_arith::Limit;

#[derive(Debug)]
pub enum Mistake {
    /// What is wrong, and at which character.
    At(usize, String),
    /// A limit, and the words for it.
    Over(Cause, String),
}

pub type Parsed<T> = Result<T, Mistake>;

pub fn mistake<T>(at: usize, what: impl Into<String>) -> Parsed<T> {
    Err(Mistake::At(at, what.into()))
}

impl From<Limit> for Mistake {
    fn from(limit: Limit) -> Self {
        Self::Over(Cause::Budget(limit.clone()), limit.to_string())
    }
}

impl Mistake {
    /// The first line says what is wrong; those after it show where, and what is `expected`.
    pub fn explain(self, name: &str, text: &str, expected: &str) -> Error {
        match self {
            Self::Over(cause, why) => Error::new(cause, name, text, why),
            Self::At(at, what) => {
                let skipped = at.saturating_sub(SHOWN - 10);
                let shown = printable(&text.chars().skip(skipped).collect::<String>());
                let lead = if skipped > 0 { "…" } else { "" };
                let indent = " ".repeat(at - skipped + lead.chars().count());
                let place = if text.trim().is_empty() {
                    String::new()
                } else {
                    format!("\n  {lead}{shown}\n  {indent}^")
                };
                Error::unreadable(name, text, format!("{what}{place}\nexpected {expected}"))
            }
        }
    }
}
