//! The options of every command.

use crate::shield::typed;
use crate::values::{one_of, optional};
use clap::Args;
use clap::builder::{PossibleValue, TypedValueParser};
use std::time::Duration;
use varga::{Budget, DEFAULT_TIME_LIMIT, Proof};
use varga_commands::Outcome;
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

fn proof() -> impl TypedValueParser<Value = Proof> {
    let named = [
        (
            "auto",
            "As full while the regulator is below 10^18, else as grh",
            Proof::Auto,
        ),
        ("full", "Assume nothing, whatever it costs", Proof::Full),
        (
            "grh",
            "Assume the generalised Riemann hypothesis where that is quicker",
            Proof::Grh,
        ),
    ];
    one_of(
        named
            .into_iter()
            .map(|(name, help, proof)| (PossibleValue::new(name).help(help), proof)),
    )
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Options for every command")]
pub struct Options {
    /// How to write the result
    #[arg(long, global = true, value_parser = format(), default_value = "text")]
    format: Format,
    /// On a terminal, print long numbers and long lists whole
    #[arg(long, global = true)]
    full: bool,
    /// How to prove that a unit is the least
    #[arg(long, global = true, value_parser = proof(), default_value = "auto")]
    proof: Proof,
    /// Threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = typed)]
    threads: Option<String>,
    /// Time allowed for each equation; 0 for no limit
    #[arg(long, global = true, value_name = "SECONDS", value_parser = typed,
        default_value = DEFAULT_TIME_LIMIT.as_secs().to_string())]
    time_limit: String,
    /// Digits allowed in one number of the answer
    #[arg(long, global = true, value_name = "N", value_parser = typed,
        default_value = Budget::DEFAULT_MAX_DIGITS.to_string())]
    max_digits: String,
    /// Memory allowed for each equation
    #[arg(long, global = true, value_name = "MIB", value_parser = typed,
        default_value = (Budget::DEFAULT_MAX_MEMORY >> 20).to_string())]
    max_memory: String,
    /// Digits allowed in the value of an expression that you type
    #[arg(long, global = true, value_name = "N", value_parser = typed, default_value = Reader::DEFAULT_MAX_DIGITS.to_string())]
    max_input_digits: String,
}

/// The options of every command, checked. A front end may change them before it asks for the
/// request: to lower a limit, or to give the threads that it has.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// How to write the result.
    pub format: Format,
    /// Whether a screen is to show long numbers whole.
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
    pub fn settings(&self, by_rows: bool, budget: &Budget) -> Outcome<Settings> {
        let reader = Reader::new(Reader::DEFAULT_MAX_DIGITS, budget);
        let threads = optional(&self.threads, |text| {
            reader.count("--threads", text, 1..=THREADS)
        })?;
        Ok(Settings {
            format: self.format,
            full: self.full,
            proof: self.proof,
            threads: threads.map(|threads| threads as usize),
            time: Some(reader.seconds("--time-limit", &self.time_limit)?)
                .filter(|time| !time.is_zero()),
            digits: reader.ceiling("--max-digits", &self.max_digits)?.get(),
            memory: reader
                .ceiling("--max-memory", &self.max_memory)?
                .get()
                .saturating_mul(1 << 20),
            input_digits: reader
                .ceiling("--max-input-digits", &self.max_input_digits)?
                .get(),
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
}
