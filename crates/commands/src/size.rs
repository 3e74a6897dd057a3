//! `varga size`.

use crate::failure::{Failure, Outcome, Verdict};
use crate::math;
use crate::tell::{
    COMPLETE, assumption, classes_heading, impossible, outline_columns, outline_fields,
    outline_values, probable_primes,
};
use varga::quadratic::{Pell, Query};
use varga::unit::{Compact, Cycle};
use varga::{Budget, Integer, NonSquare, Proof};
use varga_report::{Column, Report, Value};

/// Asks for the least solution of x² − Dy² = 1 in outline, or for those of x² − Dy² = N.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Size {
    /// D.
    pub d: Integer,
    /// N, for the least positive solution of each class.
    pub rhs: Option<Integer>,
    /// Numbers that may share a factor with D or N.
    pub hints: Vec<Integer>,
    /// Without an N: whether to give the ladder of the solution too.
    pub compact: bool,
    /// What may be assumed.
    pub proof: Proof,
}

impl Size {
    /// Its length and ends, the regulator and the norm.
    pub fn new(d: Integer) -> Self {
        Self {
            d,
            rhs: None,
            hints: Vec::new(),
            compact: false,
            proof: Proof::default(),
        }
    }

    pub(crate) fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        if self.compact && self.rhs.is_some() {
            return Err(Failure::input(
                "--compact is for the right side 1, without --rhs",
            ));
        }
        report.equation(math::pell(&self.d, self.rhs.as_ref().unwrap_or(&1.into())));
        report.fact("d", Value::number(&self.d));
        match &self.rhs {
            Some(rhs) => self.classes(rhs, budget, report),
            None => self.least(budget, report),
        }
    }

    fn classes(&self, rhs: &Integer, budget: &Budget, report: &mut Report) -> Outcome {
        report.fact("rhs", Value::number(rhs));
        let pell = Pell::new(self.d.clone(), rhs.clone()).with_hints(self.hints.clone());
        let mut answer = pell.outlines(&Query::new().proof(self.proof), 20, budget)?;
        let classes = answer.classes();
        if let Some(error) = answer.error() {
            return Err(error.clone().into());
        }
        let verdict = match answer.obstruction() {
            Some(why) => impossible(report, "No positive solution", why),
            None => {
                report.fact("solvable", Value::Bool(true));
                report.say(classes_heading(classes, answer.finite()));
                Verdict::Answered
            }
        };
        report.fact("classes", Value::maybe(classes));
        let columns = ["x", "y"].into_iter().flat_map(outline_columns);
        let mut table = report.table("solutions", columns.collect());
        for point in answer.by_ref() {
            table.row(
                point?
                    .into_array()
                    .iter()
                    .flat_map(outline_values)
                    .collect(),
            )?;
        }
        table.end()?;
        report.fact("probable_primes", Value::numbers(answer.probable_primes()));
        probable_primes(report, answer.probable_primes(), COMPLETE);
        assumption(report, answer.assumes(), COMPLETE);
        Ok(verdict)
    }

    fn least(&self, budget: &Budget, report: &mut Report) -> Outcome {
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
