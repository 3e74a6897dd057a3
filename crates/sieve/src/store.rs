//! Relations that outlive a run. Whoever keeps them gives and takes them as values.

use crate::relation::Smooth;
use malachite::Integer;
use std::sync::Arc;
use varga_arith::{Budget, Limit};

/// What one family of polynomials gave.
#[derive(Clone, Debug, Default)]
pub struct Harvest {
    /// Its number, from 0; `None` if that is lost, or these are only some of its relations.
    pub family: Option<u64>,
    /// Its relations.
    pub relations: Vec<Smooth>,
}

/// A keeper of relations, for any number of discriminants.
pub trait Store: Send + Sync {
    /// Gives `take` all that it has for Δ, in any order and perhaps twice.
    fn read(
        &self,
        delta: &Integer,
        take: &mut dyn FnMut(Harvest) -> Result<(), Limit>,
    ) -> Result<(), Limit>;

    /// Keeps more. An error ends the sieve.
    fn add(&self, delta: &Integer, harvest: &Harvest) -> Result<(), Limit>;
}

/// A budget under which every sieve goes on from what the store has, and adds to it.
pub fn storing(budget: Budget, store: Arc<dyn Store>) -> Budget {
    budget.with_attachment(store)
}

pub fn of(budget: &Budget) -> Option<&dyn Store> {
    budget.attachment::<Arc<dyn Store>>().map(Arc::as_ref)
}
