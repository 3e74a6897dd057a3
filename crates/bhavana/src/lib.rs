#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod error;
mod fraction;
mod rational;
mod shortcut;
mod triple;

pub use error::Error;
pub use fraction::Fraction;
pub use rational::RationalTriple;
pub use shortcut::{Move, Operation, Shortcut};
pub use triple::Triple;
pub use varga_arith::{BigInt, Budget, Int, Limit};
