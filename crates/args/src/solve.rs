//! The arguments of `varga solve`.

use crate::shield::typed;
use crate::values::optional;
use clap::Args;
use varga_commands::{Failure, Outcome, Request, SolveEquation, Wanted};
use varga_notation::Reader;

/// Solve x² − Dy² = N, or any equation of degree 2 or less in two unknowns
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  varga solve 61
  varga solve 5 --rhs 44
  varga solve 10^20+39 --mod 1000
  varga solve \"61x^2 + 1 = y^2\" --positive --count 1
  varga solve \"1/x + 1/y = 1/13, x > 0\"")]
pub struct Solve {
    /// The D of x² − Dy² = N, or a whole equation in quotes, with any bounds after commas
    #[arg(value_name = "D|EQUATION", value_parser = typed)]
    problem: String,
    /// The right side N [default: 1]
    #[arg(long, value_name = "N", value_parser = typed)]
    rhs: Option<String>,
    /// The first K solutions
    #[arg(long, value_name = "K", value_parser = typed)]
    count: Option<String>,
    /// Only the K-th solution
    #[arg(long, value_name = "K", value_parser = typed, conflicts_with_all = ["count", "max"])]
    nth: Option<String>,
    /// All solutions with both absolute values up to B
    #[arg(long, value_name = "B", value_parser = typed)]
    max: Option<String>,
    /// The solutions modulo M, however large they are
    #[arg(long = "mod", value_name = "M", value_parser = typed, conflicts_with = "max")]
    modulus: Option<String>,
    /// For an equation: only solutions with both values above 0
    #[arg(long)]
    positive: bool,
}

impl Solve {
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let mut wanted = Wanted::default();
        wanted.count = optional(&self.count, |text| reader.ceiling("--count", text))?;
        wanted.nth = optional(&self.nth, |text| reader.at_least("--nth", text, 1))?;
        wanted.max = optional(&self.max, |text| reader.at_least("--max", text, 0))?;
        wanted.positive = self.positive;
        if Reader::is_equation(&self.problem) {
            if self.rhs.is_some() || self.modulus.is_some() {
                return Err(Failure::input(
                    "--rhs and --mod are for `varga solve D`, not for a whole equation",
                ));
            }
            let mut request = SolveEquation::new(reader.equation(&self.problem)?);
            request.wanted = wanted;
            return Ok(Request::SolveEquation(request));
        }
        let d = reader.product("D", &self.problem)?;
        let mut request = varga_commands::Solve::new(d.value);
        request.hints = d.hints;
        if let Some(text) = &self.rhs {
            let rhs = reader.product("--rhs", text)?;
            request.rhs = rhs.value;
            request.hints.extend(rhs.hints);
        }
        request.modulus = optional(&self.modulus, |text| reader.at_least("--mod", text, 1))?;
        request.wanted = wanted;
        Ok(Request::Solve(request))
    }
}
