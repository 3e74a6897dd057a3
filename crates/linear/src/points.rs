//! A region's points in order.
//!
//! They are taken in batches, each for a stretch of sizes that is widened or narrowed until the
//! batch is of a handy length. Where one size alone has too many points, the same is done with the
//! first unknown within that size, and so on.

use crate::simplex::ranges;
use crate::{Region, Vector, scaled, size, unit};
use varga_arith::{Budget, Int, Integer, Limit};

/// How many more points a batch may have than twice those that came before it.
const BATCH: usize = 48;

/// What is left of the sizes, or of one unknown's values.
#[derive(Clone, Debug)]
struct Stretch {
    next: Integer,
    last: Option<Integer>,
    width: Integer,
}

/// The points of a region by rising size, and then by each unknown in turn.
#[derive(Clone, Debug)]
pub struct Points {
    region: Region,
    /// For the size, and then for each unknown. All but the last are held at the value before `next`.
    stretches: Vec<Stretch>,
    /// The last comes first.
    batch: Vec<Vector>,
    given: usize,
}

/// The walls that keep an unknown between two values.
fn between(unknowns: usize, place: usize, least: &Integer, most: &Integer) -> [Vector; 2] {
    [(1, -least), (-1, most.clone())].map(|(sign, constant)| {
        let mut wall = scaled(&unit(unknowns + 1, place + 1), &sign.into());
        wall[0] = constant;
        wall
    })
}

impl Points {
    pub(crate) fn new(region: Region, budget: &Budget) -> Result<Self, Limit> {
        let lattice = &region.lattice;
        let forms: Vec<_> = (0..lattice.point.len())
            .map(|place| lattice.coordinate(place))
            .collect();
        let ends = region.ranges(&forms, budget)?.unwrap_or_default();
        let ends: Option<Vec<_>> = ends.into_iter().flatten().collect();
        // The least size is that of one more parameter, which no unknown exceeds.
        let with = |last: u8| move |form: Vector| [form, vec![last.into()]].concat();
        let sides = forms
            .iter()
            .flat_map(|form| [1, -1].map(|sign| scaled(form, &sign.into())));
        let walls: Vec<_> = region
            .bounds()
            .into_iter()
            .map(with(0))
            .chain(sides.map(with(1)))
            .collect();
        let rank = lattice.basis.len();
        let sizes = ranges(&walls, &[unit(rank + 2, rank + 1)], budget)?;
        let least = sizes.and_then(|sizes| sizes[0][0].clone());
        let can_end = ends.is_some() || region.has_point(budget)?;
        let stretch = |next| Stretch {
            next,
            last: ends.as_deref().map(size),
            width: 0.into(),
        };
        Ok(Self {
            stretches: least.filter(|_| can_end).map(stretch).into_iter().collect(),
            region,
            batch: Vec::new(),
            given: 0,
        })
    }

    /// The next, if there is one.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn next(&mut self, budget: &Budget) -> Result<Option<Vector>, Limit> {
        while let Some(open) = self.stretches.last().filter(|_| self.batch.is_empty()) {
            if open.last.as_ref().is_some_and(|last| open.next > *last) {
                self.stretches.pop();
            } else {
                self.fill(budget)?;
            }
        }
        self.given += 1;
        Ok(self.batch.pop())
    }

    fn fill(&mut self, budget: &Budget) -> Result<(), Limit> {
        let (unknowns, depth) = (self.region.lattice.point.len(), self.stretches.len() - 1);
        let one = Integer::from(1);
        let ends = |level: usize| match &self.stretches[level] {
            open if level == depth => [open.next.clone(), &open.next + &open.width],
            held => [&held.next - &one, &held.next - &one],
        };
        let ([smallest, largest], mut part) = (ends(0), self.region.clone());
        for place in 0..unknowns {
            let [least, most] = match place < depth {
                true => ends(place + 1),
                false => [-&largest, largest.clone()],
            };
            part.walls.extend(between(
                unknowns,
                place,
                &least.max(-&largest),
                &most.min(largest.clone()),
            ));
        }
        // The smaller points come again, and count towards this.
        let most = 2 * self.given + BATCH;
        budget.admit_bytes((most * unknowns) as u64 * (64 + largest.bit_length() / 4))?;
        let (found, open) = (part.all(most, budget)?, &mut self.stretches[depth]);
        match found {
            Some(mut found) => {
                open.next += &open.width + &one;
                if found.len() < most - BATCH / 2 {
                    open.width = (&open.width << 1u32) + one;
                }
                found.retain(|point| size(point) >= smallest);
                found.sort_by_cached_key(|point| std::cmp::Reverse((size(point), point.clone())));
                self.batch = found;
            }
            None if open.width > 0 => open.width >>= 1u32,
            None => {
                let range = part.ranges(&[part.lattice.coordinate(depth)], budget)?;
                let [next, last] = range
                    .and_then(|mut range| range.pop())
                    .expect("it has points");
                open.next += one;
                self.stretches.push(Stretch {
                    next: next.expect("the size bounds it"),
                    last,
                    width: 0.into(),
                });
            }
        }
        Ok(())
    }
}
