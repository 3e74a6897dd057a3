//! `varga completions` and `varga man`.

use crate::args::Cli;
use crate::failure::{Failure, Outcome, Verdict};
use crate::input::quoted;
use crate::output::Report;
use clap::CommandFactory;

pub fn completions(shell: clap_complete::Shell, report: &mut Report) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "varga", &mut script);
    report
        .write(&String::from_utf8_lossy(&script))
        .map(|()| Verdict::Answered)
}

pub fn page(name: Option<&str>, report: &mut Report) -> Outcome {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    if let Some(name) = name {
        let unknown = || {
            Failure::Input(format!(
                "there is no command {}; `varga --help` lists them",
                quoted(name)
            ))
        };
        command = command.find_subcommand(name).ok_or_else(unknown)?.clone();
    }
    let mut page = Vec::new();
    clap_mangen::Man::new(command)
        .render(&mut page)
        .map_err(Failure::Write)?;
    report
        .write(&String::from_utf8_lossy(&page))
        .map(|()| Verdict::Answered)
}
