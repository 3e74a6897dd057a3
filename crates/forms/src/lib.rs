#![doc = include_str!("../README.md")]

mod babies;
mod exact;
mod form;
mod giants;
mod ladder;
mod magnitude;
mod modular;
mod position;
mod search;
mod word;

pub use exact::Exact;
pub use form::{Form, Ring};
pub use ladder::ladder;
pub use magnitude::Magnitude;
pub use modular::{compose, compose_modulo, power_modulo};
pub use position::Position;
pub use search::{Generator, Search, error_bound};
pub use word::{Word, fits_words};
