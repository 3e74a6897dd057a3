#![doc = include_str!("../README.md")]

mod approx;
mod bhavana;
mod cf;
mod check;
mod hint;
mod kuttaka;
mod line;
mod manual;
mod remainders;
mod settings;
mod shield;
mod size;
mod solve;
mod table;
mod trace;
mod unit;
mod values;

pub use line::{CommandLine, Task, Usage};
pub use settings::Settings;
pub use table::Open;
