//! `varga size`.

use crate::failure::{Outcome, Verdict};
use crate::math;
use crate::tell::{assumption, impossible, outline_fields};
use varga::unit::{Compact, Cycle};
use varga::{Budget, Integer, NonSquare, Proof};
use varga_report::{Column, Report, Value};

/// Asks for the least solution of x² − Dy² = 1 in outline.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Size {
    /// D.
    pub d: Integer,
    /// Whether to give the ladder of the solution too.
    pub compact: bool,
    /// What may be assumed.
    pub proof: Proof,
}

impl Size {
    /// Its length and ends, the regulator and the norm.
    pub fn new(d: Integer) -> Self {
        Self {
            d,
            compact: false,
            proof: Proof::default(),
        }
    }

    pub(crate) fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        report.equation(math::pell(&self.d, &1.into()));
        report.fact("d", Value::number(&self.d));
        let cycle = match NonSquare::new(self.d.clone()) {
            Ok(d) => Cycle::with_proof(&d, self.proof, budget)?,
            Err(why) => {
                report.absent(&["norm", "regulator", "x", "y", "assumes"]);
                return Ok(impossible(report, "No positive solution", why));
            }
        };
        let size = varga::Size::of(&cycle, budget)?;
        report.fact("solvable", Value::Bool(true));
        if self.compact {
            ladder(&cycle.certificate(budget)?, report)?;
        }
        let mut fields = Vec::new();
        fields.extend(outline_fields("x", size.x()));
        fields.extend(outline_fields("y", size.y()));
        fields.extend([
            (Column::new("regulator"), Value::number(size.regulator())),
            (Column::new("norm"), Value::number(size.norm())),
        ]);
        report.record(fields)?;
        report.say(format_args!(
            "These are the regulator and norm of the fundamental unit of {}{}.",
            math::ring(&self.d),
            if size.norm() < 0 {
                "; the solution is its square"
            } else {
                ""
            }
        ));
        assumption(report, size.assumes(), "That no smaller solution exists");
        Ok(Verdict::Answered)
    }
}

fn ladder(solution: &Compact, report: &mut Report) -> Outcome<()> {
    report.say("From θ = 1, each rung makes θ²·(u + v√D)/w the new θ. The last θ is x + y√D.");
    let mut table = report.table("compact", ["u", "v", "w"].map(Column::new).into());
    for rung in solution.rungs() {
        table.row([rung.u(), rung.v(), rung.w()].map(Value::number).into())?;
    }
    Ok(table.end()?)
}
