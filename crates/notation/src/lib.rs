#![doc = include_str!("../README.md")]

mod algebra;
mod equation;
mod error;
mod intersection;
mod letters;
mod lexer;
mod mistake;
mod name;
mod number;
mod parser;
mod polynomial;
mod question;
mod quote;
mod reader;
mod roots;
mod token;

pub use equation::Equation;
pub use error::{Cause, Error};
pub use number::Number;
pub use question::Question;
pub use quote::{printable, quoted};
pub use reader::{Congruence, Product, Ratio, Reader};
