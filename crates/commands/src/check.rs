//! `varga check`.

use crate::answer::Tell;
use crate::failure::{Outcome, Verdict};
use crate::work::Work;
use varga::arith::Int;
use varga::bhavana::Triple;
use varga::unit::Cycle;
use varga::{Budget, Integer, NonSquare, Point};
use varga_report::{Column, Report, math};

/// Asks for x² − Dy², and for ±1 which power of the fundamental unit it is.
#[derive(Clone, Debug)]
pub struct Check {
    /// D.
    pub d: Integer,
    /// The greater root.
    pub x: Integer,
    /// The lesser root.
    pub y: Integer,
}

pub struct Checked {
    triple: Triple<Integer>,
    /// If it is a unit: which power it is of the fundamental one, and for any but the 0th that unit.
    power: Option<(i128, Option<Point<Integer>>)>,
}

impl Check {
    pub(crate) fn work(self, &Work { budget, .. }: &Work) -> Outcome<Checked> {
        let triple = Triple::new(self.d, self.x, self.y);
        budget.admit(triple.k())?;
        let d = NonSquare::new(triple.d().clone()).ok();
        let power = match d.filter(|_| triple.k().absolute() == 1) {
            None => None,
            Some(_) if *triple.y() == 0 => Some((0, None)),
            Some(d) => {
                // A unit that is written out bounds the cycle, so measuring it is quick and
                // assumes nothing.
                let cycle = Cycle::new(&d, budget)?;
                let point = Point::new(triple.x().clone(), triple.y().clone());
                let unit = cycle.unit(budget)?.expand(&budget.roomy())?;
                let power = cycle.exponent(&point, budget)?;
                power.map(|power| (power.into(), Some(unit)))
            }
        };
        Ok(Checked { triple, power })
    }
}

impl Tell for Checked {
    fn tell(&self, _: &Budget, report: &mut Report) -> Outcome {
        let (triple, d) = (&self.triple, self.triple.d());
        let power = self.power.as_ref().map(|(power, _)| *power);
        report.equation(math::pell(d, triple.k()));
        report.record([
            (Column::for_programs("d"), d.into()),
            (Column::new("x"), triple.x().into()),
            (Column::new("y"), triple.y().into()),
            (Column::new("k"), triple.k().into()),
            (Column::for_programs("power"), power.into()),
        ])?;
        report.absent(&["assumes"]);
        let ring = math::ring(d);
        match &self.power {
            None => {}
            Some((_, None)) => report.say(format_args!(
                "This is the trivial solution: the 0th power of the fundamental unit of {ring}."
            )),
            Some((power, Some(unit))) => {
                // x + y√D has the sign of its larger term, which is x just when the norm is 1.
                let larger = if *triple.k() == 1 {
                    triple.x()
                } else {
                    triple.y()
                };
                report.say(format_args!(
                    "x + y√{d} is {}the {} power of {}, the fundamental unit of {ring}.",
                    if *larger < 0 { "minus " } else { "" },
                    math::ordinal(&(*power).into()),
                    math::sum([(unit.x(), String::new()), (unit.y(), format!("√{d}"))])
                ));
            }
        }
        Ok(Verdict::Answered)
    }
}
