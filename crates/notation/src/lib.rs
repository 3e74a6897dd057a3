#![doc = include_str!("../README.md")]

mod algebra;
mod crossings;
mod equation;
mod error;
mod lexer;
mod mistake;
mod name;
mod number;
mod parser;
mod polynomial;
mod quote;
mod reader;
mod token;

pub use equation::Equation;
pub use error::{Cause, Error};
pub use number::Number;
pub use quote::{printable, quoted};
pub use reader::{Product, Ratio, Reader};
