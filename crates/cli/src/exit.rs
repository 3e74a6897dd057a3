//! Exit codes, and what is said on stderr.

use std::fmt::Display;
use std::io::{self, Write};
use varga_commands::{Failure, Verdict};

pub const ANSWERED: u8 = 0;
const NO_SOLUTION: u8 = 1;
pub const BAD_INPUT: u8 = 2;
const LIMIT: u8 = 3;
const WRITE_FAILED: u8 = 4;
/// What a shell reports for a process that SIGINT ended.
pub const INTERRUPTED: u8 = 130;
/// The same for SIGPIPE.
const PIPE_CLOSED: u8 = 141;

pub fn code(verdict: Verdict) -> u8 {
    match verdict {
        Verdict::Answered => ANSWERED,
        Verdict::NoSolution => NO_SOLUTION,
    }
}

/// Tells the user, and gives the exit code.
pub fn announce(failure: &Failure) -> u8 {
    let code = match failure {
        Failure::Write(error) if error.kind() == io::ErrorKind::BrokenPipe => return PIPE_CLOSED,
        Failure::Write(_) => WRITE_FAILED,
        _ if failure.is_bad_input() => BAD_INPUT,
        _ => LIMIT,
    };
    remark(format_args!("error: {failure}"));
    code
}

/// Writes a line to stderr. If even that fails, the exit code is all that is left to say it with.
pub fn remark(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}
