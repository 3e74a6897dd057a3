//! What an unknown or a constant is called.

use std::fmt;

pub const LOWERED_DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    pub stem: String,
    /// ASCII letters and digits; empty if there is none.
    pub subscript: String,
}

impl Name {
    pub fn new(stem: impl ToString) -> Self {
        Self {
            stem: stem.to_string(),
            subscript: String::new(),
        }
    }

    /// `x1` for x₁.
    pub fn plain(&self) -> String {
        format!("{}{}", self.stem, self.subscript)
    }

    /// Alphabetical, with x₂ before x₁₀.
    pub fn rank(&self) -> impl Ord {
        (
            self.stem.clone(),
            self.subscript.len(),
            self.subscript.clone(),
        )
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
