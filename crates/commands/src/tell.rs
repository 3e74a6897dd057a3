//! What several commands say in the same way.

use crate::failure::Verdict;
use std::fmt::Display;
use varga::Assumption;
use varga::quadratic::Numeral;
use varga::unit::Outline;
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
        "{claim} assumes the generalised Riemann hypothesis ({assumed}); --proof full assumes nothing."
    )
}

/// Says what a claim rests on, if anything.
pub fn assumption(report: &mut Report, assumed: Option<Assumption>, claim: &str) {
    report.fact("assumes", assumed.map_or(Value::Null, Value::text));
    if let Some(assumed) = assumed {
        report.stress(assuming(claim, assumed));
    }
}

/// A number in outline: in parts for programs, and in one piece for people.
pub fn outline_fields(name: &str, outline: &Outline) -> [(Column, Value); 2] {
    let parts = [
        ("digits", Value::number(outline.digit_count())),
        ("first", Value::number(outline.first())),
        ("last", Value::number(outline.last())),
    ];
    [
        (Column::for_programs(name), Value::object(parts)),
        (Column::for_people(name), Value::text(outline)),
    ]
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
