//! The arguments of `varga unit`.

use crate::arg::{Arg, optional, typed};
use clap::Args;
use varga_commands::{Outcome, Request};
use varga_notation::Reader;

/// Describe the fundamental unit of the field Q(√D), which may have halves
#[derive(Clone, Debug, Default, Args)]
#[command(
    after_help = "Examples:\n  varga unit 21\n  varga unit 39028039587479 --mod 39028039587479"
)]
pub struct Unit {
    /// The D of Q(√D); it may have square factors
    #[arg(value_parser = typed)]
    pub d: Arg,
    /// Also give t and u of the unit (t + u√Δ)/2 modulo M
    #[arg(long = "mod", value_name = "M", value_parser = typed)]
    pub modulus: Option<Arg>,
}

impl Unit {
    /// The request, with every argument checked.
    ///
    /// # Errors
    /// One cannot be read, or does not go with the others.
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        Ok(Request::Unit(varga_commands::Unit {
            d: self.d.integer("D", reader)?,
            modulus: optional(&self.modulus, |arg| arg.at_least("--mod", 1, reader))?,
        }))
    }
}
