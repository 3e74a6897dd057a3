//! `varga completions` and `varga man`, which describe the command line itself.

use crate::negative::typed_text;
use clap::{Args, Command};
use varga_commands::{Failure, Outcome};
use varga_notation::quoted;

/// Print a completion script for a shell
#[derive(Debug, Args)]
#[command(after_help = "Examples:\n  varga completions bash")]
pub struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn script(&self, mut varga: Command) -> Vec<u8> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut varga, "varga", &mut script);
        script
    }
}

/// Print the manual page, in roff
#[derive(Debug, Args)]
#[command(after_help = "Examples:\n  varga man\n  varga man solve")]
pub struct Man {
    /// The command whose page to print [default: the page for varga itself]
    #[arg(value_name = "COMMAND", value_parser = typed_text)]
    name: Option<String>,
}

impl Man {
    pub fn page(&self, varga: Command) -> Outcome<Vec<u8>> {
        let mut command = varga.disable_help_subcommand(true);
        command.build();
        if let Some(name) = &self.name {
            let unknown = || {
                Failure::input(format_args!(
                    "there is no command {}; `varga --help` lists them",
                    quoted(name)
                ))
            };
            command = command.find_subcommand(name).ok_or_else(unknown)?.clone();
        }
        let mut page = Vec::new();
        clap_mangen::Man::new(command).render(&mut page)?;
        Ok(page)
    }
}
