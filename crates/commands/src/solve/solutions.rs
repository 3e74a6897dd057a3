//! Solutions one at a time, for a door that gives an iterator.

use super::tell::completeness;
use super::{Problem, Solve};
use crate::answer::Request;
use crate::failure::{Failure, Missing, Outcome};
use crate::question::{Question, refusal};
use crate::work::Work;
use varga::quadratic::{Answer, Query};
use varga::{Assumption, Budget, Integer};
use varga_question::Listing;
use varga_report::{Names, Value};

impl Request {
    /// The solutions of a `solve`, found as they are needed. If nothing limits them, they are all
    /// that there are.
    ///
    /// # Errors
    /// The request is of another command or makes no sense, or a limit was reached.
    pub fn solutions(self, work: &Work) -> Outcome<Solutions> {
        let source = if let Self::Solve(request) | Self::Roots(request, _) = self {
            let all = match request.problem {
                Problem::Pell(_) => Query::all(),
                Problem::Conic(_) => Query::new(),
            };
            let answer = request.in_binary(&request.query(all, work)?, work)?;
            Source::Pairs((request, answer).into())
        } else if let Self::Question(request) = self {
            let answer = request.answer(work)?;
            Source::Points(Box::new(Points {
                listing: request.listing(&answer, work.budget)?,
                left: request.wanted.most().unwrap_or(u64::MAX),
                grounds: (answer.probable_primes, answer.assumes),
                request: *request,
            }))
        } else {
            return Err(Failure::input("only `solve` lists solutions"));
        };
        Ok(Solutions {
            source,
            has_warned: false,
        })
    }
}

#[derive(Clone, Debug)]
struct Points {
    request: Question,
    listing: Listing,
    left: u64,
    grounds: (Vec<Integer>, Option<Assumption>),
}

#[derive(Clone, Debug)]
enum Source {
    Pairs(Box<(Solve, Answer<Integer>)>),
    Points(Box<Points>),
}

/// Solutions, which may be endlessly many. A clone goes on from the same place.
#[derive(Clone, Debug)]
pub struct Solutions {
    source: Source,
    has_warned: bool,
}

impl Solutions {
    /// What a solution's values are called.
    pub fn unknowns(&self) -> Vec<String> {
        match &self.source {
            Source::Pairs(pairs) => pairs.0.problem.unknowns().map(String::from).into(),
            Source::Points(points) => points.request.system.letters.clone(),
        }
    }

    /// Whether the next will come at once.
    pub fn is_ready(&self) -> bool {
        matches!(&self.source, Source::Pairs(pairs) if pairs.1.is_ready())
    }

    /// The next, if there is one.
    ///
    /// # Errors
    /// The budget ran out, now or at an earlier step.
    pub fn next(&mut self, budget: &Budget) -> Outcome<Option<Vec<Value>>> {
        match &mut self.source {
            Source::Points(points) if points.left == 0 => Ok(None),
            Source::Points(points) => {
                points.left -= 1;
                let point = points.listing.next(budget).map_err(refusal)?;
                Ok(point.map(|point| points.request.values(point)))
            }
            Source::Pairs(pairs) => {
                let (request, answer) = &mut **pairs;
                answer.set_budget(budget);
                let point = match (answer.next(), answer.error()) {
                    (Some(Ok(point)), _) => Some(point),
                    (_, Some(error)) => {
                        Err(request.problem.refusal(error.clone(), Missing::Answer))?
                    }
                    (end, None) => end.transpose()?,
                };
                Ok(point.map(|point| point.into_array().map(Value::from).into()))
            }
        }
    }

    /// What it rests on that none is missing. Each sentence is given once, as soon as it is known.
    pub fn new_caveats(&mut self, names: &dyn Names) -> Vec<String> {
        let (primes, assumed) = match &self.source {
            Source::Pairs(pairs) if !pairs.1.is_settled() => return Vec::new(),
            Source::Pairs(pairs) => (pairs.1.probable_primes(), pairs.1.assumes()),
            Source::Points(points) => (&points.grounds.0[..], points.grounds.1),
        };
        match std::mem::replace(&mut self.has_warned, true) {
            true => Vec::new(),
            false => completeness(primes, assumed, names),
        }
    }
}
