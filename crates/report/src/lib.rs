#![doc = include_str!("../README.md")]

mod escape;
mod format;
mod html;
mod latex;
mod layout;
mod report;
mod value;
mod wheel;

pub use format::Format;
pub use layout::{Column, Layout, Note};
pub use report::{Report, Table};
pub use value::Value;
pub use wheel::{Hop, Wheel};
