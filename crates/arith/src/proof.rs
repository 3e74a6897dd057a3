//! What an answer may assume, and what it did.

use core::fmt;

/// How a unit is shown to be the least. That it is a unit never rests on a hypothesis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Proof {
    /// As `Full` while the regulator is below 10¹⁸, else as `Grh`.
    Auto,
    /// Assume nothing, whatever it costs: about R^⅓ operations for the regulator R.
    Full,
    /// Assume the generalised Riemann hypothesis where that is quicker.
    Grh,
}

impl Default for Proof {
    fn default() -> Self {
        Self::Auto
    }
}

/// An unproved hypothesis that an answer rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum Assumption {
    /// The generalised Riemann hypothesis.
    #[cfg_attr(feature = "serde", serde(rename = "GRH"))]
    Grh,
}

impl fmt::Display for Assumption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad("GRH")
    }
}
