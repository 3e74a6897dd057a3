//! `varga cf`.

use crate::failure::{Outcome, Verdict};
use crate::math;
use crate::tell::introduce;
use std::num::NonZeroU64;
use varga::scf::Surd;
use varga::{Budget, Integer};
use varga_notation::Number;
use varga_report::{Column, Report, Value};

const SEMICONVERGENTS: u64 = 20;

/// Asks for the simple continued fraction of a number.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cf {
    /// The number.
    pub number: Number,
    /// Whether to add the table of b, r, a, p, q, to the end of the first period.
    pub working: bool,
    /// So many rows of the table, and no period.
    pub count: Option<NonZeroU64>,
    /// Whether the table is of the convergents with the semiconvergents between them.
    pub semiconvergents: bool,
}

impl Cf {
    /// The terms before the period, and one period.
    pub fn new(number: Number) -> Self {
        Self {
            number,
            working: false,
            count: None,
            semiconvergents: false,
        }
    }

    pub(crate) fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        introduce(&self.number, report);
        let (value, count) = (&self.number.value, self.count.map(NonZeroU64::get));
        // A few rows must not wait for a period that may never end.
        if count.is_some() || self.semiconvergents {
            report.say(format_args!("The continued fraction of {value}:"));
            report.absent(&["prefix", "period"]);
        } else {
            report.beside_tables(|report| expansion(value, budget, report))?;
        }
        if self.semiconvergents {
            semiconvergents(value, count.unwrap_or(SEMICONVERGENTS), budget, report)?;
        } else if self.working || count.is_some() {
            rows(value, count, budget, report)?;
        } else {
            report.again_as_table(|report| rows(value, None, budget, report))?;
        }
        Ok(Verdict::Answered)
    }
}

fn expansion(value: &Surd<Integer>, budget: &Budget, report: &mut Report) -> Outcome<()> {
    let mut terms = value.terms().peekable();
    let mut done = 0;
    let mut admit = |a: &Integer| -> Outcome<Integer> {
        done += 1;
        if done % 64 == 0 {
            budget.tick("terms", done, None)?;
        }
        budget.admit(a)?;
        Ok(a.clone())
    };
    report.words(&format!("{value} = ["));
    let before = std::iter::from_fn(|| terms.next_if(|term| !term.in_period()));
    let prefix = report.list("prefix", "; ", before.map(|term| admit(term.a())))?;
    if !value.is_rational() {
        report.words(["(", "; (", ", ("][prefix.min(2) as usize]);
    }
    let mut ended = false;
    let once = std::iter::from_fn(|| {
        if ended {
            None
        } else {
            terms.next().inspect(|term| ended = term.ends_period())
        }
    });
    let period = report.list("period", ", ", once.map(|term| admit(term.a())))?;
    report.say(if period > 0 { ")]" } else { "]" });
    if period > 0 {
        report.say(format_args!(
            "The period, in round brackets, has {}.",
            math::counted(period, "term")
        ));
    }
    Ok(())
}

fn rows(
    value: &Surd<Integer>,
    count: Option<u64>,
    budget: &Budget,
    report: &mut Report,
) -> Outcome<()> {
    let quotient = if value.is_rational() {
        "b/r".into()
    } else {
        format!("(√{} + b)/r", value.terms().radicand())
    };
    report.say(format_args!(
        "In each row a is the floor of {quotient}, and p/q is the convergent."
    ));
    let mut table = report.table(
        "rows",
        ["n", "b", "r", "a", "p", "q"].map(Column::new).into(),
    );
    for row in value.rows() {
        let (term, p, q) = (
            row.term(),
            row.convergent().numerator(),
            row.convergent().denominator(),
        );
        budget.tick("rows", row.index(), count)?;
        [p, q]
            .into_iter()
            .try_for_each(|number| budget.admit(number))?;
        table.row(
            [&row.index().into(), term.b(), term.r(), term.a(), p, q]
                .map(Value::number)
                .into(),
        )?;
        if count.map_or(term.ends_period(), |count| row.index() == count) {
            break;
        }
    }
    Ok(table.end()?)
}

fn semiconvergents(
    value: &Surd<Integer>,
    count: u64,
    budget: &Budget,
    report: &mut Report,
) -> Outcome<()> {
    let mut table = report.table(
        "semiconvergents",
        ["p", "q", "convergent"].map(Column::new).into(),
    );
    let mut convergents = (1u64..).zip(value.convergents()).peekable();
    for (done, fraction) in (0..count).zip(value.semiconvergents()) {
        let (p, q) = (fraction.numerator(), fraction.denominator());
        budget.tick("rows", done, Some(count))?;
        [p, q]
            .into_iter()
            .try_for_each(|number| budget.admit(number))?;
        let index = convergents
            .next_if(|(_, convergent)| *convergent == fraction)
            .map(|(index, _)| index);
        table.row(vec![
            Value::number(p),
            Value::number(q),
            Value::maybe(index),
        ])?;
    }
    Ok(table.end()?)
}
