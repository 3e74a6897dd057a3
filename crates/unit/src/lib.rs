#![doc = include_str!("../README.md")]

mod compact;
mod cycle;
mod least;
mod walk;

pub use compact::{Compact, Outline, Rounded, Rung};
pub use cycle::Cycle;
pub use least::{exponent, least_negative_solution, least_solution};
pub use varga_arith::{Budget, Integer, Limit, NonSquare, NonSquareError, Point};
pub use varga_decimal::{Decimal, Numeral};
pub use walk::{period, walk};
