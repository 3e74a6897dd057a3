//! The columns that a table can have.

use varga_report::Value;

/// A column of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    /// D.
    D,
    /// x of the least positive solution.
    X,
    /// y of the least positive solution.
    Y,
    /// The norm of the fundamental unit, 1 or -1.
    Norm,
    /// The length of the period of √D.
    Period,
    /// The number of steps that `trace D` shows.
    Steps,
    /// The number of digits of x.
    Digits,
    /// ln of the fundamental unit, to six decimals.
    Regulator,
    /// The line of the file, or the place in the range.
    Line,
    /// Why a row has no value; without this column, that stands in the first empty cell.
    Note,
}

impl Field {
    /// Every column.
    pub const ALL: &[Self] = &[
        Self::D,
        Self::X,
        Self::Y,
        Self::Norm,
        Self::Period,
        Self::Steps,
        Self::Digits,
        Self::Regulator,
        Self::Line,
        Self::Note,
    ];

    /// Its heading, its key, and what a user asks for it by.
    pub fn name(self) -> &'static str {
        self.words().0
    }

    /// What it holds, for a line of help.
    pub fn meaning(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::D => ("d", "D"),
            Self::X => ("x", "x of the least positive solution"),
            Self::Y => ("y", "y of the least positive solution"),
            Self::Norm => ("norm", "The norm of the fundamental unit of Z[√D], 1 or -1"),
            Self::Period => ("period", "The length of the period of √D"),
            Self::Steps => ("steps", "The number of steps that `trace D` shows"),
            Self::Digits => ("digits", "The number of digits of x"),
            Self::Regulator => (
                "regulator",
                "ln of the fundamental unit of Z[√D], to six decimals",
            ),
            Self::Line => ("line", "The line of the file, or the place in the range"),
            Self::Note => (
                "note",
                "Why a row has no value; without this column, that stands in the first empty cell",
            ),
        }
    }

    /// A value as wide as the column's usually are, where D has so many digits.
    pub(super) fn usual(self, d_width: usize) -> Value {
        let width = match self {
            Self::Note => return Value::Null,
            Self::D => d_width,
            Self::X | Self::Y => 20,
            Self::Regulator => d_width / 2 + 9,
            Self::Digits => (d_width / 2).max("no solution".len()),
            Self::Norm | Self::Period | Self::Steps | Self::Line => d_width / 2 + 2,
        };
        Value::Numeral("0".repeat(width))
    }
}
