#![doc = include_str!("../README.md")]

mod approximation;
mod closest;
mod error;
mod leap;
mod methods;
mod real;
mod simplest;

pub use approximation::{Approximation, Side};
pub use closest::closest;
pub use error::Error;
pub use methods::{Approximations, Method, approximations, last_within};
pub use real::{Goal, best, first_convergents};
pub use varga_arith::{BigInt, Budget, Int, Limit};
pub use varga_scf::{Bounds, Real, Surd};
