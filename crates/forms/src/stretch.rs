//! A stretch of baby steps, and what is kept of it.
//!
//! Only the marked forms are kept, about one in sixteen; whoever looks for a form first steps on to
//! a marked one. A form and its conjugate have one fingerprint.

use crate::form::{Form, Ring};
use crate::magnitude::Magnitude;
use crate::position::Position;
use crate::word::Word;
use varga_arith::Limit;

pub const MIX: u64 = 0x9e37_79b9_7f4a_7c15;
/// An entry is a fingerprint above the index of the milestone before its form.
pub const INDEX_BITS: u32 = 24;

/// Whether the form is one that the table holds. It depends on q alone, and q = 1 is marked.
#[inline]
pub fn is_marked<W: Word>(form: &Form<W>) -> bool {
    form.q.low_bits().wrapping_sub(1).wrapping_mul(MIX) >> 60 == 0
}

#[inline]
pub fn fingerprint<W: Word>(form: &Form<W>, mirrored_p: &W) -> u64 {
    let p = (&form.p).min(mirrored_p).low_bits();
    let mixed = (form.q.low_bits().wrapping_mul(MIX).rotate_left(32) ^ p).wrapping_mul(MIX);
    mixed >> INDEX_BITS
}

/// The size of a number, and whether its norm is negative.
#[derive(Clone, Copy, Debug)]
pub struct Element {
    pub size: Magnitude,
    pub negative: bool,
}

/// A place to walk from again, to turn an entry back into its form.
#[derive(Debug)]
pub struct Milestone<W> {
    pub position: Position<W>,
    /// The entries with its index lie within so many steps.
    pub span: u64,
}

pub struct Stretch<W> {
    /// Their indices count from this stretch's first milestone.
    pub entries: Vec<u64>,
    pub milestones: Vec<Milestone<W>>,
    /// The last form: a marked one, unless the middle was reached.
    pub tip: Position<W>,
    pub steps: u64,
    /// The fundamental unit, if the stretch ends at the middle of the cycle.
    pub unit: Option<Element>,
}

/// How far a stretch goes at least, and how it is kept.
#[derive(Clone, Copy)]
pub struct Extent {
    pub steps: u64,
    /// The ln θ to pass.
    pub until: f64,
    /// The entries for each milestone.
    pub spacing: usize,
}

/// Steps to the next marked form, or to the middle. Gives the steps, and at the middle the unit.
#[inline(never)]
fn to_mark<W: Word>(position: &mut Position<W>, ring: &Ring<W>) -> (u64, Option<Element>) {
    let mut steps = 0;
    loop {
        let (p_before, size_before) = (position.form.p.clone(), position.size);
        position.forward(ring);
        steps += 1;
        if let Some(odd) = position.form.crossed_middle(&p_before) {
            let partner = if odd { position.size } else { size_before };
            let size = size_before * partner / position.form.r.magnitude();
            return (
                steps,
                Some(Element {
                    size,
                    negative: odd,
                }),
            );
        }
        if is_marked(&position.form) {
            return (steps, None);
        }
    }
}

impl<W: Word> Stretch<W> {
    /// Walks to a marked form past the end of the extent, or to the middle. `tick` is called after
    /// each batch of steps.
    pub fn walk(
        mut position: Position<W>,
        extent: Extent,
        ring: &Ring<W>,
        tick: impl Fn() -> Result<(), Limit>,
    ) -> Result<Self, Limit> {
        let (mut entries, mut milestones) =
            (Vec::with_capacity(extent.steps as usize / 15), vec![]);
        let (mut steps, mut last, mut since, mut left) = (0, position.clone(), 0, extent.spacing);
        let mut next_tick = W::BATCH;
        let unit = loop {
            let (walked, unit) = to_mark(&mut position, ring);
            steps += walked;
            if unit.is_some() {
                break unit;
            }
            if steps >= next_tick {
                next_tick += W::BATCH;
                tick()?;
            }
            let print = fingerprint(&position.form, &position.form.mirrored_p(ring));
            entries.push(print << INDEX_BITS | milestones.len() as u64);
            if steps >= extent.steps && position.size.ln() > extent.until {
                break None;
            }
            left -= 1;
            if left == 0 {
                milestones.push(Milestone {
                    position: std::mem::replace(&mut last, position.clone()),
                    span: steps - since,
                });
                (since, left) = (steps, extent.spacing);
            }
        };
        milestones.push(Milestone {
            position: last,
            span: steps - since,
        });
        Ok(Self {
            entries,
            milestones,
            tip: position,
            steps,
            unit,
        })
    }
}
