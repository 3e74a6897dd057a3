#![doc = include_str!("../README.md")]

mod base;
mod block;
mod bucket;
mod cofactor;
mod congruent;
mod dense;
mod descent;
mod distances;
mod eliminate;
mod families;
mod family;
mod forecast;
mod graph;
mod grh;
mod kernel;
mod lanes;
mod lattice;
mod plan;
mod presentation;
mod reduce;
mod relation;
mod relations;
mod siqs;
mod solved;
mod splitting;
mod store;
mod trial;

pub use congruent::divisor;
pub use families::share;
pub use lattice::Lattice;
pub use plan::{discriminant, factoring_seconds, lattice_seconds};
pub use presentation::Generator;
pub use relation::Smooth;
pub use splitting::ideal_root;
pub use store::{Harvest, Store, storing};
