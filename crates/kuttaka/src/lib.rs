#![doc = include_str!("../README.md")]

mod error;
mod remainders;
mod solve;
mod working;

pub use error::Error;
pub use remainders::{Congruence, Remainders, remainders};
pub use solve::{Outcome, Solution, solve};
pub use varga_arith::{BigInt, Budget, Int, Limit, Operand};
pub use working::{Fold, Folds, Working};
