//! The `varga` binary, run as its users run it.

mod cliffs;
mod contract;
#[cfg(unix)]
mod latex;
#[cfg(unix)]
mod manual;
mod methods;
#[cfg(target_os = "linux")]
mod process;
mod questions;
mod regulators;
#[cfg(unix)]
mod relations;
mod released;
mod run;
mod snapshots;
mod solve;
#[cfg(target_os = "linux")]
mod surroundings;
mod sweeps;
mod table;
mod typed;
