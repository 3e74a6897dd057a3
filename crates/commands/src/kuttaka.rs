//! `varga kuttaka`.

use crate::answer::Tell;
use crate::failure::{Failure, Outcome, Verdict};
use crate::math;
use crate::tell::impossible;
use crate::work::{Held, Work, weight};
use std::io;
use varga::arith::Int;
use varga::arith::parallel::join_long;
use varga::kuttaka::{self, Fold, Working};
use varga::{Budget, Integer};
use varga_figures::Undrawn;
use varga_report::{Column, Figure, Report, Shape, Value};

/// Asks for the solutions of dividend·u + additive = divisor·v.
#[derive(Clone, Debug)]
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

pub struct Pulverised {
    request: Kuttaka,
    /// The dividend, the divisor and the additive.
    given: [Value; 3],
    found: Found,
    /// If it was asked for, and there is any.
    working: Option<(Working<Integer>, Held<Fold<Integer>>)>,
}

enum Found {
    /// With the common divisor.
    Nothing(Integer),
    Everything,
    /// The least u and its step, then v and its step.
    Line(Box<([Value; 2], [Value; 2])>),
}

impl Kuttaka {
    pub(crate) fn work(self, work: &Work) -> Outcome<Pulverised> {
        let (dividend, divisor, additive) = (&self.dividend, &self.divisor, &self.additive);
        // Going to decimal takes nearly as long as solving, so for long numbers the cores share it.
        let bits = dividend.bit_length().min(divisor.bit_length());
        let value = |number: &Integer| match work.in_binary {
            true => number.into(),
            false => Value::Numeral(number.to_string()),
        };
        let (outcome, given) = join_long(
            bits,
            || kuttaka::solve(dividend, divisor, additive),
            || [dividend, divisor, additive].map(value),
        );
        let found = match outcome.map_err(Failure::input)? {
            kuttaka::Outcome::Solved(least) => {
                work.budget.admit(least.multiplier())?;
                work.budget.admit(least.quotient())?;
                Found::Line(
                    join_long(
                        bits,
                        || [least.multiplier(), least.multiplier_step()].map(value),
                        || [least.quotient(), least.quotient_step()].map(value),
                    )
                    .into(),
                )
            }
            kuttaka::Outcome::Impossible { common_divisor, .. } => Found::Nothing(common_divisor),
            kuttaka::Outcome::Everything => Found::Everything,
            _ => unreachable!("the library moves in step with this crate"),
        };
        let working = match found {
            Found::Line(_) if self.working => self.creeper(work.budget)?,
            Found::Line(_) | Found::Nothing(_) | Found::Everything => None,
        };
        let working = working.map(|working| {
            let weigh = |fold: &Fold<_>| 4 * weight([fold.result()]);
            let folds = Held::of(work, weigh, || folds(&working, work.budget));
            (working, folds)
        });
        Ok(Pulverised {
            request: self,
            given,
            found,
            working,
        })
    }

    fn creeper(&self, budget: &Budget) -> Result<Option<Working<Integer>>, varga::Limit> {
        Working::new(&self.dividend, &self.divisor, &self.additive, budget)
    }

    fn has_signs(&self) -> bool {
        self.dividend < 0 || self.divisor < 0
    }
}

fn folds(
    working: &Working<Integer>,
    budget: &Budget,
) -> impl Iterator<Item = Outcome<Fold<Integer>>> {
    let total = working.creeper().len() as u64 - 2;
    (1..).zip(working.folds()).map(move |(number, fold)| {
        budget.tick("folds", number, Some(total))?;
        Ok(fold)
    })
}

fn least([multiplier, quotient]: [Value; 2], report: &mut Report) -> io::Result<()> {
    report.record([
        (Column::named("multiplier", "multiplier u"), multiplier),
        (Column::named("quotient", "quotient v"), quotient),
    ])
}

impl Tell for Pulverised {
    fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        const STEPS: [&str; 2] = ["multiplier_step", "quotient_step"];
        report.equation(math::kuttaka("u", self.given.each_ref()));
        let ([u, u_step], [v, v_step]) = match &self.found {
            Found::Line(line) => &**line,
            Found::Nothing(common) => {
                let reason = match *common == 0 {
                    true => "the dividend and the divisor are 0, but the additive is not".into(),
                    false => format!(
                        "{common} divides the dividend and the divisor, but not the additive"
                    ),
                };
                let verdict = impossible(report, "No solution", reason);
                report.absent(&["multiplier", "quotient"]);
                report.absent(&STEPS);
                return Ok(verdict);
            }
            Found::Everything => {
                report.fact("solvable", true);
                least([0, 0].map(Value::from), report)?;
                report.absent(&STEPS);
                report.stress("Every pair of integers is a solution.");
                return Ok(Verdict::Answered);
            }
        };
        report.fact("solvable", true);
        match &self.working {
            Some((working, held)) => {
                tell_creeper(working, self.request.has_signs(), report)?;
                tell_folds(held.or(|| folds(working, budget)), report)?;
                tell_casting_out(working, report);
            }
            None if self.request.working => {
                report.say("With a divisor of 0 there is nothing to pulverise.");
            }
            None => {}
        }
        least([u.clone(), v.clone()], report)?;
        let gain = |step: &Value| {
            let digits = step.to_string();
            let size = digits.strip_prefix('-');
            size.map_or_else(|| format!("+ {digits}t"), |size| format!("− {size}t"))
        };
        if self.request.divisor == 0 {
            report.stress("With a divisor of 0, u can have only this value, and v can have any.");
        } else {
            report.say(format_args!(
                "All solutions are u {} and v {}, for any integer t.",
                gain(u_step),
                gain(v_step)
            ));
        }
        report.fact(STEPS[0], u_step.clone());
        report.fact(STEPS[1], v_step.clone());
        Ok(Verdict::Answered)
    }

    fn whole(&self) -> Outcome<()> {
        self.working
            .as_ref()
            .map_or(Ok(()), |(_, folds)| folds.whole())
    }

    fn figure(&self, budget: &Budget) -> Result<Figure, Undrawn> {
        let Found::Line(line) = &self.found else {
            return Err(Undrawn::Nothing);
        };
        let ([u, _], [v, _]) = &**line;
        let (has_signs, has_table) = (self.request.has_signs(), self.working.is_some());
        let draw = |working: &_| varga_figures::creeper(working, [u, v], has_signs, has_table);
        match &self.working {
            Some((working, _)) => draw(working),
            None => draw(&self.request.creeper(budget)?.ok_or(Undrawn::Nothing)?),
        }
    }
}

fn tell_creeper(working: &Working<Integer>, has_signs: bool, report: &mut Report) -> Outcome<()> {
    let common = working.common_divisor();
    let reduced = [working.dividend(), working.divisor(), working.additive()];
    let reduced = math::kuttaka("u", reduced);
    report.fact("common_divisor", common);
    report.pause();
    match (*common == 1, has_signs) {
        (true, false) => report.say("The dividend and the divisor are coprime already."),
        (true, true) => report.say(format_args!("With the signs set aside: {reduced}.")),
        (false, false) => report.say(format_args!("Divided by {common}: {reduced}.")),
        (false, true) => report.say(format_args!(
            "Divided by {common}, with the signs set aside: {reduced}."
        )),
    }
    report
        .words("The creeper (vallī) holds the quotients of mutual division, the additive and 0: ");
    report.list("creeper", Some(", "), working.creeper().map(io::Result::Ok))?;
    report.say(".");
    Ok(())
}

fn tell_folds(
    folds: impl Iterator<Item = Outcome<Fold<Integer>>>,
    report: &mut Report,
) -> Outcome<()> {
    let columns = [
        ("fold", "fold"),
        ("above", "above"),
        ("last_but_one", "× last but one"),
        ("last", "+ last"),
        ("result", "= result"),
    ];
    let columns = columns.map(|(key, heading)| Column::named(key, heading));
    let mut table = report.table("folds", columns, Shape::Many);
    for (number, fold) in (1u64..).zip(folds) {
        let (number, fold) = (number.into(), fold?);
        let (above, by, last) = (fold.above(), fold.last_but_one(), fold.last());
        table.row([&number, above, by, last, fold.result()].map(Value::from))?;
    }
    Ok(table.end()?)
}

fn tell_casting_out(working: &Working<Integer>, report: &mut Report) {
    let (a, b) = (working.dividend(), working.divisor());
    let (upper, lower) = (working.upper(), working.lower());
    report.fact(
        "folded",
        Value::object([("upper", upper), ("lower", lower)]),
    );
    report.fact("odd", working.is_odd());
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
}
