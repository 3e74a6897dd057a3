#![doc = include_str!("../README.md")]
// The libraries' enums are open, so only this lint notices a variant that a match does not name.
#![warn(clippy::wildcard_enum_match_arm)]

mod answer;
mod approx;
mod bhavana;
mod cf;
mod check;
mod class;
mod explanation;
mod failure;
mod kuttaka;
mod order;
mod question;
mod remainders;
mod sieve;
mod size;
mod solve;
pub mod table;
mod tell;
mod trace;
mod unit;
mod work;

pub use answer::{Answer, Request, worked};
pub use approx::{Approx, Fractions};
pub use bhavana::{Bhavana, Then};
pub use cf::Cf;
pub use check::Check;
pub use class::Class;
pub use failure::{Failure, Outcome, Stop, Verdict};
pub use kuttaka::Kuttaka;
pub use order::Order;
pub use question::{Form, Question};
pub use remainders::Remainders;
pub use sieve::Sieve;
pub use size::{DECIMALS, Size};
pub use solve::{Problem, Solutions, Solve, Wanted};
pub use trace::{Handout, Trace, View};
pub use unit::Unit;
pub use work::Work;
