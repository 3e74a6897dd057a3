//! `varga approx`.

use crate::failure::{Failure, Outcome, Verdict};
use crate::math;
use crate::tell::introduce;
use std::num::NonZeroU64;
use varga::approx::{
    Approximation, Error, Goal, Method, approximations, best, first_convergents, last_within,
};
use varga::arith::Int;
use varga::scf::{Real, Surd};
use varga::{Budget, Integer};
use varga_notation::{Number, Ratio};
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
    /// The closest with |numerator| up to the first, and a denominator up to any second.
    MaxNumerator(Integer, Option<Integer>),
    /// The one with the least denominator whose error is at most this.
    Within(Ratio),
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
        introduce(&self.number, report);
        let surd = value.as_surd();
        let root = || surd.as_ref().ok_or(Error::NotASquareRoot);
        let is_plain = method == Method::Convergents;
        let mut closest = |limits: String, goal| {
            report.say(format_args!(
                "The fraction closest to {value} with {limits}:"
            ));
            best(value, &goal, budget)
        };
        let chosen = match self.fractions.clone() {
            Fractions::MaxNumerator(..) | Fractions::Within(_) if !is_plain => {
                return Err(Failure::input(
                    "--within and --max-num choose among all fractions, so they take no --method",
                ));
            }
            Fractions::MaxDenominator(q) if is_plain => Some(closest(
                format!("a denominator up to {q}"),
                Goal::MaxDenominator(q),
            )?),
            Fractions::MaxNumerator(p, None) => Some(closest(
                format!("a numerator up to {p}"),
                Goal::MaxNumerator(p),
            )?),
            Fractions::MaxNumerator(p, Some(q)) => {
                let limits = format!("a numerator up to {p} and a denominator up to {q}");
                Some(closest(limits, Goal::MaxBoth(p, q))?)
            }
            Fractions::Within(Ratio {
                numerator,
                denominator,
            }) => {
                let tolerance = Surd::fraction(numerator, denominator).map_err(Failure::input)?;
                report.say(format_args!(
                    "The simplest fraction within {tolerance} of {value}:"
                ));
                Some(best(value, &Goal::Within(tolerance), budget)?)
            }
            Fractions::MaxDenominator(max_den) => {
                report.say(format_args!(
                    "The last fraction for {value} by {name} with a denominator up to {max_den}:"
                ));
                let none = || {
                    Failure::Input(format!(
                        "even the first fraction by {name} has a denominator above --max-den"
                    ))
                };
                Some(last_within(root()?, method, &max_den, budget)?.ok_or_else(none)?)
            }
            Fractions::RightTo(digits) => {
                let decimals = math::counted(digits, "decimal");
                report.say(format_args!(
                    "The first fraction for {value} by {name} that is right to {decimals} (error below 1e-{digits}):"
                ));
                match is_plain {
                    true => Some(best(value, &Goal::RightTo(digits), budget)?),
                    false => approximations(root()?, method, budget)?.first_right_to(digits)?,
                }
            }
            Fractions::Usual | Fractions::First(_) => {
                report.say(format_args!("Fractions for {value} by {name}:"));
                None
            }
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
            None if is_plain && surd.is_none() => {
                for near in first_convergents(value, count, budget)? {
                    table.row(row(&near?))?;
                }
            }
            None => {
                for (_, near) in (0..count).zip(approximations(root()?, method, budget)?) {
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
