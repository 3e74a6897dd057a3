//! `varga cf`.

use super::optional;
use crate::args::Cf;
use crate::context::Context;
use crate::failure::{Outcome, Verdict};
use crate::input::Number;
use crate::output::{Column, Format, Report, Value, math};
use varga::scf::Surd;
use varga::{Budget, Integer};

const SEMICONVERGENTS: u64 = 20;

/// Says which number is meant.
pub fn introduce(number: &Number, report: &mut Report) {
    report.fact("value", Value::text(&number.value));
    if let Some(d) = &number.root_of {
        let note = format!("The bare integer {d} stands for √{d}.");
        report.stress(&note);
        report.fact("note", Value::Text(note));
    }
}

pub fn run(args: &Cf, context: &Context, report: &mut Report) -> Outcome {
    let (reader, budget) = (context.reader(), &context.budget);
    let count = optional(&args.count, |text| reader.ceiling("--count", text))?;
    let number = match reader.expansion(&args.value)? {
        Some(expansion) => Number {
            value: expansion.value(budget)?,
            root_of: None,
        },
        None => reader.number(&args.value)?,
    };
    introduce(&number, report);
    let value = &number.value;
    let format = context.style.format;
    // A few rows must not wait for a period that may never end.
    if format == Format::Csv || count.is_some() || args.semiconvergents {
        report.say(format_args!("The continued fraction of {value}:"));
        report.absent(&["prefix", "period"]);
    } else {
        expansion(value, budget, report)?;
    }
    if args.semiconvergents {
        semiconvergents(value, count.unwrap_or(SEMICONVERGENTS), budget, report)?;
    } else if args.working || count.is_some() || !matches!(format, Format::Text | Format::Json) {
        rows(value, count, budget, report)?;
    }
    Ok(Verdict::Answered)
}

fn expansion(value: &Surd<Integer>, budget: &Budget, report: &mut Report) -> Outcome<()> {
    let mut terms = value.terms().peekable();
    let mut done = 0;
    let mut admit = |a: &Integer| {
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
    table.end()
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
    table.end()
}
