#![doc = include_str!("../README.md")]

mod curves;
mod divisor;
mod factors;
mod roots;

pub use factors::{Factors, Unfinished};
pub use roots::{Lifter, class, join, substitute};
