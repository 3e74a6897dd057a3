#![doc = include_str!("../README.md")]

mod answer;
mod congruence;
mod conic;
mod deferred;
mod driver;
mod error;
mod facts;
mod listing;
mod obstruction;
mod pell;
mod query;
mod region;
mod roots;
mod scan;

pub use answer::Answer;
#[doc(hidden)]
pub use conic::FamilyView;
pub use conic::{Conic, Family, Kind, Linear, Orbit, Polynomials, Reduction};
pub use error::Error;
pub use facts::Facts;
pub use obstruction::Obstruction;
pub use pell::Pell;
pub use query::Query;
#[doc(hidden)]
pub use roots::turning_points;
pub use varga_arith::{Assumption, Budget, Integer, Limit, NonSquareError, Point, Proof};
pub use varga_unit::{Decimal, Numeral, Outline};
