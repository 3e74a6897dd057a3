//! The arguments of `varga cf`.

use crate::shield::typed;
use crate::values::optional;
use clap::Args;
use varga_commands::{Outcome, Request};
use varga_notation::Reader;

/// Expand a number as a simple continued fraction, or find the value of an expansion
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  varga cf 61 --working
  varga cf \"(1+sqrt(5))/2\"
  varga cf pi --terms 15
  varga cf \"[1; (2)]\"")]
pub struct Cf {
    /// A real number such as 355/113, sqrt(2), pi or log(3)/log(2), or an expansion such as
    /// "[1; (2)]"; a bare integer D stands for √D
    #[arg(value_parser = typed)]
    value: String,
    /// Show the first K terms, and no period [default: 20, for a value that is no surd]
    #[arg(long, value_name = "K", value_parser = typed)]
    terms: Option<String>,
    /// Also show the table of b, r, a, p, q, to the end of the first period
    #[arg(long)]
    working: bool,
    /// Show K rows of the table
    #[arg(long, value_name = "K", value_parser = typed)]
    count: Option<String>,
    /// Show the convergents with the semiconvergents between them [default count: 20]
    #[arg(long, conflicts_with = "working")]
    semiconvergents: bool,
}

impl Cf {
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let count = optional(&self.count, |text| reader.ceiling("--count", text))?;
        let mut request = varga_commands::Cf::new(reader.number_or_expansion(&self.value)?);
        request.count = count;
        request.terms = optional(&self.terms, |text| reader.ceiling("--terms", text))?;
        request.working = self.working;
        request.semiconvergents = self.semiconvergents;
        Ok(Request::Cf(request))
    }
}
