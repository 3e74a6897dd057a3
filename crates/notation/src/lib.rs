#![doc = include_str!("../README.md")]

mod error;
mod mistake;
mod parser;
mod polynomial;
mod quote;
mod reader;
mod surds;
mod tokens;

pub use error::{Cause, Error};
pub use quote::{printable, quoted};
pub use reader::{Equation, Number, Product, Ratio, Reader};
