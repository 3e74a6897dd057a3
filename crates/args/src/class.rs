//! The arguments of `varga class`.

use crate::arg::{Arg, typed};
use crate::negative::typed_path;
use crate::order::{decimals, order};
use clap::Args;
use std::path::PathBuf;
use varga_commands::{Outcome, Request};
use varga_notation::Reader;

/// Find the class group of the field Q(√D), real or imaginary, or of any quadratic order
#[derive(Clone, Debug, Default, Args)]
#[command(after_help = "\
Examples:
  varga class 79
  varga class -3299
  varga class 10^30+57 --decimals 30
  varga class --discriminant 148")]
pub struct Class {
    /// The D of Q(√D), of either sign; it may have square factors
    #[arg(value_parser = typed, required_unless_present = "discriminant")]
    pub d: Option<Arg>,
    /// The order of this discriminant instead; that of Z[√D] is 4D
    #[arg(long, value_name = "DELTA", value_parser = typed, conflicts_with = "d")]
    pub discriminant: Option<Arg>,
    /// The decimals of the regulator [default: 10]
    #[arg(long, value_name = "K", value_parser = typed)]
    pub decimals: Option<Arg>,
    /// Go on from the sieve's relations in this folder, and add to them as more are found
    #[arg(long, value_name = "DIR", value_parser = typed_path())]
    pub relations: Option<PathBuf>,
}

impl Class {
    /// The request, with every argument checked.
    ///
    /// # Errors
    /// One cannot be read, or does not go with the others.
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        Ok(Request::Class(varga_commands::Class {
            order: order(&self.d, &self.discriminant, reader)?,
            decimals: decimals(&self.decimals, reader)?,
        }))
    }
}
