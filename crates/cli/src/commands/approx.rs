//! `varga approx`.

use super::{cf, optional};
use crate::args::{Approx, MethodName};
use crate::context::Context;
use crate::failure::{Failure, Outcome, Verdict};
use crate::output::{Column, Report, Value, math};
use varga::Integer;
use varga::approx::{Approximation, Method, approximations, closest};
use varga::arith::Int;

pub fn run(args: &Approx, context: &Context, report: &mut Report) -> Outcome {
    let (reader, budget) = (context.reader(), &context.budget);
    let number = reader.number(&args.value)?;
    let count = optional(&args.count, |text| reader.ceiling("--count", text))?;
    let max_den = optional(&args.max_den, |text| reader.at_least("--max-den", text, 1))?;
    let digits = optional(&args.digits, |text| {
        reader.count("--digits", text, 0..=u64::MAX)
    })?;
    let (method, name, usual_count) = match args.method {
        MethodName::Convergents => (Method::Convergents, "convergents", 10),
        MethodName::Narayana => (Method::Narayana, "Nārāyaṇa's method", 5),
        MethodName::Jnanaraja => (Method::Jnanaraja, "Jñānarāja's iteration", 5),
    };
    let value = &number.value;
    let mut all = approximations(value, method, budget)?;
    cf::introduce(&number, report);

    let chosen = if let Some(max_den) = &max_den {
        if method == Method::Convergents {
            report.say(format_args!(
                "The fraction closest to {value} with a denominator up to {max_den}:"
            ));
            Some(closest(value, max_den, budget)?)
        } else {
            report.say(format_args!(
                "The last fraction for {value} by {name} with a denominator up to {max_den}:"
            ));
            let fits = all.by_ref().take_while(|near| {
                near.as_ref()
                    .is_ok_and(|near| near.denominator() <= max_den)
                    || near.is_err()
            });
            let none = || {
                Failure::Input(format!(
                    "even the first fraction by {name} has a denominator above --max-den"
                ))
            };
            Some(fits.last().transpose()?.ok_or_else(none)?)
        }
    } else if let Some(digits) = digits {
        let decimals = math::counted(digits, "decimal");
        report.say(format_args!("The first fraction for {value} by {name} that is right to {decimals} (error below 1e-{digits}):"));
        all.clone().first_right_to(digits)?
    } else {
        report.say(format_args!("Fractions for {value} by {name}:"));
        None
    };

    let columns = vec![
        Column::new("numerator"),
        Column::new("denominator"),
        Column::new("side"),
        Column::named("error_bound", "error below"),
        Column::for_programs("one_in"),
        Column::named("decimals", "right to decimals"),
    ];
    let mut table = report.table("approximations", columns);
    match chosen {
        Some(near) => table.row(row(&near))?,
        None => (0..count.unwrap_or(usual_count))
            .zip(all)
            .try_for_each(|(_, near)| table.row(row(&near?)))?,
    }
    table.end().map(|()| Verdict::Answered)
}

fn row(near: &Approximation<Integer>) -> Vec<Value> {
    let one_in = near.error_below_one_in();
    vec![
        Value::number(near.numerator()),
        Value::number(near.denominator()),
        Value::text(near.side()),
        one_in
            .as_ref()
            .map_or(Value::Null, |n| Value::Text(scientific_reciprocal(n))),
        Value::maybe(one_in.as_ref()),
        Value::maybe(one_in.map(|n| n.digit_count() - 1)),
    ]
}

/// 1/n to two digits, rounded up so that it is still a bound.
fn scientific_reciprocal(n: &Integer) -> String {
    let digits = n.digit_count();
    let tenths = -(-Integer::from(10).to_the(digits + 1)).floor_div(&n.clone().max(1.into()));
    match tenths.as_i128() {
        Some(tenths @ ..100) => format!("{}.{}e-{digits}", tenths / 10, tenths % 10),
        _ if digits == 1 => "1".into(),
        _ => format!("1.0e-{}", digits - 1),
    }
}
