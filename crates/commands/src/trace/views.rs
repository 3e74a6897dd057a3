//! The other views of `varga trace`: Bauval's steps, the rules side by side, and the wheel.

use crate::failure::{Failure, Outcome};
use crate::math;
use varga::arith::Int;
use varga::cakravala::{Cakravala, Links, Rule, Tie};
use varga::scf::Surd;
use varga::{Budget, Integer, NonSquare};
use varga_report::{Column, Hop, Report, Value, Wheel};

/// The longest period that is drawn.
const WHEEL_PERIOD: usize = 240;

/// The names of the marks that are set.
pub fn marks(marks: &[(bool, &str)]) -> Value {
    Value::Text(
        marks
            .iter()
            .filter(|(set, _)| *set)
            .map(|(_, name)| *name)
            .collect::<Vec<_>>()
            .join(", "),
    )
}

pub fn links(
    d: &NonSquare<Integer>,
    rule: Rule,
    budget: &Budget,
    report: &mut Report,
) -> Outcome<()> {
    report.say("In each of Bauval's steps, |m² − D| = k·k′.");
    let mut columns: Vec<_> = ["step", "k", "m"].map(Column::new).into();
    columns.extend([
        Column::named("k_next", "k′"),
        Column::for_programs("tie"),
        Column::for_programs("midpoint"),
        Column::for_people("marks"),
    ]);
    let mut table = report.table("links", columns);
    for (number, link) in (1..).zip(Links::new(d.clone(), rule)) {
        budget.tick("steps", number, None)?;
        let set = [(link.is_tie(), "tie"), (link.is_midpoint(), "midpoint")];
        let numbers = [&number.into(), link.k(), link.m(), link.k_next()].map(Value::number);
        table.row(
            numbers
                .into_iter()
                .chain(set.map(|(set, _)| Value::Bool(set)))
                .chain([marks(&set)])
                .collect(),
        )?;
    }
    Ok(table.end()?)
}

pub fn compare(
    d: &NonSquare<Integer>,
    wheel: &Cakravala<Integer>,
    budget: &Budget,
    report: &mut Report,
) -> Outcome<()> {
    let rules = [
        (
            Rule::Bhaskara(Tie::High),
            "bhaskara_high",
            "Bhāskara (high)",
        ),
        (Rule::Bhaskara(Tie::Low), "bhaskara_low", "Bhāskara (low)"),
        (Rule::Narayana, "narayana", "Nārāyaṇa"),
        (Rule::Scf, "scf", "SCF"),
    ];
    report.say("Under each rule stands the m by which it lands on that convergent.");
    let columns = ["convergent", "x", "y", "k"].map(Column::new).into_iter();
    let mut table = report.table(
        "comparison",
        columns
            .chain(rules.map(|(_, key, name)| Column::named(key, name)))
            .collect(),
    );
    let mut runs = rules.map(|(rule, ..)| (wheel.clone().rule(rule).steps().peekable(), 0));
    for row in Surd::from(d).rows() {
        if runs.iter_mut().all(|(steps, _)| steps.peek().is_none()) {
            break;
        }
        let (x, y) = (row.convergent().numerator(), row.convergent().denominator());
        budget.tick("convergents", row.index(), None)?;
        budget.admit(x)?;
        let landings = runs.iter_mut().map(|(steps, count)| {
            let step = steps.next_if(|step| step.convergent() == Some(row.index()));
            *count += u64::from(step.is_some());
            Value::maybe(step.as_ref().map(|step| step.m()))
        });
        let k = x.squared() - y.squared() * d.get();
        table.row(
            [&row.index().into(), x, y, &k]
                .map(Value::number)
                .into_iter()
                .chain(landings)
                .collect(),
        )?;
    }
    table.end()?;
    let counts = || rules.iter().zip(runs.iter().map(|(_, count)| *count));
    report.fact(
        "step_counts",
        Value::object(counts().map(|((_, key, _), count)| (key, Value::number(count)))),
    );
    let totals: Vec<_> = counts()
        .map(|((.., name), count)| format!("{name}: {}", math::counted(count, "step")))
        .collect();
    report.say(totals.join("; ") + ".");
    Ok(())
}

/// The picture of the cycle, unless that is too long to draw.
pub fn draw(
    d: &NonSquare<Integer>,
    wheel: &Cakravala<Integer>,
    rule: &'static str,
    shortcut: bool,
) -> Outcome<Wheel> {
    let terms: Vec<_> = Surd::from(d).terms().take(WHEEL_PERIOD + 1).collect();
    let period = terms.iter().position(|term| term.ends_period()).ok_or_else(|| {
        Failure::Limit(format!(
            "the cycle is too long to draw: its period is over the fixed limit of {WHEEL_PERIOD}; --bauval lists its steps"
        ))
    })?;
    let (mut hops, mut from, mut spared) = (Vec::new(), 0, false);
    for step in wheel.clone().shortcut(false).steps() {
        let to = step
            .convergent()
            .expect("from the usual start every triple is a convergent") as usize;
        hops.push(Hop {
            from,
            to,
            m: step.m().to_string(),
            tie: step.is_tie(),
            spared,
        });
        (from, spared) = (to, spared || shortcut && step.triple().has_shortcut());
        if to == period {
            break;
        }
    }
    let additives = terms[..period]
        .iter()
        .map(|term| term.r().to_string())
        .collect();
    Ok(Wheel {
        d: d.to_string(),
        rule,
        additives,
        hops,
    })
}
