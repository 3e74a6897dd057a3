#![doc = include_str!("../README.md")]

mod affine;
mod babies;
mod exact;
mod form;
mod giants;
mod ideal;
mod ladder;
mod logarithms;
mod magnitude;
mod modular;
mod position;
mod real;
mod search;
mod stretch;
mod word;

pub use affine::Affine;
pub use exact::Exact;
pub use form::{Form, Ring};
pub use ideal::{Ideal, Reduced};
pub use ladder::ladder;
pub use logarithms::{Distances, Logarithms};
pub use magnitude::Magnitude;
pub use modular::{compose, compose_modulo, power_modulo};
pub use real::Real;
pub use search::{Generator, Search, error_bound};
pub use word::{Scalar, Word, fits_words};
