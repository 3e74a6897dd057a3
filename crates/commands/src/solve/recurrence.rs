//! The recurrence of a hyperbola's positive solutions, where it is short.

use super::{Problem, coefficients};
use crate::failure::Outcome;
use crate::question::recurrences::{spare, tell_merged};
use std::ops::Bound;
use varga::arith::Int;
use varga::quadratic::{Conic, Facts, Family, Kind, Pell, Query};
use varga::scf::Surd;
use varga::{Budget, Integer, NonSquare, Point};
use varga_notation::{Condition, Equation, Form};
use varga_question::{Recurrence, recurrence};
use varga_report::{Part, Report};

/// For a D with a longer period, the recurrence would be too long; and a longer N would take time
/// to factor once more.
const MOST_TERMS: usize = 400;
const MOST_BITS: u64 = 100;

fn of_pell(pell: &Pell, facts: &Facts, budget: &Budget) -> Outcome<Option<Vec<Recurrence>>> {
    let is_short = |d: &NonSquare<Integer>| {
        Surd::from(d)
            .terms()
            .take(MOST_TERMS)
            .any(|term| term.ends_period())
    };
    if pell.n().bit_length() > MOST_BITS
        || facts.classes() > Some(50)
        || !NonSquare::new(pell.d().clone()).is_ok_and(|d| is_short(&d))
    {
        return Ok(None);
    }
    let coefficients = coefficients(pell);
    // With a count, families that are long are left out.
    let Ok(answer) = Conic::new(coefficients.clone()).solve(&Query::new().count(u64::MAX), budget)
    else {
        return Ok(None);
    };
    Ok(recurrence(
        &coefficients,
        answer.families().unwrap_or_default(),
        &[],
        budget,
    )?)
}

fn of_equation(
    read: &Equation,
    families: &[Family],
    budget: &Budget,
) -> Outcome<Option<Vec<Recurrence>>> {
    if read
        .excluded
        .iter()
        .any(|point: &Point<Integer>| *point.x() > 0 && *point.y() > 0)
    {
        return Ok(None);
    }
    let ends = (1..)
        .zip(&read.bounds)
        .flat_map(|(place, (least, most))| [(place, least, 1), (place, most, -1)]);
    let wall = |(place, end, sign): (usize, &Bound<Integer>, i32)| {
        let (Bound::Included(end), sign) = (end, Integer::from(sign)) else {
            return None;
        };
        Some(Condition::AtLeastZero(Form::from_iter([
            ([0, 0], -(end * &sign)),
            ([0, place], sign),
        ])))
    };
    Ok(recurrence(
        &read.coefficients,
        families,
        &Vec::from_iter(ends.filter_map(wall)),
        budget,
    )?)
}

/// For a D, only programs get it.
pub fn tell(
    problem: &Problem,
    facts: &Facts,
    families: Option<&[Family]>,
    budget: &Budget,
    report: &mut Report,
) -> Outcome<()> {
    let budget = &spare(budget);
    let for_programs = report.wants(Part::Facts);
    match problem {
        _ if facts.finite() == Some(true) => {}
        Problem::Pell(pell) if for_programs && *pell.d() > 0 && *pell.n() != 0 => {
            let letters = ["x", "y"].map(String::from);
            tell_merged(
                of_pell(pell, facts, budget)?.as_deref(),
                [&letters; 2].map(|all| &all[..]),
                report,
            );
        }
        Problem::Conic(both)
            if both.1.kind() == Kind::Hyperbola && (for_programs || report.wants(Part::Prose)) =>
        {
            let found = of_equation(&both.0, families.unwrap_or_default(), budget)?;
            tell_merged(found.as_deref(), [&both.0.letters, &both.0.symbols], report);
        }
        Problem::Pell(_) | Problem::Conic(_) => {}
    }
    Ok(())
}
