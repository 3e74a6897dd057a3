//! The quadratic order that `unit` and `class` are asked about.

use crate::failure::Outcome;
use varga::unit::Discriminant;
use varga::{Budget, Integer};

/// A quadratic order.
#[derive(Clone, Debug)]
pub enum Order {
    /// That of all the integers of the field Q(√D), for this D.
    Field(Integer),
    /// That of this discriminant.
    Discriminant(Discriminant),
}

impl Order {
    /// `None` if D is a square.
    pub(crate) fn discriminant(&self, budget: &Budget) -> Outcome<Option<Discriminant>> {
        Ok(match self {
            Self::Field(d) => Discriminant::of_field(d, budget)?,
            Self::Discriminant(delta) => Some(delta.clone()),
        })
    }

    /// The D of the field; for another order, Δ/4, or Δ if that is odd.
    pub(crate) fn d(&self) -> Integer {
        match self {
            Self::Field(d) => d.clone(),
            Self::Discriminant(delta) => delta.radicand(),
        }
    }

    /// What it is called in a sentence.
    pub(crate) fn name(&self) -> String {
        match self {
            Self::Field(d) => format!("the field Q(√{})", varga_report::math::signed(d)),
            Self::Discriminant(delta) => {
                format!(
                    "the order of discriminant {}",
                    varga_report::math::signed(delta.get())
                )
            }
        }
    }
}

/// Why a square has neither a unit nor a class group.
pub const RATIONAL: &str = "D is a perfect square, so Q(√D) is only the rational numbers";
