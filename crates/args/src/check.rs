//! The arguments of `varga check`.

use crate::shield::typed;
use clap::Args;
use varga_commands::{Outcome, Request};
use varga_notation::Reader;

/// Compute X² − DY², and for ±1 say which power of the fundamental unit it is
#[derive(Debug, Args)]
#[command(after_help = "Examples:\n  varga check 2 99 70")]
pub struct Check {
    /// The D of X² − DY²
    #[arg(value_parser = typed)]
    d: String,
    /// The greater root
    #[arg(value_parser = typed)]
    x: String,
    /// The lesser root
    #[arg(value_parser = typed)]
    y: String,
}

impl Check {
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        Ok(Request::Check(varga_commands::Check::new(
            reader.integer("D", &self.d)?,
            reader.integer("X", &self.x)?,
            reader.integer("Y", &self.y)?,
        )))
    }
}
