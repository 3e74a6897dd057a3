//! `varga solve`.

mod equation;
mod listing;
mod pell;
mod wanted;

pub use equation::SolveEquation;
pub use pell::Solve;
pub use wanted::Wanted;
