#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod error;
mod finish;
mod guide;
mod links;
mod rule;
mod step;
mod wheel;

pub use error::{NoRoot, NotCoprime};
pub use finish::Finish;
pub use links::{Link, Links};
pub use rule::{Choice, Reason, Rule, Tie};
pub use step::{Formula, Step};
pub use varga_arith::{BigInt, Budget, Int, Limit, NonSquare, NonSquareError};
pub use varga_bhavana::Triple;
pub use wheel::{Cakravala, Steps};
