//! The options of every command.

use crate::arg::{Arg, one_of, optional, typed};
use clap::builder::TypedValueParser;
use clap::{Args, ValueEnum};
use std::time::Duration;
use varga::{Budget, DEFAULT_TIME_LIMIT, Proof};
use varga_commands::{Outcome, Work};
use varga_notation::Reader;
use varga_report::Format;

/// The most that `--threads` may be.
const THREADS: u64 = 1024;

fn format() -> impl TypedValueParser<Value = Format> {
    one_of(
        Format::NAMED
            .iter()
            .map(|&(name, format)| (name.into(), format)),
    )
}

/// The values of `--proof`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum ProofName {
    /// As full for a regulator below 10^18, or the class group of a discriminant below 2^42; else as grh
    #[default]
    Auto,
    /// Assume nothing, whatever it costs
    Full,
    /// Assume the generalised Riemann hypothesis where that is quicker
    Grh,
}

/// The options of every command, as they are given.
#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "Options for every command")]
pub struct Options {
    /// How to write the result
    #[arg(long, global = true, value_parser = format(), default_value = "text")]
    pub format: Format,
    /// Show every step of a long working, and on a terminal long numbers and lists whole
    #[arg(long, global = true)]
    pub full: bool,
    /// How to prove that a unit is the least, or that a class group is whole
    #[arg(long, global = true, value_enum, default_value = "auto")]
    pub proof: ProofName,
    /// Threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = typed)]
    pub threads: Option<Arg>,
    /// Time allowed for each equation; 0 for no limit
    #[arg(long, global = true, value_name = "SECONDS", value_parser = typed,
        default_value = DEFAULT_TIME_LIMIT.as_secs().to_string())]
    pub time_limit: Option<Arg>,
    /// Digits allowed in one number of the answer
    #[arg(long, global = true, value_name = "N", value_parser = typed,
        default_value = Budget::DEFAULT_MAX_DIGITS.to_string())]
    pub max_digits: Option<Arg>,
    /// Memory allowed for each equation
    #[arg(long, global = true, value_name = "MIB", value_parser = typed,
        default_value = (Budget::DEFAULT_MAX_MEMORY >> 20).to_string())]
    pub max_memory: Option<Arg>,
    /// Digits allowed in the value of an expression that you type
    #[arg(long, global = true, value_name = "N", value_parser = typed, default_value = Reader::DEFAULT_MAX_DIGITS.to_string())]
    pub max_input_digits: Option<Arg>,
}

/// The options of every command, checked. A front end may change them before it asks for the
/// request: to lower a limit, or to give the threads that it has.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// How to write the result.
    pub format: Format,
    /// Whether a screen is to show long numbers whole, and a working all its steps.
    pub full: bool,
    /// What an answer may assume.
    pub proof: Proof,
    /// The threads to use. Without a number here, a table starts none.
    pub threads: Option<usize>,
    /// The time allowed for each equation.
    pub time: Option<Duration>,
    /// The digits allowed in one number of the answer.
    pub digits: u64,
    /// The bytes allowed for each equation.
    pub memory: u64,
    /// The digits allowed in the value of an expression.
    pub input_digits: u64,
    /// Whether the command has many equations, each with a clock of its own.
    pub by_rows: bool,
}

impl Options {
    /// Checks them. They may be expressions, so that takes a budget.
    ///
    /// # Errors
    /// One cannot be read.
    pub fn settings(&self, by_rows: bool, budget: &Budget) -> Outcome<Settings> {
        let reader = &Reader::new(Reader::DEFAULT_MAX_DIGITS, budget);
        let limit = |arg, name| optional(arg, |arg| Ok(arg.ceiling(name, reader)?.get()));
        let threads = |arg: &Arg| Ok(reader.count("--threads", &arg.text(), 1..=THREADS)? as usize);
        let time = |arg: &Arg| Ok(reader.seconds("--time-limit", &arg.text())?);
        Ok(Settings {
            format: self.format,
            full: self.full,
            proof: match self.proof {
                ProofName::Auto => Proof::Auto,
                ProofName::Full => Proof::Full,
                ProofName::Grh => Proof::Grh,
            },
            threads: optional(&self.threads, threads)?,
            time: Some(optional(&self.time_limit, time)?.unwrap_or(DEFAULT_TIME_LIMIT))
                .filter(|time| !time.is_zero()),
            digits: limit(&self.max_digits, "--max-digits")?.unwrap_or(Budget::DEFAULT_MAX_DIGITS),
            memory: limit(&self.max_memory, "--max-memory")?
                .map_or(Budget::DEFAULT_MAX_MEMORY, |mib| {
                    mib.saturating_mul(1 << 20)
                }),
            input_digits: limit(&self.max_input_digits, "--max-input-digits")?
                .unwrap_or(Reader::DEFAULT_MAX_DIGITS),
            by_rows,
        })
    }
}

impl Settings {
    /// The time allowed for the command as a whole.
    pub fn whole_time(&self) -> Option<Duration> {
        self.time.filter(|_| !self.by_rows)
    }

    /// The budget of the command as a whole. Its clock, if it has one, starts now.
    pub fn budget(&self) -> Budget {
        let budget = Budget::new()
            .with_max_digits(self.digits)
            .with_max_memory(self.memory);
        self.whole_time()
            .into_iter()
            .fold(budget, Budget::with_time_limit)
    }

    /// The terms of a result that is printed once.
    pub fn work<'a>(&self, budget: &'a Budget) -> Work<'a> {
        Work {
            proof: self.proof,
            full: self.full,
            ..Work::new(budget)
        }
    }
}
