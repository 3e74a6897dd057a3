//! The solutions in words, or the reason that there are none.

use super::listing::{Coordinate, Listing};
use super::{Problem, SHOWN, Solve, Solved, coefficients, equation, families, recurrence};
use crate::answer::Tell;
use crate::failure::{Outcome, Verdict};
use crate::tell::{caveats, impossible, more_follow};
use std::cell::OnceCell;
use varga::quadratic::{Facts, Obstruction, Pell};
use varga::{Assumption, Budget, Integer, NonSquare, Point};
use varga_figures::Undrawn;
use varga_report::{Figure, Names, Part, Report, Shape, Value, math};

/// What it rests on that no solution is missing.
pub fn completeness(
    primes: &[Integer],
    assumed: Option<Assumption>,
    names: &dyn Names,
) -> Vec<String> {
    let claim = "That no solution is missing";
    caveats((primes, claim), (assumed, claim), names)
}

fn is_unit(pell: &Pell) -> bool {
    *pell.n() == 1 || *pell.n() == -1
}

impl Solve {
    fn introduce(&self, facts: &Facts, report: &mut Report) {
        let is_possible = facts.obstruction().is_none();
        let [x, y] = match &self.problem {
            Problem::Pell(pell) => {
                report.equation(math::pell(pell.d(), pell.n()));
                report.fact("d", pell.d());
                report.fact("rhs", pell.n());
                ["x", "y"]
            }
            Problem::Conic(read) => {
                equation::describe(&read.0, &read.1, report);
                for letter in read.0.supplied.iter().filter(|_| is_possible) {
                    report.stress(format_args!(
                        "{letter} is not in the equation, so it can be any integer."
                    ));
                }
                equation::borrowed(&read.0.symbols)
            }
        };
        if let Some(modulus) = &self.modulus {
            report.fact("modulus", modulus);
            if is_possible {
                report.say(format_args!("{x} and {y} are given modulo {modulus}."));
            }
        }
        match self.problem {
            Problem::Pell(_) if facts.is_settled() => report.fact("classes", facts.classes()),
            Problem::Pell(_) => {}
            Problem::Conic(_) => report.pause(),
        }
    }

    /// What the list holds, unless that goes without saying.
    fn heading(&self, facts: &Facts) -> Option<String> {
        let is_pell = matches!(self.problem, Problem::Pell(_));
        let noun = match is_pell || self.wanted.positive {
            true => "positive solution",
            false => "solution",
        };
        if let Some(chosen) = self.wanted.heading(noun) {
            return Some(chosen);
        }
        let least = "The least positive solution of";
        Some(match (&self.problem, facts.is_settled(), facts.finite()) {
            (_, true, Some(true)) => format!("All {noun}s:"),
            (Problem::Conic(_), _, Some(false)) => format!("The first {SHOWN} {noun}s:"),
            (Problem::Conic(_), ..) => format!("The {noun}s, from the smallest:"),
            (Problem::Pell(_), false, Some(true)) => "The positive solutions:".into(),
            (Problem::Pell(_), false, _) => format!("{least} each class:"),
            (Problem::Pell(pell), true, _) => match facts.classes() {
                Some(1) if is_unit(pell) => return None,
                Some(1) => format!("{least} the one class:"),
                Some(classes) => format!("{least} each of the {classes} classes:"),
                None => "The least of endlessly many positive solutions:".into(),
            },
        })
    }

    /// What there is none of, and why.
    fn reason(&self, why: &Obstruction) -> (&'static str, String) {
        let is_congruence = matches!(why, Obstruction::Congruence(_));
        let what = match self.problem {
            Problem::Conic(_) if *why != Obstruction::NonePositive => "No solution",
            Problem::Conic(_) | Problem::Pell(_) => "No positive solution",
        };
        let reason = match &self.problem {
            Problem::Pell(pell)
                if is_congruence && *pell.n() == -1 && NonSquare::new(pell.d().clone()).is_ok() =>
            {
                format!("{why}, so {}", Obstruction::EvenPeriod)
            }
            // What was typed may have had a common factor, which the modulus does not allow for.
            Problem::Conic(_) if is_congruence => format!("as it was read, {why}"),
            Problem::Pell(_) | Problem::Conic(_) => why.to_string(),
        };
        (what, reason)
    }

    /// Whether the list can have only one solution.
    fn is_of_one(&self, facts: &Facts) -> bool {
        let is_one_class = facts.is_settled() && facts.classes().unwrap_or(1) == 1;
        let is_least = self.wanted.is_open() && is_one_class && facts.finite() == Some(false);
        matches!(self.problem, Problem::Pell(_)) && (self.wanted.nth.is_some() || is_least)
    }
}

fn tell_facts(facts: &Facts, report: &mut Report) {
    report.fact("finite", facts.finite());
    report.fact("probable_primes", Value::list(facts.probable_primes()));
    report.fact("assumes", facts.assumes().map(Value::text));
}

impl<T: Coordinate> Solved<T> {
    /// Gives their count. If a limit ends them, those before it are written.
    fn tell_points(&self, listing: &mut Listing<T>, report: &mut Report) -> Outcome<u64> {
        let unknowns = self.request.problem.unknowns().map(String::from);
        let shape = match self.request.is_of_one(self.answer.facts()) {
            true => Shape::One,
            false => Shape::Many,
        };
        let mut table = report.table(
            "solutions",
            unknowns.into_iter().flat_map(T::columns),
            shape,
        );
        let (mut held, mut listed) = (self.points.again(), 0);
        loop {
            // An outline takes no long work, however long its number is.
            if held.is_none() && T::IS_WHOLE && !listing.is_ready() {
                table.flush()?;
            }
            match held.as_mut().map_or_else(|| listing.next(), Iterator::next) {
                Some(Ok(point)) => table.row(T::cells(point))?,
                Some(Err(failure)) => return table.flush().map_err(Into::into).and(Err(failure)),
                None => return Ok(table.end().map(|()| listed)?),
            }
            listed += 1;
        }
    }

    /// The facts that need long work come after the solutions that do not.
    fn tell_list(&self, listing: &mut Listing<T>, report: &mut Report) -> Outcome<u64> {
        let known = self.answer.facts();
        if known.is_settled() {
            tell_facts(known, report);
            return self.tell_points(listing, report);
        }
        let listed = self.tell_points(listing, report)?;
        report.flush()?;
        listing.settle()?;
        tell_facts(listing.answer.facts(), report);
        if let Problem::Pell(_) = self.request.problem {
            report.fact("classes", listing.answer.facts().classes());
        }
        Ok(listed)
    }
}

impl<T: Coordinate> Tell for Solved<T> {
    fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let (request, known) = (&self.request, self.answer.facts());
        request.introduce(known, report);
        let listed = OnceCell::new();
        let route =
            |sheet: &mut varga_working::Sheet| request.by_hand(sheet, known, &listed, budget);
        self.explanation.tell(budget, report, &route)?;
        let verdict = match known.obstruction().map(|why| request.reason(why)) {
            Some((what, reason)) => impossible(report, what, reason),
            None => {
                report.fact("solvable", known.solvable());
                request
                    .heading(known)
                    .inspect(|heading| report.say(heading));
                Verdict::Answered
            }
        };
        let mut listing = Listing::new(request, &self.answer, budget);
        let listed = self.tell_list(&mut listing, report);
        let facts = listing.answer.facts();
        if let (Ok(listed), Verdict::Answered) = (&listed, verdict) {
            let is_cut = matches!(request.problem, Problem::Conic(_))
                && request.wanted.is_open()
                && facts.finite() == Some(false);
            if let Some(shortfall) = request.wanted.shortfall(*listed, facts.solvable()) {
                report.stress(shortfall);
            } else if is_cut && !(report.wants(Part::Prose) && known.finite().is_some()) {
                // No heading has said so.
                more_follow(SHOWN, "count", report);
            }
        }
        for caveat in completeness(facts.probable_primes(), facts.assumes(), report.names()) {
            report.stress(caveat);
        }
        listed?;
        if let (Problem::Conic(read), true) = (&request.problem, T::IS_WHOLE) {
            // The families may take long to build, or meet a limit.
            report.flush()?;
            self.rest.clone()?;
            match listing.families()? {
                Some(found) => families::tell(found, &read.0, report)?,
                None => families::tell_unneeded(request, verdict, report),
            }
        }
        if T::IS_WHOLE {
            recurrence::tell(&request.problem, facts, listing.families()?, budget, report)?;
        }
        Ok(verdict)
    }

    fn whole(&self) -> Outcome<()> {
        self.points.whole().and(self.rest.clone())
    }

    fn figure(&self, budget: &Budget) -> Result<Figure, Undrawn> {
        match &self.request.problem {
            _ if self.request.modulus.is_some() || !T::IS_WHOLE => Err(Undrawn::Nothing),
            Problem::Pell(pell) => varga_figures::conic(&coefficients(pell), ["x", "y"], budget),
            Problem::Conic(read) => {
                let symbols = equation::borrowed(&read.0.symbols);
                varga_figures::conic(&read.0.coefficients, symbols, budget)
            }
        }
    }

    fn solutions(&self) -> Option<([&str; 2], &[Point<Integer>])> {
        let points = T::in_binary(self.points.items()?)?;
        Some((self.request.problem.unknowns(), points))
    }
}
