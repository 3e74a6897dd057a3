#![doc = include_str!("../README.md")]

mod arithmetic;
mod bounds;
mod display;
mod error;
mod functions;
mod interval;
mod roots;
mod value;

pub use arithmetic::{Arithmetic, is_too_long};
pub use error::Error;
pub use value::Value;
