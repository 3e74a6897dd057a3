//! What users type and save, turned into checked values.

pub mod file;
mod mistake;
mod parser;
mod polynomial;
mod reader;
mod surds;
mod tokens;

pub use mistake::{printable, quoted};
pub use reader::{Equation, Number, Ratio, Reader};

#[cfg(test)]
mod tests;
