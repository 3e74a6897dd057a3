#![doc = include_str!("../README.md")]

mod convergents;
mod error;
mod expansion;
mod matrix;
mod real;
mod shared;
mod surd;
mod table;
mod terms;

pub use convergents::{Convergent, Convergents, Semiconvergents};
pub use error::Error;
pub use expansion::Expansion;
#[doc(hidden)]
pub use matrix::Matrix;
pub use real::{Bounds, Real, decide, first_terms};
pub use surd::Surd;
pub use table::{Row, Rows};
pub use terms::{Term, Terms};
pub use varga_arith::{BigInt, Budget, Int, Limit, NonSquare, NonSquareError};
