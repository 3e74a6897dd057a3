#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod convergents;
mod error;
mod expansion;
mod matrix;
mod parse;
mod plain;
#[cfg(feature = "num-rational")]
mod ratio;
mod real;
mod semiregular;
mod shared;
mod surd;
mod table;
mod terms;
mod words;

pub use convergents::{Convergent, Convergents, Semiconvergents};
pub use error::Error;
pub use expansion::Expansion;
#[doc(hidden)]
pub use matrix::Matrix;
pub use plain::{convergents_of, fraction_terms, sqrt_terms};
pub use real::{Bounds, Real, decide, first_terms};
pub use semiregular::{Kind, Semiregular, SignedTerm};
pub use surd::Surd;
pub use table::{Row, Rows};
pub use terms::{Term, Terms};
pub use varga_arith::{BigInt, Budget, Int, Limit, NonSquare, NonSquareError, Operand, Unsigned};
