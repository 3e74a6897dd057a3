//! `varga solve D`.

use super::listing::{Listing, refusal};
use super::wanted::Wanted;
use crate::failure::{Failure, Outcome};
use crate::math;
use varga::quadratic::{Answer, Decimal, Numeral, Obstruction, Pell};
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
    /// For N = ±1: give the solutions modulo this, however large they are.
    pub modulus: Option<Integer>,
}

impl Solve {
    /// The least positive solution of x² − Dy² = 1.
    pub fn new(d: Integer) -> Self {
        Self {
            d,
            rhs: 1.into(),
            wanted: Wanted::default(),
            modulus: None,
        }
    }

    pub(crate) fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let (pell, wanted) = (Pell::new(self.d.clone(), self.rhs.clone()), &self.wanted);
        report.equation(math::pell(pell.d(), pell.n()));
        report.fact("d", Value::number(pell.d()));
        report.fact("rhs", Value::number(pell.n()));

        let Some(modulus) = &self.modulus else {
            let answer = pell
                .solve::<Decimal>(&wanted.query()?, budget)
                .map_err(|error| refusal(error, is_unit(&pell)))?;
            return tell(answer, &pell, wanted, report);
        };
        if !is_unit(&pell) {
            return Err(Failure::input("--mod needs --rhs 1 or --rhs -1"));
        }
        let answer = pell.solve_modulo(modulus, &wanted.query()?, budget)?;
        report.fact("modulus", Value::number(modulus));
        if answer.obstruction().is_none() {
            report.say(format_args!("x and y are given modulo {modulus}."));
        }
        tell(answer, &pell, wanted, report)
    }
}

fn is_unit(pell: &Pell) -> bool {
    *pell.n() == 1 || *pell.n() == -1
}

fn tell<T: Numeral>(
    mut answer: Answer<T>,
    pell: &Pell,
    wanted: &Wanted,
    report: &mut Report,
) -> Outcome {
    report.fact("classes", Value::maybe(answer.classes()));
    let heading =
        wanted
            .heading("positive solution")
            .or(match (answer.classes(), answer.finite()) {
                (Some(1), _) if is_unit(pell) => None,
                (Some(1), _) => Some("The least positive solution of the one class:".into()),
                (Some(classes), _) => Some(format!(
                    "The least positive solution of each of the {classes} classes:"
                )),
                (None, Some(true)) => Some("All positive solutions:".into()),
                (None, _) => Some("The least of endlessly many positive solutions:".into()),
            });
    let alone = wanted.nth.is_some()
        || wanted.count.is_none()
            && wanted.max.is_none()
            && answer.classes().unwrap_or(1) == 1
            && answer.finite() == Some(false);
    let reason = answer.obstruction().map(|obstruction| match obstruction {
        Obstruction::Congruence(_)
            if *pell.n() == -1 && varga::NonSquare::new(pell.d().clone()).is_ok() =>
        {
            format!("{obstruction}, so {}", Obstruction::EvenPeriod)
        }
        _ => obstruction.to_string(),
    });
    let listing = Listing {
        letters: ['x', 'y'],
        heading,
        alone,
        wanted,
    };
    listing.tell(
        &mut answer,
        reason.map(|reason| ("No positive solution", reason)),
        report,
    )
}
