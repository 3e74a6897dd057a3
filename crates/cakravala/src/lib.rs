#![doc = include_str!("../README.md")]
#![no_std]

mod guide;
mod links;
mod rule;
mod step;
mod wheel;

pub use links::{Link, Links};
pub use rule::{Choice, Reason, Rule, Tie};
pub use step::{Formula, Step};
pub use varga_arith::{BigInt, Budget, Int, Limit, NonSquare, NonSquareError};
pub use varga_bhavana::Triple;
pub use wheel::{Cakravala, NotCoprime, Steps};
