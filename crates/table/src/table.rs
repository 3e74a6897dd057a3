//! What all the rows share.

use crate::Row;
use std::time::Duration;
use varga_arith::{Budget, Integer, Proof, parallel};
use varga_quadratic::{Pell, Query};

/// The most rows that are worked out ahead of their reader.
const MAX_BATCH: usize = 1024;

/// The equations x² − Dy² = N for one N.
#[derive(Clone, Debug)]
pub struct Table {
    pub(crate) pell: Pell,
    pub(crate) least: Query,
    pub(crate) listed: Query,
    pub(crate) proof: Proof,
    pub(crate) is_bounded: bool,
    time: Option<Duration>,
}

impl Table {
    /// For N = 1, with no bound and no clock.
    pub fn new() -> Self {
        Self::with_rhs(1.into(), [])
    }

    /// For any N. It is factored once for all rows, and `hints` are numbers that may share a
    /// factor with it.
    pub fn with_rhs(n: Integer, hints: impl IntoIterator<Item = Integer>) -> Self {
        Self {
            pell: Pell::new(0.into(), n).with_hints(hints),
            least: Query::new().count(1),
            listed: Query::new(),
            proof: Proof::default(),
            is_bounded: false,
            time: None,
        }
    }

    /// Looks only for solutions with x and y up to `max`.
    #[must_use]
    pub fn max(mut self, max: Integer) -> Self {
        (self.least, self.listed) = (self.least.max(max.clone()), self.listed.max(max));
        self.is_bounded = true;
        self
    }

    /// Has [`Row::solutions`] give the first so many.
    #[must_use]
    pub fn count(mut self, count: u64) -> Self {
        self.listed = self.listed.count(count);
        self
    }

    /// Says what a row may assume.
    #[must_use]
    pub fn proof(mut self, proof: Proof) -> Self {
        (self.least, self.listed) = (self.least.proof(proof), self.listed.proof(proof));
        self.proof = proof;
        self
    }

    /// Gives each row a clock of its own, in place of the budget's.
    #[must_use]
    pub fn row_time_limit(mut self, allowed: Duration) -> Self {
        self.time = Some(allowed);
        self
    }

    /// The row of one D. Nothing is worked out yet.
    pub fn row(&self, d: Integer, budget: &Budget) -> Row<'_> {
        let time = self.time.into_iter();
        Row::new(self, d, time.fold(budget.clone(), Budget::with_time_limit))
    }

    /// What `read` makes of the row of each D, in order. The values may be endless: they are taken
    /// in batches, which start small and are shared among the cores.
    pub fn rows<R: Send>(
        &self,
        values: impl IntoIterator<Item = Integer>,
        budget: &Budget,
        read: impl Fn(Row) -> R + Send + Sync,
    ) -> impl Iterator<Item = R> {
        let (mut values, mut size) = (values.into_iter().fuse(), 1);
        let batches = std::iter::from_fn(move || {
            size = MAX_BATCH.min(2 * size);
            let batch = values.by_ref().take(size);
            let rows: Vec<R> = parallel::map(batch, |d| read(self.row(d, budget)));
            Some(rows).filter(|rows| !rows.is_empty())
        });
        batches.flatten()
    }
}

impl Default for Table {
    fn default() -> Self {
        Self::new()
    }
}
