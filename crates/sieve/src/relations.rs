//! Collecting relations on all cores, and pairing the partial ones that share a large prime.

use crate::base::Base;
use crate::family::{Choices, Family, Special};
use crate::siqs::{Relation, sieve};
use malachite::Integer;
use std::collections::{HashMap, HashSet};
use std::convert::Infallible;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use varga_arith::{Budget, Int, Limit, parallel};

/// The families that are sieved between two counts of the rows, at most.
const MAX_BATCH: usize = 256;
/// What one relation takes, with its entries in the two tables.
const RELATION_BYTES: u64 = 400;

/// A relation over the base alone: one that was found so, or two whose large prime cancels.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    relation: usize,
    partner: Option<usize>,
}

#[derive(Debug)]
pub struct Relations {
    pub base: Base,
    /// Full and partial ones alike.
    pub found: Vec<Relation>,
    pub rows: Vec<Row>,
    choices: Choices,
    seen: HashSet<Integer>,
    /// The first relation with each large prime.
    firsts: HashMap<u64, usize>,
    pairs: usize,
    families: usize,
    polynomials: u64,
}

impl Relations {
    pub fn new(base: Base) -> Self {
        Self {
            choices: Choices::new(&base, &Special::none(&base)),
            base,
            found: Vec::new(),
            rows: Vec::new(),
            seen: HashSet::new(),
            firsts: HashMap::new(),
            pairs: 0,
            families: 0,
            polynomials: 0,
        }
    }

    /// The relations of a row, each with its exponent.
    pub fn parts(&self, row: Row) -> impl Iterator<Item = (&Relation, i32)> {
        let first = &self.found[row.relation];
        let partner = row.partner.map(|partner| &self.found[partner]);
        let exponent = move |other: &Relation| if other.large == first.large { -1 } else { 1 };
        [(first, 1)]
            .into_iter()
            .chain(partner.map(|other| (other, exponent(other))))
    }

    /// How many times the work so far will give `wanted` rows. The single ones grow as the work
    /// does, and the pairs as its square.
    fn growth(&self, wanted: usize) -> f64 {
        let (singles, pairs) = (
            (self.rows.len() - self.pairs).max(1) as f64,
            self.pairs as f64,
        );
        2.0 * wanted as f64 / (singles + (singles * singles + 4.0 * pairs * wanted as f64).sqrt())
    }

    /// Sieves until there are `wanted` rows. Which they are does not depend on the threads.
    pub fn collect(&mut self, wanted: usize, budget: &Budget) -> Result<(), Limit> {
        let special = Special::none(&self.base);
        while self.rows.len() < wanted {
            let growth = self.growth(wanted);
            let done = AtomicU64::new(self.polynomials);
            // The first few families say too little of the rest.
            let total = (self.rows.len() > 8).then_some(self.polynomials as f64 * growth);
            budget.admit_bytes(self.found.len() as u64 * RELATION_BYTES)?;
            let count = (self.families as f64 * (growth - 1.0).min(4.0) * 0.6) as usize;
            let chosen: Vec<_> = (0..count.clamp(2, MAX_BATCH).next_multiple_of(2))
                .map(|_| self.choices.next(&self.base))
                .collect();
            let found: Result<Vec<_>, Limit> = parallel::map(chosen, |chosen| {
                let so_far = done.load(Relaxed);
                budget.tick(
                    "polynomials sieved",
                    so_far,
                    total.map(|total| so_far.max(total as u64)),
                )?;
                let (family, mut found) = (Family::new(&self.base, &special, &chosen), Vec::new());
                let ControlFlow::Continue(polynomials) =
                    sieve(&self.base, family, self.base.large, |relation| {
                        found.push(relation);
                        ControlFlow::<Infallible>::Continue(())
                    });
                done.fetch_add(polynomials, Relaxed);
                Ok(found)
            });
            self.polynomials = done.into_inner();
            for found in found? {
                self.families += 1;
                found.into_iter().for_each(|relation| self.add(relation));
            }
        }
        Ok(())
    }

    fn add(&mut self, found: Relation) {
        if !self.seen.insert(found.b.absolute()) {
            return;
        }
        let (relation, large) = (self.found.len(), found.large.unsigned_abs());
        self.found.push(found);
        let partner = (large > 1).then(|| *self.firsts.entry(large).or_insert(relation));
        if partner != Some(relation) {
            self.pairs += usize::from(partner.is_some());
            self.rows.push(Row { relation, partner });
        }
    }
}

/// The first relation that `accept` takes, over the base, the special ideal and one prime up to
/// `large`. It gives up after so many families.
pub fn special_relation(
    base: &Base,
    special: &Special,
    large: u64,
    families: usize,
    accept: impl Fn(&Relation) -> bool,
    budget: &Budget,
) -> Result<Option<Relation>, Limit> {
    let mut choices = Choices::new(base, special);
    for _ in 0..families {
        budget.check()?;
        let family = Family::new(base, special, &choices.next(base));
        let take = |relation| match accept(&relation) {
            true => ControlFlow::Break(relation),
            false => ControlFlow::Continue(()),
        };
        if let ControlFlow::Break(relation) = sieve(base, family, large, take) {
            return Ok(Some(relation));
        }
    }
    Ok(None)
}
