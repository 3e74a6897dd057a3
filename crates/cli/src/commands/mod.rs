//! One file for each command. Each checks its arguments, calls the facade, and tells the report.

mod approx;
mod bhavana;
mod cf;
mod check;
mod equation;
mod kuttaka;
mod manual;
mod remainders;
mod size;
mod solve;
mod table;
mod trace;
mod trace_views;

use crate::args::{Cli, Command};
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::monitor;
use crate::output::Format;

pub fn run(Cli { command, options }: Cli) -> Outcome {
    let context = &Context::new(&options)?;
    if options.format == Format::Svg && !matches!(command, Command::Trace(_)) {
        return Err(Failure::input("--format svg is for `varga trace` only"));
    }
    // Each row of a table has a clock of its own.
    monitor::start((!matches!(command, Command::Table(_))).then(|| context.budget.clone()))?;
    let mut report = context.report();
    let outcome = match &command {
        Command::Solve(args) => solve::run(args, context, &mut report),
        Command::Check(args) => check::run(args, context, &mut report),
        Command::Size { d } => size::run(d, context, &mut report),
        Command::Trace(args) => trace::run(args, context, &mut report),
        Command::Kuttaka(args) => kuttaka::run(args, context, &mut report),
        Command::Remainders { congruences } => remainders::run(congruences, context, &mut report),
        Command::Bhavana(args) => bhavana::run(args, context, &mut report),
        Command::Cf(args) => cf::run(args, context, &mut report),
        Command::Approx(args) => approx::run(args, context, &mut report),
        Command::Table(args) => table::run(args, context, &mut report),
        Command::Completions { shell } => manual::completions(*shell, &mut report),
        Command::Man { name } => manual::page(name.as_deref(), &mut report),
    };
    report.finish(outcome)
}

/// Reads an argument that may be absent.
fn optional<T>(text: &Option<String>, read: impl FnOnce(&str) -> Outcome<T>) -> Outcome<Option<T>> {
    text.as_deref().map(read).transpose()
}
