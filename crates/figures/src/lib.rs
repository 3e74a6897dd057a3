#![doc = include_str!("../README.md")]

mod canvas;
mod conic;
mod convergents;
mod creeper;
mod curve;
mod wheel;

pub use conic::conic;
pub use convergents::{Leading, expansion, fractions};
pub use creeper::creeper;
pub use wheel::Wheel;

use std::fmt::Display;
use varga::{Integer, Limit};

/// Why there is no figure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Undrawn {
    /// The answer has no working to show.
    Nothing,
    /// There is too much to draw, as this clause says.
    TooLarge(String),
}

impl Undrawn {
    fn too_large(why: impl Display) -> Self {
        Self::TooLarge(why.to_string())
    }

    /// The figure's budget ran out.
    pub fn too_costly() -> Self {
        Self::too_large("it would take too long to make")
    }
}

impl From<Limit> for Undrawn {
    fn from(_: Limit) -> Self {
        Self::too_costly()
    }
}

/// The nearest double, or an infinity.
fn float(number: &Integer) -> f64 {
    number.to_string().parse().expect("digits make a double")
}

/// A number for a line of prose.
fn spelled(number: impl Display) -> String {
    varga_report::short::within(number, 40)
}
