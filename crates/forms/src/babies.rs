//! The baby steps: the start of the principal cycle, in a table.
//!
//! The table holds only the marked forms, about one in sixteen; whoever looks for a form first
//! steps on to a marked one. A form and its conjugate share one entry, so a table that reaches the
//! distance W knows the cycle from −W to W.

use crate::form::{Form, Ring};
use crate::magnitude::Magnitude;
use crate::position::Position;
use crate::word::Word;
use hashbrown::HashTable;
use varga_arith::{Budget, Limit};

const MIX: u64 = 0x9e37_79b9_7f4a_7c15;
/// An entry is a fingerprint above the index of the milestone before its form.
const INDEX_BITS: u32 = 24;
const MAX_BYTES: u64 = 600_000_000;
/// Nine bytes for each bucket, an eighth of them empty, and while the table doubles half as many
/// again; with the entries that wait to go in.
const BYTES_PER_ENTRY: u64 = 18;

/// Whether the form is one that the table holds. It depends on q alone, and q = 1 is marked.
#[inline]
pub fn is_marked<W: Word>(form: &Form<W>) -> bool {
    form.q.low_bits().wrapping_sub(1).wrapping_mul(MIX) >> 60 == 0
}

#[inline]
fn fingerprint<W: Word>(form: &Form<W>, mirrored_p: &W) -> u64 {
    let p = (&form.p).min(mirrored_p).low_bits();
    let mixed = (form.q.low_bits().wrapping_mul(MIX).rotate_left(32) ^ p).wrapping_mul(MIX);
    mixed >> INDEX_BITS
}

#[inline]
fn bucket(entry: &u64) -> u64 {
    (entry >> INDEX_BITS).wrapping_mul(MIX)
}

/// The size of a number, and whether its norm is negative.
#[derive(Clone, Copy, Debug)]
pub struct Element {
    pub size: Magnitude,
    pub negative: bool,
}

/// A position, and how many steps from the start it is.
#[derive(Clone, Debug)]
struct Milestone<W> {
    position: Position<W>,
    steps: u64,
}

#[derive(Debug)]
pub struct Babies<W> {
    table: HashTable<u64>,
    capacity: usize,
    /// Places to walk from again, to turn an entry back into its form.
    milestones: Vec<Milestone<W>>,
    /// The last form of the table; a marked one, unless the middle was reached.
    tip: Milestone<W>,
    /// The fundamental unit, if the babies reached the middle and so know the whole cycle.
    pub unit: Option<Element>,
}

/// More babies, ready to go into the table.
pub struct Growth<W> {
    entries: Vec<u64>,
    milestones: Vec<Milestone<W>>,
    tip: Milestone<W>,
    unit: Option<Element>,
}

impl<W: Word> Babies<W> {
    pub fn new(ring: &Ring<W>, budget: &Budget) -> Self {
        let tip = Milestone {
            position: Position::at(ring.identity()),
            steps: 0,
        };
        let mut table = HashTable::with_capacity(56);
        let entry = fingerprint(&tip.position.form, &ring.root) << INDEX_BITS;
        table.insert_unique(bucket(&entry), entry, bucket);

        let milestone_bytes = size_of::<Milestone<W>>() as u64 + ring.root.bit_length() / 2;
        let entries =
            MAX_BYTES.min(budget.max_memory() / 2) / (BYTES_PER_ENTRY + milestone_bytes / 64);
        // The table has a power of two buckets, and doubles when seven eighths are in use.
        let capacity = (1usize << (entries * 8 / 7).max(256).ilog2()) / 16 * 13;
        Self {
            table,
            capacity,
            milestones: vec![tip.clone()],
            tip,
            unit: None,
        }
    }

    pub fn tip(&self) -> &Position<W> {
        &self.tip.position
    }

    pub fn steps(&self) -> u64 {
        self.tip.steps
    }

    /// How many more steps the table has room for.
    pub fn room(&self) -> u64 {
        if self.unit.is_some() {
            0
        } else {
            16 * self.capacity.saturating_sub(self.table.len()) as u64
        }
    }

    /// Walks at least `steps` further, to a marked form or to the middle. It leaves the table
    /// alone, so that giant steps can use that meanwhile.
    pub fn sprout(&self, ring: &Ring<W>, steps: u64, budget: &Budget) -> Result<Growth<W>, Limit> {
        let Milestone {
            mut position,
            steps: mut done,
        } = self.tip.clone();
        let goal = done + steps;
        let (mut entries, mut milestones) = (Vec::with_capacity(steps as usize / 15), Vec::new());
        let unit = loop {
            let (p_before, size_before) = (position.form.p.clone(), position.size);
            position.forward(ring);
            done += 1;
            if let Some(odd) = position.form.crossed_middle(&p_before) {
                let partner = if odd { position.size } else { size_before };
                break Some(Element {
                    size: size_before * partner / position.form.r.magnitude(),
                    negative: odd,
                });
            }
            if done % W::BATCH == 0 {
                budget.tick("baby steps", done, None)?;
            }
            if is_marked(&position.form) {
                // Close milestones keep a short search quick; distant ones keep a long one small.
                let count = self.table.len() + entries.len();
                let spacing = if count < 256 && ring.root.bit_length() < 64 {
                    4
                } else {
                    64
                };
                if count.is_multiple_of(spacing) {
                    milestones.push(Milestone {
                        position: position.clone(),
                        steps: done,
                    });
                }
                let index = (self.milestones.len() + milestones.len() - 1) as u64;
                entries.push(
                    fingerprint(&position.form, &position.form.mirrored_p(ring)) << INDEX_BITS
                        | index,
                );
                if done >= goal {
                    break None;
                }
            }
        };
        Ok(Growth {
            entries,
            milestones,
            tip: Milestone {
                position,
                steps: done,
            },
            unit,
        })
    }

    pub fn absorb(&mut self, growth: Growth<W>) {
        self.table.reserve(growth.entries.len(), bucket);
        for entry in growth.entries {
            self.table.insert_unique(bucket(&entry), entry, bucket);
        }
        self.milestones.extend(growth.milestones);
        (self.tip, self.unit) = (growth.tip, growth.unit);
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
        let Milestone {
            mut position,
            steps,
        } = self.milestones[index].clone();
        for _ in steps..=self.milestones.get(index + 1).unwrap_or(&self.tip).steps {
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
