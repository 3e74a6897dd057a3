//! The arguments of `varga kuttaka`.

use crate::arg::{Arg, typed};
use clap::Args;
use varga_commands::{Outcome, Request};
use varga_notation::Reader;

/// Solve dividend·u + additive = divisor·v by the kuṭṭaka, the pulveriser
#[derive(Clone, Debug, Default, Args)]
#[command(after_help = "Examples:\n  varga kuttaka 221 195 65 --working")]
pub struct Kuttaka {
    /// What u is multiplied by (bhājya)
    #[arg(value_parser = typed)]
    pub dividend: Arg,
    /// What v is multiplied by (hāra)
    #[arg(value_parser = typed)]
    pub divisor: Arg,
    /// What is added (kṣepa)
    #[arg(value_parser = typed)]
    pub additive: Arg,
    /// Show the reduction, the creeper (vallī) and its folding
    #[arg(long)]
    pub working: bool,
}

impl Kuttaka {
    /// The request, with every argument checked.
    ///
    /// # Errors
    /// One cannot be read, or does not go with the others.
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        Ok(Request::Kuttaka(varga_commands::Kuttaka {
            dividend: self.dividend.integer("the dividend", reader)?,
            divisor: self.divisor.integer("the divisor", reader)?,
            additive: self.additive.integer("the additive", reader)?,
            working: self.working,
        }))
    }
}
