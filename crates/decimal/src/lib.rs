#![doc = include_str!("../README.md")]

mod binary;
mod combine;
mod decimal;
mod groups;
mod multiply;
mod numeral;
mod transform;

pub use decimal::Decimal;
pub use numeral::{Numeral, convert};
