//! The families that hold all of an equation's solutions, in words.

use super::Solve;
use super::equation::{borrowed, by_letter, excluded_fact, left_out, linear, linear_fact};
use crate::failure::{Outcome, Verdict};
use std::io;
use varga::Point;
use varga::quadratic::{Family, FamilyView, Linear};
use varga_notation::Equation;
use varga_report::{Part, Report, Value, math};

pub fn tell_unneeded(request: &Solve, verdict: Verdict, report: &mut Report) {
    report.absent(&["families"]);
    let flag = |name| report.names().flag(name, "");
    let flags = match request.wanted.is_open() {
        _ if verdict == Verdict::NoSolution => return,
        _ if request.modulus.is_some() => flag("mod"),
        true if request.wanted.positive => flag("positive"),
        true => "the conditions".into(),
        false => format!("{}, {} and {}", flag("max"), flag("count"), flag("nth")),
    };
    report.say(format_args!(
        "The families were not needed for this; to see them, leave out {flags}."
    ));
}

pub fn tell(families: &[Family], read: &Equation, report: &mut Report) -> Outcome<()> {
    let facts = families
        .iter()
        .map(|family| io::Result::Ok(fact(family, read)));
    report.list("families", None, facts)?;
    let Some(first) = families.first().filter(|_| report.wants(Part::Prose)) else {
        return Ok(());
    };
    let letters @ [x, y] = borrowed(&read.symbols);
    report.pause();
    if !read.conditions.is_empty() {
        report.say(
            "What follows is for the whole curve; keep only the points that meet the conditions.",
        );
    }
    match first.view() {
        FamilyView::Orbit(orbit) => {
            let seeds = math::counted(families.len() as u64, "seed");
            report.say(format_args!(
                "Every integer solution comes, once, from {seeds} by repeating one of two steps:"
            ));
            for (name, step) in [
                ("next:    ", orbit.forward()),
                ("previous:", orbit.backward()),
            ] {
                let [new_x, new_y] = [step.x(), step.y()].map(|form| linear(form, letters));
                report.say(format_args!("  {name} {x}′ = {new_x}, {y}′ = {new_y}"));
            }
        }
        FamilyView::Polynomials(_) => report.say("Every integer solution comes, once, from:"),
        FamilyView::Plane => report.say("Every pair of integers is a solution."),
    }
    let t = math::parameter(letters);
    for family in families {
        match family.view() {
            FamilyView::Orbit(orbit) => {
                report.say(format_args!("  seed ({x}, {y}) = {}", orbit.seed()));
            }
            FamilyView::Polynomials(family) => {
                let range = if family.is_one_sided() { " ≥ 0" } else { "" };
                let [of_x, of_y] = [family.x(), family.y()].map(|of| math::polynomial(of, t));
                report.say(format_args!(
                    "  {x} = {of_x}, {y} = {of_y}, for any integer {t}{range}"
                ));
            }
            FamilyView::Plane => {}
        }
        report.spill()?;
    }
    if !read.excluded.is_empty() {
        report.say(format_args!("  except that {} left out", left_out(read)));
    }
    Ok(())
}

fn fact(family: &Family, read: &Equation) -> Value {
    let step = |step: &Point<Linear>| by_letter(read, [step.x(), step.y()].map(linear_fact));
    let mut fields = match family.view() {
        FamilyView::Polynomials(family) => {
            let range = if family.is_one_sided() {
                "nonnegative"
            } else {
                "all"
            };
            let coefficients = [family.x(), family.y()].map(Value::list);
            vec![
                ("kind", Value::text("polynomial")),
                ("t", Value::text(range)),
                ("coefficients", by_letter(read, coefficients)),
            ]
        }
        FamilyView::Orbit(orbit) => vec![
            ("kind", Value::text("recurrence")),
            (
                "seed",
                by_letter(read, [orbit.seed().x(), orbit.seed().y()]),
            ),
            ("next", step(orbit.forward())),
            ("previous", step(orbit.backward())),
        ],
        FamilyView::Plane => vec![("kind", Value::text("plane"))],
    };
    if !read.excluded.is_empty() {
        fields.push(("except", excluded_fact(read)));
    }
    Value::object(fields)
}
