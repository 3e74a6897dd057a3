//! The arguments of `varga remainders`.

use crate::shield::typed;
use clap::Args;
use varga::kuttaka::Congruence;
use varga_commands::{Failure, Outcome, Request};
use varga_notation::{Reader, quoted};

/// Find the least number that leaves each of the given remainders
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  varga remainders 2:3 3:5 2:7\n  varga remainders \"3 mod 5\" \"x ≡ 7 (mod 11)\""
)]
pub struct Remainders {
    /// A remainder R on division by M, or a congruence such as "x ≡ 7 (mod 11)"; the moduli
    /// need not be coprime
    #[arg(required = true, value_name = "R:M", value_parser = typed)]
    congruences: Vec<String>,
}

impl Remainders {
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let mut request = varga_commands::Remainders::new(Vec::new());
        for (text, all) in self
            .congruences
            .iter()
            .zip(reader.congruences(&self.congruences)?)
        {
            let is_alone = all.len() == 1;
            for [remainder, modulus] in all {
                let label = if is_alone {
                    text.clone()
                } else {
                    format!("{remainder}:{modulus}")
                };
                let unusable =
                    |error| Failure::Input(format!("cannot use {}: {error}", quoted(text)));
                request
                    .given
                    .push(Congruence::new(remainder, modulus).map_err(unusable)?);
                request.labels.push(label);
            }
        }
        Ok(Request::Remainders(request))
    }
}
