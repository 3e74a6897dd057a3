//! What several commands say in the same way.

use crate::failure::Verdict;
use std::fmt::Display;
use varga::quadratic::Numeral;
use varga_notation::Number;
use varga_report::{Report, Value};

/// Says that there is no solution, and why.
pub fn impossible(report: &mut Report, what: &str, reason: impl Display) -> Verdict {
    report.fact("solvable", Value::Bool(false));
    report.fact("reason", Value::text(&reason));
    report.stress(format_args!("{what}: {reason}."));
    Verdict::NoSolution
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
