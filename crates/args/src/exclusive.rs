//! Which flags do not go together, for the doors that parse no words.

use crate::CommandLine;
use clap::{Arg, Command};
use std::sync::LazyLock;
use varga_commands::{Failure, Outcome};
use varga_report::{Flag, phrase};

/// Each command with two flags of it that clash, in both orders.
static CLASHES: LazyLock<Vec<[String; 3]>> = LazyLock::new(|| {
    let mut grammar = CommandLine::grammar();
    grammar.build();
    let mut all = Vec::new();
    for command in grammar.get_subcommands() {
        let flags = || {
            command
                .get_arguments()
                .filter_map(|arg| Some((arg, arg.get_long()?)))
        };
        for ((one, a), (other, b)) in flags().flat_map(|one| flags().map(move |other| (one, other)))
        {
            if a != b && clash(command, one, other) {
                all.push([command.get_name(), a, b].map(String::from));
            }
        }
    }
    all
});

fn clash(command: &Command, one: &Arg, other: &Arg) -> bool {
    let forbids = |one, other| command.get_arg_conflicts_with(one).contains(&other);
    let shares_group = command.get_groups().any(|group| {
        let has = |arg: &Arg| group.get_args().any(|id| id == arg.get_id());
        has(one) && has(other) && !group.clone().is_multiple()
    });
    shares_group || forbids(one, other) || forbids(other, one)
}

/// Whether the command refuses these two flags together.
pub fn clashes(command: &str, one: &str, other: &str) -> bool {
    CLASHES.iter().any(|known| *known == [command, one, other])
}

/// Whether the command takes all these flags together. They have their names at a shell.
///
/// # Errors
/// Two of them clash.
pub fn exclusive(command: &str, given: &[&'static str]) -> Outcome<()> {
    for (index, &one) in given.iter().enumerate() {
        if let Some(other) = given[..index]
            .iter()
            .find(|other| clashes(command, one, other))
        {
            let why = phrase![Flag(other, ""), " cannot be used with ", Flag(one, "")];
            return Err(Failure::Input(why));
        }
    }
    Ok(())
}
