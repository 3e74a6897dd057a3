//! `varga solve`.

mod binary;
mod equation;
mod listing;
mod pell;
mod wanted;

pub use binary::Solutions;
pub use equation::SolveEquation;
pub use pell::Solve;
pub use wanted::Wanted;
