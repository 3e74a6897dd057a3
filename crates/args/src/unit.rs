//! The arguments of `varga unit`.

use crate::arg::{Arg, optional, typed};
use crate::negative::typed_path;
use crate::order::{decimals, order};
use clap::Args;
use std::path::PathBuf;
use varga_commands::{Outcome, Request};
use varga_notation::Reader;

/// Describe the fundamental unit of the field Q(√D), which may have halves, or of any real order
#[derive(Clone, Debug, Default, Args)]
#[command(
    after_help = "Examples:\n  varga unit 21\n  varga unit 39028039587479 --mod 39028039587479\n  varga unit --discriminant 45 --decimals 30"
)]
pub struct Unit {
    /// The D of Q(√D); it may have square factors
    #[arg(value_parser = typed, required_unless_present = "discriminant")]
    pub d: Option<Arg>,
    /// The order of this discriminant instead; that of Z[√D] is 4D
    #[arg(long, value_name = "DELTA", value_parser = typed, conflicts_with = "d")]
    pub discriminant: Option<Arg>,
    /// The decimals of the regulator [default: 10]
    #[arg(long, value_name = "K", value_parser = typed)]
    pub decimals: Option<Arg>,
    /// Also give t and u of the unit (t + u√Δ)/2 modulo M
    #[arg(long = "mod", value_name = "M", value_parser = typed)]
    pub modulus: Option<Arg>,
    /// Go on from the sieve's relations in this folder, and add to them as more are found
    #[arg(long, value_name = "DIR", value_parser = typed_path())]
    pub relations: Option<PathBuf>,
}

impl Unit {
    /// The request, with every argument checked.
    ///
    /// # Errors
    /// One cannot be read, or does not go with the others.
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        Ok(Request::Unit(varga_commands::Unit {
            order: order(&self.d, &self.discriminant, reader)?,
            decimals: decimals(&self.decimals, reader)?,
            modulus: optional(&self.modulus, |arg| arg.at_least("--mod", 1, reader))?,
        }))
    }
}
