//! The families that hold all of an equation's solutions, in words.

use super::Solve;
use super::equation::{excluded_fact, left_out};
use crate::failure::{Outcome, Verdict};
use crate::question::families::{curve_fields, orbit_fields, say_curve, say_seed, say_steps};
use crate::question::recurrences::{MOST_SEEDS, say_closed_forms};
use std::io;
use varga::quadratic::{Family, FamilyView};
use varga_notation::Equation;
use varga_question::Orbit;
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
    let (symbols, orbit) = (&read.symbols, |own| Orbit::new(own, &read.coefficients));
    report.pause();
    if !read.conditions.is_empty() {
        report.say(
            "What follows is for the whole curve; keep only the points that meet the conditions.",
        );
    }
    match first.view() {
        FamilyView::Orbit(own) => {
            let seeds = math::counted(families.len() as u64, "seed");
            report.say(format_args!(
                "Every integer solution comes, once, from {seeds} by repeating one of two steps:"
            ));
            say_steps(symbols, &orbit(own), report);
        }
        FamilyView::Polynomials(_) => report.say("Every integer solution comes, once, from:"),
        FamilyView::Plane => report.say("Every pair of integers is a solution."),
    }
    let mut orbits = Vec::new();
    for family in families {
        match family.view() {
            FamilyView::Orbit(own) => {
                let orbit = orbit(own);
                say_seed(symbols, &orbit, report);
                // One more shows that there are too many for closed forms.
                orbits.extend((orbits.len() <= MOST_SEEDS).then_some(orbit));
            }
            FamilyView::Polynomials(own) => {
                say_curve(symbols, [own.x(), own.y()], own.is_one_sided(), report)
            }
            FamilyView::Plane => {}
        }
        report.spill()?;
    }
    if !read.excluded.is_empty() {
        report.say(format_args!("  except that {} left out", left_out(read)));
    }
    say_closed_forms(symbols, &Vec::from_iter(&orbits), report);
    Ok(())
}

fn fact(family: &Family, read: &Equation) -> Value {
    let mut fields = match family.view() {
        FamilyView::Polynomials(own) => {
            curve_fields(&read.letters, [own.x(), own.y()], own.is_one_sided())
        }
        FamilyView::Orbit(own) => orbit_fields(&read.letters, &Orbit::new(own, &read.coefficients)),
        FamilyView::Plane => vec![("kind", Value::text("plane"))],
    };
    if !read.excluded.is_empty() {
        fields.push(("except", excluded_fact(read)));
    }
    Value::object(fields)
}
