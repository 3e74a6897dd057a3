//! `cargo xtask`: fixtures, cross-checks, the race against PARI/GP, the page, and releases.

mod dist;
mod fixtures;
mod fuzz;
mod gp;
mod notices;
mod race;
mod release;
mod toolchain;
mod verify;
mod web;
mod workspace;

use clap::Parser;

#[derive(Debug, Parser)]
enum Task {
    /// Write the tables in fixtures/ and the other generated files again
    Fixtures,
    /// Check the fixtures, the papers' theorems, and each method against the others and PARI/GP
    Verify {
        /// Run only the parts whose name contains this text
        filter: Option<String>,
        /// Take every case where a sample is usual
        #[arg(long)]
        thorough: bool,
    },
    /// Time the release binary beside PARI/GP, compare the outputs, and print the ratios
    Race {
        /// Run only the jobs whose command contains this text
        filter: Option<String>,
    },
    /// Give mutated texts to every reader, and stop at a panic, a hang or a misreading
    Fuzz {
        /// How long to go on
        #[arg(default_value_t = 60)]
        seconds: u64,
        /// What the mutations follow from
        #[arg(long, default_value_t = 1)]
        seed: u64,
    },
    /// Package the crates, then install and use them outside the checkout
    Release,
    /// Make a release in target/dist/, and upload nothing
    Dist(dist::Dist),
    /// Build the page into target/web/
    Web(web::Web),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Fixtures => fixtures::write(),
        Task::Verify { filter, thorough } => {
            verify::run(filter.as_deref().unwrap_or_default(), thorough)
        }
        Task::Race { filter } => race::run(filter.as_deref().unwrap_or_default()),
        Task::Fuzz { seconds, seed } => fuzz::run(seconds, seed),
        Task::Release => release::check(),
        Task::Dist(dist) => dist.run(),
        Task::Web(web) => web.run(),
    }
}
