#![doc = include_str!("../README.md")]

mod combine;
mod decimal;
mod groups;
mod multiply;
mod numeral;

pub use decimal::Decimal;
pub use numeral::{Numeral, convert};
