//! The arguments of `varga size`.

use crate::shield::typed;
use clap::Args;
use varga_commands::{Outcome, Request};
use varga_notation::Reader;

/// Describe the least solution of x² − Dy² = 1 without writing it out
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  varga size 10^20+39\n  varga size 10^32+49 --proof grh\n  varga size 61 --compact\n  varga size 10^20+39 --rhs 5"
)]
pub struct Size {
    /// The D of x² − Dy² = 1
    #[arg(value_parser = typed)]
    d: String,
    /// Describe the least positive solution of each class of x² − Dy² = N instead
    #[arg(long, value_name = "N", value_parser = typed, conflicts_with = "compact")]
    rhs: Option<String>,
    /// Also print the solution as a short ladder of small factors, which anyone can check
    #[arg(long)]
    compact: bool,
}

impl Size {
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let d = reader.product("D", &self.d)?;
        let mut size = varga_commands::Size::new(d.value);
        size.hints = d.hints;
        if let Some(text) = &self.rhs {
            let rhs = reader.product("--rhs", text)?;
            size.rhs = Some(rhs.value);
            size.hints.extend(rhs.hints);
        }
        size.compact = self.compact;
        Ok(Request::Size(size))
    }
}
