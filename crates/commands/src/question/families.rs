//! The families of a whole question, in words.

use super::{Question, recurrences};
use crate::failure::Outcome;
use std::io;
use varga::Integer;
use varga_notation::{Condition, Form};
use varga_question::{Answer, Family, Orbit, Vector};
use varga_report::{Part, Report, Value, math};
use varga_working::question::written;

/// An object with the unknowns as its keys.
pub fn by_letter(letters: &[String], parts: impl IntoIterator<Item = impl Into<Value>>) -> Value {
    Value::object(letters.iter().cloned().zip(parts))
}

/// The keys of a family of polynomials in t.
pub fn curve_fields<'a>(
    letters: &[String],
    terms: impl IntoIterator<Item = &'a [Integer; 3]>,
    is_one_sided: bool,
) -> Vec<(&'static str, Value)> {
    vec![
        ("kind", Value::text("polynomial")),
        (
            "t",
            Value::text(if is_one_sided { "nonnegative" } else { "all" }),
        ),
        (
            "coefficients",
            by_letter(letters, terms.into_iter().map(Value::list)),
        ),
    ]
}

/// The keys of a seed with its steps.
pub fn orbit_fields(letters: &[String], orbit: &Orbit) -> Vec<(&'static str, Value)> {
    let step = |forms: &Vec<Vector>| {
        by_letter(
            letters,
            forms
                .iter()
                .map(|form| Value::list(form[1..].iter().chain(&form[..1]))),
        )
    };
    let [next, previous] = orbit.steps().each_ref().map(step);
    let mut fields = vec![
        ("kind", Value::text("recurrence")),
        ("seed", by_letter(letters, orbit.seed())),
        ("next", next),
        ("previous", previous),
    ];
    fields.extend(recurrences::family_fields(letters, orbit));
    fields
}

/// One line for a family of polynomials in t.
pub fn say_curve<'a>(
    symbols: &[String],
    terms: impl IntoIterator<Item = &'a [Integer; 3]>,
    is_one_sided: bool,
    report: &mut Report,
) {
    let (t, range) = (
        written::parameters(1, symbols).concat(),
        if is_one_sided { " ≥ 0" } else { "" },
    );
    let formulas: Vec<_> = terms
        .into_iter()
        .map(|terms| math::polynomial(terms, &t))
        .collect();
    report.say(format_args!(
        "  {}, for any integer {t}{range}",
        written::assigned(symbols, &formulas)
    ));
}

/// The lines for the two steps of an orbit.
pub fn say_steps(symbols: &[String], orbit: &Orbit, report: &mut Report) {
    let primed: Vec<_> = symbols.iter().map(|letter| format!("{letter}′")).collect();
    for (name, step) in ["next:    ", "previous:"].into_iter().zip(orbit.steps()) {
        let formulas: Vec<_> = step
            .iter()
            .map(|terms| written::form(&Form::of_linear(terms), symbols))
            .collect();
        report.say(format_args!(
            "  {name} {}",
            written::assigned(&primed, &formulas)
        ));
    }
}

/// The line for its seed.
pub fn say_seed(symbols: &[String], orbit: &Orbit, report: &mut Report) {
    let seed: Vec<_> = orbit.seed().iter().map(math::signed).collect();
    report.say(format_args!(
        "  seed ({}) = ({})",
        symbols.join(", "),
        seed.join(", ")
    ));
}

fn fact(family: &Family, letters: &[String]) -> Value {
    let bottom = letters.len();
    Value::object(match family {
        Family::Curve(terms, is_one_sided) => curve_fields(letters, terms, *is_one_sided),
        Family::Orbit(orbit) => orbit_fields(letters, orbit),
        Family::Lattice(lattice) => {
            let denominator = (lattice.point.len() > bottom)
                .then(|| Value::list(lattice.basis.iter().map(|vector| &vector[bottom])));
            vec![
                ("kind", Value::text("lattice")),
                ("point", by_letter(letters, &lattice.point)),
                (
                    "basis",
                    Value::list(
                        lattice
                            .basis
                            .iter()
                            .map(|vector| by_letter(letters, vector)),
                    ),
                ),
                ("denominator", denominator.into()),
            ]
        }
        Family::Cone(formulas) => vec![
            ("kind", Value::text("forms")),
            (
                "coefficients",
                by_letter(letters, formulas.iter().map(Value::list)),
            ),
            ("denominator", formulas.get(bottom).map(Value::list).into()),
        ],
    })
}

pub fn tell(request: &Question, answer: &Answer, report: &mut Report) -> Outcome<()> {
    let (system, symbols) = (&request.system, &request.system.symbols[..]);
    let Some(families) = &answer.families else {
        report.absent(&["families"]);
        if answer.finite == Some(false) && answer.residues.is_none() && request.modulus.is_none() {
            report.say("The families are too long to write out.");
        }
        return Ok(());
    };
    // In fractions, a line through the origin is one solution.
    let is_family = |family: &&Family| {
        answer.reason.is_none() && !(request.rational && matches!(family, Family::Curve(..)))
    };
    let families: Vec<_> = families.iter().filter(is_family).collect();
    report.list(
        "families",
        None,
        families
            .iter()
            .map(|family| io::Result::Ok(fact(family, &system.letters))),
    )?;
    let is_whole = matches!(request.form, super::Form::Whole) && answer.residues.is_none();
    let is_idle = answer.has_strays && answer.finite == Some(true);
    if families.is_empty() || is_idle || !is_whole || !report.wants(Part::Prose) {
        return Ok(());
    }
    let is_obeyed = |one: &Condition| {
        one.as_zero().is_some()
            || one.is_periodic()
                && families
                    .iter()
                    .all(|family| !matches!(family, Family::Cone(_)))
    };
    let has_others = request.wanted.positive
        || request.primitive
        || !system.cases.iter().flatten().all(is_obeyed);
    report.pause();
    report.say(match (has_others, answer.has_strays) {
        (false, false) => "Every solution comes from:",
        (false, true) => "All but finitely many solutions come from:",
        (true, false) => "The solutions are those of the following that meet the conditions:",
        (true, true) => {
            "All but finitely many solutions are among these, if they meet the conditions:"
        }
    });
    let (mut orbits, integers) = (Vec::<&Orbit>::new(), |letters: &[String]| {
        format!("for any integers {}", letters.join(", "))
    });
    for family in families {
        match family {
            Family::Curve(terms, is_one_sided) => say_curve(symbols, terms, *is_one_sided, report),
            Family::Orbit(orbit) => {
                if orbits
                    .last()
                    .is_none_or(|last| last.steps() != orbit.steps())
                {
                    report.say("  the seeds below, by repeating one of two steps:");
                    say_steps(symbols, orbit, report);
                }
                say_seed(symbols, orbit, report);
                orbits.push(orbit);
            }
            Family::Lattice(lattice) => {
                let parameters = written::parameters(lattice.basis.len(), symbols);
                let formulas = written::assigned(symbols, &written::lattice(lattice, &parameters));
                report.say(format_args!("  {formulas}, {}", integers(&parameters)));
            }
            Family::Cone(formulas) => {
                let parameters = written::parameters(2, symbols);
                let formulas = written::assigned(symbols, &written::binary(formulas, &parameters));
                let scaled = if request.rational {
                    ""
                } else {
                    ", all times any fraction that leaves them whole"
                };
                report.say(format_args!(
                    "  {formulas}, {}{scaled}",
                    integers(&parameters)
                ));
            }
        }
        report.spill()?;
    }
    recurrences::say_closed_forms(symbols, &orbits, report);
    Ok(())
}
