#![doc = include_str!("../README.md")]

mod curves;
mod factors;
mod roots;

pub use factors::{Factors, Unfinished};
pub use roots::{Lifter, class, join, substitute};
