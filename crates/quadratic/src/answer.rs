//! What an equation comes to.

use crate::{Family, Obstruction, Query};
use malachite::Integer;
use std::fmt;
use varga_arith::{Budget, Limit, Point};
use varga_unit::Numeral;

type Source<T> = Box<dyn Iterator<Item = Result<Point<T>, Limit>> + Send + Sync>;

/// The facts about an equation's solutions, and an iterator over those that were asked for.
///
/// The iterator gives an error, and then ends, if the budget runs out on the way.
pub struct Answer<T> {
    pub(crate) solvable: Option<bool>,
    pub(crate) finite: Option<bool>,
    pub(crate) obstruction: Option<Obstruction>,
    pub(crate) classes: Option<u64>,
    pub(crate) families: Option<Vec<Family>>,
    pub(crate) probable_primes: Vec<Integer>,
    source: Option<Source<T>>,
}

impl<T: Numeral> Answer<T> {
    /// Solutions that are known to exist.
    pub(crate) fn new(
        finite: bool,
        source: impl Iterator<Item = Result<Point<T>, Limit>> + Send + Sync + 'static,
    ) -> Self {
        Self {
            solvable: Some(true),
            finite: Some(finite),
            obstruction: None,
            classes: None,
            families: None,
            probable_primes: Vec::new(),
            source: Some(Box::new(source)),
        }
    }

    pub(crate) fn impossible(obstruction: Obstruction) -> Self {
        Self {
            solvable: Some(false),
            obstruction: Some(obstruction),
            ..Self::new(true, std::iter::empty())
        }
    }

    /// The points of a search that did not cover everything; `any` says whether it met a solution.
    pub(crate) fn partial(mut self, any: bool) -> Self {
        (self.solvable, self.finite) = (any.then_some(true), None);
        self
    }

    /// What the query asks for, out of all the solutions in rising order of size.
    pub(crate) fn selected(
        finite: bool,
        points: impl Iterator<Item = Point<Integer>> + Send + Sync + 'static,
        query: &Query,
        budget: &Budget,
    ) -> Self {
        let (max, budget) = (query.max.clone(), budget.clone());
        let mut skip = query.skip.clone();
        let within =
            move |point: &Point<Integer>| max.as_ref().is_none_or(|max| size(point) <= *max);
        let chosen = (0..)
            .zip(points.take_while(within))
            .filter_map(move |(done, point)| {
                if let Err(limit) = budget.tick("solutions", done, None) {
                    return Some(Err(limit));
                }
                if skip > 0 {
                    skip -= Integer::from(1);
                    return None;
                }
                let admitted = budget
                    .admit(point.x())
                    .and_then(|()| budget.admit(point.y()));
                let [x, y] = point.into_array();
                Some(admitted.map(|()| Point::new(T::from_integer(x), T::from_integer(y))))
            });
        Self::new(
            finite,
            chosen.take(
                query
                    .count
                    .and_then(|count| count.try_into().ok())
                    .unwrap_or(usize::MAX),
            ),
        )
    }

    /// Whether there is any solution (any positive one, if only those count), inside the query's
    /// bound or not. `None` if the bound ended the work before that was known.
    pub fn solvable(&self) -> Option<bool> {
        self.solvable
    }

    /// Whether those solutions are finitely many; `None` if the work ended before that was known.
    pub fn finite(&self) -> Option<bool> {
        self.finite
    }

    /// Why there is no solution.
    pub fn obstruction(&self) -> Option<&Obstruction> {
        self.obstruction.as_ref()
    }

    /// For a [`Pell`](crate::Pell) that lists the least solution of each class: how many there are.
    pub fn classes(&self) -> Option<u64> {
        self.classes
    }

    /// For a [`Conic`](crate::Conic): families that together give each integer solution exactly
    /// once, or none if the solutions are finitely many. `None` if the query could be met without
    /// them and they would have been costly.
    pub fn families(&self) -> Option<&[Family]> {
        self.families.as_deref()
    }

    /// The factors above 2⁶⁴ that passed the Baillie–PSW test but are not proved prime. Each listed
    /// solution is right in any case; that none is missing rests on these being prime.
    pub fn probable_primes(&self) -> &[Integer] {
        &self.probable_primes
    }
}

/// The larger of |x| and |y|.
pub(crate) fn size(point: &Point<Integer>) -> Integer {
    point
        .x()
        .unsigned_abs_ref()
        .max(point.y().unsigned_abs_ref())
        .into()
}

pub(crate) fn is_positive(point: &Point<Integer>) -> bool {
    *point.x() > 0 && *point.y() > 0
}

impl<T> Iterator for Answer<T> {
    type Item = Result<Point<T>, Limit>;

    fn next(&mut self) -> Option<Self::Item> {
        let item = self.source.as_mut()?.next();
        if !matches!(item, Some(Ok(_))) {
            self.source = None;
        }
        item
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
