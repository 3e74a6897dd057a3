#![doc = include_str!("../README.md")]

mod compact;
mod cycle;
mod decimal;
mod form;
mod least;
mod magnitude;
mod modular;
mod numeral;
mod position;
mod walk;
mod word;

pub use compact::{Compact, Outline, Rounded, Rung};
pub use cycle::Cycle;
pub use decimal::Decimal;
pub use least::{exponent, least_negative_solution, least_solution};
pub use numeral::Numeral;
pub use varga_arith::{Budget, Integer, Limit, NonSquare, NonSquareError, Point};
pub use walk::{period, walk};

/// What `varga-quadratic` needs to find generators of ideals. Not part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::cycle::{Atlas, Ideal, Place};
    pub use crate::modular::{compose_modulo, power_modulo};
    pub use crate::numeral::compose;
}
