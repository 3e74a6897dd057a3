//! The arguments of `varga remainders`.

use crate::shield::typed;
use clap::Args;
use varga::kuttaka::Congruence;
use varga_commands::{Failure, Outcome, Request};
use varga_notation::{Reader, quoted};

/// Find the least number that leaves each of the given remainders
#[derive(Debug, Args)]
#[command(after_help = "Examples:\n  varga remainders 2:3 3:5 2:7")]
pub struct Remainders {
    /// A remainder R on division by M; the moduli need not be coprime
    #[arg(required = true, value_name = "R:M", value_parser = typed)]
    congruences: Vec<String>,
}

impl Remainders {
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let read = |text: &String| {
            let [remainder, modulus] = reader.pair("R:M", text, ":", "2:7")?;
            Congruence::new(
                reader.integer("R", remainder)?,
                reader.integer("M", modulus)?,
            )
            .map_err(|error| Failure::Input(format!("cannot use {}: {error}", quoted(text))))
        };
        let given = self.congruences.iter().map(read).collect::<Outcome<_>>()?;
        let mut request = varga_commands::Remainders::new(given);
        request.labels = self.congruences.clone();
        Ok(Request::Remainders(request))
    }
}
