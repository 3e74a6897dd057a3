//! Everything that knows about output formats.

mod escape;
mod layout;
pub mod math;
mod report;
mod value;
pub mod wheel;

pub use layout::{Column, Layout};
pub use report::Report;
pub use value::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
    Csv,
    Markdown,
    Latex,
    Svg,
}

#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub format: Format,
    /// Whether long numbers and lists are cut down to their ends.
    pub shorten: bool,
}
