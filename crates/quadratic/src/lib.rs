#![doc = include_str!("../README.md")]

mod answer;
mod choices;
mod congruence;
mod conic;
mod error;
mod later;
mod local;
mod norm;
mod obstruction;
mod pell;
mod query;
mod region;
mod roots;
mod scan;
mod search;
mod source;
mod surd;
mod way_back;

pub use answer::Answer;
pub use conic::{Conic, Family, Kind, Linear, Orbit, Polynomials, Reduction};
pub use error::Error;
pub use obstruction::Obstruction;
pub use pell::Pell;
pub use query::Query;
pub use varga_arith::{Assumption, Budget, Integer, Limit, NonSquareError, Point, Proof};
pub use varga_unit::{Decimal, Numeral, Outline};
