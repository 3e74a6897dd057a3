//! `varga kuttaka`.

use crate::answer::Tell;
use crate::explanation::{Explanation, has_room};
use crate::failure::{Failure, Outcome, Verdict};
use crate::tell::{impossible, renamed};
use crate::work::{Held, Work, weight};
use std::io;
use varga::arith::Int;
use varga::arith::parallel::join_long;
use varga::kuttaka::{self, Fold, Working};
use varga::{Budget, Integer};
use varga_figures::Undrawn;
use varga_report::{Column, Figure, Part, Report, Shape, Value, math};

/// Asks for the solutions of dividend·u + additive = divisor·v.
#[derive(Clone, Debug)]
pub struct Kuttaka {
    /// What u is multiplied by.
    pub dividend: Integer,
    /// What v is multiplied by.
    pub divisor: Integer,
    /// What is added.
    pub additive: Integer,
    /// What u and v were called, if an equation was typed.
    pub typed_as: Option<[String; 2]>,
    /// Whether to show the steps by hand.
    pub working: bool,
}

pub struct Pulverised {
    request: Kuttaka,
    /// The dividend, the divisor and the additive.
    given: [Value; 3],
    found: Found,
    explanation: Explanation,
    /// For programs, if the working was asked for: the creeper with the signs left in.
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
            explanation: Explanation::new(self.working, work),
            request: self,
            given,
            found,
            working,
        })
    }

    fn creeper(&self, budget: &Budget) -> Result<Option<Working<Integer>>, varga::Limit> {
        Working::new(&self.dividend, &self.divisor, &self.additive, budget)
    }

    fn numbers(&self) -> [&Integer; 3] {
        [&self.dividend, &self.divisor, &self.additive]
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
        renamed(["u", "v"], self.request.typed_as.as_ref(), report);
        if has_room(report) {
            let route = |sheet: &mut varga_working::Sheet| {
                varga_working::kuttaka::solve(sheet, self.request.numbers())
            };
            self.explanation.offer(budget, report, &route)?;
        }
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
        if let Some((working, held)) = self.working.as_ref().filter(|_| !report.wants(Part::Prose))
        {
            tell_creeper(working, held.or(|| folds(working, budget)), report)?;
        }
        least([u.clone(), v.clone()], report)?;
        let gain = |step: &Value| {
            let digits = step.to_string();
            let size = digits.strip_prefix('-');
            let (sign, size) = size.map_or(('+', &*digits), |size| ('−', size));
            match size {
                "0" => "itself".into(),
                _ => format!("{sign} {}", math::sum([(size, "t")])),
            }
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
        let creeper = varga_working::kuttaka::creeper(self.request.numbers(), budget)?;
        varga_figures::creeper(&creeper.ok_or(Undrawn::Nothing)?)
    }
}

fn tell_creeper(
    working: &Working<Integer>,
    folds: impl Iterator<Item = Outcome<Fold<Integer>>>,
    report: &mut Report,
) -> Outcome<()> {
    report.fact("common_divisor", working.common_divisor());
    report.list("creeper", None, working.creeper().map(io::Result::Ok))?;
    let columns = ["fold", "above", "last_but_one", "last", "result"].map(Column::new);
    let mut table = report.table("folds", columns, Shape::Many);
    for (number, fold) in (1u64..).zip(folds) {
        let (number, fold) = (number.into(), fold?);
        let (above, by, last) = (fold.above(), fold.last_but_one(), fold.last());
        table.row([&number, above, by, last, fold.result()].map(Value::from))?;
    }
    table.end()?;
    let folded = [("upper", working.upper()), ("lower", working.lower())];
    report.fact("folded", Value::object(folded));
    report.fact("odd", working.is_odd());
    Ok(())
}
