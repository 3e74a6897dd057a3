//! Which solutions are wanted.

use crate::Error;
use crate::region::{Region, Span};
use malachite::Integer;
use std::ops::RangeBounds;
use varga_arith::Proof;

/// Which solutions are wanted. The cost follows the question: a bound or a count is met without
/// the fundamental unit when small solutions are enough.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Query {
    pub(crate) count: Option<u64>,
    pub(crate) skip: Integer,
    pub(crate) max: Option<Integer>,
    pub(crate) region: Region,
    pub(crate) all: bool,
    pub(crate) proof: Proof,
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
        self.region = self.region.meet(&Region::positive());
        self
    }

    /// Only the solutions with x in `range`. Unlike [`max`](Self::max), this is part of the
    /// equation: [`solvable`](crate::Answer::solvable) and [`finite`](crate::Answer::finite) speak
    /// of what is left, and a `Pell` lists all of that. A far bound is leapt to.
    ///
    /// ```
    /// use varga_quadratic::{Budget, Conic, Integer, Query};
    ///
    /// let curve = Conic::new([1, 0, -2, 0, 0, -1].map(Integer::from));
    /// let query = Query::new().x_in(Integer::from(1000)..).y_in(Integer::from(0)..);
    /// let first = curve.solve(&query, &Budget::new())?.next().expect("they never end")?;
    /// assert_eq!(first.to_string(), "(3363, 2378)");
    /// # Ok::<(), varga_quadratic::Error>(())
    /// ```
    #[must_use]
    pub fn x_in(mut self, range: impl RangeBounds<Integer>) -> Self {
        self.region.0[0] = self.region.0[0].meet(&Span::of(range));
        self
    }

    /// Only the solutions with y in `range`, as for [`x_in`](Self::x_in).
    #[must_use]
    pub fn y_in(mut self, range: impl RangeBounds<Integer>) -> Self {
        self.region.0[1] = self.region.0[1].meet(&Span::of(range));
        self
    }

    /// What the completeness of the list may rest on; [`Proof::Auto`] unless this is called.
    /// [`Answer::assumes`](crate::Answer::assumes) says what it did rest on.
    #[must_use]
    pub fn proof(mut self, proof: Proof) -> Self {
        self.proof = proof;
        self
    }

    /// The part of the region that is to be listed.
    pub(crate) fn window(&self) -> Region {
        let square = self.max.as_ref().map(Region::square);
        self.region.meet(&square.unwrap_or_default())
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.skip < 0 {
            return Err(Error::BadQuery("solutions are counted from 1"));
        }
        Ok(())
    }

    /// Whether it asks a `Pell` for the least solution of each class.
    pub(crate) fn is_open(&self) -> bool {
        !self.all && !self.is_limited()
    }

    /// Whether it asks for only some of the solutions in its region.
    pub(crate) fn is_limited(&self) -> bool {
        self.count.is_some() || self.max.is_some()
    }

    /// Whether the first `found` solutions are all that it needs.
    pub(crate) fn is_met_by(&self, found: usize) -> bool {
        self.count
            .is_some_and(|count| &self.skip + Integer::from(count) <= found)
    }
}
