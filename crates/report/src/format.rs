//! The formats, and their names.

/// How a result is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Prose and aligned tables.
    Text,
    /// One object, or one a line for a stream of rows. Every number is a string.
    Json,
    /// The first table only.
    Csv,
    /// Prose and tables.
    Markdown,
    /// A fragment that needs no packages.
    Latex,
    /// A fragment of paragraphs, tables and any picture.
    Html,
    /// The picture only.
    Svg,
}

impl Format {
    /// Each format, with the name that a user picks it by.
    pub const NAMED: &[(&str, Self)] = &[
        ("text", Self::Text),
        ("json", Self::Json),
        ("csv", Self::Csv),
        ("markdown", Self::Markdown),
        ("latex", Self::Latex),
        ("html", Self::Html),
        ("svg", Self::Svg),
    ];
}

#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub format: Format,
    /// Whether long numbers and lists are cut down to their ends.
    pub shorten: bool,
}
