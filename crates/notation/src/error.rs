//! Why a text gave no value.

use crate::quote::{SHOWN, printable, quoted};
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

/// A text that gave no value. It displays as its [summary](Self::summary), then any lines that show
/// the place and what was expected.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Fields>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Fields {
    cause: Cause,
    name: String,
    text: String,
    reason: String,
    place: Option<usize>,
    expected: Option<String>,
}

impl Error {
    pub(crate) fn new(cause: Cause, name: &str, text: &str, reason: impl fmt::Display) -> Self {
        Self(Box::new(Fields {
            cause,
            name: name.into(),
            text: text.into(),
            reason: reason.to_string(),
            place: None,
            expected: None,
        }))
    }

    /// The complaint that `text` will not do as the value called `name`.
    pub fn unreadable(name: &str, text: &str, reason: impl fmt::Display) -> Self {
        Self::new(Cause::Text, name, text, reason)
    }

    pub(crate) fn at(mut self, place: usize) -> Self {
        self.0.place = Some(place);
        self
    }

    pub(crate) fn expecting(mut self, expected: &str) -> Self {
        self.0.expected = Some(expected.into());
        self
    }

    /// The same error, about a value with another name.
    #[must_use]
    pub fn named(mut self, name: impl Into<String>) -> Self {
        self.0.name = name.into();
        self
    }

    /// Whether the text or a limit is at fault.
    pub fn cause(&self) -> &Cause {
        &self.0.cause
    }

    /// What the value is called: `D`, or `the equation`.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The whole text, as it was given.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// What is wrong: `this divides by zero`.
    pub fn reason(&self) -> &str {
        &self.0.reason
    }

    /// How many characters of the text come before the fault, if it has a place.
    pub fn place(&self) -> Option<usize> {
        self.0.place
    }

    /// What would have done: `an integer of at least 1`.
    pub fn expected(&self) -> Option<&str> {
        self.0.expected.as_deref()
    }

    /// The name, the text and the reason, on one line.
    pub fn summary(&self) -> String {
        let (name, text) = (self.name(), quoted(self.text()));
        format!("cannot read {name} from {text}: {}", self.reason())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.summary())?;
        if let Some(place) = self.place().filter(|_| !self.text().trim().is_empty()) {
            let skipped = place.saturating_sub(SHOWN - 10);
            let shown = printable(&self.text().chars().skip(skipped).collect::<String>());
            let lead = if skipped > 0 { "…" } else { "" };
            let indent = " ".repeat(place - skipped + lead.chars().count());
            write!(f, "\n  {lead}{shown}\n  {indent}^")?;
        }
        self.expected()
            .map_or(Ok(()), |expected| write!(f, "\nexpected {expected}"))
    }
}

impl std::error::Error for Error {}
