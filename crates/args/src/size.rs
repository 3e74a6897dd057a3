//! The arguments of `varga size`.

use crate::shield::typed;
use clap::Args;
use varga_commands::{Outcome, Request};
use varga_notation::Reader;

/// Describe the least solution of x² − Dy² = 1 without writing it out
#[derive(Debug, Args)]
#[command(after_help = "Examples:\n  varga size 10^20+39")]
pub struct Size {
    /// The D of x² − Dy² = 1
    #[arg(value_parser = typed)]
    d: String,
}

impl Size {
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let d = reader.integer("D", &self.d)?;
        Ok(Request::Size(varga_commands::Size::new(d)))
    }
}
