//! All the solutions in order, merged from their sources.

use crate::source::{Source, Stream, UNDECIDED, key};
use crate::{Found, Vector};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use varga_arith::{Budget, Int, Integer};
use varga_quadratic::Error;

/// Solutions, which may be endlessly many. A clone goes on from the same place.
#[derive(Clone, Debug)]
pub struct Listing {
    sources: Vec<Source>,
    max: Option<Integer>,
    modulus: Option<Integer>,
    /// The next point of each source, other than those that are `idle`.
    heads: BinaryHeap<Reverse<((Integer, Vector), usize)>>,
    idle: Vec<usize>,
    last: Option<Vector>,
}

/// How many of the first `skip` items of a merged list each of its sorted parts has. Among k parts,
/// the one whose s-th item is least has its first s within the first ks of all.
fn leap<K: Ord>(
    mut skip: Integer,
    lengths: &[Option<Integer>],
    at: impl Fn(usize, &Integer) -> K,
    budget: &Budget,
) -> Found<Vector> {
    let (mut given, one) = (vec![Integer::from(0); lengths.len()], Integer::from(1));
    while skip > 0 {
        budget.check()?;
        let stride = skip.floor_div(&lengths.len().into()).max(one.clone());
        let reach = |part: usize| {
            let end = lengths[part]
                .iter()
                .cloned()
                .fold(&given[part] + &stride, Integer::min);
            (end > given[part]).then(|| (at(part, &(&end - &one)), part, end))
        };
        let Some((_, part, end)) = (0..lengths.len()).filter_map(reach).min() else {
            break;
        };
        skip -= &end - &given[part];
        given[part] = end;
    }
    Ok(given)
}

impl Listing {
    pub(crate) fn new(
        sources: Vec<Source>,
        max: Option<Integer>,
        modulus: Option<Integer>,
    ) -> Self {
        Self {
            idle: (0..sources.len()).collect(),
            sources,
            max,
            modulus,
            heads: BinaryHeap::new(),
            last: None,
        }
    }

    /// Whether it is some near points and then far ones, which need not be built to be in order.
    fn is_far(&self) -> bool {
        matches!(&self.sources[..], [_, Source { stream: Stream::Far(..), rest, .. }] if rest.is_empty())
    }

    /// Passes the first solutions. It leaps if it can.
    pub(crate) fn skip(&mut self, count: &Integer, are_disjoint: bool, budget: &Budget) -> Found {
        let is_direct = |source: &Source| {
            source.rest.is_empty() && matches!(source.stream, Stream::Points(_) | Stream::Run(..))
        };
        if let (
            true,
            [
                near,
                Source {
                    stream: Stream::Far(rays, _),
                    ..
                },
            ],
        ) = (self.is_far(), &self.sources[..])
        {
            let (rays, near) = (
                rays.clone(),
                near.length().unwrap_or_default().min(count.clone()),
            );
            let given = leap(
                count - &near,
                &vec![None; rays.len()],
                |ray, index| (rays[ray].indices.nth(index), ray),
                budget,
            )?;
            (self.sources[0].given, self.sources[1].stream) = (near, Stream::far_from(rays, given));
        } else if are_disjoint && self.sources.iter().all(is_direct) {
            let lengths: Vec<_> = self.sources.iter().map(Source::length).collect();
            let given = leap(
                count.clone(),
                &lengths,
                |part, index| self.sources[part].at(index).map(key),
                budget,
            )?;
            self.sources
                .iter_mut()
                .zip(given)
                .for_each(|(source, given)| source.given = given);
        } else {
            for done in (0u64..).take_while(|done| *count > *done) {
                budget.tick("solutions", done, u64::try_from(count).ok())?;
                if self.next(budget)?.is_none() {
                    break;
                }
            }
        }
        Ok(())
    }

    fn merged(&mut self, budget: &Budget) -> Found<Option<Vector>> {
        loop {
            while let Some(&place) = self.idle.last() {
                let source = &mut self.sources[place];
                let head = match source.next(self.max.as_ref(), budget) {
                    // The smaller points of the other sources come before the doubt.
                    Err(Error::BadQuery(_)) => Some((source.reached.clone(), Vector::new())),
                    head => head?.map(key),
                };
                self.heads.extend(head.map(|head| Reverse((head, place))));
                self.idle.pop();
            }
            let Some(Reverse(((_, point), place))) = self.heads.pop() else {
                return Ok(None);
            };
            self.idle.push(place);
            if point.is_empty() {
                return Err(Error::BadQuery(UNDECIDED));
            }
            if self.last.replace(point.clone()).as_ref() != Some(&point) {
                return Ok(Some(point));
            }
        }
    }

    /// The next, if there is one.
    ///
    /// # Errors
    /// The budget ran out, or it could not be decided whether there is one.
    pub fn next(&mut self, budget: &Budget) -> Found<Option<Vector>> {
        let point = match self.is_far() {
            true => match (
                self.sources[0].next(self.max.as_ref(), budget)?,
                &self.modulus,
            ) {
                (None, Some(modulus)) => self.sources[1]
                    .step(None, Some(modulus), budget)?
                    .and_then(|step| step.1),
                (None, None) => self.sources[1].next(self.max.as_ref(), budget)?,
                (near, _) => near,
            },
            false => self.merged(budget)?,
        };
        let reduce = |value: Integer| {
            self.modulus
                .as_ref()
                .map_or_else(|| value.clone(), |modulus| value.floor_mod(modulus))
        };
        let point: Option<Vector> = point.map(|point| point.into_iter().map(reduce).collect());
        point
            .iter()
            .flatten()
            .try_for_each(|value| budget.admit(value))?;
        Ok(point)
    }
}
