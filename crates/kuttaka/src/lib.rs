#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod congruence;
mod error;
mod fraction;
mod remainders;
mod solve;
mod words;
mod working;

pub use congruence::{Congruence, inverse};
pub use error::Error;
pub use fraction::fraction;
pub use remainders::{Remainders, remainders};
pub use solve::{Outcome, Solution, solve};
pub use varga_arith::{BigInt, Budget, Int, Limit, Operand};
pub use working::{Fold, Folds, Working};
