//! `varga check`.

use crate::failure::{Outcome, Verdict};
use crate::math;
use varga::arith::Int;
use varga::bhavana::Triple;
use varga::unit::Cycle;
use varga::{Budget, Integer, NonSquare, Point};
use varga_report::{Column, Report, Value};

/// Asks for x² − Dy², and for ±1 which power of the fundamental unit it is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Check {
    /// D.
    pub d: Integer,
    /// The greater root.
    pub x: Integer,
    /// The lesser root.
    pub y: Integer,
}

impl Check {
    /// For the roots x and y.
    pub fn new(d: Integer, x: Integer, y: Integer) -> Self {
        Self { d, x, y }
    }

    pub(crate) fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let triple = Triple::new(self.d.clone(), self.x.clone(), self.y.clone());
        let point = Point::new(triple.x().clone(), triple.y().clone());
        budget.admit(triple.k())?;
        // A unit that is written out bounds the cycle, so measuring it is quick and assumes nothing.
        let d = NonSquare::new(triple.d().clone())
            .ok()
            .filter(|_| triple.k().absolute() == 1);
        let cycle = d
            .as_ref()
            .filter(|_| self.y != 0)
            .map(|d| Cycle::new(d, budget))
            .transpose()?;
        let power = match &cycle {
            Some(cycle) => cycle.exponent(&point, budget)?,
            None => d.map(|_| 0),
        };

        report.equation(math::pell(triple.d(), triple.k()));
        report.record(vec![
            (Column::for_programs("d"), Value::number(triple.d())),
            (Column::new("x"), Value::number(triple.x())),
            (Column::new("y"), Value::number(triple.y())),
            (Column::new("k"), Value::number(triple.k())),
            (Column::for_programs("power"), Value::maybe(power)),
        ])?;
        report.absent(&["assumes"]);
        let (d, ring) = (&self.d, math::ring(&self.d));
        let Some((cycle, power)) = cycle.zip(power) else {
            if power.is_some() {
                report.say(format_args!(
                    "This is the trivial solution: the 0th power of the fundamental unit of {ring}."
                ));
            }
            return Ok(Verdict::Answered);
        };
        let unit: Point<Integer> = cycle.unit(budget)?.expand(&budget.roomy())?;
        // x + y√D has the sign of its larger term, which is x just when the norm is 1.
        let negative = if *triple.k() == 1 {
            *triple.x() < 0
        } else {
            *triple.y() < 0
        };
        report.say(format_args!(
            "x + y√{d} is {}the {} power of {}, the fundamental unit of {ring}.",
            if negative { "minus " } else { "" },
            math::ordinal(&power.into()),
            math::sum([(unit.x(), String::new()), (unit.y(), format!("√{d}"))])
        ));
        Ok(Verdict::Answered)
    }
}
