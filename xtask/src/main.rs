//! `cargo xtask`: fixtures, cross-checks, the race against PARI/GP, and the check of a release.

mod fixtures;
mod gp;
mod race;
mod release;
mod verify;
mod workspace;

use clap::Parser;

#[derive(Debug, Parser)]
enum Task {
    /// Write the tables in fixtures/ again
    Fixtures,
    /// Check the fixtures, the papers' theorems, and each method against the others and PARI/GP
    Verify,
    /// Time the release binary beside PARI/GP, compare the outputs, and print the ratios
    Race {
        /// Run only the jobs whose command contains this text
        filter: Option<String>,
    },
    /// Package the crates, then install and use them outside the checkout
    Release,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Fixtures => fixtures::write(),
        Task::Verify => verify::run(),
        Task::Race { filter } => race::run(filter.as_deref().unwrap_or_default()),
        Task::Release => release::check(),
    }
}
