//! The steps of the cakravāla, with their working.

use super::views;
use crate::failure::{Failure, Outcome};
use crate::math;
use varga::arith::Int;
use varga::bhavana::Move;
use varga::cakravala::{Cakravala, Formula, Reason, Step};
use varga::unit::least_solution;
use varga::{Budget, Integer, NonSquare};
use varga_report::{Column, Report, Value};

/// What the table has beyond the usual.
#[derive(Clone, Copy)]
pub struct Shown {
    /// A start of the user's own, which may not lead to the least solution.
    pub start: bool,
    pub formulas: bool,
}

/// The columns by name. Those of a step come in this order.
const NAMES: [&str; 16] = [
    "step",
    "kuttaka",
    "least_m",
    "low",
    "high",
    "candidates",
    "why",
    "m",
    "x",
    "y",
    "k",
    "convergent",
    "jumped",
    "tie",
    "midpoint",
    "marks",
];

fn columns(formulas: bool) -> Vec<Column> {
    let column = |name| match name {
        "kuttaka" => Column::named(name, "kuṭṭaka"),
        "least_m" | "low" | "high" | "jumped" | "tie" | "midpoint" => Column::for_programs(name),
        "candidates" | "marks" => Column::for_people(name),
        _ => Column::new(name),
    };
    let mut columns = Vec::from(NAMES.map(column));
    if formulas {
        let names = [
            ("jayadeva", "x by Jayadeva"),
            ("bhaskara", "x by Bhāskara"),
            ("krishna", "x by Kṛṣṇa"),
        ];
        columns.extend(names.map(|(key, heading)| Column::named(key, heading)));
    }
    columns
}

pub fn tell(
    d: &NonSquare<Integer>,
    wheel: &Cakravala<Integer>,
    shown: Shown,
    budget: &Budget,
    report: &mut Report,
) -> Outcome<()> {
    let mut last = wheel.origin().clone();
    if shown.start {
        report.say(format_args!("It starts from (x, y; k) = {last}."));
    }
    let columns = columns(shown.formulas);
    let width = columns.len();
    let mut table = report.table("steps", columns);
    for (number, step) in (1..).zip(wheel.steps()) {
        budget.tick("steps", number, None)?;
        budget.admit(step.triple().x())?;
        let mut row = step_row(number, &step);
        if shown.formulas {
            row.extend(formulas(&step));
        }
        table.row(row)?;
        last = step.triple().clone();
    }
    let shortcut = last.shortcut().map_err(Failure::input)?;
    let (x, y) = (shortcut.solution().x(), shortcut.solution().y());
    budget.admit(x)?;
    table.continue_as("shortcut");
    shortcut
        .moves()
        .iter()
        .try_for_each(|step| table.row(move_row(step, width)))?;
    table.end()?;

    let least = shown
        .start
        .then(|| least_solution::<Integer>(d, budget))
        .transpose()?
        .filter(|least| least.x() != x);
    report.fact(
        "solution",
        Value::object([("x", Value::number(x)), ("y", Value::number(y))]),
    );
    report.fact("least", Value::Bool(least.is_none()));
    match least {
        None => report.say(format_args!("The least solution is x = {x}, y = {y}.")),
        Some(least) => report.stress(format_args!(
            "This start ends at x = {x}, y = {y}, which is not the least solution: that is x = {}, y = {}.",
            least.x(),
            least.y()
        )),
    }
    Ok(())
}

fn step_row(number: u64, step: &Step<Integer>) -> Vec<Value> {
    let (old, new, choice) = (step.previous(), step.triple(), step.choice());
    let kuttaka = match *old.y() == 0 {
        true => "start: any m".into(),
        false => math::kuttaka("m", old.y(), &old.k().absolute(), old.x()),
    };
    let misses = || {
        let [low, high] = [choice.low().unwrap_or(choice.high()), choice.high()]
            .map(|m| (m.squared() - new.d()).absolute());
        format!(
            "|m² − D|: {low} {} {high}",
            ["<", "=", ">"][(low.cmp(&high) as i8 + 1) as usize]
        )
    };
    let why = match choice.reason() {
        Reason::NearerSquare | Reason::Tie => misses(),
        Reason::NearerRoot => "nearer to √D".into(),
        Reason::Below => "below √D".into(),
        _ => "m must be positive".into(),
    };
    let marks = [
        (step.jumped(), "jump"),
        (step.is_tie(), "tie"),
        (step.is_midpoint(), "midpoint"),
    ];
    let mut row = vec![
        Value::number(number),
        Value::Text(kuttaka),
        Value::number(step.least_multiplier()),
        Value::maybe(choice.low()),
        Value::number(choice.high()),
        Value::Text(
            choice
                .low()
                .map_or(String::new(), |low| format!("{low} or "))
                + &choice.high().to_string(),
        ),
        Value::Text(why),
    ];
    row.extend([step.m(), new.x(), new.y(), new.k()].map(Value::number));
    row.push(Value::maybe(step.convergent()));
    row.extend(marks.map(|(set, _)| Value::Bool(set)));
    row.push(views::marks(&marks));
    row
}

fn move_row(step: &Move<Integer>, width: usize) -> Vec<Value> {
    let triple = step.triple();
    let cell = |name| match name {
        "why" => Value::text(step.operation()),
        "x" => Value::number(triple.x()),
        "y" => Value::number(triple.y()),
        "k" => Value::number(triple.k()),
        "marks" => Value::text("shortcut"),
        _ => Value::Null,
    };
    let mut row = Vec::from(NAMES.map(cell));
    row.resize(width, Value::Null);
    row
}

fn formulas(step: &Step<Integer>) -> [Value; 3] {
    let (old, new, m) = (step.previous(), step.triple(), step.m());
    let (d, k) = (new.d(), new.k().absolute());
    let sign = |negative: bool| if negative { '−' } else { '+' };
    [
        (
            Formula::Jayadeva,
            format!(
                "{}·{m} {} {}·{k}",
                new.y(),
                sign(old.k().sgn() == new.k().sgn()),
                old.y()
            ),
        ),
        (
            Formula::Bhaskara,
            format!("√({d}·{}² {} {k})", new.y(), sign(*new.k() < 0)),
        ),
        (
            Formula::Krishna,
            format!("({}·{m} + {d}·{})/{}", old.x(), old.y(), old.k().absolute()),
        ),
    ]
    .map(|(formula, working)| Value::Text(format!("{working} = {}", step.greater_root(formula))))
}
