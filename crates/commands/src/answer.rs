//! Any command's request, and what it comes to.

use crate::failure::{Failure, Outcome};
use crate::question::{Question, Roots};
use crate::table::{Source, Table};
use crate::work::Work;
use crate::{
    Approx, Bhavana, Cf, Check, Class, Kuttaka, Remainders, Sieve, Size, Solve, Trace, Unit,
};
use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;
use varga::approx::Approximation;
use varga::{Budget, Integer, Point};
use varga_figures::Undrawn;
use varga_report::{Figure, Part, Report};

/// The time for a figure, once the answer is told.
const FIGURE_TIME: Duration = Duration::from_secs(2);

static WORKED: AtomicU64 = AtomicU64::new(0);

/// How many requests the process has worked out, so that a door's tests can count them.
#[doc(hidden)]
pub fn worked() -> u64 {
    WORKED.load(Relaxed)
}

/// A question for one of the commands.
#[derive(Debug)]
pub enum Request {
    /// The solutions of an equation.
    Solve(Solve),
    /// Those of a whole question.
    Question(Box<Question>),
    /// Those of an equation in one unknown: beside a second that is free, and alone.
    Roots(Solve, Box<Question>),
    /// What a pair of numbers solves.
    Check(Check),
    /// The least solution of x² − Dy² = 1 in outline.
    Size(Size),
    /// The solutions of an equation in outline.
    Outlines(Solve),
    /// The fundamental unit of a field or an order.
    Unit(Unit),
    /// Its class group.
    Class(Class),
    /// A share of the relations for those.
    Sieve(Sieve),
    /// The cakravāla, step by step.
    Trace(Trace),
    /// A linear equation.
    Kuttaka(Kuttaka),
    /// Simultaneous remainders.
    Remainders(Remainders),
    /// The composition of triples.
    Bhavana(Bhavana),
    /// A continued fraction.
    Cf(Cf),
    /// Fractions close to a number.
    Approx(Approx),
    /// A row for each D of a source.
    Table(Table, Source),
}

impl Request {
    /// Works out the answer.
    ///
    /// # Errors
    /// The request makes no sense, or a limit was reached before any of the answer was found.
    pub fn work(self, work: &Work) -> Outcome<Answer> {
        WORKED.fetch_add(1, Relaxed);
        Ok(Answer(match self {
            Self::Solve(request) => request.work(work)?,
            Self::Question(request) => Box::new(request.work(work)?),
            Self::Roots(pairs, alone) => Box::new(Roots::new(pairs, *alone, work)?),
            Self::Check(request) => Box::new(request.work(work)?),
            Self::Size(request) => Box::new(request.work(work)?),
            Self::Outlines(request) => Box::new(request.outline(work)?),
            Self::Unit(request) => Box::new(request.work(work)?),
            Self::Class(request) => Box::new(request.work(work)?),
            Self::Sieve(request) => Box::new(request.work(work)?),
            Self::Trace(request) => Box::new(request.work(work)?),
            Self::Kuttaka(request) => Box::new(request.work(work)?),
            Self::Remainders(request) => Box::new(request.work(work)?),
            Self::Bhavana(request) => Box::new(request.work(work)?),
            Self::Cf(request) => request.work(work)?,
            Self::Approx(request) => Box::new(request.work(work)?),
            Self::Table(table, source) => Box::new(table.work(source, work)?),
        }))
    }
}

/// One command's result: numbers, and no words until it is told.
pub trait Tell: Send + Sync {
    /// The budget is for walking the lists that are not held.
    fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome;

    /// See [`Answer::whole`].
    fn whole(&self) -> Outcome<()> {
        Ok(())
    }

    /// Its working as a picture to step through.
    fn figure(&self, _budget: &Budget) -> Result<Figure, Undrawn> {
        Err(Undrawn::Nothing)
    }

    fn solutions(&self) -> Option<([&str; 2], &[Point<Integer>])> {
        None
    }

    fn fractions(&self) -> Option<&[Approximation<Integer>]> {
        None
    }
}

/// What a request came to. It can be told any number of times.
pub struct Answer(Box<dyn Tell>);

impl Answer {
    /// Tells it, and ends the report. A list that it does not hold is walked within the budget.
    ///
    /// # Errors
    /// A limit ended a list, or the writer failed. The rows before that are told.
    pub fn tell(&self, budget: &Budget, mut report: Report) -> Outcome {
        let outcome = self.0.tell(budget, &mut report);
        if outcome.is_ok() && report.wants(Part::Stepped) {
            match self.0.figure(&budget.clone().with_time_limit(FIGURE_TIME)) {
                Ok(figure) => report.figure(figure),
                Err(Undrawn::TooLarge(why)) => {
                    report.remark(format_args!("There is no picture, since {why}."));
                }
                Err(Undrawn::Nothing) => {}
            }
        }
        if !matches!(outcome, Err(Failure::Write(_))) {
            report.finish(outcome.is_ok())?;
        }
        outcome
    }

    /// Whether it holds all that it has to tell.
    ///
    /// # Errors
    /// The limit that ended a list, or that on the memory to hold it.
    pub fn whole(&self) -> Outcome<()> {
        self.0.whole()
    }

    /// For a `solve` in binary: the unknowns, and the solutions that it holds.
    pub fn solutions(&self) -> Option<([&str; 2], &[Point<Integer>])> {
        self.0.solutions()
    }

    /// For `approx`: the fractions that it holds.
    pub fn fractions(&self) -> Option<&[Approximation<Integer>]> {
        self.0.fractions()
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answer").finish_non_exhaustive()
    }
}
