//! The arguments of `varga size`.

use crate::shield::typed;
use clap::Args;
use varga_commands::{Outcome, Request};
use varga_notation::Reader;

/// Describe the least solution of x² − Dy² = 1 without writing it out
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  varga size 10^20+39\n  varga size 10^32+49 --proof grh\n  varga size 61 --compact"
)]
pub struct Size {
    /// The D of x² − Dy² = 1
    #[arg(value_parser = typed)]
    d: String,
    /// Also print the solution as a short ladder of small factors, which anyone can check
    #[arg(long)]
    compact: bool,
}

impl Size {
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let mut size = varga_commands::Size::new(reader.integer("D", &self.d)?);
        size.compact = self.compact;
        Ok(Request::Size(size))
    }
}
