//! The one route from an equation to its solutions, from the cheapest fact to the dearest.
//!
//! [`words`] takes the smallest hyperbolas, [`reduce`] settles what needs no factors, [`search`]
//! factors or scans, and [`cycle`] finds the generators of any other hyperbola. Each ends with the
//! seeds of all that is asked for, or with the first few solutions and the next stage.

mod cycle;
mod found;
mod reduce;
mod search;
mod seeds;
mod words;

pub(crate) use found::{Found, Rest};

use crate::deferred::Deferred;
use crate::listing::Writer;
use crate::{Answer, Conic, Error, Query};
use cycle::Probes;
use malachite::Integer;
use search::Search;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use varga_arith::{Budget, Point};
use varga_factor::Factors;

/// What kind of answer is wanted.
pub(crate) enum Form {
    /// A conic's: by size, and with families if they are wanted.
    Conic { families: bool },
    /// A [`Pell`](crate::Pell)'s: by x and in classes. The factors of N are kept for other D.
    Pell(Arc<OnceLock<Factors>>),
}

/// One query to one equation.
pub(crate) struct Problem {
    conic: Conic,
    query: Query,
    form: Form,
}

enum Stage {
    Words,
    Reduce,
    Search(Box<Search>),
    Cycle(Box<Probes>),
}

#[expect(clippy::large_enum_variant, reason = "it is only ever returned")]
enum Step {
    Done(Found),
    /// The first solutions in the region, in no order; there may be none.
    First(Vec<Point<Integer>>, Stage),
}

impl Problem {
    pub fn new(mut conic: Conic, query: Query, form: Form) -> Self {
        conic.keep_excluded_within(&query.region);
        Self { conic, query, form }
    }

    pub fn solve<W: Writer>(self, writer: W, budget: &Budget) -> Result<Answer<W::Value>, Error> {
        self.query.check()?;
        let problem = Arc::new(self);
        let found = problem.pursue(Stage::Words, budget)?;
        if found.facts.obstruction.is_some() && found.facts.families.is_none() {
            return Ok(Answer::at_hand(found.facts, None));
        }
        Ok(Answer::new(found, writer, &problem.query, budget)?)
    }

    /// Works until the query is met, or until there is a solution to give; the rest is put off.
    fn pursue(self: &Arc<Self>, mut stage: Stage, budget: &Budget) -> Result<Found, Error> {
        loop {
            let step = match stage {
                Stage::Words => self
                    .in_words()
                    .map_or(Step::First(Vec::new(), Stage::Reduce), Step::Done),
                Stage::Reduce => self.reduce(budget)?,
                Stage::Search(search) => self.search(search, budget)?,
                Stage::Cycle(probes) => self.probe(*probes, budget)?,
            };
            let mut points;
            (points, stage) = match step {
                Step::Done(found) => return Ok(found),
                Step::First(points, next) => (points, next),
            };
            let classes = self.order(&mut points);
            let is_met = classes.is_some() || self.query.is_met_by(points.len());
            if points.is_empty() || !is_met && self.query.skip >= points.len() {
                continue;
            }
            let mut found = self.first(points);
            found.facts.classes = classes;
            if let Stage::Cycle(probes) = &stage {
                found = found.resting_on(&probes.generators);
            }
            if !is_met {
                found.facts.is_provisional = true;
                found.rest = Some(self.defer(stage));
            }
            return Ok(found);
        }
    }

    /// A try that a limit ends takes the stage with it, and the next starts afresh.
    fn defer(self: &Arc<Self>, stage: Stage) -> Rest {
        let (problem, stage) = (self.clone(), Mutex::new(Some(stage)));
        Deferred::new(move |budget| {
            let stage = stage.lock().unwrap_or_else(PoisonError::into_inner).take();
            problem.pursue(stage.unwrap_or(Stage::Reduce), budget)
        })
    }

    fn is_pell(&self) -> bool {
        matches!(self.form, Form::Pell(_))
    }

    /// Whether one point brings endlessly many, on a curve that contains no line.
    fn repeats(&self) -> bool {
        self.conic
            .reduction()
            .is_none_or(|reduction| reduction.has_unit())
    }

    /// The user's hints, and the numbers that the reduction multiplies by.
    fn hints(&self) -> Vec<Integer> {
        let (conic, reduction) = (&self.conic, self.conic.reduction().into_iter());
        let made = reduction.flat_map(|made| [made.d(), made.x().of_x(), made.x().of_y()]);
        let all = conic
            .hints
            .iter()
            .chain(&conic.coefficients()[..3])
            .chain(made);
        all.filter(|hint| *hint.unsigned_abs_ref() > 1u32)
            .cloned()
            .collect()
    }
}
