//! `varga trace`: the steps, with their working.

use super::{optional, trace_views};
use crate::args::{RuleName, TieName, Trace};
use crate::context::Context;
use crate::failure::{Failure, Outcome, Verdict};
use crate::input::quoted;
use crate::output::{Column, Format, Report, Value, math};
use varga::arith::Int;
use varga::bhavana::Move;
use varga::cakravala::{Cakravala, Formula, Reason, Rule, Step, Tie};
use varga::unit::least_solution;
use varga::{Budget, Integer, NonSquare};

pub fn run(args: &Trace, context: &Context, report: &mut Report) -> Outcome {
    let (reader, budget) = (context.reader(), &context.budget);
    let d = reader.integer("D", &args.d)?;
    let start = optional(&args.start, |text| {
        let [x, y] = reader.pair("--start", text, ",", "4,1")?;
        Ok((
            reader.integer("X", x)?,
            reader.integer("Y", y)?,
            quoted(text),
        ))
    })?;
    let (rule, name, aim) = match (args.rule, args.tie) {
        (RuleName::Bhaskara, tie) => {
            let tie = if tie == TieName::High {
                Tie::High
            } else {
                Tie::Low
            };
            (Rule::Bhaskara(tie), "Bhāskara's rule", "the least |m² − D|")
        }
        (RuleName::Narayana, _) => (Rule::Narayana, "Nārāyaṇa's rule", "the least |m − √D|"),
        (RuleName::Scf, _) => (
            Rule::Scf,
            "The rule that never jumps",
            "the greatest m below √D",
        ),
    };
    let drawn = context.style.format == Format::Svg;
    if drawn && (start.is_some() || args.formulas || args.bauval || args.compare) {
        return Err(Failure::input(
            "--format svg does not go with --start, --formulas, --bauval or --compare",
        ));
    }
    report.equation(math::pell(&d, &1.into()));
    report.fact("d", Value::number(&d));
    let d = match NonSquare::new(d) {
        Ok(d) => d,
        Err(why) => {
            report.fact("steps", Value::List(Vec::new()));
            report.fact("solution", Value::Null);
            return Ok(report.impossible("No positive solution", why));
        }
    };
    let mut wheel = Cakravala::new(d.clone())
        .rule(rule)
        .shortcut(!args.no_shortcut);
    if let Some((x, y, text)) = &start {
        wheel = wheel.start(x, y).map_err(|error| {
            Failure::Input(format!(
                "cannot start from {text}: {error}, and these share the factor {}",
                x.common_divisor(y)
            ))
        })?;
    }
    report.fact("solvable", Value::Bool(true));
    if drawn {
        trace_views::draw(&d, &wheel, name, !args.no_shortcut, report)?;
    } else if args.compare {
        trace_views::compare(&d, &wheel, budget, report)?;
    } else {
        report.say(format_args!("{name} takes {aim}."));
        if args.bauval {
            trace_views::links(&d, rule, budget, report)?;
        } else {
            steps(&d, &wheel, args, budget, report)?;
        }
    }
    Ok(Verdict::Answered)
}

fn columns(formulas: bool) -> Vec<Column> {
    let mut columns = vec![
        Column::new("step"),
        Column::named("kuttaka", "kuṭṭaka"),
        Column::for_programs("least_m"),
        Column::for_programs("low"),
        Column::for_programs("high"),
        Column::for_people("candidates"),
        Column::new("why"),
    ];
    columns.extend(["m", "x", "y", "k", "convergent"].map(Column::new));
    columns.extend(["jumped", "tie", "midpoint"].map(Column::for_programs));
    columns.push(Column::for_people("marks"));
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

fn steps(
    d: &NonSquare<Integer>,
    wheel: &Cakravala<Integer>,
    args: &Trace,
    budget: &Budget,
    report: &mut Report,
) -> Outcome<()> {
    let mut last = wheel.origin().clone();
    if args.start.is_some() {
        report.say(format_args!("It starts from (x, y; k) = {last}."));
    }
    let columns = columns(args.formulas);
    let width = columns.len();
    let mut table = report.table("steps", columns);
    for (number, step) in (1..).zip(wheel.steps()) {
        budget.tick("steps", number, None)?;
        budget.admit(step.triple().x())?;
        let mut row = step_row(number, &step);
        if args.formulas {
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

    let least = args
        .start
        .as_ref()
        .map(|_| least_solution::<Integer>(d, budget))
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
    row.push(trace_views::marks(&marks));
    row
}

fn move_row(step: &Move<Integer>, width: usize) -> Vec<Value> {
    let mut row = vec![Value::Null; width];
    let triple = step.triple();
    row[6] = Value::text(step.operation());
    row[8..11].clone_from_slice(&[triple.x(), triple.y(), triple.k()].map(Value::number));
    row[15] = Value::text("shortcut");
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
