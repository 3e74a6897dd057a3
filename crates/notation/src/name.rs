//! What an unknown or a constant is called.

use crate::letters::plain;
use crate::mistake::{Parsed, refused};
use std::fmt;

pub const LOWERED_DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    pub stem: String,
    /// ASCII letters and digits; empty if there is none.
    pub subscript: String,
    /// The font or the variant that LaTeX would show and the stem does not: `\mathbf`, `\var…`.
    pub style: Option<&'static str>,
}

impl Name {
    pub fn new(stem: impl Into<String>) -> Self {
        Self {
            stem: stem.into(),
            subscript: String::new(),
            style: None,
        }
    }

    /// `x1` for x₁.
    pub fn plain(&self) -> String {
        format!("{}{}", self.stem, self.subscript)
    }

    /// Whether the two differ at most in the form of their letter, as φ and ϕ do.
    pub fn is_like(&self, other: &Self) -> bool {
        self.subscript == other.subscript
            && self
                .stem
                .chars()
                .map(plain)
                .eq(other.stem.chars().map(plain))
    }

    /// Two forms of a letter could be one unknown or two, and as two they would share a key.
    pub fn refuse_other_form(&self, known: &Self) -> Parsed<()> {
        if self == known || !self.is_like(known) {
            return Ok(());
        }
        let [this, that] = [self, known].map(|name| match name.style {
            Some(style) => format!("{name} as {style}"),
            None => name.to_string(),
        });
        refused(format!(
            "{this} and {that} are two forms of one letter, so they could be one unknown or two; use one form, or two letters"
        ))
    }

    /// Alphabetical, with x₂ before x₁₀.
    pub fn rank(&self) -> impl Ord {
        (&self.stem, self.subscript.len(), &self.subscript)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self
            .subscript
            .chars()
            .map(|c| Some(LOWERED_DIGITS[c.to_digit(10)? as usize]));
        match digits.collect::<Option<String>>() {
            Some(lowered) => write!(f, "{}{lowered}", self.stem),
            None => write!(f, "{}_{{{}}}", self.stem, self.subscript),
        }
    }
}
