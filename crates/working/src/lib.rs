#![doc = include_str!("../README.md")]
// The libraries' enums are open, so only this lint notices a variant that a match does not name.
#![warn(clippy::wildcard_enum_match_arm)]

pub mod approx;
pub mod bhavana;
pub mod cakravala;
mod cycle;
pub mod equation;
pub mod expansion;
pub mod kuttaka;
mod norm;
pub mod question;
pub mod remainders;
mod roots;
mod sheet;
mod words;

pub use sheet::{Done, Halt, Sheet, write};

type Pair = varga::Point<varga::Integer>;
type Letters<'a> = [&'a str; 2];
