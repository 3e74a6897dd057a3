#![doc = include_str!("../README.md")]

mod field;
mod filter;
mod row;
mod table;

pub use filter::Filter;
pub use row::Row;
pub use table::Table;
pub use varga_arith::{Assumption, Budget, Integer, Point, Proof};
pub use varga_quadratic::Error;
