//! The list of solutions, which is alike for a D and for a whole equation.

use super::wanted::Wanted;
use crate::failure::{Failure, Outcome, Verdict};
use crate::tell::{COMPLETE, assuming, impossible, probable_primes, spelled};
use std::fmt::Display;
use varga::arith::parallel::join;
use varga::quadratic::{Answer, Numeral};
use varga::{Limit, Point};
use varga_report::{Column, Report, Value};

/// The failure, with `advice` if a solution was too long, or with what needs no factoring.
pub fn refusal(error: varga::Error, advice: &str) -> Failure {
    let advice = match (&error, error.limit()) {
        (varga::Error::Factoring { .. }, _) => {
            "--max B needs no factors for a B up to about 10^10; typing a number as a product gives them"
        }
        (_, Some(Limit::Digits { .. } | Limit::Memory { .. })) => advice,
        _ => "",
    };
    Failure::from(error).reworded(|message| match advice {
        "" => message,
        _ => format!("{message}\n{advice}"),
    })
}

/// What takes the solutions, if the report is not to.
pub type Keep<'a, T> = Option<&'a mut dyn FnMut(Point<T>) -> Outcome<()>>;

/// What it rests on that no solution is missing.
pub fn tell_caveats<T>(answer: &Answer<T>, report: &mut Report) {
    probable_primes(report, answer.probable_primes(), COMPLETE);
    if let Some(assumed) = answer.assumes() {
        report.stress(assuming(COMPLETE, assumed));
    }
}

pub struct Listing<'a> {
    pub letters: [&'a str; 2],
    pub heading: Option<String>,
    /// Whether there can be only one solution in it.
    pub alone: bool,
    /// How many are listed if they prove to be endlessly many.
    pub shown: Option<u64>,
    pub wanted: &'a Wanted,
    /// What to try when a solution is too long.
    pub advice: &'a str,
}

impl Listing<'_> {
    /// The solutions or the reason that there are none, and what their completeness rests on.
    pub fn tell<T: Numeral>(
        &self,
        answer: &mut Answer<T>,
        reason: Option<(&str, impl Display)>,
        report: &mut Report,
        keep: Keep<T>,
    ) -> Outcome {
        let verdict = match reason {
            Some((what, reason)) => impossible(report, what, reason),
            None => {
                report.fact("solvable", answer.solvable().into());
                self.heading.iter().for_each(|heading| report.say(heading));
                Verdict::Answered
            }
        };
        // Facts that need long work come after the solutions that do not.
        let is_settled = answer.is_settled();
        if is_settled {
            tell_facts(answer, report);
        }
        let listed = self.tell_rows(answer, report, keep)?;
        if !answer.is_settled() {
            report.flush()?;
        }
        if !is_settled {
            tell_facts(answer, report);
        }
        let shortfall = self.wanted.shortfall(listed, answer.solvable());
        if let (Verdict::Answered, Some(shortfall), None) = (verdict, shortfall, answer.error()) {
            report.stress(shortfall);
        }
        tell_caveats(answer, report);
        match answer.error() {
            Some(error) => Err(self.cut_short(error, listed, answer)),
            None => Ok(verdict),
        }
    }

    /// Gives the number of rows. If a limit ends them, they are written and the table is left open.
    fn tell_rows<T: Numeral>(
        &self,
        answer: &mut Answer<T>,
        report: &mut Report,
        mut keep: Keep<T>,
    ) -> Outcome<u64> {
        let mut table = report
            .table("solutions", self.letters.map(Column::new).into())
            .of_one_row(self.alone);
        let mut listed = 0;
        while Some(listed) != self.wanted.count() {
            let may_end = Some(listed) == self.shown;
            if may_end && !answer.is_settled() || !may_end && !answer.is_ready() {
                table.flush()?;
            }
            if may_end && answer.finite() == Some(false) {
                break;
            }
            let [x, y] = match answer.next() {
                Some(Ok(point)) => point.into_array(),
                Some(Err(_)) => return Ok(table.flush().map(|()| listed)?),
                None => break,
            };
            match &mut keep {
                Some(keep) => keep(Point::new(x, y))?,
                None if x.rough_bits() < 1 << 20 => table.row(vec![spelled(x), spelled(y)])?,
                None => table.row(<[_; 2]>::from(join(|| spelled(x), || spelled(y))).into())?,
            }
            listed += 1;
        }
        table.end()?;
        Ok(listed)
    }

    /// The failure for a list that a limit ended, with the length of the solution that is next.
    fn cut_short<T>(&self, error: &varga::Error, listed: u64, answer: &Answer<T>) -> Failure {
        let next = match (listed, &self.wanted.nth) {
            (0, None) => "there are solutions, but the smallest",
            (0, _) => "that solution",
            _ => "the next solution",
        };
        let assuming = answer
            .assumes()
            .map_or(String::new(), |what| format!("assuming {what}, "));
        refusal(error.clone(), self.advice).reworded(|message| {
            match (error.limit(), answer.next_digits()) {
                (Some(Limit::Digits { .. }), _) => message.replacen("the answer", next, 1),
                (_, Some(digits @ ..1e15)) => {
                    format!("{assuming}{next} has about {digits:.0} digits, and {message}")
                }
                _ => message,
            }
        })
    }
}

fn tell_facts<T>(answer: &Answer<T>, report: &mut Report) {
    // After an error nothing more may follow the open table.
    let (finite, primes) = (answer.finite(), answer.probable_primes());
    if answer.error().is_none() {
        report.fact("finite", finite.into());
        report.fact("probable_primes", Value::numbers(primes));
        report.fact("assumes", answer.assumes().map_or(Value::Null, Value::text));
    }
}
