#![doc = include_str!("../README.md")]

mod base;
mod congruent;
mod dense;
mod descent;
mod eliminate;
mod family;
mod grh;
mod harvest;
mod interval;
mod kernel;
mod lanes;
mod lattice;
mod plan;
mod solved;
mod splitting;

pub use congruent::divisor;
pub use lattice::Lattice;
pub use plan::{factoring_seconds, lattice_seconds};
