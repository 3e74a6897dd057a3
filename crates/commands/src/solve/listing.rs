//! The list of solutions, which is alike for a D and for a whole equation.

use super::wanted::Wanted;
use crate::failure::{Failure, Outcome, Verdict};
use crate::tell::{impossible, spelled};
use std::fmt::Display;
use varga::Limit;
use varga::arith::parallel::join;
use varga::quadratic::{Answer, Numeral};
use varga_report::{Column, Report, Value};

/// An answer that is too long can still be described.
pub fn refusal(error: varga::Error, is_unit: bool) -> Failure {
    let too_long = matches!(
        error.limit(),
        Some(Limit::Digits { .. } | Limit::Memory { .. })
    );
    let advice = match (too_long, is_unit) {
        (false, _) => "",
        (true, true) => {
            "\n`varga size D` describes the least solution, and --mod M gives any solution modulo M"
        }
        (true, false) => "\n--max B finds the small solutions, if there are any",
    };
    Failure::from(error).reworded(|message| message + advice)
}

pub struct Listing<'a> {
    pub letters: [char; 2],
    pub heading: Option<String>,
    /// Whether there can be only one solution in it.
    pub alone: bool,
    pub wanted: &'a Wanted,
}

impl Listing<'_> {
    /// The solutions or the reason that there are none, and what their completeness rests on.
    pub fn tell<T: Numeral>(
        &self,
        answer: &mut Answer<T>,
        reason: Option<(&str, impl Display)>,
        report: &mut Report,
    ) -> Outcome {
        let verdict = match reason {
            Some((what, reason)) => impossible(report, what, reason),
            None => {
                report.fact("solvable", answer.solvable().into());
                self.heading.iter().for_each(|heading| report.say(heading));
                Verdict::Answered
            }
        };
        report.fact("finite", answer.finite().into());
        report.fact("probable_primes", Value::numbers(answer.probable_primes()));

        let columns = self.letters.map(Column::new);
        let mut listed = 0;
        let rows = answer
            .by_ref()
            .take(
                self.wanted
                    .count()
                    .and_then(|count| count.try_into().ok())
                    .unwrap_or(usize::MAX),
            )
            .map(|point| {
                listed += 1;
                let [x, y] = point?.into_array();
                Ok::<_, Failure>(if x.rough_bits() < 1 << 20 {
                    [spelled(x), spelled(y)]
                } else {
                    join(|| spelled(x), || spelled(y)).into()
                })
            });
        let mut table = report
            .table("solutions", columns.into())
            .of_one_row(self.alone);
        for row in rows {
            table.row(row?.into())?;
        }
        table.end()?;
        if let (Verdict::Answered, Some(shortfall)) =
            (verdict, self.wanted.shortfall(listed, answer.solvable()))
        {
            report.stress(shortfall);
        }
        for prime in answer.probable_primes() {
            report.stress(format_args!(
                "That no solution is missing rests on {prime}, a probable prime (Baillie-PSW)."
            ));
        }
        Ok(verdict)
    }
}
