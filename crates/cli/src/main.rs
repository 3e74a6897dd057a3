//! The `varga` command: it reads arguments, calls the facade, and renders the result.

mod args;
mod argv;
mod commands;
mod context;
mod failure;
mod input;
mod limits;
mod monitor;
mod output;
mod ulimit;

use std::process::ExitCode;

fn main() -> ExitCode {
    ulimit::bound_arenas();
    let outcome = argv::parse().and_then(commands::run);
    monitor::finish();
    ExitCode::from(match outcome {
        Ok(verdict) => verdict.exit_code(),
        Err(failure) => failure.announce(),
    })
}
