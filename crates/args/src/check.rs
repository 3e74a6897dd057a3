//! The arguments of `varga check`.

use crate::arg::{Arg, typed};
use clap::Args;
use varga_commands::{Outcome, Request};
use varga_notation::Reader;

/// Compute X² − DY², and for ±1 say which power of the fundamental unit it is
#[derive(Clone, Debug, Default, Args)]
#[command(after_help = "Examples:\n  varga check 2 99 70")]
pub struct Check {
    /// The D of X² − DY²
    #[arg(value_parser = typed)]
    pub d: Arg,
    /// The greater root
    #[arg(value_parser = typed)]
    pub x: Arg,
    /// The lesser root
    #[arg(value_parser = typed)]
    pub y: Arg,
}

impl Check {
    /// The request, with every argument checked.
    ///
    /// # Errors
    /// One cannot be read, or does not go with the others.
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        Ok(Request::Check(varga_commands::Check {
            d: self.d.integer("D", reader)?,
            x: self.x.integer("X", reader)?,
            y: self.y.integer("Y", reader)?,
        }))
    }
}
