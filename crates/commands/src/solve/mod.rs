//! `varga solve`: one request and one result, for a D and for a whole equation.

mod equation;
mod families;
mod listing;
mod recurrence;
mod solutions;
mod tell;
mod wanted;
mod working;

pub(crate) use listing::spelled;
pub use solutions::Solutions;
pub(crate) use tell::completeness;
pub use wanted::Wanted;

use crate::answer::Tell;
use crate::explanation::Explanation;
use crate::failure::{Failure, Missing, Outcome};
use crate::work::{Held, Work};
use listing::{Coordinate, Listing};
use varga::quadratic::{Answer, Conic, Decimal, Outline, Pell, Query};
use varga::{Integer, Limit, Point};
use varga_notation::Equation;
use varga_report::{Call, Flag, Phrase, phrase};

/// How many of an equation's endlessly many solutions are listed when no flag says.
pub(crate) const SHOWN: u64 = 10;
/// The digits at each end of an outline.
const ENDS: usize = 20;

/// An equation.
#[derive(Clone, Debug)]
pub enum Problem {
    /// x² − Dy² = N, in positive integers. By default, the least solution of each class is wanted.
    Pell(Box<Pell>),
    /// Any of degree 2 or less in two unknowns, as it was read. By default all its solutions are
    /// wanted, or the first ten of endlessly many.
    Conic(Box<(Equation, Conic)>),
}

impl From<Pell> for Problem {
    fn from(pell: Pell) -> Self {
        Self::Pell(pell.into())
    }
}

impl From<Equation> for Problem {
    fn from(equation: Equation) -> Self {
        let conic = Conic::new(equation.coefficients.clone())
            .with_hints(equation.hints.clone())
            .without(equation.excluded.clone());
        Self::Conic((equation, conic).into())
    }
}

impl Problem {
    fn unknowns(&self) -> [&str; 2] {
        match self {
            Self::Pell(_) => ["x", "y"],
            Self::Conic(read) => read.0.letters.each_ref().map(String::as_str),
        }
    }

    /// What to try when a solution is too long.
    fn advice(&self) -> Phrase {
        let modulo = phrase![", and ", Flag("mod", "M"), " gives any solution modulo M"];
        match self {
            Self::Pell(pell) if *pell.n() == 1 => {
                phrase![
                    Call("size", "D", &[]),
                    " describes the least solution",
                    modulo
                ]
            }
            Self::Pell(_) => phrase![
                Call("size", "D", &[Flag("rhs", "N")]),
                " describes the least solutions",
                modulo
            ],
            Self::Conic(_) => phrase![
                Flag("count", "K"),
                " stops after K solutions, and ",
                Flag("max", "B"),
                " at the size B; ",
                Call("size", "EQUATION", &[]),
                " describes the least positive one",
                modulo
            ],
        }
    }

    /// The failure, with what to try instead.
    fn refusal(&self, error: varga::Error, missing: Missing) -> Failure {
        let is_factoring = matches!(error, varga::Error::Factoring { .. });
        Failure::of(error, |stop| {
            let is_long = matches!(stop.limit(), Limit::Digits { .. } | Limit::Memory { .. });
            stop.advice = match missing {
                _ if is_factoring => Some(phrase![
                    Flag("max", "B"),
                    " needs no factors for a B up to about 10^10; typing a number as a product gives them"
                ]),
                _ if !is_long => None,
                Missing::Families => Some(phrase![
                    Flag("count", "K"),
                    " or ",
                    Flag("max", "B"),
                    " leaves the families out"
                ]),
                Missing::Answer | Missing::Solution(..) => Some(self.advice()),
            };
            stop.missing = missing;
        })
    }
}

/// a to f of the conic x² − Dy² − N = 0.
fn coefficients(pell: &Pell) -> [Integer; 6] {
    [1.into(), 0.into(), -pell.d(), 0.into(), 0.into(), -pell.n()]
}

/// Asks for the solutions of an equation.
#[derive(Clone, Debug)]
pub struct Solve {
    /// The equation.
    pub problem: Problem,
    /// Which solutions.
    pub wanted: Wanted,
    /// Give them modulo this, however large they are.
    pub modulus: Option<Integer>,
    /// Whether to show the steps by hand.
    pub working: bool,
}

pub struct Solved<T> {
    request: Solve,
    /// Before its first solution. Its clones share any long work that it has put off.
    answer: Answer<T>,
    points: Held<Point<T>>,
    /// How the work for the facts and the families ended, if the result holds them.
    rest: Outcome<()>,
    explanation: Explanation,
}

impl Solve {
    fn query(&self, all: Query, work: &Work) -> Outcome<Query> {
        let query = self.wanted.narrowed(all.proof(work.proof))?;
        Ok(match &self.problem {
            Problem::Pell(_) => query,
            Problem::Conic(read) => {
                let [x, y] = read.0.bounds.clone();
                query.x_in(x).y_in(y)
            }
        })
    }

    fn in_binary(&self, query: &Query, work: &Work) -> Outcome<Answer<Integer>> {
        let answer = match (&self.problem, &self.modulus) {
            (Problem::Pell(pell), None) => pell.solve(query, work.budget),
            (Problem::Pell(pell), Some(m)) => pell.solve_modulo(m, query, work.budget),
            (Problem::Conic(read), None) => read.1.solve(query, work.budget),
            (Problem::Conic(read), Some(m)) => read.1.solve_modulo(m, query, work.budget),
        };
        answer.map_err(|error| self.problem.refusal(error, Missing::Answer))
    }

    pub(crate) fn work(self, work: &Work) -> Outcome<Box<dyn Tell>> {
        let query = self.query(Query::new(), work)?;
        if work.in_binary || self.modulus.is_some() {
            let answer = self.in_binary(&query, work)?;
            return Ok(Box::new(self.solved(answer, work)));
        }
        let answer = match &self.problem {
            Problem::Pell(pell) => pell.solve::<Decimal>(&query, work.budget),
            Problem::Conic(read) => read.1.solve_as(&query, work.budget),
        };
        let answer = answer.map_err(|error| self.problem.refusal(error, Missing::Answer))?;
        Ok(Box::new(self.solved(answer, work)))
    }

    pub(crate) fn outline(self, work: &Work) -> Outcome<Solved<Outline>> {
        let query = self.query(Query::new(), work)?;
        let mut answer = match &self.problem {
            Problem::Pell(pell) => pell.outlines(&query, ENDS, work.budget)?,
            Problem::Conic(read) => read.1.outlines(&query, ENDS, work.budget)?,
        };
        answer.settle()?;
        Ok(self.solved(answer, work))
    }

    fn solved<T: Coordinate>(self, answer: Answer<T>, work: &Work) -> Solved<T> {
        let mut listing = (work.hold > 0).then(|| Listing::new(&self, &answer, work.budget));
        let weigh = |point: &Point<T>| 200 + point.x().weight() + point.y().weight();
        let points = Held::of(work, weigh, || listing.iter_mut().flatten());
        let rest = match listing.filter(|_| points.whole().is_ok()) {
            Some(mut listing) => listing.settle().and_then(|()| listing.families().map(drop)),
            None => Ok(()),
        };
        Solved {
            explanation: Explanation::new(self.working, work),
            request: self,
            answer,
            points,
            rest,
        }
    }
}
