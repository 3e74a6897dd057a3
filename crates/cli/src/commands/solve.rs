//! `varga solve D`, and what it shares with `varga solve "EQUATION"`.

use super::{equation, optional};
use crate::args::Solve;
use crate::context::Context;
use crate::failure::{Failure, Outcome, Verdict};
use crate::input::Reader;
use crate::output::{Column, Format, Report, Value, math};
use std::fmt::Display;
use varga::quadratic::{Answer, Decimal, Numeral, Obstruction, Pell, Query};
use varga::{Integer, Limit};

/// Which solutions the flags ask for.
pub struct Wanted {
    pub count: Option<u64>,
    pub nth: Option<Integer>,
    pub max: Option<Integer>,
    pub positive: bool,
}

impl Wanted {
    fn read(args: &Solve, reader: &Reader) -> Outcome<Self> {
        Ok(Self {
            count: optional(&args.count, |text| reader.ceiling("--count", text))?,
            nth: optional(&args.nth, |text| reader.at_least("--nth", text, 1))?,
            max: optional(&args.max, |text| reader.at_least("--max", text, 0))?,
            positive: args.positive,
        })
    }

    pub fn query(&self) -> Query {
        let query = self.count.into_iter().fold(Query::new(), Query::count);
        let query = self.nth.iter().cloned().fold(query, Query::nth);
        let query = self.max.iter().cloned().fold(query, Query::max);
        if self.positive {
            query.positive()
        } else {
            query
        }
    }

    /// What the list holds, unless no flag chose it.
    pub fn heading(&self, noun: &str) -> Option<String> {
        let bound = self.max.as_ref().map(|max| format!(" up to {max}"));
        match (&self.nth, self.count, bound) {
            (Some(nth), ..) => Some(format!("The {} {noun}:", math::ordinal(nth))),
            (_, Some(1), bound) => Some(format!("The first {noun}{}:", bound.unwrap_or_default())),
            (_, Some(count), bound) => Some(format!(
                "The first {count} {noun}s{}:",
                bound.unwrap_or_default()
            )),
            (.., bound) => bound.map(|bound| format!("All {noun}s{bound}:")),
        }
    }

    /// Why the list is shorter than was asked, if it is.
    fn shortfall(&self, listed: u64, solvable: Option<bool>) -> Option<String> {
        Some(match (&self.nth, &self.max) {
            (Some(nth), _) if listed == 0 => format!(
                "There is no {}: there are fewer solutions than that.",
                math::ordinal(nth)
            ),
            (_, Some(_)) if listed == 0 && solvable.is_some() => {
                "None is within the bound, but there are larger ones.".into()
            }
            (_, Some(_)) if listed == 0 => {
                "None is within the bound; whether there are larger ones was not decided.".into()
            }
            (_, max) if self.count.is_some_and(|count| listed < count) => {
                format!(
                    "There are no more{}.",
                    if max.is_some() {
                        " within the bound"
                    } else {
                        ""
                    }
                )
            }
            _ => return None,
        })
    }
}

pub fn run(args: &Solve, context: &Context, report: &mut Report) -> Outcome {
    let reader = context.reader();
    let wanted = Wanted::read(args, &reader)?;
    if Reader::is_equation(&args.problem) {
        if args.rhs.is_some() || args.modulus.is_some() {
            return Err(Failure::input(
                "--rhs and --mod are for `varga solve D`, not for a whole equation",
            ));
        }
        return equation::run(&args.problem, wanted, context, report);
    }
    let d = reader.integer("D", &args.problem)?;
    let n = optional(&args.rhs, |text| reader.integer("--rhs", text))?.unwrap_or(1.into());
    let modulus = optional(&args.modulus, |text| reader.at_least("--mod", text, 1))?;
    let pell = Pell::new(d, n);
    report.equation(math::pell(pell.d(), pell.n()));
    report.fact("d", Value::number(pell.d()));
    report.fact("rhs", Value::number(pell.n()));

    let Some(modulus) = modulus else {
        let answer = pell
            .solve::<Decimal>(&wanted.query(), &context.budget)
            .map_err(|error| refusal(error, is_unit(&pell)))?;
        return tell(answer, &pell, &wanted, context, report);
    };
    if !is_unit(&pell) {
        return Err(Failure::input("--mod needs --rhs 1 or --rhs -1"));
    }
    let answer = pell.solve_modulo(&modulus, &wanted.query(), &context.budget)?;
    report.fact("modulus", Value::number(&modulus));
    if answer.obstruction().is_none() {
        report.say(format_args!("x and y are given modulo {modulus}."));
    }
    tell(answer, &pell, &wanted, context, report)
}

fn is_unit(pell: &Pell) -> bool {
    *pell.n() == 1 || *pell.n() == -1
}

/// An answer that is too long can still be described.
pub fn refusal(error: varga::Error, is_unit: bool) -> Failure {
    let too_long = matches!(
        error.limit(),
        Some(Limit::Digits { .. } | Limit::Memory { .. })
    );
    let advice = match (too_long, is_unit) {
        (false, _) => "",
        (true, true) => {
            "\n`varga size D` describes the least solution, and --mod M gives any solution modulo M"
        }
        (true, false) => "\n--max B finds the small solutions, if there are any",
    };
    Failure::from(error).reworded(|message| message + advice)
}

fn tell<T: Numeral>(
    mut answer: Answer<T>,
    pell: &Pell,
    wanted: &Wanted,
    context: &Context,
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
        alone: alone && context.style.format == Format::Text,
        wanted,
    };
    listing.tell(
        &mut answer,
        reason.map(|reason| ("No positive solution", reason)),
        report,
    )
}

pub struct Listing<'a> {
    pub letters: [char; 2],
    pub heading: Option<String>,
    /// Whether to write the one solution on lines of its own, not as a table.
    pub alone: bool,
    pub wanted: &'a Wanted,
}

impl Listing<'_> {
    /// The solutions or the reason that there are none, and what their completeness rests on.
    pub fn tell<T: Numeral>(
        &self,
        answer: &mut Answer<T>,
        reason: Option<(&str, impl Display)>,
        report: &mut Report,
    ) -> Outcome {
        let verdict = match reason {
            Some((what, reason)) => report.impossible(what, reason),
            None => {
                report.fact("solvable", answer.solvable().into());
                self.heading.iter().for_each(|heading| report.say(heading));
                Verdict::Answered
            }
        };
        report.fact("finite", answer.finite().into());
        report.fact("probable_primes", Value::numbers(answer.probable_primes()));

        let columns = self.letters.map(Column::new);
        let mut listed = 0;
        let mut rows = answer
            .by_ref()
            .take(
                self.wanted
                    .count
                    .and_then(|count| count.try_into().ok())
                    .unwrap_or(usize::MAX),
            )
            .map(|point| {
                listed += 1;
                let [x, y] = point?.into_array();
                Ok::<_, Failure>(if x.rough_bits() < 1 << 20 {
                    [spelled(x), spelled(y)]
                } else {
                    rayon::join(|| spelled(x), || spelled(y)).into()
                })
            });
        if self.alone {
            rows.try_for_each(|row| report.record(columns.iter().cloned().zip(row?).collect()))?;
        } else {
            let mut table = report.table("solutions", columns.into());
            rows.try_for_each(|row| table.row(row?.into()))?;
            table.end()?;
        }
        if let (Verdict::Answered, Some(shortfall)) =
            (verdict, self.wanted.shortfall(listed, answer.solvable()))
        {
            report.stress(shortfall);
        }
        for prime in answer.probable_primes() {
            report.stress(format_args!(
                "That no solution is missing rests on {prime}, a probable prime (Baillie-PSW)."
            ));
        }
        Ok(verdict)
    }
}

/// The digits of a number that may be very long, without growing the string step by step.
pub fn spelled(number: impl Numeral) -> Value {
    use std::fmt::Write;
    let mut digits = String::with_capacity(number.rough_bits() as usize * 31 / 100 + 20);
    // Writing to a string cannot fail.
    let _ = write!(digits, "{number}");
    Value::Number(digits)
}
