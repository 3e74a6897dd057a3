//! A result's parts, before any format.

use std::fmt::Display;

/// A cell of a table, or a fact.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// Nothing, or not known.
    Null,
    /// Yes or no.
    Bool(bool),
    /// Only digits, with a sign, a point or a slash: no format needs to escape it.
    Number(String),
    /// Any text; each format escapes it.
    Text(String),
    /// Values in order.
    List(Vec<Value>),
    /// Values by key.
    Object(Vec<(String, Value)>),
}

impl Value {
    /// An integer, a decimal or a fraction.
    pub fn number(number: impl Display) -> Self {
        Self::Number(number.to_string())
    }

    /// Words.
    pub fn text(text: impl Display) -> Self {
        Self::Text(text.to_string())
    }

    /// A number, or nothing.
    pub fn maybe(number: Option<impl Display>) -> Self {
        number.map_or(Self::Null, Self::number)
    }

    /// A list of numbers.
    pub fn numbers(numbers: impl IntoIterator<Item = impl Display>) -> Self {
        Self::List(numbers.into_iter().map(Self::number).collect())
    }

    /// Values under keys, which are the program's own words.
    pub fn object(fields: impl IntoIterator<Item = (impl Display, Self)>) -> Self {
        Self::Object(
            fields
                .into_iter()
                .map(|(key, value)| (key.to_string(), value))
                .collect(),
        )
    }

    /// As it stands in a cell of a table. Lists and objects are for JSON alone.
    pub fn as_cell(&self) -> &str {
        match self {
            Self::Number(text) | Self::Text(text) => text,
            Self::Bool(true) => "true",
            Self::Bool(false) => "false",
            Self::Null | Self::List(_) | Self::Object(_) => "",
        }
    }

    pub(crate) fn write_json(&self, out: &mut String) {
        match self {
            Self::Null => out.push_str("null"),
            Self::Bool(_) => out.push_str(self.as_cell()),
            Self::Number(digits) => out.extend(["\"", digits, "\""]),
            Self::Text(text) => write_json_text(text, out),
            Self::List(items) => {
                out.push('[');
                for (index, item) in items.iter().enumerate() {
                    out.push_str(if index > 0 { "," } else { "" });
                    item.write_json(out);
                }
                out.push(']');
            }
            Self::Object(fields) => {
                write_json_object(fields.iter().map(|(key, value)| (key.as_str(), value)), out)
            }
        }
    }
}

impl From<Option<bool>> for Value {
    fn from(known: Option<bool>) -> Self {
        known.map_or(Self::Null, Self::Bool)
    }
}

pub(crate) fn write_json_text(text: &str, out: &mut String) {
    out.push_str(&serde_json::Value::from(text).to_string());
}

/// The keys are the program's own words, or single letters, and need no escaping.
pub(crate) fn write_json_object<'a>(
    fields: impl Iterator<Item = (&'a str, &'a Value)>,
    out: &mut String,
) {
    out.push('{');
    for (index, (key, value)) in fields.enumerate() {
        out.extend([if index > 0 { ",\"" } else { "\"" }, key, "\":"]);
        value.write_json(out);
    }
    out.push('}');
}
