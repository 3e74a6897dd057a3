//! A whole command line: which command, and the options of every command.

use crate::hint;
use crate::manual::{Completions, Man};
use crate::negative::{marked, unmarked};
use crate::settings::{Options, Settings};
use crate::table::Open;
use crate::{
    approx, bhavana, cf, check, class, kuttaka, remainders, sieve, size, solve, table, trace, unit,
};
use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand};
use std::ffi::OsString;
use std::path::Path;
use varga::Budget;
use varga_commands::{Failure, Outcome, Request};
use varga_notation::Reader;
use varga_report::Format;

/// Solves x² − Dy² = N and every quadratic equation in two unknowns, and shows the classical Indian
/// methods with their working.
#[derive(Debug, Parser)]
#[command(
    name = "varga",
    // Not the file's name, which on Windows ends in .exe.
    bin_name = "varga",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  varga solve 61
  varga solve \"b^2 = a(a+1)/2\" --positive --count 4
  varga trace 97

Integers may be expressions: 10^12+39, 2**61-1, 1e9, 1_000_003, 0x3d.
Exit codes: 0 answered, 1 no solution, 2 bad input, 3 a limit was reached, 4 a write failed."
)]
struct Words {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

#[derive(Debug, Subcommand)]
enum Command {
    Solve(solve::Solve),
    Check(check::Check),
    Size(size::Size),
    Unit(unit::Unit),
    Class(class::Class),
    Trace(trace::Trace),
    Kuttaka(kuttaka::Kuttaka),
    Remainders(remainders::Remainders),
    Bhavana(bhavana::Bhavana),
    Cf(cf::Cf),
    Approx(approx::Approx),
    Table(table::Table),
    Sieve(sieve::Sieve),
    Completions(Completions),
    Man(Man),
}

/// Words that are no command to run.
#[derive(Debug)]
pub enum Usage {
    /// They ask for help or for the version, which this holds.
    Help(clap::Error),
    /// They are wrong, and this is the whole message.
    Wrong(String),
}

/// What a command line asks for.
#[derive(Debug)]
pub enum Task {
    /// The answer to a question, and the remarks on any of its texts that have two readings.
    Answer(Box<Request>, Vec<String>),
    /// This text, as it is: a completion script or a manual page.
    Print(Vec<u8>),
}

/// A command line whose flags are known and fit together. Its numbers are still text.
#[derive(Debug)]
pub struct CommandLine(Words);

fn complaint(error: &clap::Error) -> String {
    let context = |kind| error.get(kind).map(|value| unmarked(&value.to_string()));
    let grammar = Words::command();
    match (error.kind(), context(ContextKind::InvalidSubcommand)) {
        (ErrorKind::MissingSubcommand, _) => hint::for_command(None, None, &grammar),
        (_, Some(word)) => hint::for_question(&word).unwrap_or_else(|| {
            hint::for_command(
                Some(&word),
                context(ContextKind::SuggestedSubcommand),
                &grammar,
            )
        }),
        (_, None) => unmarked(error.render().to_string().trim_end()),
    }
}

impl CommandLine {
    /// Reads the words, of which the first is the program's name.
    ///
    /// # Errors
    /// They are no command to run.
    pub fn read(words: impl IntoIterator<Item = impl Into<OsString>>) -> Result<Self, Usage> {
        let words = words.into_iter().map(|word| marked(word.into()));
        Words::try_parse_from(words)
            .map(Self)
            .map_err(|error| match error.use_stderr() {
                true => Usage::Wrong(complaint(&error)),
                false => Usage::Help(error),
            })
    }

    /// The commands and their flags, for a front end that offers them as controls.
    #[doc(hidden)]
    pub fn grammar() -> clap::Command {
        Words::command()
    }

    /// Checks the options of every command. They may be expressions, so that takes a budget.
    ///
    /// # Errors
    /// One cannot be read.
    pub fn settings(&self, budget: &Budget) -> Outcome<Settings> {
        let by_rows = matches!(self.0.command, Command::Table(_));
        self.0.options.settings(by_rows, budget)
    }

    /// The folder of `--relations`.
    pub fn relations(&self) -> Option<&Path> {
        match &self.0.command {
            Command::Solve(args) => args.relations.as_deref(),
            Command::Size(args) => args.relations.as_deref(),
            Command::Unit(args) => args.relations.as_deref(),
            Command::Class(args) => args.relations.as_deref(),
            Command::Sieve(args) => Some(&args.relations),
            _ => None,
        }
    }

    /// Checks the command's own arguments.
    ///
    /// # Errors
    /// One cannot be read, or `open` failed.
    pub fn task(&self, settings: &Settings, budget: &Budget, open: Open) -> Outcome<Task> {
        // A table as a whole has no clock, so its arguments are given the time of one row.
        let time = settings.time.filter(|_| settings.by_rows).into_iter();
        let budget = time.fold(budget.clone(), Budget::with_time_limit);
        let (command, reader) = (
            &self.0.command,
            &Reader::new(settings.input_digits, &budget),
        );
        let undrawn = match command {
            Command::Trace(args) if args.is_drawn() => None,
            Command::Trace(_) => Some(
                "draws only the wheel, so it takes no options but --rule, --tie, --finish and --no-shortcut",
            ),
            _ => Some("is for `varga trace` only"),
        };
        if let Some(why) = undrawn.filter(|_| settings.format == Format::Svg) {
            return Err(Failure::input(format_args!("--format svg {why}")));
        }
        let request = match command {
            Command::Solve(args) => args.request(reader),
            Command::Check(args) => args.request(reader),
            Command::Size(args) => args.request(reader),
            Command::Unit(args) => args.request(reader),
            Command::Class(args) => args.request(reader),
            Command::Trace(args) => args.request(reader),
            Command::Kuttaka(args) => args.request(reader),
            Command::Remainders(args) => args.request(reader),
            Command::Bhavana(args) => args.request(reader),
            Command::Cf(args) => args.request(reader),
            Command::Approx(args) => args.request(reader),
            Command::Table(args) => args.request(settings, reader, open),
            Command::Sieve(args) => args.request(reader),
            Command::Completions(args) => return Ok(Task::Print(args.script(Words::command()))),
            Command::Man(args) => return args.page(Words::command()).map(Task::Print),
        };
        Ok(Task::Answer(request?.into(), reader.take_remarks()))
    }
}
