#![doc = include_str!("../README.md")]

mod figure;
mod format;
pub mod math;
mod names;
mod report;
pub mod short;
mod sink;
mod table;
mod value;
mod working;

pub use figure::{Candidate, Figure, Step};
pub use format::Format;
pub use names::{Call, Flag, Names, Phrase, Shell};
pub use report::{Report, Table};
pub use sink::{Part, Press, Sink};
pub use table::{Column, Head, Note, Row, Shape};
pub use value::{Key, Value};
pub use working::{Passage, Working};
