#![doc = include_str!("../README.md")]

mod row;
mod table;

pub use row::Row;
pub use table::Table;
pub use varga_arith::{Assumption, Budget, Integer, Point, Proof};
pub use varga_quadratic::Error;
