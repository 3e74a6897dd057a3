//! What several commands say in the same way.

use crate::failure::Verdict;
use std::fmt::Display;
use varga::scf::Real;
use varga::unit::Outline;
use varga::{Assumption, Integer};
use varga_notation::Number;
use varga_report::{Column, Key, Names, Report, Value};

/// Says that there is no solution, and why.
pub fn impossible(report: &mut Report, what: &str, reason: impl Display) -> Verdict {
    report.fact("solvable", false);
    report.fact("reason", Value::text(&reason));
    report.stress(format_args!("{what}: {reason}."));
    Verdict::NoSolution
}

/// The sentence that says what a claim rests on.
pub fn assuming(claim: &str, assumed: Assumption, names: &dyn Names) -> String {
    let flag = names.flag("proof", "full");
    format!(
        "{claim} rests on the generalised Riemann hypothesis ({assumed}); {flag} assumes nothing."
    )
}

/// A sentence for each prime that a claim needs and that is not proved, and for any hypothesis.
pub fn caveats(
    (primes, by_primes): (&[Integer], &str),
    (assumed, by_assumption): (Option<Assumption>, &str),
    names: &dyn Names,
) -> Vec<String> {
    let probable = |prime| format!("{by_primes} rests on {prime}, a probable prime (Baillie-PSW).");
    let assumed = assumed.map(|assumed| assuming(by_assumption, assumed, names));
    primes.iter().map(probable).chain(assumed).collect()
}

/// The sentence after a list that no option chose the length of, if it goes on.
pub fn more_follow(count: u64, flag: &str, report: &mut Report) {
    let flag = report.names().flag(flag, "K");
    report.stress(format_args!(
        "These are the first {count}; {flag} gives more."
    ));
}

/// A number in outline is in parts for programs, and in one piece for people.
pub fn outline_columns(name: impl Into<Key>) -> [Column; 2] {
    let name = name.into();
    [Column::for_programs(name.clone()), Column::for_people(name)]
}

/// The cells for [`outline_columns`]. The ends are text, since the last digits may start with 0.
pub fn outline_values(outline: &Outline) -> [Value; 2] {
    let parts = [
        ("digits", outline.digit_count().into()),
        ("first", Value::text(outline.first())),
        ("last", Value::text(outline.last())),
    ];
    [Value::object(parts), Value::text(outline)]
}

/// Both, for a record.
pub fn outline_fields(name: &'static str, outline: &Outline) -> Vec<(Column, Value)> {
    let columns = outline_columns(name).into_iter();
    columns.zip(outline_values(outline)).collect()
}

/// Says which number is meant.
pub fn introduce(number: &Number, report: &mut Report) {
    let value = match number.value.as_surd().filter(|surd| surd.is_rational()) {
        Some(fraction) => Value::fraction(fraction.constant(), fraction.denominator()),
        None => Value::text(&number.value),
    };
    report.fact("value", value);
    if let Some(d) = &number.root_of {
        let note = format!("The bare integer {d} stands for √{d}.");
        report.stress(&note);
        report.fact("note", Value::Text(note));
    }
}

/// Says which of the letters that were typed each of the method's own stands for, unless itself.
pub fn renamed(ours: [&'static str; 2], typed: Option<&[String; 2]>, report: &mut Report) {
    if let Some(typed @ [first, second]) = typed {
        let pairs = ours.into_iter().zip(typed.iter().map(Value::text));
        report.fact("typed_as", Value::object(pairs));
        if *typed != ours {
            let [one, other] = ours;
            report.stress(format_args!(
                "Here {one} stands for the {first} that was typed, and {other} for the {second}."
            ));
        }
    }
}

/// The key `residues`.
pub fn residues_fact(modulus: &Integer, values: &[Integer]) -> Value {
    Value::object([("modulus", modulus.into()), ("values", Value::list(values))])
}
