//! The baby steps: the start of the principal cycle, in a table.
//!
//! A form and its conjugate share one entry, so a table that reaches the distance W knows the cycle
//! from −W to W.

use crate::form::{Form, Ring};
use crate::position::Position;
use crate::stretch::{Element, Extent, INDEX_BITS, MIX, Milestone, Stretch, fingerprint};
use crate::word::Word;
use hashbrown::HashTable;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use varga_arith::{Budget, Limit, parallel};

/// The distance that a step covers on average (Lévy's constant).
pub const STEP: f64 = 1.187;
const MAX_BYTES: u64 = 600_000_000;
/// Nine bytes for each bucket, an eighth of them empty, and while the table doubles half as many
/// again; with the entries that wait to go in.
const BYTES_PER_ENTRY: u64 = 18;
/// The steps whose entries wait to go in, at most.
const MAX_WAITING: u64 = 1 << 23;
/// A thread is given a stretch only if that is so many times the least leap.
const LEAPS_IN_STRETCH: f64 = 24.0;
/// Close milestones keep a search of up to so many steps quick; distant ones keep a long one small.
const CLOSE_STEPS: u64 = 4096;

#[inline]
fn bucket(entry: &u64) -> u64 {
    (entry >> INDEX_BITS).wrapping_mul(MIX)
}

#[derive(Debug)]
pub struct Babies<W> {
    table: HashTable<u64>,
    capacity: usize,
    milestones: Vec<Milestone<W>>,
    /// The last form of the table; a marked one, unless the middle was reached.
    tip: Position<W>,
    steps: u64,
    /// The fundamental unit, if the babies reached the middle and so know the whole cycle.
    pub unit: Option<Element>,
}

impl<W: Word> Babies<W> {
    pub fn new(ring: &Ring<W>, budget: &Budget) -> Self {
        let tip = Position::at(ring.identity());
        let mut table = HashTable::with_capacity(56);
        let entry = fingerprint(&tip.form, &ring.root) << INDEX_BITS;
        table.insert_unique(bucket(&entry), entry, bucket);

        let milestone_bytes = size_of::<Milestone<W>>() as u64 + ring.root.bit_length() / 2;
        let entries =
            MAX_BYTES.min(budget.max_memory() / 2) / (BYTES_PER_ENTRY + milestone_bytes / 64);
        // The table has a power of two buckets, and doubles when seven eighths are in use.
        let capacity = (1usize << (entries * 8 / 7).max(256).ilog2()) / 16 * 13;
        Self {
            table,
            capacity,
            milestones: vec![Milestone {
                position: tip.clone(),
                span: 0,
            }],
            tip,
            steps: 0,
            unit: None,
        }
    }

    pub fn tip(&self) -> &Position<W> {
        &self.tip
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// How many more steps the table has room for.
    pub fn room(&self) -> u64 {
        if self.unit.is_some() {
            0
        } else {
            16 * self.capacity.saturating_sub(self.table.len()) as u64
        }
    }

    /// Walks about `steps` further, or as far as there is room, to a marked form or to the middle.
    pub fn grow(&mut self, steps: u64, ring: &Ring<W>, budget: &Budget) -> Result<(), Limit> {
        let steps = steps.min(self.room());
        let (goal, turns) = (self.steps + steps, steps.div_ceil(MAX_WAITING));
        for turns_left in (1..=turns).rev() {
            let share = (goal.saturating_sub(self.steps) / turns_left).min(self.room());
            if share == 0 {
                break;
            }
            let done = AtomicU64::new(self.steps);
            let tick = || budget.tick("baby steps", done.fetch_add(W::BATCH, Relaxed), Some(goal));
            let walk = |(start, extent)| Stretch::walk(start, extent, ring, tick);
            let stretches: Result<Vec<_>, Limit> = parallel::map(self.extents(share, ring), walk);
            self.absorb(stretches?);
        }
        Ok(())
    }

    /// Shares the next `steps` among the threads. Each extent runs past the start of the next.
    fn extents(&self, steps: u64, ring: &Ring<W>) -> Vec<(Position<W>, Extent)> {
        let is_short = self.steps.max(steps) < CLOSE_STEPS && ring.root.bit_length() < 64;
        let mut extent = Extent {
            steps,
            until: 0.0,
            spacing: if is_short { 4 } else { 64 },
        };
        let worthwhile = (steps as f64 / (LEAPS_IN_STRETCH * ring.least_leap())) as usize;
        if worthwhile < 2 || parallel::threads() == 1 {
            return vec![(self.tip.clone(), extent)];
        }
        let lanes = worthwhile.min(parallel::threads());
        let mut leap = Position::at(ring.identity());
        while leap.size.ln() < ring.least_leap() {
            leap.forward(ring);
        }
        let length = STEP * steps as f64 / lanes as f64;
        let jump = leap.power((length / leap.distance()) as u64 + 1, ring);
        extent.steps = steps / lanes as u64 * 7 / 8;
        let mut start = self.tip.clone();
        let next = |_| {
            let end = start.times(&jump, ring);
            extent.until = end.overlapped();
            (std::mem::replace(&mut start, end), extent)
        };
        (0..lanes).map(next).collect()
    }

    fn absorb(&mut self, stretches: Vec<Stretch<W>>) {
        let entries = stretches.iter().map(|stretch| stretch.entries.len());
        self.table.reserve(entries.sum(), bucket);
        for stretch in stretches {
            let first = self.milestones.len() as u64;
            for entry in stretch.entries {
                self.table
                    .insert_unique(bucket(&entry), entry + first, bucket);
            }
            self.milestones.extend(stretch.milestones);
            self.steps += stretch.steps;
            (self.tip, self.unit) = (stretch.tip, stretch.unit);
            if self.unit.is_some() {
                return;
            }
        }
    }

    /// The generator of a marked form, if the table or its mirror image holds it.
    ///
    /// A fingerprint only says where to look: the form is walked to again, and compared whole.
    #[inline]
    pub fn find(&self, form: &Form<W>, ring: &Ring<W>) -> Option<Element> {
        let mirrored_p = form.mirrored_p(ring);
        let wanted = fingerprint(form, &mirrored_p);
        self.table
            .iter_hash(bucket(&(wanted << INDEX_BITS)))
            .filter(|&entry| entry >> INDEX_BITS == wanted)
            .find_map(|entry| {
                self.revisit(
                    (entry % (1 << INDEX_BITS)) as usize,
                    form,
                    &mirrored_p,
                    ring,
                )
            })
    }

    fn revisit(
        &self,
        index: usize,
        form: &Form<W>,
        mirrored_p: &W,
        ring: &Ring<W>,
    ) -> Option<Element> {
        let Milestone { position, span } = &self.milestones[index];
        let mut position = position.clone();
        for _ in 0..=*span {
            let Position {
                form: baby,
                size,
                negative,
                ..
            } = &position;
            if baby.q == form.q && (baby.p == form.p || baby.p == *mirrored_p) {
                // The conjugate of θ has the size q/θ.
                let size = if baby.p == form.p {
                    *size
                } else {
                    baby.q.magnitude() / *size
                };
                return Some(Element {
                    size,
                    negative: *negative,
                });
            }
            position.forward(ring);
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stretch::is_marked;
    use varga_arith::NonSquare;

    fn grown(d: u64, steps: u64, threads: usize) -> (Ring<i64>, Babies<i64>) {
        let (ring, budget) = (Ring::new(&NonSquare::new(d.into()).unwrap()), Budget::new());
        let mut babies = Babies::new(&ring, &budget);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
        let grow = || babies.grow(steps, &ring, &budget).unwrap();
        pool.build().unwrap().install(grow);
        (ring, babies)
    }

    #[test]
    fn threads_leave_no_gap_between_their_stretches() {
        for threads in [1, 2, 7] {
            let (ring, babies) = grown(10u64.pow(16) + 79, 200_000, threads);
            let (mut position, mut found) = (Position::<i64>::at(ring.identity()), 0);
            while position.form != babies.tip().form {
                position.forward(&ring);
                if is_marked(&position.form) {
                    let baby = babies.find(&position.form, &ring).unwrap();
                    assert!((baby.size / position.size).ln().abs() < 1e-6);
                    assert_eq!(baby.negative, position.negative);
                    found += 1;
                }
            }
            assert!(found > 10_000, "{found} with {threads} threads");
        }
    }

    #[test]
    fn any_thread_may_meet_the_middle() {
        // Even and odd periods, with the middle in an early stretch and in a late one.
        for d in [10u64.pow(10) + 19, 10u64.pow(10) + 33, 10u64.pow(12) + 39] {
            let alone = grown(d, 400_000, 1).1.unit.unwrap();
            for threads in [2, 7, 40] {
                let shared = grown(d, 400_000, threads).1.unit.unwrap();
                assert!((shared.size / alone.size).ln().abs() < 1e-6, "{d}");
                assert_eq!(shared.negative, alone.negative, "{d}");
            }
        }
    }
}
