//! `varga solve D`.

use super::listing::{Keep, Listing, refusal};
use super::wanted::Wanted;
use crate::failure::Outcome;
use crate::math;
use crate::tell::classes_heading;
use varga::quadratic::{Answer, Decimal, Numeral, Obstruction, Pell, Query};
use varga::{Budget, Integer};
use varga_report::{Report, Value};

/// Asks for positive solutions of x² − Dy² = N.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solve {
    /// D.
    pub d: Integer,
    /// N.
    pub rhs: Integer,
    /// Which solutions; by default, the least of each class.
    pub wanted: Wanted,
    /// Give the solutions modulo this, however large they are.
    pub modulus: Option<Integer>,
    /// Numbers that may share a factor with D or N.
    pub hints: Vec<Integer>,
}

impl Solve {
    /// The least positive solution of x² − Dy² = 1.
    pub fn new(d: Integer) -> Self {
        Self {
            d,
            rhs: 1.into(),
            wanted: Wanted::default(),
            modulus: None,
            hints: Vec::new(),
        }
    }

    fn pell(&self) -> Pell {
        Pell::new(self.d.clone(), self.rhs.clone()).with_hints(self.hints.clone())
    }

    /// The solutions in binary.
    pub(super) fn answer(&self, query: &Query, budget: &Budget) -> Outcome<Answer<Integer>> {
        let pell = self.pell();
        match &self.modulus {
            Some(modulus) => Ok(pell.solve_modulo(modulus, query, budget)?),
            None => pell
                .solve(query, budget)
                .map_err(|error| refusal(error, advice(&pell))),
        }
    }

    pub(crate) fn tell(
        &self,
        budget: &Budget,
        report: &mut Report,
        keep: Keep<Integer>,
    ) -> Outcome {
        let (pell, wanted) = (self.pell(), &self.wanted);
        report.equation(math::pell(pell.d(), pell.n()));
        report.fact("d", Value::number(pell.d()));
        report.fact("rhs", Value::number(pell.n()));

        if self.modulus.is_none() && keep.is_none() {
            let answer = pell
                .solve::<Decimal>(&wanted.query()?, budget)
                .map_err(|error| refusal(error, advice(&pell)))?;
            return tell(answer, &pell, wanted, report, None);
        }
        let answer = self.answer(&wanted.query()?, budget)?;
        if let Some(modulus) = &self.modulus {
            report.fact("modulus", Value::number(modulus));
            if answer.obstruction().is_none() {
                report.say(format_args!("x and y are given modulo {modulus}."));
            }
        }
        tell(answer, &pell, wanted, report, keep)
    }
}

fn is_unit(pell: &Pell) -> bool {
    *pell.n() == 1 || *pell.n() == -1
}

fn advice(pell: &Pell) -> &'static str {
    if *pell.n() == 1 {
        "`varga size D` describes the least solution, and --mod M gives any solution modulo M"
    } else {
        "`varga size D --rhs N` describes the least solutions, and --mod M gives any solution modulo M"
    }
}

fn tell<T: Numeral>(
    mut answer: Answer<T>,
    pell: &Pell,
    wanted: &Wanted,
    report: &mut Report,
    keep: Keep<T>,
) -> Outcome {
    let is_settled = answer.is_settled();
    let classes = is_settled.then(|| answer.classes()).flatten();
    if is_settled {
        report.fact("classes", Value::maybe(classes));
    }
    let chosen = wanted.heading("positive solution");
    let is_open = chosen.is_none();
    let heading = chosen.or(match (classes, answer.finite()) {
        (_, Some(true)) if !is_settled => Some("The positive solutions:".into()),
        _ if !is_settled => Some("The least positive solution of each class:".into()),
        (Some(1), _) if is_unit(pell) => None,
        (classes, finite) => Some(classes_heading(classes, finite)),
    });
    let alone = wanted.nth.is_some()
        || is_open && is_settled && classes.unwrap_or(1) == 1 && answer.finite() == Some(false);
    let reason = answer.obstruction().map(|obstruction| match obstruction {
        Obstruction::Congruence(_)
            if *pell.n() == -1 && varga::NonSquare::new(pell.d().clone()).is_ok() =>
        {
            format!("{obstruction}, so {}", Obstruction::EvenPeriod)
        }
        _ => obstruction.to_string(),
    });
    let listing = Listing {
        letters: ["x", "y"],
        heading,
        alone,
        shown: None,
        wanted,
        advice: advice(pell),
    };
    let reason = reason.map(|reason| ("No positive solution", reason));
    let verdict = listing.tell(&mut answer, reason, report, keep)?;
    if !is_settled {
        report.fact("classes", Value::maybe(answer.classes()));
    }
    Ok(verdict)
}
