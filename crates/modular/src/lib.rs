#![doc = include_str!("../README.md")]

mod residues;
mod roots;

pub use residues::Residues;
pub use roots::{Lifter, class, join, roots_modulo, substitute};
