//! The principal cycle, measured by baby and giant steps.

use crate::{Compact, Rounded};
use malachite::Integer;
use varga_arith::{Budget, Limit, NonSquare};
use varga_forms::{Ring, Search, error_bound, ladder};

/// The length of the principal cycle of Z\[√D\], and the norm of the unit that closes it.
///
/// Finding them takes about √R steps for the regulator R, and rests on no unproved hypothesis.
/// The table of baby steps stays under 600 MB and under half the budget's memory; when it is full
/// the search gets slower, not larger.
#[derive(Clone, Debug)]
pub struct Cycle {
    d: NonSquare<Integer>,
    regulator: f64,
    negative: bool,
}

impl Cycle {
    /// Measures the cycle.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn new(d: &NonSquare<Integer>, budget: &Budget) -> Result<Self, Limit> {
        Self::measure(d, &mut Search::new(d, budget), budget)
    }

    /// The same, for a caller that has other uses for the search.
    #[doc(hidden)]
    pub fn measure(
        d: &NonSquare<Integer>,
        search: &mut Search,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let unit = search.unit(budget)?;
        Ok(Self {
            d: d.clone(),
            regulator: unit.distance,
            negative: unit.negative,
        })
    }

    /// The norm of the fundamental unit, 1 or −1. It is −1 just when x² − Dy² = −1 has a solution.
    pub fn norm(&self) -> i8 {
        if self.negative { -1 } else { 1 }
    }

    /// Which power of the fundamental unit is the least solution of x² − Dy² = 1.
    #[doc(hidden)]
    pub fn solution_power(&self) -> u8 {
        if self.negative { 2 } else { 1 }
    }

    /// The regulator as the search found it, to within 2⁻⁴⁴·(R + ln D).
    pub fn estimate(&self) -> f64 {
        self.regulator
    }

    /// The regulator, ln of the fundamental unit, correctly rounded.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn regulator(&self, decimals: u32, budget: &Budget) -> Result<Rounded, Limit> {
        match Rounded::from_float(
            self.regulator,
            error_bound(&self.d, self.regulator),
            decimals,
        ) {
            Some(rounded) => Ok(rounded),
            None => self.unit(budget)?.ln(decimals, budget),
        }
    }

    /// The fundamental unit: the least x + y√D above 1 with x² − Dy² = ±1.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn unit(&self, budget: &Budget) -> Result<Compact, Limit> {
        self.power(1, budget)
    }

    /// The least positive solution of x² − Dy² = 1: the unit, or its square if its norm is −1.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn least_solution(&self, budget: &Budget) -> Result<Compact, Limit> {
        self.power(self.solution_power().into(), budget)
    }

    /// A power of the fundamental unit.
    ///
    /// # Errors
    /// The budget ran out, or the exponent is above 2³⁸.
    pub fn power(&self, exponent: u64, budget: &Budget) -> Result<Compact, Limit> {
        let ring = Ring::new(&self.d);
        let distance = self.length(exponent.try_into().unwrap_or(i64::MAX))?;
        let factors = ladder(&self.d, &ring.identity(), distance, budget)?;
        Ok(Compact::new(&self.d, factors))
    }

    /// The distance round the cycle so many times, as long as its error stays well under one turn.
    #[doc(hidden)]
    pub fn length(&self, turns: i64) -> Result<f64, Limit> {
        if turns.unsigned_abs() > 1 << 38 {
            return Err(Limit::Capacity(
                "the answer is beyond the 2^38th power of the unit",
            ));
        }
        Ok(turns as f64 * self.regulator)
    }
}
