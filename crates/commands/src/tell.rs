//! What several commands say in the same way.

use crate::failure::Verdict;
use std::fmt::Display;
use varga::quadratic::Numeral;
use varga::unit::Outline;
use varga::{Assumption, Integer};
use varga_notation::Number;
use varga_report::{Column, Report, Value};

/// Says that there is no solution, and why.
pub fn impossible(report: &mut Report, what: &str, reason: impl Display) -> Verdict {
    report.fact("solvable", Value::Bool(false));
    report.fact("reason", Value::text(&reason));
    report.stress(format_args!("{what}: {reason}."));
    Verdict::NoSolution
}

/// The sentence that says what a claim rests on.
pub fn assuming(claim: &str, assumed: Assumption) -> String {
    format!(
        "{claim} rests on the generalised Riemann hypothesis ({assumed}); --proof full assumes nothing."
    )
}

/// Says what a claim rests on, if anything.
pub fn assumption(report: &mut Report, assumed: Option<Assumption>, claim: &str) {
    report.fact("assumes", assumed.map_or(Value::Null, Value::text));
    if let Some(assumed) = assumed {
        report.stress(assuming(claim, assumed));
    }
}

/// The claim of every list of solutions.
pub const COMPLETE: &str = "That no solution is missing";

/// Says which primes a claim needs that are not proved.
pub fn probable_primes(report: &mut Report, primes: &[Integer], claim: &str) {
    for prime in primes {
        report.stress(format_args!(
            "{claim} rests on {prime}, a probable prime (Baillie-PSW)."
        ));
    }
}

/// What the list for x² − Dy² = N holds when no flag chose it.
pub fn classes_heading(classes: Option<u64>, finite: Option<bool>) -> String {
    match (classes, finite) {
        (Some(1), _) => "The least positive solution of the one class:".into(),
        (Some(classes), _) => {
            format!("The least positive solution of each of the {classes} classes:")
        }
        (None, Some(true)) => "All positive solutions:".into(),
        (None, _) => "The least of endlessly many positive solutions:".into(),
    }
}

/// A number in outline is in parts for programs, and in one piece for people.
pub fn outline_columns(name: &str) -> [Column; 2] {
    [Column::for_programs(name), Column::for_people(name)]
}

/// The cells for [`outline_columns`].
pub fn outline_values(outline: &Outline) -> [Value; 2] {
    let parts = [
        ("digits", Value::number(outline.digit_count())),
        ("first", Value::number(outline.first())),
        ("last", Value::number(outline.last())),
    ];
    [Value::object(parts), Value::text(outline)]
}

/// Both, for a record.
pub fn outline_fields(
    name: &str,
    outline: &Outline,
) -> impl Iterator<Item = (Column, Value)> + use<> {
    outline_columns(name)
        .into_iter()
        .zip(outline_values(outline))
}

/// Says which number is meant.
pub fn introduce(number: &Number, report: &mut Report) {
    report.fact("value", Value::text(&number.value));
    if let Some(d) = &number.root_of {
        let note = format!("The bare integer {d} stands for √{d}.");
        report.stress(&note);
        report.fact("note", Value::Text(note));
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
