//! `varga size`.

use crate::failure::{Outcome, Verdict};
use crate::math;
use crate::tell::impossible;
use varga::{Budget, Integer, NonSquare};
use varga_report::{Column, Report, Value};

/// Asks for the least solution of x² − Dy² = 1 in outline.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Size {
    /// D.
    pub d: Integer,
}

impl Size {
    /// Its length and ends, the regulator and the norm.
    pub fn new(d: Integer) -> Self {
        Self { d }
    }

    pub(crate) fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let d = self.d.clone();
        report.equation(math::pell(&d, &1.into()));
        report.fact("d", Value::number(&d));
        let size = match NonSquare::new(d) {
            Ok(d) => varga::Size::new(&d, budget)?,
            Err(why) => {
                report.absent(&["norm", "regulator", "x", "y"]);
                return Ok(impossible(report, "No positive solution", why));
            }
        };
        report.fact("solvable", Value::Bool(true));
        let mut fields = Vec::new();
        for (name, outline) in [("x", size.x()), ("y", size.y())] {
            let parts = [
                ("digits", Value::number(outline.digits())),
                ("first", Value::number(outline.first())),
                ("last", Value::number(outline.last())),
            ];
            fields.extend([
                (Column::for_programs(name), Value::object(parts)),
                (Column::for_people(name), Value::text(outline)),
            ]);
        }
        fields.extend([
            (Column::new("regulator"), Value::number(size.regulator())),
            (Column::new("norm"), Value::number(size.norm())),
        ]);
        report.record(fields)?;
        if size.norm() < 0 {
            report.say("The fundamental unit has norm −1, so this solution is its square.");
        }
        Ok(Verdict::Answered)
    }
}
