//! `varga size D`.

use crate::answer::Tell;
use crate::failure::{Outcome, Verdict};
use crate::tell::{assuming, impossible, outline_fields};
use crate::work::Work;
use varga::unit::{Compact, Cycle, Rounded};
use varga::{Budget, Integer, NonSquare, NonSquareError};
use varga_report::{Column, Report, Shape, Value, math};

/// The decimals of a regulator, unless others are asked for.
pub const DECIMALS: u32 = 10;

/// Asks for the length and the ends of the least solution of x² − Dy² = 1, the regulator and the norm.
#[derive(Clone, Debug)]
pub struct Size {
    /// D.
    pub d: Integer,
    /// Whether to give the solution's compact representation too.
    pub compact: bool,
    /// The decimals of the regulator.
    pub decimals: u32,
}

pub struct Measured {
    d: Integer,
    least: Result<(varga::Size, Rounded, Option<Compact>), NonSquareError>,
}

impl Size {
    pub(crate) fn work(self, &Work { budget, proof, .. }: &Work) -> Outcome<Measured> {
        let least = match NonSquare::new(self.d.clone()) {
            Ok(d) => {
                let cycle = Cycle::with_proof(&d, proof, budget)?;
                let size = varga::Size::of(&cycle, budget)?;
                let compact = self.compact.then(|| cycle.certificate(budget));
                let regulator = match self.decimals == DECIMALS {
                    true => size.regulator().clone(),
                    false => cycle.regulator(self.decimals, budget)?,
                };
                Ok((size, regulator, compact.transpose()?))
            }
            Err(why) => Err(why),
        };
        Ok(Measured { d: self.d, least })
    }
}

impl Tell for Measured {
    fn tell(&self, _: &Budget, report: &mut Report) -> Outcome {
        report.equation(math::pell(&self.d, &1.into()));
        report.fact("d", &self.d);
        let (size, regulator, compact) = match &self.least {
            Ok(least) => least,
            Err(why) => {
                report.absent(&["norm", "regulator", "x", "y", "assumes"]);
                return Ok(impossible(report, "No positive solution", why));
            }
        };
        report.fact("solvable", true);
        if let Some(compact) = compact {
            ladder(compact, report)?;
        }
        let mut fields = [("x", size.x()), ("y", size.y())]
            .map(|(name, outline)| outline_fields(name, outline))
            .concat();
        let regulator = Value::Decimal(regulator.to_string());
        fields.push((Column::new("regulator"), regulator));
        fields.push((Column::new("norm"), size.norm().into()));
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
        report.fact("assumes", size.assumes().map(Value::text));
        if let Some(assumed) = size.assumes() {
            let claim = "That no smaller solution exists";
            report.stress(assuming(claim, assumed, report.names()));
        }
        Ok(Verdict::Answered)
    }
}

fn ladder(solution: &Compact, report: &mut Report) -> Outcome<()> {
    report.say("From θ = 1, each rung makes θ²·(u + v√D)/w the new θ. The last θ is x + y√D.");
    let mut table = report.table("compact", ["u", "v", "w"].map(Column::new), Shape::Many);
    for rung in solution.rungs() {
        table.row([rung.u(), rung.v(), rung.w()].map(Value::from))?;
    }
    Ok(table.end()?)
}
