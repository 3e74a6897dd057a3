//! The arguments of `varga approx`.

use crate::shield::typed;
use crate::values::optional;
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
  varga approx pi --within 1e-3
  varga approx 2 --digits 12")]
pub struct Approx {
    /// A real number such as 3.43, sqrt(2) or pi, or an expansion such as "[1; (2)]"; a bare
    /// integer D stands for √D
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
    /// The closest with |numerator| up to P; it combines with --max-den
    #[arg(long, value_name = "P", value_parser = typed, conflicts_with_all = ["count", "digits", "within"])]
    max_num: Option<String>,
    /// The one with the least denominator whose error is at most E
    #[arg(long, value_name = "E", value_parser = typed, group = "which")]
    within: Option<String>,
    /// The first that is right to K decimals: its error is below 10^−K
    #[arg(long, value_name = "K", value_parser = typed, group = "which")]
    digits: Option<String>,
}

impl Approx {
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let mut request = varga_commands::Approx::new(reader.number_or_expansion(&self.value)?);
        request.method = match self.method {
            MethodName::Convergents => Method::Convergents,
            MethodName::Narayana => Method::Narayana,
            MethodName::Jnanaraja => Method::Jnanaraja,
        };
        let max_den = optional(&self.max_den, |text| reader.at_least("--max-den", text, 1))?;
        if let Some(text) = &self.max_num {
            request.fractions =
                Fractions::MaxNumerator(reader.at_least("--max-num", text, 1)?, max_den);
        } else if let Some(text) = &self.within {
            request.fractions = Fractions::Within(reader.ratio("--within", text)?);
        } else if let Some(text) = &self.count {
            request.fractions = Fractions::First(reader.ceiling("--count", text)?);
        } else if let Some(max_den) = max_den {
            request.fractions = Fractions::MaxDenominator(max_den);
        } else if let Some(text) = &self.digits {
            request.fractions = Fractions::RightTo(reader.count("--digits", text, 0..=u64::MAX)?);
        }
        Ok(Request::Approx(request))
    }
}
