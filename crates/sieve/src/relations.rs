//! Collecting relations until they give so many rows.

use crate::base::Base;
use crate::families::Families;
use crate::family::{Choices, Family, Special};
use crate::graph::{Graph, Row};
use crate::relation::Relation;
use crate::siqs::sieve;
use std::ops::ControlFlow;
use varga_arith::{Budget, Limit};

/// What one relation takes, with its entries in the tables.
const RELATION_BYTES: u64 = 400;

#[derive(Debug)]
pub struct Relations {
    pub base: Base,
    /// Full and partial ones alike.
    pub found: Vec<Relation>,
    graph: Graph,
    families: Families,
}

/// Adds a relation that is new.
fn keep(
    found: &mut Vec<Relation>,
    graph: &mut Graph,
    relation: Relation,
    budget: &Budget,
) -> Result<(), Limit> {
    found.push(relation);
    graph.add(found);
    budget.admit_bytes(found.len() as u64 * RELATION_BYTES)
}

impl Relations {
    /// With any that the budget's store has.
    pub fn new(base: Base, budget: &Budget) -> Result<Self, Limit> {
        let (mut found, mut graph, mut families) =
            (Vec::new(), Graph::default(), Families::new(&base));
        families.read(&base, budget, |relation| {
            keep(&mut found, &mut graph, relation, budget)
        })?;
        Ok(Self {
            base,
            found,
            graph,
            families,
        })
    }

    /// How many rows there are.
    pub fn count(&self) -> usize {
        self.graph.closing.len()
    }

    /// The rows after the first so many.
    pub fn rows(&self, known: usize) -> Vec<Row> {
        let closing = self.graph.closing[known..].iter();
        closing
            .map(|&edge| self.graph.row(edge, &self.found))
            .collect()
    }

    /// The relations of a row, each with its exponent.
    pub fn parts<'a>(&'a self, row: &'a Row) -> impl Iterator<Item = (&'a Relation, i32)> {
        row.iter()
            .map(|&(number, sign)| (&self.found[number as usize], sign))
    }

    /// Sieves until there are `wanted` rows. Which they are does not depend on the threads.
    pub fn collect(&mut self, wanted: usize, budget: &Budget) -> Result<(), Limit> {
        let Self {
            base,
            found,
            graph,
            families,
        } = self;
        while graph.closing.len() < wanted {
            let done = families.done.len() as f64;
            let left = done * (families.forecast.growth_by(wanted - graph.closing.len()) - 1.0);
            let numbers: Vec<_> = families.open(0, 1).take(families.batch(left)).collect();
            let progress = (families.is_telling()).then_some([done, done + left]);
            families.sieve(base, numbers, progress, budget, |relation| {
                keep(found, graph, relation, budget)
            })?;
        }
        Ok(())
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
        if let ControlFlow::Break(relation) = sieve(base, family, [large; 2], take) {
            return Ok(Some(relation));
        }
    }
    Ok(None)
}
