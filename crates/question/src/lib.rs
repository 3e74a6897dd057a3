#![doc = include_str!("../README.md")]

mod answer;
mod cases;
mod conics;
mod curve;
mod divisors;
mod far;
mod forms;
mod fractions;
mod indices;
mod listing;
mod orbit;
mod recurrence;
mod sieve;
mod solver;
mod source;
mod spaces;

pub use answer::{Answer, Event, Family, Reason};
pub use cases::is_zero_at;
pub use listing::Listing;
pub use orbit::{ClosedForm, Orbit};
pub use recurrence::{Recurrence, recurrence};
pub use solver::{Options, solve};
pub use varga_linear::{Lattice, Vector};
pub use varga_modular::Residues;

type Found<T = ()> = Result<T, varga_quadratic::Error>;
