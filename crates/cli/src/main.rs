//! The `varga` binary.

use std::process::ExitCode;

fn main() -> ExitCode {
    varga_cli::main(std::env::args_os().collect()).into()
}
