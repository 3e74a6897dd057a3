#![doc = include_str!("../README.md")]

mod algebra;
mod equation;
mod error;
mod form;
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
mod system;
mod token;

pub use equation::Equation;
pub use error::{Cause, Error};
pub use form::{Condition, Form};
pub use number::Number;
pub use question::Question;
pub use quote::{printable, quoted};
pub use reader::{Congruence, Product, Ratio, Reader};
pub use system::{Asked, System};
