//! From the process's arguments to clap's, so that negative values need no `--`.

use crate::args::Cli;
use crate::failure::{Failure, Outcome, remark};
use clap::Parser;
use std::convert::Infallible;
use std::ffi::OsString;
use std::process;

/// Put before a value that starts with a minus, so that clap does not take it for a flag. No real
/// argument can contain it.
const SHIELD: char = '\0';

/// An argument as the user typed it.
pub fn typed(argument: &str) -> Result<String, Infallible> {
    Ok(argument.trim_start_matches(SHIELD).to_owned())
}

fn shielded(argument: OsString) -> OsString {
    let is_value = |text: &&str| {
        text.strip_prefix('-').is_some_and(|rest| {
            let is_short_flag = rest.chars().all(|c| c.is_ascii_alphabetic());
            !rest.starts_with('-') && !is_short_flag
        })
    };
    argument
        .to_str()
        .filter(is_value)
        .map(|text| format!("{SHIELD}{text}").into())
        .unwrap_or(argument)
}

/// Reads the arguments. Help, the version and a usage error end the process here.
pub fn parse() -> Outcome<Cli> {
    Cli::try_parse_from(std::env::args_os().map(shielded)).map_err(|error| {
        if error.use_stderr() {
            remark(error.render().to_string().replace(SHIELD, "").trim_end());
        } else if let Err(failed) = error.print() {
            return Failure::Write(failed);
        }
        process::exit(error.exit_code())
    })
}
