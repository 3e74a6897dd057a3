//! Which solutions are wanted.

use crate::Error;
use malachite::Integer;

/// Which solutions are wanted. The cost follows the question: a bound or a count is met without
/// the fundamental unit when small solutions are enough.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Query {
    pub(crate) count: Option<u64>,
    pub(crate) skip: Integer,
    pub(crate) max: Option<Integer>,
    pub(crate) positive: bool,
    pub(crate) all: bool,
}

impl Query {
    /// For a [`Pell`](crate::Pell), the least positive solution of each class. For a
    /// [`Conic`](crate::Conic), every solution.
    pub fn new() -> Self {
        Self::default()
    }

    /// Every solution, for a `Pell` too; the iterator may then be endless.
    pub fn all() -> Self {
        Self {
            all: true,
            ..Self::default()
        }
    }

    /// The first `count` solutions.
    #[must_use]
    pub fn count(mut self, count: u64) -> Self {
        self.count = Some(count);
        self
    }

    /// Only the K-th solution, counting from 1; or, with a [`count`](Self::count), those
    /// from the K-th on.
    #[must_use]
    pub fn nth(mut self, index: Integer) -> Self {
        self.skip = index - Integer::from(1);
        self.count.get_or_insert(1);
        self
    }

    /// All the solutions with |x| and |y| up to `bound`.
    #[must_use]
    pub fn max(mut self, bound: Integer) -> Self {
        self.max = Some(bound);
        self
    }

    /// Only the solutions with x and y above 0. A `Pell` gives no others anyway.
    #[must_use]
    pub fn positive(mut self) -> Self {
        self.positive = true;
        self
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.skip < 0 {
            return Err(Error::BadQuery("solutions are counted from 1"));
        }
        Ok(())
    }

    /// Whether it asks a `Pell` for the least solution of each class.
    pub(crate) fn is_open(&self) -> bool {
        !self.all && self.count.is_none() && self.max.is_none()
    }

    /// Whether the first `found` solutions are all that it needs.
    pub(crate) fn is_met_by(&self, found: usize) -> bool {
        self.count
            .is_some_and(|count| &self.skip + Integer::from(count) <= found)
    }
}
