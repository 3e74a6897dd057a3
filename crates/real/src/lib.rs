#![doc = include_str!("../README.md")]

mod arithmetic;
mod bounds;
mod display;
mod elementary;
mod error;
mod functions;
mod interval;
mod precision;
mod roots;
mod series;
mod value;

pub use arithmetic::{Arithmetic, is_too_long};
pub use error::Error;
pub use value::Value;
