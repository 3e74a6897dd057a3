//! The arguments of `varga sieve`.

use crate::arg::{Arg, typed};
use crate::negative::{typed_path, typed_text};
use crate::table::shard;
use clap::Args;
use std::path::PathBuf;
use varga_commands::{Outcome, Request};
use varga_notation::Reader;

/// Find one share of the relations that `size D` and `class D` need, for a long run on many machines
#[derive(Clone, Debug, Default, Args)]
#[command(after_help = "\
Examples:
  varga sieve 10^40+121 --shard 1/2 --relations kept
  varga sieve 10^40+121 --shard 2/2 --relations kept
  varga size 10^40+121 --relations kept")]
pub struct Sieve {
    /// D, of either sign
    #[arg(value_parser = typed)]
    pub d: Arg,
    /// Do share I of N; the shares need no contact with each other [default: 1/1]
    #[arg(long, value_name = "I/N", value_parser = typed_text)]
    pub shard: Option<String>,
    /// The folder for the relations; a share that was stopped goes on from those there
    #[arg(long, value_name = "DIR", value_parser = typed_path())]
    pub relations: PathBuf,
}

impl Sieve {
    /// The request, with every argument checked.
    ///
    /// # Errors
    /// One cannot be read.
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        Ok(Request::Sieve(varga_commands::Sieve {
            d: self.d.integer("D", reader)?,
            shard: shard(self.shard.as_deref(), reader)?,
        }))
    }
}
