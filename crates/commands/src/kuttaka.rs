//! `varga kuttaka`.

use crate::failure::{Failure, Outcome, Verdict};
use crate::math;
use crate::tell::impossible;
use std::io;
use varga::arith::Int;
use varga::arith::parallel::join;
use varga::kuttaka::{self, Working};
use varga::{Budget, Integer};
use varga_report::{Column, Report, Value};

fn answer([multiplier, quotient]: [Value; 2], report: &mut Report) -> io::Result<()> {
    report.record(vec![
        (Column::named("multiplier", "multiplier u"), multiplier),
        (Column::named("quotient", "quotient v"), quotient),
    ])
}

/// Asks for the solutions of dividend·u + additive = divisor·v.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Kuttaka {
    /// What u is multiplied by.
    pub dividend: Integer,
    /// What v is multiplied by.
    pub divisor: Integer,
    /// What is added.
    pub additive: Integer,
    /// Whether to show the reduction, the creeper and its folding.
    pub working: bool,
}

impl Kuttaka {
    /// The answer alone.
    pub fn new(dividend: Integer, divisor: Integer, additive: Integer) -> Self {
        Self {
            dividend,
            divisor,
            additive,
            working: false,
        }
    }

    pub(crate) fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let (dividend, divisor, additive) = (&self.dividend, &self.divisor, &self.additive);
        // Spelling long numbers takes nearly as long as solving.
        let (outcome, equation) = join(
            || kuttaka::solve(dividend, divisor, additive),
            || math::kuttaka("u", dividend, divisor, additive),
        );
        report.equation(equation);
        let found = match outcome.map_err(Failure::input)? {
            kuttaka::Outcome::Solved(found) => found,
            kuttaka::Outcome::Impossible { common_divisor, .. } => {
                let reason = match common_divisor == 0 {
                    true => "the dividend and the divisor are 0, but the additive is not".into(),
                    false => format!(
                        "{common_divisor} divides the dividend and the divisor, but not the additive"
                    ),
                };
                let verdict = impossible(report, "No solution", reason);
                report.absent(&["multiplier", "quotient"]);
                return Ok(verdict);
            }
            _ => {
                report.fact("solvable", Value::Bool(true));
                answer([0, 0].map(Value::number), report)?;
                report.absent(&["multiplier_step", "quotient_step"]);
                report.stress("Every pair of integers is a solution.");
                return Ok(Verdict::Answered);
            }
        };
        budget.admit(found.multiplier())?;
        budget.admit(found.quotient())?;
        report.fact("solvable", Value::Bool(true));
        if self.working {
            match Working::new(dividend, divisor, additive, budget)? {
                Some(working) => {
                    tell_working(&working, *dividend < 0 || *divisor < 0, budget, report)?
                }
                None => report.say("With a divisor of 0 there is nothing to pulverise."),
            }
        }
        let spell = |start: &Integer, step: &Integer| (Value::number(start), Value::number(step));
        let ((u, u_step), (v, v_step)) = join(
            || spell(found.multiplier(), found.multiplier_step()),
            || spell(found.quotient(), found.quotient_step()),
        );
        let gain = |step: &Value| match step.as_cell().strip_prefix('-') {
            Some(size) => format!("− {size}t"),
            None => format!("+ {}t", step.as_cell()),
        };
        answer([u, v], report)?;
        if *divisor == 0 {
            report.stress("With a divisor of 0, u can have only this value, and v can have any.");
        } else {
            report.say(format_args!(
                "All solutions are u {} and v {}, for any integer t.",
                gain(&u_step),
                gain(&v_step)
            ));
        }
        report.fact("multiplier_step", u_step);
        report.fact("quotient_step", v_step);
        Ok(Verdict::Answered)
    }
}

fn tell_working(
    working: &Working<Integer>,
    has_signs: bool,
    budget: &Budget,
    report: &mut Report,
) -> Outcome<()> {
    let (a, b) = (working.dividend(), working.divisor());
    let reduced = math::kuttaka("u", a, b, working.additive());
    report.fact("common_divisor", Value::number(working.common_divisor()));
    report.pause();
    match (*working.common_divisor() == 1, has_signs) {
        (true, false) => report.say("The dividend and the divisor are coprime already."),
        (true, true) => report.say(format_args!("With the signs set aside: {reduced}.")),
        (false, false) => report.say(format_args!(
            "Divided by {}: {reduced}.",
            working.common_divisor()
        )),
        (false, true) => report.say(format_args!(
            "Divided by {}, with the signs set aside: {reduced}.",
            working.common_divisor()
        )),
    }
    report
        .words("The creeper (vallī) holds the quotients of mutual division, the additive and 0: ");
    let quotients = report.list("creeper", ", ", working.creeper().map(io::Result::Ok))? - 2;
    report.say(".");

    let columns = [
        ("fold", "fold"),
        ("above", "above"),
        ("last_but_one", "× last but one"),
        ("last", "+ last"),
        ("result", "= result"),
    ];
    let mut table = report.table(
        "folds",
        columns
            .map(|(key, heading)| Column::named(key, heading))
            .into(),
    );
    for (number, fold) in (1..).zip(working.folds()) {
        budget.tick("folds", number, Some(quotients))?;
        table.row(
            [
                &number.into(),
                fold.above(),
                fold.last_but_one(),
                fold.last(),
                fold.result(),
            ]
            .map(Value::number)
            .into(),
        )?;
    }
    table.end()?;

    let (upper, lower) = (working.upper(), working.lower());
    report.fact(
        "folded",
        Value::object([
            ("upper", Value::number(upper)),
            ("lower", Value::number(lower)),
        ]),
    );
    report.fact("odd", Value::Bool(working.is_odd()));
    // Both lose the same multiple, which keeps them a solution.
    let (times, lower_left) = lower.floor_div_mod(b);
    let upper_left = upper - &times * a;
    report.say(format_args!(
        "The folding leaves {upper} above and {lower} below."
    ));
    report.say(format_args!(
        "Casting out {a} and {b} equally often ({times}×) leaves {upper_left} and {lower_left}."
    ));
    if working.is_odd() {
        report.say(format_args!(
            "The number of quotients is odd, so these are taken from the dividend and the divisor: {} and {}.",
            a - upper_left,
            b - lower_left
        ));
    }
    report.pause();
    Ok(())
}
