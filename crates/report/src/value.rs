//! A result's parts, before any format.

use std::borrow::Cow;
use std::fmt::{self, Display, Write};
use varga_arith::Integer;

/// The name of a value: one of the program's own words, or an unknown. No format escapes it.
pub type Key = Cow<'static, str>;

/// A cell of a table, or a fact.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// Nothing, or not known.
    Null,
    /// A cell that is left empty, with room to write so many digits.
    Blank(usize),
    /// Yes or no.
    Bool(bool),
    /// An integer.
    Integer(Integer),
    /// An integer that was worked out in decimal.
    Numeral(String),
    /// A numerator, and a denominator above 1.
    Fraction(Integer, Integer),
    /// A number with a point, and perhaps an exponent.
    Decimal(String),
    /// Any text; each format escapes it.
    Text(String),
    /// Integers in order, which fit in one cell: [9, 3].
    Integers(Vec<Integer>),
    /// Values in order.
    List(Vec<Value>),
    /// Values by key.
    Object(Vec<(Key, Value)>),
}

impl Value {
    /// Words.
    pub fn text(text: impl Display) -> Self {
        Self::Text(text.to_string())
    }

    /// A fraction in lowest terms, which may be whole.
    pub fn fraction(numerator: &Integer, denominator: &Integer) -> Self {
        match *denominator == 1 {
            true => numerator.into(),
            false => Self::Fraction(numerator.clone(), denominator.clone()),
        }
    }

    /// A list.
    pub fn list(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    /// Values under keys.
    pub fn object(fields: impl IntoIterator<Item = (impl Into<Key>, impl Into<Self>)>) -> Self {
        let fields = fields.into_iter();
        Self::Object(fields.map(|(k, v)| (k.into(), v.into())).collect())
    }

    /// Whether a table sets it flush right, and LaTeX as a formula.
    pub(crate) fn is_number(&self) -> bool {
        match self {
            Self::Integer(_) | Self::Numeral(_) | Self::Fraction(..) | Self::Decimal(_) => true,
            Self::Null | Self::Blank(_) | Self::Bool(_) => false,
            Self::Text(_) | Self::Integers(_) | Self::List(_) | Self::Object(_) => false,
        }
    }

    /// Appends it as it is displayed. A table calls this for every cell, so the usual ones go by
    /// short ways.
    pub(crate) fn write(&self, out: &mut String) {
        // Writing to a string cannot fail.
        let _ = match self {
            Self::Numeral(digits) => out.write_str(digits),
            Self::Integer(number) => match i64::try_from(number) {
                Ok(word) => write!(out, "{word}"),
                Err(_) => write!(out, "{number}"),
            },
            other => write!(out, "{other}"),
        };
    }

    /// As it is displayed, with no copy of a long one.
    pub(crate) fn into_cell(self) -> String {
        if let Self::Numeral(text) | Self::Decimal(text) | Self::Text(text) = self {
            return text;
        }
        let mut cell = String::new();
        self.write(&mut cell);
        cell
    }
}

/// As it stands in a cell of a table.
impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(truth) => write!(f, "{truth}"),
            Self::Integer(number) => write!(f, "{number}"),
            Self::Fraction(numerator, denominator) => write!(f, "{numerator}/{denominator}"),
            Self::Numeral(text) | Self::Decimal(text) | Self::Text(text) => f.write_str(text),
            Self::Integers(numbers) => {
                let each: Vec<_> = numbers.iter().map(Integer::to_string).collect();
                write!(f, "[{}]", each.join(", "))
            }
            Self::Null | Self::Blank(_) | Self::List(_) | Self::Object(_) => Ok(()),
        }
    }
}

macro_rules! from_integers {
    ($($kind:ty),*) => {$(
        impl From<$kind> for Value {
            fn from(number: $kind) -> Self {
                Self::Integer(number.into())
            }
        }
    )*};
}

from_integers!(Integer, i8, i32, i64, i128, u64, usize);

impl From<&Integer> for Value {
    fn from(number: &Integer) -> Self {
        Self::Integer(number.clone())
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Bool(truth)
    }
}

impl<T: Into<Self>> From<Option<T>> for Value {
    fn from(known: Option<T>) -> Self {
        known.map_or(Self::Null, Into::into)
    }
}
