//! Any command's request, and the one way to run it.

use crate::approx::Approx;
use crate::bhavana::Bhavana;
use crate::cf::Cf;
use crate::check::Check;
use crate::failure::{Failure, Outcome};
use crate::kuttaka::Kuttaka;
use crate::remainders::Remainders;
use crate::size::Size;
use crate::solve::{Solve, SolveEquation};
use crate::table::{Source, Table};
use crate::trace::Trace;
use crate::unit::Unit;
use varga::{Budget, Proof};
use varga_report::Report;

/// A question for one of the commands.
#[derive(Debug)]
#[non_exhaustive]
pub enum Request {
    /// x² − Dy² = N.
    Solve(Solve),
    /// Any quadratic equation in two unknowns.
    SolveEquation(SolveEquation),
    /// What a pair of numbers solves.
    Check(Check),
    /// The least solution in outline.
    Size(Size),
    /// The fundamental unit of a field.
    Unit(Unit),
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
    /// Says what may be assumed, to the requests that could assume anything.
    #[must_use]
    pub fn with_proof(mut self, proof: Proof) -> Self {
        match &mut self {
            Self::Solve(request) => request.wanted.proof = proof,
            Self::SolveEquation(request) => request.wanted.proof = proof,
            Self::Size(request) => request.proof = proof,
            Self::Unit(request) => request.proof = proof,
            Self::Table(request, _) => request.proof = proof,
            _ => {}
        }
        self
    }

    /// Answers the question within the budget, and ends the report.
    ///
    /// # Errors
    /// The request makes no sense, a limit was reached, or the writer failed. The rows that were
    /// found by then are written.
    pub fn run(self, budget: &Budget, mut report: Report) -> Outcome {
        let outcome = match self {
            Self::Solve(request) => request.tell(budget, &mut report, None),
            Self::SolveEquation(request) => request.tell(budget, &mut report, None),
            Self::Check(request) => request.tell(budget, &mut report),
            Self::Size(request) => request.tell(budget, &mut report),
            Self::Unit(request) => request.tell(budget, &mut report),
            Self::Trace(request) => request.tell(budget, &mut report),
            Self::Kuttaka(request) => request.tell(budget, &mut report),
            Self::Remainders(request) => request.tell(budget, &mut report),
            Self::Bhavana(request) => request.tell(budget, &mut report),
            Self::Cf(request) => request.tell(budget, &mut report),
            Self::Approx(request) => request.tell(budget, &mut report),
            Self::Table(table, source) => table.tell(source, budget, &mut report),
        };
        match outcome {
            Ok(_) => report.finish()?,
            Err(Failure::Write(_)) => {}
            Err(_) => report.abandon()?,
        }
        outcome
    }
}
