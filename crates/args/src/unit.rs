//! The arguments of `varga unit`.

use crate::shield::typed;
use crate::values::optional;
use clap::Args;
use varga_commands::{Outcome, Request};
use varga_notation::Reader;

/// Describe the fundamental unit of the field Q(√D), which may have halves
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  varga unit 21\n  varga unit 39028039587479 --mod 39028039587479"
)]
pub struct Unit {
    /// The D of Q(√D); it may have square factors
    #[arg(value_parser = typed)]
    d: String,
    /// Also give t and u of the unit (t + u√Δ)/2 modulo M
    #[arg(long = "mod", value_name = "M", value_parser = typed)]
    modulus: Option<String>,
}

impl Unit {
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let mut unit = varga_commands::Unit::new(reader.integer("D", &self.d)?);
        unit.modulus = optional(&self.modulus, |text| reader.at_least("--mod", text, 1))?;
        Ok(Request::Unit(unit))
    }
}
