//! The columns that a table can have.

use super::{Modulus, Rights, Table};
use varga::Integer;
use varga::arith::Int;
use varga_report::Value;

/// The room that a column leaves for a number.
pub fn width(n: &Integer) -> usize {
    n.digit_count().min(64) as usize + usize::from(*n < 0)
}

/// A column of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    /// D.
    D,
    /// N.
    Rhs,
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
    /// The number of classes of solutions.
    Classes,
    /// The discriminant Δ of the field Q(√D).
    Discriminant,
    /// t of the field's fundamental unit (t + u√Δ)/2.
    T,
    /// u of that unit.
    U,
    /// ln of that unit, to six decimals.
    FieldRegulator,
    /// The field's class number.
    ClassNumber,
    /// The orders of the cyclic factors of its class group.
    ClassGroup,
    /// The line of the file, or the place in the range.
    Line,
    /// Why a row has no value; without this column, that stands in the first empty cell.
    Note,
}

impl Field {
    /// Every column.
    pub const ALL: &[Self] = &[
        Self::D,
        Self::Rhs,
        Self::X,
        Self::Y,
        Self::Norm,
        Self::Period,
        Self::Steps,
        Self::Digits,
        Self::Regulator,
        Self::Classes,
        Self::Discriminant,
        Self::T,
        Self::U,
        Self::FieldRegulator,
        Self::ClassNumber,
        Self::ClassGroup,
        Self::Line,
        Self::Note,
    ];

    pub(super) const OF_SOLUTION: &[Self] = &[Self::X, Self::Y, Self::Digits];
    pub(super) const OF_FIELD_UNIT: &[Self] = &[Self::T, Self::U, Self::FieldRegulator];
    pub(super) const OF_CLASS_GROUP: &[Self] = &[Self::ClassNumber, Self::ClassGroup];
    /// Those that an imaginary field has too.
    pub(super) const OF_ANY_FIELD: &[Self] =
        &[Self::Discriminant, Self::ClassNumber, Self::ClassGroup];
    /// Those that a modulus reduces.
    pub(super) const REDUCED: &[Self] = &[Self::X, Self::Y, Self::T, Self::U];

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
            Self::Rhs => ("rhs", "N"),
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
            Self::Classes => ("classes", "The number of classes of solutions"),
            Self::Discriminant => ("discriminant", "The discriminant Δ of the field Q(√D)"),
            Self::T => ("t", "t of the field's fundamental unit (t + u√Δ)/2"),
            Self::U => ("u", "u of that unit"),
            Self::FieldRegulator => ("field_regulator", "ln of that unit, to six decimals"),
            Self::ClassNumber => ("class_number", "The field's class number"),
            Self::ClassGroup => (
                "class_group",
                "The orders of the cyclic factors of its class group",
            ),
            Self::Line => ("line", "The line of the file, or the place in the range"),
            Self::Note => (
                "note",
                "Why a row has no value; without this column, that stands in the first empty cell",
            ),
        }
    }

    /// A value as wide as the column's usually are, where D has so many digits.
    pub(super) fn usual(self, d_width: usize, request: &Table) -> Value {
        let width = match self {
            Self::Note => return Value::Null,
            Self::ClassGroup => return Value::Text(" ".repeat(d_width + 6)),
            Self::D => d_width,
            Self::Discriminant => d_width + 1,
            Self::Rhs => match &request.rhs {
                Rights::Listed(all) => all.iter().map(width).max().unwrap_or(1),
                Rights::Range(first, last) => width(first).max(width(last)),
            },
            Self::X | Self::Y | Self::T | Self::U => match &request.modulus {
                None => 20,
                Some(Modulus::D) => d_width,
                Some(Modulus::Fixed(modulus)) => width(modulus),
            },
            Self::Regulator | Self::FieldRegulator => d_width / 2 + 9,
            Self::Digits => (d_width / 2).max("no solution".len()),
            Self::Norm | Self::Period | Self::Steps | Self::Line => d_width / 2 + 2,
            Self::Classes | Self::ClassNumber => d_width / 2 + 2,
        };
        Value::Numeral("0".repeat(width))
    }
}
