//! Where the points of an answer come from.

use crate::Query;
use crate::region::size;
use malachite::Integer;
use varga_arith::{Budget, Limit, Point};

pub(crate) type Item<T> = Result<Point<T>, Limit>;

/// Solutions in their order.
pub(crate) trait Source<T>: Iterator<Item = Item<T>> + Send + Sync {
    /// About how many digits the next has, if there is sure to be one and it is not yet built.
    fn coming_digits(&self) -> Option<f64> {
        None
    }
}

/// Solutions that take no long work.
pub(crate) struct Plain<I>(pub I);

impl<I: Iterator> Iterator for Plain<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.0.next()
    }
}

impl<T, I: Iterator<Item = Item<T>> + Send + Sync + 'static> Source<T> for Plain<I> {}

/// What a query asks for, out of all the solutions in its region in rising order of size.
pub(crate) struct Selected<S> {
    source: S,
    skip: Integer,
    left: u64,
    max: Option<Integer>,
    done: u64,
    budget: Budget,
}

impl<S> Selected<S> {
    pub fn new(source: S, query: &Query, budget: &Budget) -> Self {
        Self {
            source,
            skip: query.skip.clone(),
            left: query.count.unwrap_or(u64::MAX),
            max: query.max.clone(),
            done: 0,
            budget: budget.clone(),
        }
    }
}

impl<S: Source<Integer>> Selected<S> {
    fn select(&mut self) -> Result<Option<Point<Integer>>, Limit> {
        while self.left > 0 {
            let within = |point: &_| self.max.iter().all(|max| size(point) <= *max);
            let Some(point) = self.source.next().transpose()?.filter(within) else {
                break;
            };
            self.budget.tick("solutions", self.done, None)?;
            self.done += 1;
            if self.skip < self.done {
                self.left -= 1;
                self.budget.admit(point.x())?;
                self.budget.admit(point.y())?;
                return Ok(Some(point));
            }
        }
        Ok(None)
    }
}

impl<S: Source<Integer>> Iterator for Selected<S> {
    type Item = Item<Integer>;

    fn next(&mut self) -> Option<Self::Item> {
        self.select().transpose()
    }
}

impl<S: Source<Integer>> Source<Integer> for Selected<S> {
    fn coming_digits(&self) -> Option<f64> {
        let is_next = self.left > 0 && self.skip <= self.done && self.max.is_none();
        self.source.coming_digits().filter(|_| is_next)
    }
}
