#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod approximation;
mod closest;
mod error;
mod error_bound;
mod float;
mod leap;
mod methods;
mod real;
mod sided;
mod simplest;
mod words;

pub use approximation::{Approximation, Side};
pub use closest::closest;
pub use error::Error;
pub use error_bound::ErrorBound;
pub use float::nearest_fraction;
pub use methods::{Approximations, Method, approximations, last_within};
pub use real::{Goal, best, first_convergents};
pub use varga_arith::{BigInt, Budget, Int, Limit, Operand};
pub use varga_scf::{Bounds, Real, Surd};
