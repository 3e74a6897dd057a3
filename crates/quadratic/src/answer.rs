//! What an equation comes to.

use crate::deferred::Deferred;
use crate::driver::{Found, Rest};
use crate::listing::{Listing, Source, Writer};
use crate::{Error, Facts, Family, Obstruction, Query};
use malachite::Integer;
use std::fmt;
use std::sync::OnceLock;
use varga_arith::{Assumption, Budget, Limit, Point};

/// Building a solution of this length takes some milliseconds.
const LONG_DIGITS: f64 = 1e5;

/// The [facts](Self::facts) about an equation's solutions, and an iterator over those that were
/// asked for.
///
/// Each solution comes as soon as it is certain to be the next. Where the small ones are easy and
/// the others are not, the long work waits until the iterator passes the small ones, or for
/// [`settle`](Self::settle). The iterator gives an error, and then ends, if the budget runs out on
/// the way.
///
/// A clone goes on from the same solution, and shares all that was found and all that was put off.
///
/// ```
/// use varga_quadratic::{Budget, Integer, Pell, Query};
///
/// // N = (10¹⁰⁰ + 1)² − 2 is far too long to factor.
/// let x: Integer = format!("1{}1", "0".repeat(99)).parse().unwrap();
/// let pell = Pell::new(2.into(), &x * &x - Integer::from(2));
/// let mut answer = pell.solve::<Integer>(&Query::all(), &Budget::new())?;
/// assert_eq!(answer.next().unwrap()?.into_array(), [x, 1.into()]);
/// assert!(!answer.is_ready() && !answer.facts().is_settled());
/// # Ok::<(), varga_quadratic::Error>(())
/// ```
#[derive(Clone)]
pub struct Answer<T> {
    facts: Facts,
    /// The one solution of an answer that has no work left.
    only: Option<Point<T>>,
    work: Option<Work<T>>,
}

#[derive(Clone)]
struct Work<T> {
    source: Box<dyn Source<T>>,
    /// What follows, if the source has only the first solutions.
    rest: Option<Rest>,
    budget: Budget,
    /// What ended the list.
    stop: Option<Error>,
    /// What deferred work met under this budget, and so would meet again.
    failure: OnceLock<Error>,
}

impl<T> Work<T> {
    fn force<'a, R>(&self, deferred: &'a Deferred<R>) -> Result<&'a R, Error> {
        match (deferred.peek(), self.failure.get()) {
            (None, Some(error)) => Err(error.clone()),
            _ => deferred
                .get(&self.budget)
                .map_err(|error| self.failure.get_or_init(|| error).clone()),
        }
    }

    /// Does all that was put off, and gives the last part with the facts that it found.
    fn finish(&self) -> Result<Option<(&Rest, &Facts)>, Error> {
        let (mut last, mut rest) = (None, self.rest.as_ref());
        while let Some(part) = rest {
            let found = self.force(part)?;
            (last, rest) = (Some((part, &found.facts)), found.rest.as_ref());
        }
        Ok(last)
    }

    fn advance(&mut self, facts: &mut Facts) -> Result<Option<Point<T>>, Error> {
        loop {
            let next = self.source.next(&self.budget);
            if let Some(point) = next.map_err(|limit| limit.assuming(facts.assumes))? {
                return Ok(Some(point));
            }
            let Some(rest) = self.rest.take() else {
                return Ok(None);
            };
            let found = self.force(&rest)?;
            (*facts, self.rest) = (found.facts.clone(), found.rest.clone());
            self.source.resume(found.points.clone(), found.count);
        }
    }
}

impl<T> Answer<T> {
    pub(crate) fn new<W: Writer<Value = T>>(
        found: Found,
        writer: W,
        query: &Query,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut listing = Listing::new(writer, found.points, found.count, query);
        let started = listing.start(budget);
        started.map_err(|limit| limit.assuming(found.facts.assumes))?;
        Ok(Self {
            facts: found.facts,
            only: None,
            work: Some(Work {
                source: Box::new(listing),
                rest: found.rest,
                budget: budget.clone(),
                stop: None,
                failure: OnceLock::new(),
            }),
        })
    }

    /// With at most one solution to give, and nothing put off.
    pub(crate) fn at_hand(facts: Facts, only: Option<Point<T>>) -> Self {
        let work = None;
        Self { facts, only, work }
    }

    /// What is known so far. It never waits.
    pub fn facts(&self) -> &Facts {
        &self.facts
    }

    /// Does the work that was put off, so that the facts are final. The iterator stays where it is.
    ///
    /// ```
    /// use varga_quadratic::{Budget, Integer, Pell, Query};
    ///
    /// let pell = Pell::new(100_000_000_000_000_000_039u128.into(), (-39).into());
    /// let mut answer = pell.solve::<Integer>(&Query::new(), &Budget::new())?;
    /// assert_eq!(answer.facts().classes(), None);
    /// assert!(answer.settle()?.classes() > Some(1));
    /// # Ok::<(), varga_quadratic::Error>(())
    /// ```
    ///
    /// # Errors
    /// The budget ran out, now or before. Unless that ended the list, it can be tried again after
    /// [`set_budget`](Self::set_budget).
    pub fn settle(&mut self) -> Result<&Facts, Error> {
        if let Some(work) = self.work.as_mut().filter(|_| self.facts.is_provisional) {
            let Some((last, facts)) = work.finish()? else {
                return Err(work.stop.clone().expect("only an error drops the work"));
            };
            (self.facts, work.rest) = (facts.clone(), Some(last.clone()));
        }
        Ok(&self.facts)
    }

    /// Puts all later work under another budget. A list that an error has ended stays ended.
    pub fn set_budget(&mut self, budget: &Budget) {
        if let Some(work) = &mut self.work {
            (work.budget, work.failure) = (budget.clone(), OnceLock::new());
        }
    }

    /// The facts as they would be after `settle`, or as they are if that fails.
    fn whole(&self) -> &Facts {
        let work = self.work.as_ref().filter(|_| self.facts.is_provisional);
        let last = work.and_then(|work| work.finish().ok()?);
        last.map_or(&self.facts, |(_, facts)| facts)
    }

    /// [`Facts::solvable`]. It never waits.
    pub fn solvable(&self) -> Option<bool> {
        self.facts.solvable
    }

    /// [`Facts::finite`]; `None` if the work ended before that was known. It can wait only if not
    /// all solutions of a [`Conic`](crate::Conic) count.
    pub fn finite(&self) -> Option<bool> {
        self.facts.finite.or_else(|| self.whole().finite)
    }

    /// [`Facts::obstruction`]. It never waits.
    pub fn obstruction(&self) -> Option<&Obstruction> {
        self.facts.obstruction()
    }

    /// [`Facts::classes`], once the work that was put off is done.
    pub fn classes(&self) -> Option<u64> {
        self.whole().classes
    }

    /// For a [`Conic`](crate::Conic): families that together give each integer solution exactly
    /// once, or none if the solutions are finitely many. `None` if the query could be met without
    /// them and they would have been costly or long, or after an [`error`](Self::error).
    pub fn families(&self) -> Option<&[Family]> {
        let families = self.whole().families.as_ref()?;
        let built = || self.work.as_ref()?.force(families).ok();
        families.peek().or_else(built)?.as_deref()
    }

    /// [`Facts::probable_primes`], once the work that was put off is done.
    pub fn probable_primes(&self) -> &[Integer] {
        &self.whole().probable_primes
    }

    /// [`Facts::assumes`], once the work that was put off is done.
    pub fn assumes(&self) -> Option<Assumption> {
        self.whole().assumes
    }

    /// Whether no work was put off, so that all the facts but the families are at hand.
    pub fn is_settled(&self) -> bool {
        self.facts.is_settled() || self.work.iter().all(|work| work.rest.is_none())
    }

    /// Whether the iterator's next item will come at once. If not, it is time to show the others.
    pub fn is_ready(&self) -> bool {
        match self.work.as_ref().filter(|work| work.rest.is_some()) {
            Some(work) => work.source.is_at_hand(),
            None => self.next_digits().is_none_or(|digits| digits < LONG_DIGITS),
        }
    }

    /// About how many digits the next solution has, if that is known before it is built. After a
    /// limit, it speaks of the solution that was not given.
    pub fn next_digits(&self) -> Option<f64> {
        self.work.as_ref()?.source.coming_digits()
    }

    /// What has stopped the list, or kept a fact from being known, so far.
    pub fn error(&self) -> Option<&Error> {
        let work = self.work.as_ref()?;
        work.stop.as_ref().or(work.failure.get())
    }
}

impl<T> Iterator for Answer<T> {
    type Item = Result<Point<T>, Limit>;

    fn next(&mut self) -> Option<Self::Item> {
        let Some(work) = self.work.as_mut().filter(|work| work.stop.is_none()) else {
            return self.only.take().map(Ok);
        };
        let next = work.advance(&mut self.facts).map_err(|error| {
            let limit = error.limit().cloned().expect("the query was checked");
            (work.stop, work.rest) = (Some(error), None);
            limit
        });
        next.transpose()
    }
}

impl<T> std::iter::FusedIterator for Answer<T> {}

impl<T> fmt::Debug for Answer<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answer")
            .field("solvable", &self.facts.solvable)
            .field("finite", &self.facts.finite)
            .field("obstruction", &self.facts.obstruction)
            .finish_non_exhaustive()
    }
}
