//! The families of one discriminant, by number: sieving some on all cores, and keeping what they give.
//!
//! The numbering depends on Δ alone, so a share of the work is a residue class of the numbers.

use crate::base::Base;
use crate::family::{Choices, Family, Special};
use crate::forecast::Forecast;
use crate::plan::Plan;
use crate::relation::Relation;
use crate::siqs::sieve;
use crate::store::{self, Harvest};
use malachite::Integer;
use malachite::base::num::conversion::traits::WrappingFrom;
use std::collections::{BTreeMap, HashSet};
use std::convert::Infallible;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use varga_arith::{Budget, Limit, parallel};

/// The families that are sieved between two forecasts, at most.
const MAX_BATCH: usize = 256;
/// What the choice of one family takes, whether or not it is sieved here.
const CHOICE_BYTES: u64 = 300;
/// Shares do so many times what they forecast, so that together they seldom fall short.
const MARGIN: f64 = 1.05;

#[derive(Debug)]
pub struct Families {
    choices: Choices,
    /// The primes of a, for each family so far.
    chosen: Vec<Vec<usize>>,
    /// Those that are sieved, with the count of their relations.
    pub done: BTreeMap<u64, u64>,
    /// The low bits of each |B|.
    seen: HashSet<u64>,
    pub forecast: Forecast,
}

impl Families {
    pub fn new(base: &Base) -> Self {
        Self {
            choices: Choices::new(base, &Special::none(base)),
            chosen: Vec::new(),
            done: BTreeMap::new(),
            seen: HashSet::new(),
            forecast: Forecast::new(base),
        }
    }

    /// Those that are still to be sieved, of one residue class.
    pub fn open(&self, residue: u64, modulus: u64) -> impl Iterator<Item = u64> {
        let numbers = (0..).map(move |turn| residue + turn * modulus);
        numbers.filter(|number| !self.done.contains_key(number))
    }

    /// Whether there are relations enough to say much of the rest.
    pub fn is_telling(&self) -> bool {
        self.seen.len() > 64
    }

    /// How many to sieve next, if about so many are left.
    pub fn batch(&self, left: f64) -> usize {
        let count = (0.7 * left.min(4.0 * self.done.len() as f64)) as usize;
        count.clamp(2, MAX_BATCH).next_multiple_of(2)
    }

    /// Gives `take` the relations that are new.
    fn note(
        &mut self,
        family: Option<u64>,
        relations: Vec<Relation>,
        take: &mut impl FnMut(Relation) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        self.done
            .extend(family.map(|number| (number, relations.len() as u64)));
        for relation in relations {
            if self
                .seen
                .insert(u64::wrapping_from(relation.b.unsigned_abs_ref()))
            {
                self.forecast.count(relation.large);
                take(relation)?;
            }
        }
        Ok(())
    }

    /// Takes in what the budget's store has.
    pub fn read(
        &mut self,
        base: &Base,
        budget: &Budget,
        mut take: impl FnMut(Relation) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let Some(store) = store::of(budget) else {
            return Ok(());
        };
        store.read(&base.delta, &mut |Harvest { family, relations }| {
            let ticked = budget.tick("relations read", self.seen.len() as u64, None);
            ticked.map_err(|limit| limit.sieving(0))?;
            let fitting = relations
                .into_iter()
                .filter_map(|plain| Relation::of_plain(base, plain));
            self.note(family, fitting.collect(), &mut take)
        })
    }

    /// Sieves those with these rising numbers, and has the store keep each as soon as it is done.
    /// `progress` is how many were done before, and how many there are likely to be.
    pub fn sieve(
        &mut self,
        base: &Base,
        numbers: Vec<u64>,
        progress: Option<[f64; 2]>,
        budget: &Budget,
        mut take: impl FnMut(Relation) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        budget.admit_bytes(numbers.last().map_or(0, |last| last * CHOICE_BYTES))?;
        let [before, total] =
            progress.map_or([None; 2], |both| both.map(|count| Some(count as u64)));
        let stopped = |limit: Limit, so_far: u64| {
            limit.sieving(total.map_or(0, |total| 100 * so_far / total.max(so_far + 1)) as u8)
        };
        while numbers.last() >= Some(&(self.chosen.len() as u64)) {
            budget
                .check()
                .map_err(|limit| stopped(limit, before.unwrap_or(0)))?;
            self.chosen.push(self.choices.next(base));
        }
        let (special, done) = (Special::none(base), AtomicU64::new(before.unwrap_or(0)));
        let found: Result<Vec<_>, Limit> = parallel::map(numbers, |number| {
            let so_far = done.fetch_add(1, Relaxed);
            let total = total.map(|total| total.max(so_far + 1));
            let ticked = budget.tick("families of polynomials", so_far, total);
            ticked.map_err(|limit| stopped(limit, so_far))?;
            let family = Family::new(base, &special, &self.chosen[number as usize]);
            let mut found = Vec::new();
            let ControlFlow::Continue(()) =
                sieve(base, family, [base.large, base.cofactor], |relation| {
                    found.push(relation);
                    ControlFlow::<Infallible>::Continue(())
                });
            if let Some(store) = store::of(budget) {
                let relations = found.iter().map(|relation| relation.plain(base)).collect();
                store.add(
                    &base.delta,
                    &Harvest {
                        family: Some(number),
                        relations,
                    },
                )?;
            }
            Ok((number, found))
        });
        (found?.into_iter())
            .try_for_each(|(number, found)| self.note(Some(number), found, &mut take))
    }
}

/// Sieves share `index`, from 0, of `count` for [`Lattice::of_order`](crate::Lattice::of_order),
/// into the budget's store. It gives the number of the share's relations there.
///
/// The shares need not hear of each other: each forecasts the whole from what it has.
pub fn share(delta: Integer, [index, count]: [u64; 2], budget: &Budget) -> Result<u64, Limit> {
    let plan = Plan::for_lattice(&delta);
    let base = Base::new(delta, plan);
    let mut families = Families::new(&base);
    families.read(&base, budget, |_| Ok(()))?;
    loop {
        let own = families
            .done
            .iter()
            .filter(|(number, _)| *number % count == index);
        let (done, relations) = own.fold((0.0, 0), |(done, all), (_, found)| {
            (done + 1.0, all + found)
        });
        let whole =
            MARGIN * families.forecast.growth_to(plan.rows as f64) * families.done.len() as f64;
        let end = if families.done.is_empty() {
            count
        } else {
            whole.ceil() as u64
        };
        let batch = families.batch(whole / count as f64 - done);
        let open = families
            .open(index, count)
            .take_while(|&number| number < end);
        let numbers: Vec<_> = open.take(batch).collect();
        if numbers.is_empty() {
            return Ok(relations);
        }
        let progress = families
            .is_telling()
            .then_some([done, whole / count as f64]);
        families.sieve(&base, numbers, progress, budget, |_| Ok(()))?;
    }
}
