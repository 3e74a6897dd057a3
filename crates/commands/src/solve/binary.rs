//! The solutions as binary integers, for a caller that would only have to read digits back.

use super::listing::{refusal, tell_caveats};
use crate::failure::{Failure, Outcome};
use crate::request::Request;
use std::io;
use varga::quadratic::{Answer, Query};
use varga::{Budget, Integer, Point};
use varga_report::{Format, Report};

impl Request {
    /// As [`run`](Self::run), but the solutions that `solve` lists go to `keep`, not to the report.
    ///
    /// # Errors
    /// As for `run`, or `keep` failed.
    pub fn run_keeping(
        self,
        budget: &Budget,
        mut report: Report,
        keep: &mut dyn FnMut(Point<Integer>) -> Outcome<()>,
    ) -> Outcome {
        let verdict = match self {
            Self::Solve(request) => request.tell(budget, &mut report, Some(keep))?,
            Self::SolveEquation(request) => request.tell(budget, &mut report, Some(keep))?,
            other => return other.run(budget, report),
        };
        report.finish()?;
        Ok(verdict)
    }

    /// The solutions of a `solve`, found as they are needed. If nothing limits them, they are all
    /// that there are.
    ///
    /// # Errors
    /// The request is of another command or makes no sense, or a limit was reached.
    pub fn solutions(&self, budget: &Budget) -> Outcome<Solutions> {
        let (unknowns, answer) = match self {
            Self::Solve(request) => (
                ["x", "y"].map(String::from),
                request.answer(&request.wanted.narrowed(Query::all())?, budget)?,
            ),
            Self::SolveEquation(request) => (
                request.equation.letters.each_ref().map(ToString::to_string),
                request.answer(&request.conic(), budget)?,
            ),
            _ => return Err(Failure::input("only `solve` lists solutions")),
        };
        Ok(Solutions {
            unknowns,
            answer,
            has_warned: false,
        })
    }
}

/// An iterator over solutions, which may be endless.
#[derive(Debug)]
pub struct Solutions {
    unknowns: [String; 2],
    answer: Answer<Integer>,
    has_warned: bool,
}

impl Solutions {
    /// What a point's x and y are called.
    pub fn unknowns(&self) -> &[String; 2] {
        &self.unknowns
    }

    /// What it rests on that none is missing. Each sentence is given once, as soon as it is known.
    pub fn new_caveats(&mut self) -> Vec<String> {
        let mut caveats = Vec::new();
        if self.answer.is_settled() && !std::mem::replace(&mut self.has_warned, true) {
            // A format with no room for prose makes a remark of each.
            let (mut out, mut remark) = (io::sink(), |text: &str| caveats.push(text.into()));
            tell_caveats(
                &self.answer,
                &mut Report::new(Format::Csv, &mut out, &mut remark),
            );
        }
        caveats
    }
}

impl Iterator for Solutions {
    type Item = Outcome<Point<Integer>>;

    fn next(&mut self) -> Option<Self::Item> {
        let item = self.answer.next()?;
        let cause = |limit: varga::Limit| self.answer.error().cloned().unwrap_or(limit.into());
        Some(item.map_err(|limit| refusal(cause(limit), "")))
    }
}
