//! The arguments of `varga approx`.

use crate::shield::typed;
use clap::{Args, ValueEnum};
use varga::approx::Method;
use varga_commands::{Fractions, Outcome, Request};
use varga_notation::Reader;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum MethodName {
    /// The convergents of the continued fraction
    Convergents,
    /// For a square root: from the solutions of x² − Dy² = 1
    Narayana,
    /// For a square root: the mean of a and D/a, again and again
    Jnanaraja,
}

/// Find fractions close to a number, each with a bound on its error
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  varga approx 10 --method narayana --count 3
  varga approx 3.14159265 --max-den 1000
  varga approx 2 --digits 12")]
pub struct Approx {
    /// A fraction, a decimal or a quadratic surd; a bare integer D stands for √D
    #[arg(value_parser = typed)]
    value: String,
    /// How to make the fractions
    #[arg(long, value_enum, default_value_t = MethodName::Convergents)]
    method: MethodName,
    /// The first K [default: 10 convergents, or 5 by another method]
    #[arg(long, value_name = "K", value_parser = typed, group = "which")]
    count: Option<String>,
    /// The closest with a denominator up to Q: of all fractions, or of those the method makes
    #[arg(long, value_name = "Q", value_parser = typed, group = "which")]
    max_den: Option<String>,
    /// The first that is right to K decimals: its error is below 10^−K
    #[arg(long, value_name = "K", value_parser = typed, group = "which")]
    digits: Option<String>,
}

impl Approx {
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let mut request = varga_commands::Approx::new(reader.number(&self.value)?);
        request.method = match self.method {
            MethodName::Convergents => Method::Convergents,
            MethodName::Narayana => Method::Narayana,
            MethodName::Jnanaraja => Method::Jnanaraja,
        };
        if let Some(text) = &self.count {
            request.fractions = Fractions::First(reader.ceiling("--count", text)?);
        } else if let Some(text) = &self.max_den {
            request.fractions = Fractions::MaxDenominator(reader.at_least("--max-den", text, 1)?);
        } else if let Some(text) = &self.digits {
            request.fractions = Fractions::RightTo(reader.count("--digits", text, 0..=u64::MAX)?);
        }
        Ok(Request::Approx(request))
    }
}
