//! `varga remainders`.

use crate::failure::{Failure, Outcome, Verdict};
use crate::tell::impossible;
use varga::kuttaka::{self, Congruence, remainders};
use varga::{Budget, Integer};
use varga_report::{Column, Report, Value};

/// Asks for the least number that leaves each of some remainders.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Remainders {
    /// The remainders, with their moduli.
    pub given: Vec<Congruence<Integer>>,
    /// What to call each if it clashes with another; `R:M` where there is no label.
    pub labels: Vec<String>,
}

impl Remainders {
    /// The moduli need not be coprime.
    pub fn new(given: Vec<Congruence<Integer>>) -> Self {
        Self {
            given,
            labels: Vec::new(),
        }
    }

    pub(crate) fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let given = &self.given;
        let label = |index: usize| match (self.labels.get(index), &given[index]) {
            (Some(label), _) => Value::text(label),
            (None, one) => Value::Text(format!("{}:{}", one.remainder(), one.modulus())),
        };
        let spelled: Vec<_> = given
            .iter()
            .map(|one| format!("n ≡ {} (mod {})", one.remainder(), one.modulus()))
            .collect();
        report.equation(spelled.join(", "));
        match remainders(given).map_err(Failure::input)? {
            kuttaka::Remainders::Solved(all) => {
                budget.admit(all.modulus())?;
                report.fact("solvable", Value::Bool(true));
                report.record(vec![
                    (
                        Column::named("value", "least n"),
                        Value::number(all.remainder()),
                    ),
                    (Column::new("modulus"), Value::number(all.modulus())),
                ])?;
                Ok(Verdict::Answered)
            }
            kuttaka::Remainders::Conflict {
                first,
                second,
                common_divisor,
                ..
            } => {
                report.absent(&["value", "modulus"]);
                report.fact("conflict", Value::List([first, second].map(label).into()));
                let reason = format!(
                    "{} and {} clash, since they differ modulo {common_divisor}",
                    spelled[first], spelled[second]
                );
                Ok(impossible(report, "No solution", reason))
            }
            _ => unreachable!("the library of this version has no other outcome"),
        }
    }
}
