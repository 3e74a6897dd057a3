//! The arguments of `varga kuttaka`.

use crate::shield::typed;
use clap::Args;
use varga_commands::{Outcome, Request};
use varga_notation::Reader;

/// Solve dividend·u + additive = divisor·v by the kuṭṭaka, the pulveriser
#[derive(Debug, Args)]
#[command(after_help = "Examples:\n  varga kuttaka 221 195 65 --working")]
pub struct Kuttaka {
    /// What u is multiplied by (bhājya)
    #[arg(value_parser = typed)]
    dividend: String,
    /// What v is multiplied by (hāra)
    #[arg(value_parser = typed)]
    divisor: String,
    /// What is added (kṣepa)
    #[arg(value_parser = typed)]
    additive: String,
    /// Show the reduction, the creeper (vallī) and its folding
    #[arg(long)]
    working: bool,
}

impl Kuttaka {
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let mut request = varga_commands::Kuttaka::new(
            reader.integer("the dividend", &self.dividend)?,
            reader.integer("the divisor", &self.divisor)?,
            reader.integer("the additive", &self.additive)?,
        );
        request.working = self.working;
        Ok(Request::Kuttaka(request))
    }
}
