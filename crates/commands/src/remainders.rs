//! `varga remainders`.

use crate::answer::Tell;
use crate::explanation::Explanation;
use crate::failure::{Failure, Outcome, Verdict};
use crate::tell::{impossible, residues_fact};
use crate::work::Work;
use varga::kuttaka::{self, Congruence, remainders};
use varga::{Budget, Integer};
use varga_notation::Ratio;
use varga_report::{Column, Report, Value};

/// Asks for the least number that leaves each of some remainders. The moduli need not be coprime.
#[derive(Clone, Debug, Default)]
pub struct Remainders {
    /// The remainders, with their moduli.
    pub given: Vec<Congruence<Integer>>,
    /// What to call each if it clashes with another; `R:M` where there is no label.
    pub labels: Vec<Option<String>>,
    /// Remainders that were asked for and that no integer leaves, with their moduli.
    pub never: Vec<(Ratio, Integer)>,
    /// Whether to find the small fraction that has the residue.
    pub fraction: bool,
    /// Whether to show the steps by hand.
    pub working: bool,
}

/// The request, and what its congruences come to.
pub struct Joined(Remainders, kuttaka::Remainders<Integer>, Explanation);

impl Remainders {
    pub(crate) fn work(self, work: &Work) -> Outcome<Joined> {
        let joined = remainders(&self.given).map_err(Failure::input)?;
        if let kuttaka::Remainders::Solved(all) = &joined {
            work.budget.admit(all.modulus())?;
        }
        let explanation = Explanation::new(self.working, work);
        Ok(Joined(self, joined, explanation))
    }

    fn label(&self, index: usize) -> Value {
        let (label, one) = (self.labels.get(index), &self.given[index]);
        let plain = || format!("{}:{}", one.remainder(), one.modulus());
        Value::Text(label.cloned().flatten().unwrap_or_else(plain))
    }
}

fn spelled(one: &Congruence<Integer>) -> String {
    format!("n ≡ {} (mod {})", one.remainder(), one.modulus())
}

impl Tell for Joined {
    fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let Self(request @ Remainders { given, never, .. }, joined, explanation) = self;
        let asked = never.iter().map(|(r, m)| format!("n mod {m} = {r}"));
        let asked: Vec<_> = given.iter().map(spelled).chain(asked).collect();
        report.equation(asked.join(", "));
        let never = never.first().map(|(remainder, modulus)| {
            let most = modulus - Integer::from(1);
            format!(
                "a remainder on division by {modulus} is an integer from 0 to {most}, so it is never {remainder}"
            )
        });
        let fraction = match joined {
            kuttaka::Remainders::Solved(all) if request.fraction && never.is_none() => {
                Some((all, kuttaka::fraction(all).map_err(Failure::input)?))
            }
            kuttaka::Remainders::Solved(_) | kuttaka::Remainders::Conflict { .. } | _ => None,
        };
        explanation.offer(budget, report, &|sheet| match &never {
            Some(reason) => varga_working::remainders::never(sheet, reason),
            None => {
                varga_working::remainders::join(sheet, given)?;
                let each = |(all, found): &(&Congruence<Integer>, Option<_>)| {
                    varga_working::remainders::fraction(sheet, all, found.as_ref())
                };
                fraction.iter().try_for_each(each)
            }
        })?;
        let (conflict, reason) = match (never, joined) {
            (Some(reason), _) => (None, reason),
            (None, kuttaka::Remainders::Solved(all)) => {
                let fraction =
                    fraction.map(|(_, found)| found.map(|(p, q)| Value::fraction(&p, &q)));
                let has_none = matches!(fraction, Some(None));
                if !has_none {
                    report.fact("solvable", true);
                }
                let class = [
                    (Column::named("value", "least n"), all.remainder().into()),
                    (Column::new("modulus"), all.modulus().into()),
                ];
                report.record(
                    class
                        .into_iter()
                        .chain(fraction.map(|found| (Column::new("fraction"), found.into()))),
                )?;
                report.absent(&["conflict"]);
                report.fact(
                    "residues",
                    residues_fact(all.modulus(), std::slice::from_ref(all.remainder())),
                );
                if has_none {
                    return Ok(impossible(
                        report,
                        "No fraction",
                        "none whose terms are at most √(M/2) has that residue",
                    ));
                }
                return Ok(Verdict::Answered);
            }
            (
                None,
                kuttaka::Remainders::Conflict {
                    first,
                    second,
                    common_divisor,
                    ..
                },
            ) => {
                let labels = [*first, *second].map(|index| request.label(index));
                let (first, second) = (&asked[*first], &asked[*second]);
                let reason = format!(
                    "{first} and {second} clash, since they differ modulo {common_divisor}"
                );
                (Some(Value::list(labels)), reason)
            }
            (None, _) => unreachable!("the library moves in step with this crate"),
        };
        report.absent(&["value", "modulus"]);
        report.fact("residues", residues_fact(&1.into(), &[]));
        report.fact("conflict", conflict);
        Ok(impossible(report, "No solution", reason))
    }
}
