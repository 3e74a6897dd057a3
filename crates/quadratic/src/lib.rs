#![doc = include_str!("../README.md")]

mod answer;
mod choices;
mod congruence;
mod conic;
mod error;
mod norm;
mod obstruction;
mod pell;
mod query;
mod roots;
mod scan;

pub use answer::Answer;
pub use conic::{Conic, Family, Kind, Linear, Orbit, Polynomials, Reduction};
pub use error::Error;
pub use obstruction::Obstruction;
pub use pell::Pell;
pub use query::Query;
pub use varga_arith::{Budget, Integer, Limit, NonSquareError, Point};
pub use varga_unit::{Decimal, Numeral};
