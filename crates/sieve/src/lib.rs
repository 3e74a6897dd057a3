#![doc = include_str!("../README.md")]

mod base;
mod congruent;
mod dense;
mod descent;
mod eliminate;
mod family;
mod grh;
mod kernel;
mod lanes;
mod lattice;
mod plan;
mod presentation;
mod relations;
mod siqs;
mod solved;
mod splitting;

pub use congruent::divisor;
pub use lattice::Lattice;
pub use plan::{factoring_seconds, lattice_seconds};
pub use presentation::Generator;
pub use splitting::ideal_root;
