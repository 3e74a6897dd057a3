//! Solutions one at a time, for a door that gives an iterator.

use super::tell::completeness;
use super::{Problem, Solve};
use crate::answer::Request;
use crate::failure::{Failure, Missing, Outcome};
use crate::work::Work;
use varga::quadratic::{Answer, Query};
use varga::{Budget, Integer, Point};
use varga_report::Names;

impl Request {
    /// The solutions of a `solve`, found as they are needed. If nothing limits them, they are all
    /// that there are.
    ///
    /// # Errors
    /// The request is of another command or makes no sense, or a limit was reached.
    pub fn solutions(self, work: &Work) -> Outcome<Solutions> {
        let Self::Solve(request) = self else {
            return Err(Failure::input("only `solve` lists solutions"));
        };
        let all = match request.problem {
            Problem::Pell(_) => Query::all(),
            Problem::Conic(_) => Query::new(),
        };
        Ok(Solutions {
            answer: request.in_binary(&request.query(all, work)?, work)?,
            request,
            has_warned: false,
        })
    }
}

/// Solutions, which may be endlessly many. A clone goes on from the same place.
#[derive(Clone, Debug)]
pub struct Solutions {
    request: Solve,
    answer: Answer<Integer>,
    has_warned: bool,
}

impl Solutions {
    /// What a point's x and y are called.
    pub fn unknowns(&self) -> [&str; 2] {
        self.request.problem.unknowns()
    }

    /// Whether the next will come at once.
    pub fn is_ready(&self) -> bool {
        self.answer.is_ready()
    }

    /// The next, if there is one.
    ///
    /// # Errors
    /// The budget ran out, now or at an earlier step.
    pub fn next(&mut self, budget: &Budget) -> Outcome<Option<Point<Integer>>> {
        self.answer.set_budget(budget);
        match (self.answer.next(), self.answer.error()) {
            (Some(Ok(point)), _) => Ok(Some(point)),
            (_, Some(error)) => Err(self.request.problem.refusal(error.clone(), Missing::Answer)),
            (end, None) => Ok(end.transpose()?),
        }
    }

    /// What it rests on that none is missing. Each sentence is given once, as soon as it is known.
    pub fn new_caveats(&mut self, names: &dyn Names) -> Vec<String> {
        match self.answer.is_settled() && !std::mem::replace(&mut self.has_warned, true) {
            true => completeness(self.answer.facts(), names),
            false => Vec::new(),
        }
    }
}
