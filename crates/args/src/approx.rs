//! The arguments of `varga approx`.

use crate::arg::{Arg, optional, typed};
use clap::{Args, ValueEnum};
use varga::approx::{Method, Side};
use varga_commands::{Fractions, Outcome, Request};
use varga_notation::Reader;

/// The values of `--method`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum MethodName {
    /// The convergents of the continued fraction
    Convergents,
    /// For a square root: from the solutions of x² − Dy² = 1
    Narayana,
    /// For a square root: the mean of a and D/a, again and again
    Jnanaraja,
}

/// The values of `--side`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum SideName {
    /// Never less than the number
    Above,
    /// Never greater than it
    Below,
}

/// Find fractions close to a number, each with a bound on its error
#[derive(Clone, Debug, Default, Args)]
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
    pub value: Arg,
    /// How to make the fractions [default: convergents, but a bound chooses among all fractions]
    #[arg(long, value_enum)]
    pub method: Option<MethodName>,
    /// The first K [default: 10 convergents, or 5 by another method]
    #[arg(long, value_name = "K", value_parser = typed, group = "which")]
    pub count: Option<Arg>,
    /// The closest with a denominator up to Q; with --method, the last that it makes
    #[arg(long, value_name = "Q", value_parser = typed, group = "which")]
    pub max_den: Option<Arg>,
    /// The closest with |numerator| up to P; it combines with --max-den
    #[arg(long, value_name = "P", value_parser = typed, conflicts_with_all = ["count", "digits", "within"])]
    pub max_num: Option<Arg>,
    /// The one with the least denominator whose error is at most E
    #[arg(long, value_name = "E", value_parser = typed, group = "which")]
    pub within: Option<Arg>,
    /// The first that is right to K decimals: its error is below 10^−K
    #[arg(long, value_name = "K", value_parser = typed, group = "which")]
    pub digits: Option<Arg>,
    /// Only fractions from this side
    #[arg(long, value_enum, conflicts_with_all = ["method", "digits"])]
    pub side: Option<SideName>,
    /// Show the steps by hand, each with its reason and its arithmetic
    #[arg(long)]
    pub working: bool,
}

impl Approx {
    /// The request, with every argument checked.
    ///
    /// # Errors
    /// One cannot be read, or does not go with the others.
    pub fn request(&self, reader: &Reader) -> Outcome<Request> {
        let number = self.value.number(reader)?;
        let method = self.method.map(|name| match name {
            MethodName::Convergents => Method::Convergents,
            MethodName::Narayana => Method::Narayana,
            MethodName::Jnanaraja => Method::Jnanaraja,
        });
        let max_den = optional(&self.max_den, |arg| arg.at_least("--max-den", 1, reader))?;
        let fractions = if let Some(arg) = &self.max_num {
            Fractions::MaxNumerator(arg.at_least("--max-num", 1, reader)?, max_den)
        } else if let Some(arg) = &self.within {
            Fractions::Within(arg.ratio("--within", reader)?)
        } else if let Some(arg) = &self.count {
            Fractions::First(arg.ceiling("--count", reader)?)
        } else if let Some(max_den) = max_den {
            Fractions::MaxDenominator(max_den)
        } else if let Some(arg) = &self.digits {
            Fractions::RightTo(arg.word("--digits", reader)?)
        } else {
            Fractions::Usual
        };
        Ok(Request::Approx(varga_commands::Approx {
            number,
            method,
            fractions,
            side: self.side.map(|name| match name {
                SideName::Above => Side::Above,
                SideName::Below => Side::Below,
            }),
            working: self.working,
        }))
    }
}
