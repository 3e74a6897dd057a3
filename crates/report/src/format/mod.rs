//! The formats, each a sink in a file of its own.

mod csv;
mod document;
mod html;
mod json;
mod latex;
mod markdown;
mod output;
mod svg;
mod text;

use crate::sink::Sink;
use document::Document;
use output::Output;
use std::io::Write;

/// How a result is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    /// Prose and aligned tables.
    #[default]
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

    /// A sink that writes one result to `out`, as it is told.
    ///
    /// For a screen, `shorten` has a hint such as "--full shows all". Text and HTML then cut very
    /// long numbers and lists down to their ends, and give the hint beside each.
    pub fn sink<'w>(self, out: &'w mut dyn Write, shorten: Option<String>) -> Box<dyn Sink + 'w> {
        let out = Output::new(out);
        match self {
            Self::Text => Box::new(Document::new(text::Text, out, shorten)),
            Self::Json => Box::new(json::Json::new(out)),
            Self::Csv => Box::new(csv::Csv::new(out)),
            Self::Markdown => Box::new(Document::new(markdown::Markdown, out, None)),
            Self::Latex => Box::new(Document::new(latex::Latex::default(), out, None)),
            Self::Html => Box::new(Document::new(html::Html::default(), out, shorten)),
            Self::Svg => Box::new(svg::Svg(out)),
        }
    }
}
