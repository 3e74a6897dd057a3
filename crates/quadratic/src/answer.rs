//! What an equation comes to.

use crate::later::Later;
use crate::source::{Item, Plain, Selected, Source};
use crate::{Error, Family, Obstruction, Query};
use malachite::Integer;
use std::fmt;
use std::ops::ControlFlow;
use varga_arith::{Assumption, Budget, Limit, Point};

/// Building a solution of this length takes some milliseconds.
const LONG_DIGITS: f64 = 1e5;

/// The facts about an equation's solutions, and an iterator over those that were asked for.
///
/// Each solution comes as soon as it is certain to be the next. Where the small ones are easy and
/// the others are not, the long work waits until the iterator passes the small ones, or until a
/// fact that needs it is asked for. The iterator gives an error, and then ends, if the budget runs
/// out on the way.
///
/// ```
/// use varga_quadratic::{Budget, Integer, Pell, Query};
///
/// // N = (10¹⁰⁰ + 1)² − 2 is far too long to factor.
/// let x: Integer = format!("1{}1", "0".repeat(99)).parse().unwrap();
/// let pell = Pell::new(2.into(), &x * &x - Integer::from(2));
/// let mut answer = pell.solve::<Integer>(&Query::all(), &Budget::new())?;
/// assert_eq!(answer.next().unwrap()?.into_array(), [x, 1.into()]);
/// assert!(!answer.is_ready());
/// # Ok::<(), varga_quadratic::Error>(())
/// ```
pub struct Answer<T> {
    pub(crate) solvable: Option<bool>,
    pub(crate) finite: Option<bool>,
    pub(crate) obstruction: Option<Obstruction>,
    pub(crate) classes: Option<u64>,
    pub(crate) families: Later<Option<Vec<Family>>>,
    pub(crate) probable_primes: Vec<Integer>,
    pub(crate) assumes: Option<Assumption>,
    source: Option<Box<dyn Source<T>>>,
    rest: Option<Rest<T>>,
    /// How many points the iterator has given, and how many the source has. A later source starts
    /// again from the first.
    given: u64,
    taken: u64,
    /// What ended the list, with the length of the solution that would have come next.
    stop: Option<(Error, Option<f64>)>,
    sift: Option<Sift<T>>,
}

/// Whether to give a point; `Break` gives it as the last.
type Choose<T> = Box<dyn FnMut(&Point<T>) -> ControlFlow<(), bool> + Send + Sync>;

/// A last choice among the points, for a curve with holes.
struct Sift<T> {
    /// A point that was taken early.
    held: Option<Point<T>>,
    /// `None` after the last point.
    choose: Option<Choose<T>>,
}

/// The whole answer, of which the source has the first `ahead` points.
struct Rest<T> {
    ahead: u64,
    answer: Later<Box<Answer<T>>>,
}

impl Answer<Integer> {
    /// What the query asks for, out of all the solutions in its region in rising order of size.
    pub(crate) fn selected(
        finite: bool,
        points: impl Iterator<Item = Point<Integer>> + Send + Sync + 'static,
        query: &Query,
        budget: &Budget,
    ) -> Self {
        let source = Selected::new(Plain(points.map(Ok)), query, budget);
        Self::new(finite, Box::new(source))
    }

    /// The same answer, with no families, and with each point written in another way.
    pub(crate) fn written<T: 'static>(
        self,
        write: impl Fn(Point<Integer>) -> Point<T> + Send + Sync + 'static,
    ) -> Answer<T> {
        let whole = self.whole();
        let mut written = Answer {
            solvable: whole.solvable,
            finite: whole.finite,
            obstruction: whole.obstruction.clone(),
            probable_primes: whole.probable_primes.clone(),
            assumes: whole.assumes,
            ..Answer::impossible(Obstruction::NonePositive)
        };
        written.source = Some(Box::new(Plain(self.map(move |point| point.map(&write)))));
        written
    }
}

impl<T: 'static> Answer<T> {
    /// Solutions that are known to exist.
    pub(crate) fn new(finite: bool, source: Box<dyn Source<T>>) -> Self {
        Self {
            solvable: Some(true),
            finite: Some(finite),
            obstruction: None,
            classes: None,
            families: Later::now(None),
            probable_primes: Vec::new(),
            assumes: None,
            source: Some(source),
            rest: None,
            given: 0,
            taken: 0,
            stop: None,
            sift: None,
        }
    }

    /// Of `first`, which was taken from it already, and the points after that, only those chosen.
    pub(crate) fn sifted(
        mut self,
        first: Option<Point<T>>,
        choose: impl FnMut(&Point<T>) -> ControlFlow<(), bool> + Send + Sync + 'static,
    ) -> Self {
        self.sift = Some(Sift {
            choose: first.is_some().then(|| Box::new(choose) as Choose<T>),
            held: first,
        });
        self
    }

    pub(crate) fn impossible(obstruction: Obstruction) -> Self {
        Self {
            solvable: Some(false),
            obstruction: Some(obstruction),
            ..Self::new(true, Box::new(Plain(std::iter::empty())))
        }
    }

    /// The points of a search that did not cover everything; `any` says whether it met a solution.
    pub(crate) fn partial(mut self, any: bool, finite: Option<bool>) -> Self {
        (self.solvable, self.finite) = (any.then_some(true), finite);
        self
    }

    /// This answer from the first `found` solutions, and the whole one if the query needs more.
    pub(crate) fn followed_by(
        mut self,
        found: usize,
        query: &Query,
        whole: impl FnOnce() -> Result<Self, Error> + Send + 'static,
    ) -> Result<Self, Error> {
        if found > 0 && query.is_met_by(found) {
            return Ok(self);
        }
        match u64::try_from(&(Integer::from(found) - &query.skip)) {
            Ok(ahead @ 1..) => {
                let answer = Later::new(|| whole().map(Box::new));
                self.rest = Some(Rest { ahead, answer });
                Ok(self)
            }
            _ => whole(),
        }
    }
}

impl<T> Answer<T> {
    /// The answer that knows the most, once the work that was put off is done.
    fn whole(&self) -> &Self {
        match self.rest.as_ref().map(|rest| rest.answer.get()) {
            Some(Ok(rest)) => rest.whole(),
            _ => self,
        }
    }

    /// Whether there is any solution (any positive one, if only those count), inside the query's
    /// bound or not. `None` if the bound ended the work before that was known. It never waits.
    pub fn solvable(&self) -> Option<bool> {
        self.solvable
    }

    /// Whether those solutions are finitely many; `None` if the work ended before that was known.
    /// It can wait only if not all solutions of a [`Conic`](crate::Conic) count.
    pub fn finite(&self) -> Option<bool> {
        self.finite.or_else(|| self.whole().finite)
    }

    /// Why there is no solution.
    pub fn obstruction(&self) -> Option<&Obstruction> {
        self.obstruction.as_ref()
    }

    /// For a [`Pell`](crate::Pell) that lists the least solution of each class: how many there are.
    pub fn classes(&self) -> Option<u64> {
        self.whole().classes
    }

    /// For a [`Conic`](crate::Conic): families that together give each integer solution exactly
    /// once, or none if the solutions are finitely many. `None` if the query could be met without
    /// them and they would have been costly or long, or after an [`error`](Self::error).
    pub fn families(&self) -> Option<&[Family]> {
        self.whole().families.get().as_ref().ok()?.as_deref()
    }

    /// The factors above 2⁶⁴ that passed the Baillie–PSW test but are not proved prime. Each listed
    /// solution is right in any case; that none is missing rests on these being prime.
    pub fn probable_primes(&self) -> &[Integer] {
        &self.whole().probable_primes
    }

    /// The hypothesis, if any, without which a solution could be missing. Each listed solution is
    /// right in any case.
    pub fn assumes(&self) -> Option<Assumption> {
        self.whole().assumes
    }

    /// Whether no work was put off, so that all the facts but the families are at hand.
    pub fn is_settled(&self) -> bool {
        self.rest.is_none()
    }

    /// Whether the iterator's next item will come at once. If not, it is time to show the others.
    pub fn is_ready(&self) -> bool {
        match &self.rest {
            Some(rest) => self.given < rest.ahead,
            None => self.next_digits().is_none_or(|digits| digits < LONG_DIGITS),
        }
    }

    /// About how many digits the next solution has, if that is known before it is built. After a
    /// limit, it speaks of the solution that was not given.
    pub fn next_digits(&self) -> Option<f64> {
        match &self.stop {
            Some((_, digits)) => *digits,
            None => self.source.as_ref()?.coming_digits(),
        }
    }

    /// What has stopped the list, or kept a fact from being known, so far.
    pub fn error(&self) -> Option<&Error> {
        let rest = self.rest.as_ref().and_then(|rest| rest.answer.peek());
        match (&self.stop, rest) {
            (Some((error, _)), _) | (_, Some(Err(error))) => Some(error),
            (_, Some(Ok(rest))) => rest.error(),
            _ => self.families.peek()?.as_ref().err(),
        }
    }

    fn advance_sifted(&mut self, sift: &mut Sift<T>) -> Result<Option<Point<T>>, Error> {
        while let Some(choose) = &mut sift.choose {
            let Some(point) = sift
                .held
                .take()
                .map_or_else(|| self.advance(), |held| Ok(Some(held)))?
            else {
                break;
            };
            match choose(&point) {
                ControlFlow::Continue(false) => continue,
                ControlFlow::Continue(true) => {}
                ControlFlow::Break(()) => sift.choose = None,
            }
            return Ok(Some(point));
        }
        Ok(None)
    }

    fn advance(&mut self) -> Result<Option<Point<T>>, Error> {
        while let Some(source) = &mut self.source {
            let next = source.next().transpose();
            if let Some(point) = next.map_err(|limit| limit.assuming(self.assumes))? {
                self.taken += 1;
                if self.taken > self.given {
                    self.given = self.taken;
                    return Ok(Some(point));
                }
                continue;
            }
            self.source = None;
            if let Some(rest) = self.rest.take() {
                *self = Self {
                    given: self.given,
                    ..*rest.answer.into_inner()?
                };
            }
        }
        Ok(None)
    }
}

impl<T> Iterator for Answer<T> {
    type Item = Result<Point<T>, Limit>;

    fn next(&mut self) -> Option<Item<T>> {
        let mut sift = self.sift.take();
        let next = match &mut sift {
            Some(sift) => self.advance_sifted(sift),
            None => self.advance(),
        };
        self.sift = sift;
        let stop = |error: Error| {
            let limit = error.limit().cloned().expect("the query was checked");
            let digits = self.source.take().and_then(|source| source.coming_digits());
            (self.stop, self.rest) = (Some((error, digits)), None);
            limit
        };
        next.map_err(stop).transpose()
    }
}

impl<T> std::iter::FusedIterator for Answer<T> {}

impl<T> fmt::Debug for Answer<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answer")
            .field("solvable", &self.solvable)
            .field("finite", &self.finite)
            .field("obstruction", &self.obstruction)
            .finish_non_exhaustive()
    }
}
