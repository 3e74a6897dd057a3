//! `varga remainders`.

use crate::context::Context;
use crate::failure::{Failure, Outcome, Verdict};
use crate::input::quoted;
use crate::output::{Column, Report, Value};
use varga::Integer;
use varga::kuttaka::{Congruence, Remainders, remainders};

pub fn run(texts: &[String], context: &Context, report: &mut Report) -> Outcome {
    let reader = context.reader();
    let read = |text: &String| {
        let [remainder, modulus] = reader.pair("R:M", text, ":", "2:7")?;
        Congruence::new(
            reader.integer("R", remainder)?,
            reader.integer("M", modulus)?,
        )
        .map_err(|error| Failure::Input(format!("cannot use {}: {error}", quoted(text))))
    };
    let given = texts
        .iter()
        .map(read)
        .collect::<Outcome<Vec<Congruence<Integer>>>>()?;
    let spelled: Vec<_> = given
        .iter()
        .map(|one| format!("n ≡ {} (mod {})", one.remainder(), one.modulus()))
        .collect();
    report.equation(spelled.join(", "));
    match remainders(&given).map_err(Failure::input)? {
        Remainders::Solved(all) => {
            context.budget.admit(all.modulus())?;
            report.fact("solvable", Value::Bool(true));
            report.record(vec![
                (
                    Column::named("value", "least n"),
                    Value::number(all.remainder()),
                ),
                (Column::new("modulus"), Value::number(all.modulus())),
            ])?;
            Ok(Verdict::Answered)
        }
        Remainders::Conflict {
            first,
            second,
            common_divisor,
            ..
        } => {
            report.absent(&["value", "modulus"]);
            report.fact(
                "conflict",
                Value::List(
                    [first, second]
                        .map(|index| Value::text(&texts[index]))
                        .into(),
                ),
            );
            let reason = format!(
                "{} and {} clash, since they differ modulo {common_divisor}",
                spelled[first], spelled[second]
            );
            Ok(report.impossible("No solution", reason))
        }
        _ => unreachable!("the library of this version has no other outcome"),
    }
}
