#![doc = include_str!("../README.md")]

mod formulas;
mod point;
mod walk;

pub use formulas::{Cone, Formulas};
pub use point::{Ternary, Verdict};
pub use walk::Walk;
