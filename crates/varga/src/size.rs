//! The least solution in outline.

use varga_arith::{Assumption, Budget, Integer, Limit, NonSquare, Proof};
use varga_unit::{Cycle, Outline, Rounded};

/// The least positive solution of x² − Dy² = 1, described without writing it out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Size {
    #[cfg_attr(feature = "serde", serde(with = "varga_arith::decimal_string"))]
    norm: i8,
    regulator: Rounded,
    x: Outline,
    y: Outline,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    assumes: Option<Assumption>,
}

impl Size {
    /// Describes it, with ten decimals of the regulator and twenty digits from each end.
    ///
    /// The cost is that of [`Cycle::with_proof`] under [`Proof::Auto`].
    ///
    /// # Errors
    /// The budget ran out.
    pub fn new(d: &NonSquare<Integer>, budget: &Budget) -> Result<Self, Limit> {
        Self::of(&Cycle::with_proof(d, Proof::Auto, budget)?, budget)
    }

    /// The same for a cycle that is measured already, under any proof.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn of(cycle: &Cycle, budget: &Budget) -> Result<Self, Limit> {
        let [x, y] = cycle
            .least_solution(budget)?
            .outline(20, budget)?
            .into_array();
        Ok(Self {
            norm: cycle.norm(),
            regulator: cycle.regulator(10, budget)?,
            x,
            y,
            assumes: cycle.assumes(),
        })
    }

    /// What the claim that no smaller solution exists rests on.
    pub fn assumes(&self) -> Option<Assumption> {
        self.assumes
    }

    /// The norm of the fundamental unit of Z\[√D\]. If it is −1, the solution is the square of that unit.
    pub fn norm(&self) -> i8 {
        self.norm
    }

    /// ln of the fundamental unit of Z\[√D\].
    pub fn regulator(&self) -> &Rounded {
        &self.regulator
    }

    /// The length and the ends of x.
    pub fn x(&self) -> &Outline {
        &self.x
    }

    /// The length and the ends of y.
    pub fn y(&self) -> &Outline {
        &self.y
    }
}
