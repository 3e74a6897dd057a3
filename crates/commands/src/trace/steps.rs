//! The steps of the cakravāla, with their working.

use super::handout::legend;
use super::{Trace, View, views};
use crate::bhavana::parts;
use crate::failure::Outcome;
use crate::work::weight;
use std::iter;
use varga::arith::Int;
use varga::bhavana::{Move, Shortcut};
use varga::cakravala::{Cakravala, Formula, Reason, Step};
use varga::unit::least_solution;
use varga::{Budget, Integer, Limit, NonSquare, Point};
use varga_report::{Column, Report, Value, math};
use varga_working::cakravala::{distances, gaps};

/// Each step, then the end; and after choices of the user's own, perhaps a smaller solution.
#[derive(Clone)]
pub enum Turn {
    Step(Box<Step<Integer>>),
    End(Box<Shortcut<Integer>>),
    Smaller(Point<Integer>),
}

impl Turn {
    pub fn weight(&self) -> u64 {
        16 * weight([match self {
            Self::Step(step) => step.triple().x(),
            Self::End(shortcut) => shortcut.solution().x(),
            Self::Smaller(least) => least.x(),
        }])
    }
}

/// The least solution, unless it has this x.
pub fn smaller(
    d: &NonSquare<Integer>,
    x: &Integer,
    budget: &Budget,
) -> Result<Option<Point<Integer>>, Limit> {
    Ok(Some(least_solution::<Integer>(d, budget)?).filter(|least| least.x() != x))
}

pub fn walk(
    d: &NonSquare<Integer>,
    cakravala: &Cakravala<Integer>,
    may_overshoot: bool,
    budget: &Budget,
) -> impl Iterator<Item = Outcome<Turn>> {
    let (mut steps, mut number, mut reached) = (cakravala.steps(), 0, None);
    let mut is_over = false;
    let mut next = move || {
        if let Some(x) = &reached {
            let is_open = may_overshoot && !std::mem::replace(&mut is_over, true);
            let least = is_open.then(|| smaller(d, x, budget)).transpose()?;
            return Ok(least.flatten().map(Turn::Smaller));
        }
        if let Some(step) = steps.next() {
            number += 1;
            budget.tick("steps", number, None)?;
            budget.admit(step.triple().x())?;
            return Ok(Some(Turn::Step(step.into())));
        }
        let shortcut = steps.ending().expect("the steps have ended");
        budget.admit(reached.insert(shortcut.solution().x().clone()))?;
        Ok(Some(Turn::End(shortcut.clone().into())))
    };
    iter::from_fn(move || next().transpose())
}

const MARKS: [(&str, &str); 4] = [
    ("jump", "the step passes over a convergent of √D"),
    ("tie", "both candidates are equally good"),
    (
        "midpoint",
        "the step is the first to reach the middle of the period of √D",
    ),
    (
        "shortcut",
        "a move by bhāvanā alone, in place of the remaining steps",
    ),
];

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

pub fn columns(formulas: bool) -> Vec<Column> {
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
    mut turns: impl Iterator<Item = Outcome<Turn>>,
    request: &Trace,
    report: &mut Report,
) -> Outcome<()> {
    let (with_formulas, handout) = (request.view == View::Formulas, &request.handout);
    let columns = columns(with_formulas);
    let width = columns.len();
    let mut table = handout.table(report, "steps", columns);
    let mut numbers = 1..;
    let shortcut = loop {
        match turns.next().transpose()?.zip(numbers.next()) {
            Some((Turn::Step(step), number)) => {
                let mut row = step_row(number, &step);
                row.extend(with_formulas.then(|| formulas(&step)).into_iter().flatten());
                table.row(row)?;
            }
            Some((Turn::End(shortcut), _)) => break shortcut,
            Some((Turn::Smaller(_), _)) | None => unreachable!("the end comes first"),
        }
    };
    table.table.continue_as("shortcut");
    for step in shortcut.moves() {
        table.row(move_row(step, width))?;
    }
    legend(table.end(&MARKS)?, report);

    let (x, y) = (shortcut.solution().x(), shortcut.solution().y());
    let smaller = turns.next().transpose()?;
    report.fact("solution", Value::object([("x", x), ("y", y)]));
    report.fact("least", smaller.is_none());
    if handout.leaves_blank("x") || handout.leaves_blank("y") {
        if smaller.is_some() {
            report.stress("This ends at a solution, but not at the least.");
        }
    } else if let Some(Turn::Smaller(least)) = smaller {
        report.stress(format_args!(
            "This ends at x = {x}, y = {y}, which is not the least solution: that is x = {}, y = {}.",
            least.x(),
            least.y()
        ));
    } else {
        report.say(format_args!("The least solution is x = {x}, y = {y}."));
        if let Some([greater, lesser]) = request
            .typed_as
            .as_ref()
            .filter(|typed| **typed != ["x", "y"])
        {
            report.say(format_args!(
                "As it was typed, that is {greater} = {x}, {lesser} = {y}."
            ));
        }
    }
    Ok(())
}

/// The kuṭṭaka that m solves, and why it is chosen among the roots of that.
fn reasons(step: &Step<Integer>) -> [String; 2] {
    let (old, choice) = (step.previous(), step.choice());
    let kuttaka = match *old.y() == 0 {
        true => "start: any m".into(),
        false => math::kuttaka("m", [old.y(), &old.k().absolute(), old.x()]),
    };
    let why = match choice.reason() {
        Reason::NearerSquare | Reason::Tie => {
            let [low, high] = gaps(old.d(), choice);
            let order = ["<", "=", ">"][(low.cmp(&high) as i8 + 1) as usize];
            format!("|m² − D|: {low} {order} {high}")
        }
        Reason::NearerRoot => {
            let [low, high] = distances(old.d(), choice);
            let order = if step.m() == choice.high() { '>' } else { '<' };
            format!("|m − √D|: {low} {order} {high}")
        }
        Reason::Given => "given".into(),
        Reason::Below => "below √D".into(),
        Reason::OnlyPositive => "m must be positive".into(),
        _ => unreachable!("the library moves in step with this crate"),
    };
    [kuttaka, why]
}

/// What each rule measures, for the lower candidate and for the higher.
pub fn figures(step: &Step<Integer>) -> [String; 2] {
    let (d, choice) = (step.triple().d(), step.choice());
    let (gaps, distances) = (gaps(d, choice), distances(d, choice));
    [0, 1].map(|side| format!("|m² − D| = {}\n|m − √D| ≈ {}", gaps[side], distances[side]))
}

fn step_row(number: u64, step: &Step<Integer>) -> Vec<Value> {
    let (new, choice) = (step.triple(), step.choice());
    let [kuttaka, why] = reasons(step).map(Value::Text);
    let marks = [
        (step.jumped(), "jump"),
        (step.is_tie(), "tie"),
        (step.is_midpoint(), "midpoint"),
    ];
    let low = choice
        .low()
        .map_or(String::new(), |low| format!("{low} or "));
    let mut row = vec![
        number.into(),
        kuttaka,
        step.least_multiplier().into(),
        choice.low().into(),
        choice.high().into(),
        Value::Text(format!("{low}{}", choice.high())),
        why,
    ];
    row.extend([step.m(), new.x(), new.y(), new.k()].map(Value::from));
    row.push(step.convergent().into());
    row.extend(views::marks(&marks));
    row
}

fn move_row(step: &Move<Integer>, width: usize) -> Vec<Value> {
    let [x, y, k] = parts(step.triple());
    let cell = |name| match name {
        "why" => Value::text(step.operation()),
        "x" => x.clone(),
        "y" => y.clone(),
        "k" => k.clone(),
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
