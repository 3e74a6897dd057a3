//! The points far out along hyperbolas, where they take turns in a fixed order.
//!
//! Along a ray every linear form obeys uₙ₊₁ = T·uₙ − uₙ₋₁ + c with T > 2, and so does the
//! difference of two along two rays. Three terms show whether such a sequence has its last sign. So
//! the rays are walked until each comparison that matters has.

use crate::orbit::{Sequence, Track};
use crate::solver::Conditions;
use crate::source::{Source, Stream, key};
use crate::{Found, Residues, Vector};
use std::collections::BTreeMap;
use varga_arith::{Budget, Int, Integer};
use varga_linear::size;
use varga_notation::Condition;

/// The sign of all terms, if the first three show it.
fn lasting([first, second, third]: [Integer; 3]) -> Option<i8> {
    let (rise, next) = (&second - &first, third - second);
    let is_steady = rise == 0 && next == 0
        || rise.sgn() == first.sgn()
            && next.sgn() == rise.sgn()
            && next.absolute() >= rise.absolute();
    is_steady.then(|| first.sgn())
}

/// One direction of an orbit.
#[derive(Clone, Debug)]
pub struct Ray {
    pub sequence: Sequence,
    /// The numbers of steps after which the congruences hold.
    pub indices: Residues,
    conditions: Conditions,
    passed: u64,
}

impl Ray {
    fn advance(&mut self, near: &mut Vec<Vector>, budget: &Budget) -> Found {
        budget.tick("steps", self.passed, None)?;
        let point = self.sequence.advance();
        budget.admit(&size(&point))?;
        budget.admit_bytes(
            (near.len() * point.len()) as u64 * (64 + size(&point).bit_length() / 8),
        )?;
        near.extend(
            self.conditions
                .iter()
                .all(|condition| condition.holds(&point))
                .then_some(point),
        );
        self.passed += 1;
        Ok(())
    }

    fn sign(&self, of: impl Fn(&Vector) -> Integer) -> Option<i8> {
        lasting(self.sequence.terms.each_ref().map(of))
    }

    /// Whether it stays within the linear inequalities, once that is certain and one unknown stays
    /// the largest.
    fn stays(&self) -> Option<bool> {
        let mut stays = true;
        for condition in self.conditions.iter() {
            if let Condition::AtLeastZero(form) | Condition::NonZero(form) = condition
                && form.degree() < 2
            {
                let is_certain = self.sign(|point| form.at(point)).is_some();
                if is_certain && !condition.holds(&self.sequence.terms[0]) {
                    return Some(false);
                }
                stays &= is_certain;
            }
        }
        let [first, second, _] = &self.sequence.terms;
        let largest = (0..first.len()).max_by_key(|&place| first[place].absolute())?;
        let leads = |place: usize| {
            [1, -1].map(Integer::from).iter().all(|sign| {
                self.sign(|point| &point[largest] + sign * &point[place])
                    .is_some()
            })
        };
        (stays && size(second) > size(first) && (0..first.len()).all(leads)).then_some(true)
    }

    /// Whether its points never come after another's with as many steps.
    fn stays_before(&self, other: &Sequence) -> bool {
        let part = |point: &Vector, place: usize| {
            place
                .checked_sub(1)
                .map_or_else(|| size(point), |place| point[place].clone())
        };
        let order = |place| {
            lasting(
                [0, 1, 2]
                    .map(|n| part(&other.terms[n], place) - part(&self.sequence.terms[n], place)),
            )
        };
        (0..=other.terms[0].len())
            .map(order)
            .find(|sign| *sign != Some(0))
            .is_none_or(|sign| sign == Some(1))
    }
}

/// The rays of a track that stay within its inequalities. The points before that go to `near`.
fn rays(track: &Track, near: &mut Vec<Vector>, budget: &Budget) -> Found<Vec<Ray>> {
    // A step with a negative trace changes the branch, and two do not.
    let stride = Integer::from(if *track.orbit.trace() < 0 { 2 } else { 1 });
    let mut rays = Vec::new();
    for start in [0, 1]
        .map(Integer::from)
        .iter()
        .filter(|start| **start < stride)
    {
        let orbit = track.orbit.thinned(start, &stride, budget)?;
        for is_backward in [false, true] {
            let mut ray = Ray {
                sequence: orbit.sequence(is_backward),
                indices: track.indices.along(
                    start,
                    &if is_backward {
                        -&stride
                    } else {
                        stride.clone()
                    },
                ),
                conditions: track.conditions.clone(),
                passed: 0,
            };
            while ray.stays().is_none() || ray.passed == 0 {
                ray.advance(near, budget)?;
            }
            rays.extend((ray.stays() == Some(true) && !ray.indices.is_empty()).then_some(ray));
        }
    }
    Ok(rays)
}

/// Walks rays with one trace until they take turns in their order, all beyond the near points.
fn align(mut rays: Vec<Ray>, near: &mut Vec<Vector>, budget: &Budget) -> Found<Vec<Ray>> {
    loop {
        let firsts = rays.iter().map(|ray| &ray.sequence.terms[0]);
        let last = firsts
            .chain(&*near)
            .map(|point| size(point))
            .max()
            .unwrap_or_default();
        for ray in &mut rays {
            while size(&ray.sequence.terms[0]) <= last {
                ray.advance(near, budget)?;
            }
        }
        rays.sort_by_cached_key(|ray| key(ray.sequence.terms[0].clone()));
        let mut again = rays[0].sequence.clone();
        again.advance();
        let later = rays[1..].iter().map(|ray| &ray.sequence).chain([&again]);
        if rays
            .iter()
            .zip(later)
            .all(|(ray, next)| ray.stays_before(next))
        {
            break;
        }
    }
    let mut distinct: Vec<Ray> = Vec::new();
    for mut ray in rays {
        ray.indices = ray.indices.along(&ray.passed.into(), &1.into());
        match distinct
            .last_mut()
            .filter(|last| last.sequence == ray.sequence)
        {
            Some(last) => {
                last.indices = Residues::union([last.indices.clone(), ray.indices], budget)?
            }
            None => distinct.push(ray),
        }
    }
    Ok(distinct)
}

/// The sources for some tracks, beside the others. All single points are gathered in the first.
pub fn gathered(tracks: &[Track], others: Vec<Source>, budget: &Budget) -> Found<Vec<Source>> {
    let (mut near, mut sources, mut groups) = (
        Vec::new(),
        Vec::new(),
        BTreeMap::<_, (&Track, Vec<_>)>::new(),
    );
    for source in others {
        match source.stream {
            Stream::Points(points) => near.extend_from_slice(&points),
            _ => sources.push(source),
        }
    }
    for track in tracks {
        for ray in rays(track, &mut near, budget)? {
            let group = (ray.sequence.trace.clone(), track.rest.0.clone());
            groups
                .entry(group)
                .or_insert((track, Vec::new()))
                .1
                .push(ray);
        }
    }
    for (track, rays) in groups.into_values() {
        let (rays, (rest, repeats)) = (align(rays, &mut near, budget)?, &track.rest);
        let mut source = Source::new(Stream::far(rays), rest.clone());
        source.finite = if rest.is_empty() {
            Some(false)
        } else {
            source.probe(&|_| *repeats, budget)?
        };
        sources.push(source);
    }
    sources.insert(0, Source::points(near));
    Ok(sources)
}
