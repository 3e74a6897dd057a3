//! `varga approx`.

use crate::failure::{Failure, Outcome, Verdict};
use crate::math;
use crate::tell::introduce;
use std::num::NonZeroU64;
use varga::approx::{Approximation, Method, approximations, closest, last_within};
use varga::arith::Int;
use varga::{Budget, Integer};
use varga_notation::Number;
use varga_report::{Column, Report, Value};

/// Which of a method's fractions are wanted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Fractions {
    /// Ten convergents, or five fractions by another method.
    Usual,
    /// The first so many.
    First(NonZeroU64),
    /// The closest with a denominator up to this: of all fractions, or of those the method makes.
    MaxDenominator(Integer),
    /// The first that is right to so many decimals.
    RightTo(u64),
}

/// Asks for fractions close to a number.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Approx {
    /// The number.
    pub number: Number,
    /// How to make the fractions.
    pub method: Method,
    /// Which of them to give.
    pub fractions: Fractions,
}

impl Approx {
    /// The first convergents.
    pub fn new(number: Number) -> Self {
        Self {
            number,
            method: Method::Convergents,
            fractions: Fractions::Usual,
        }
    }

    pub(crate) fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let (method, value) = (self.method, &self.number.value);
        let (name, usual_count) = match method {
            Method::Narayana => ("Nārāyaṇa's method", 5),
            Method::Jnanaraja => ("Jñānarāja's iteration", 5),
            _ => ("convergents", 10),
        };
        let count = match self.fractions {
            Fractions::First(count) => count.get(),
            _ => usual_count,
        };
        let all = || approximations(value, method, budget);
        introduce(&self.number, report);

        let chosen = if let Fractions::MaxDenominator(max_den) = &self.fractions {
            if method == Method::Convergents {
                report.say(format_args!(
                    "The fraction closest to {value} with a denominator up to {max_den}:"
                ));
                Some(closest(value, max_den, budget)?)
            } else {
                report.say(format_args!(
                    "The last fraction for {value} by {name} with a denominator up to {max_den}:"
                ));
                let none = || {
                    Failure::Input(format!(
                        "even the first fraction by {name} has a denominator above --max-den"
                    ))
                };
                Some(last_within(value, method, max_den, budget)?.ok_or_else(none)?)
            }
        } else if let Fractions::RightTo(digits) = self.fractions {
            let decimals = math::counted(digits, "decimal");
            report.say(format_args!(
                "The first fraction for {value} by {name} that is right to {decimals} (error below 1e-{digits}):"
            ));
            all()?.first_right_to(digits)?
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
            None => {
                for (_, near) in (0..count).zip(all()?) {
                    table.row(row(&near?))?;
                }
            }
        }
        table.end()?;
        Ok(Verdict::Answered)
    }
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
