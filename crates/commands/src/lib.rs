#![doc = include_str!("../README.md")]

mod approx;
mod bhavana;
mod cf;
mod check;
mod failure;
mod kuttaka;
mod math;
mod remainders;
mod request;
mod size;
mod solve;
pub mod table;
mod tell;
mod trace;
mod unit;

pub use approx::{Approx, Fractions};
pub use bhavana::{Bhavana, Then};
pub use cf::Cf;
pub use check::Check;
pub use failure::{Failure, Outcome, Verdict};
pub use kuttaka::Kuttaka;
pub use remainders::Remainders;
pub use request::Request;
pub use size::Size;
pub use solve::{Solutions, Solve, SolveEquation, Wanted};
pub use trace::{Trace, View};
pub use unit::Unit;
