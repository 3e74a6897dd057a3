//! All the solutions in order of size.
//!
//! Every family is cut into runs along which the size never falls and no sign changes. A heap then
//! merges the runs, and a run is positive throughout or not at all.

use super::family::Recurrence;
use super::{Family, Polynomials};
use crate::answer::{is_positive, size};
use malachite::Integer;
use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::sync::Arc;
use varga_arith::{Budget, Int, Limit, Point};

/// What follows a point in its run.
enum Rest {
    Nothing,
    /// t moves by `step` as far as `last`, or without end.
    Values {
        family: Arc<Polynomials>,
        t: Integer,
        step: Integer,
        last: Option<Integer>,
    },
    Orbit {
        recurrence: Recurrence,
        direction: usize,
    },
    Plane {
        positive: bool,
    },
}

struct Run {
    key: (Integer, Point<Integer>),
    rest: Rest,
}

impl Run {
    fn new(point: Point<Integer>, rest: Rest) -> Self {
        Self {
            key: (size(&point), point),
            rest,
        }
    }

    /// The first point, and the run of those after it.
    fn split(self) -> (Point<Integer>, Option<Self>) {
        let Self {
            key: (size, point),
            mut rest,
        } = self;
        let next = match &mut rest {
            Rest::Nothing => None,
            Rest::Values { t, last, .. } if last.as_ref() == Some(t) => None,
            Rest::Values {
                family, t, step, ..
            } => {
                *t += &*step;
                Some(family.at(t))
            }
            Rest::Orbit {
                recurrence,
                direction,
            } => Some(recurrence[*direction].map(|form| form.at(&point))),
            Rest::Plane { positive } => Some(next_in_plane(&point, size, *positive)),
        };
        (point, next.map(|next| Self::new(next, rest)))
    }
}

/// The next point on the square of this size, or the first on the next square.
fn next_in_plane(point: &Point<Integer>, size: Integer, positive: bool) -> Point<Integer> {
    let one = Integer::from(1);
    let least = |size: &Integer| if positive { one.clone() } else { -size };
    // The lowest point of the square in a column.
    let column = |x: Integer, size: Integer| {
        let y = if positive && x != size {
            size
        } else {
            least(&size)
        };
        Point::new(x, y)
    };
    let (x, y) = (point.x().clone(), point.y());
    if *y < size {
        let y = if x.absolute() == size { y + &one } else { size };
        Point::new(x, y)
    } else if x < size {
        column(x + &one, size)
    } else {
        let size = size + &one;
        column(least(&size), size)
    }
}

impl PartialEq for Run {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Eq for Run {}

impl PartialOrd for Run {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Run {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key.cmp(&other.key)
    }
}

pub(super) struct Points(BinaryHeap<Reverse<Run>>);

impl Points {
    pub fn new(
        points: Vec<Point<Integer>>,
        families: &[Family],
        positive: bool,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut runs: Vec<_> = points
            .into_iter()
            .map(|point| Run::new(point, Rest::Nothing))
            .collect();
        for family in families {
            budget.check()?;
            budget.admit_bytes(runs.len() as u64 * 3 * size_of::<Run>() as u64)?;
            match family {
                Family::Polynomials(family) => runs.extend(cut(Arc::new(family.clone()))),
                Family::Orbit(orbit) => {
                    runs.extend(
                        orbit
                            .core
                            .iter()
                            .map(|point| Run::new(point.clone(), Rest::Nothing)),
                    );
                    runs.extend((0..2).map(|direction| {
                        Run::new(
                            orbit.ends[direction].clone(),
                            Rest::Orbit {
                                recurrence: orbit.recurrence.clone(),
                                direction,
                            },
                        )
                    }));
                }
                Family::Plane => {
                    let corner = Integer::from(u32::from(positive));
                    runs.push(Run::new(
                        Point::new(corner.clone(), corner),
                        Rest::Plane { positive },
                    ));
                }
            }
        }
        Ok(Self(
            runs.into_iter()
                .filter(|run| !positive || is_positive(&run.key.1))
                .map(Reverse)
                .collect(),
        ))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_finite(&self) -> bool {
        self.0.iter().all(|run| {
            matches!(
                run.0.rest,
                Rest::Nothing | Rest::Values { last: Some(_), .. }
            )
        })
    }
}

impl Iterator for Points {
    type Item = Point<Integer>;

    fn next(&mut self) -> Option<Point<Integer>> {
        let (point, rest) = self.0.pop()?.0.split();
        self.0.extend(rest.map(Reverse));
        Some(point)
    }
}

/// Integers, each within 2 of a real root or of the vertex of c + bt + at².
fn landmarks([c, b, a]: &[Integer; 3]) -> Vec<Integer> {
    if *a == 0 {
        return if *b == 0 {
            Vec::new()
        } else {
            vec![(-c).floor_div(b)]
        };
    }
    let root = (b.squared() - ((a * c) << 2u32)).max(0.into()).isqrt();
    [-&root, 0.into(), root]
        .map(|root| (root - b).floor_div(&(a << 1u32)))
        .into()
}

/// Cuts the t axis wherever x or y turns or changes sign, or the larger of them changes. The t
/// beside those places are runs of one point; between them the order cannot change direction.
fn cut(family: Arc<Polynomials>) -> Vec<Run> {
    let (x, y) = (&family.x, &family.y);
    let (sum, difference) = (
        [0, 1, 2].map(|k| &x[k] + &y[k]),
        [0, 1, 2].map(|k| &x[k] - &y[k]),
    );
    let near = [x, y, &sum, &difference].into_iter().flat_map(landmarks);
    let mut singles: Vec<Integer> = near
        .flat_map(|t| [-1, 0, 1, 2].map(|offset| &t + Integer::from(offset)))
        .chain([0.into()])
        .collect();
    singles.retain(|t| !family.one_sided || *t >= 0);
    singles.sort();
    singles.dedup();

    let one = Integer::from(1);
    let run = |t: Integer, step: i32, last| {
        Run::new(
            family.at(&t),
            Rest::Values {
                family: family.clone(),
                t,
                step: step.into(),
                last,
            },
        )
    };
    let mut runs: Vec<_> = singles
        .iter()
        .map(|t| Run::new(family.at(t), Rest::Nothing))
        .collect();
    for gap in singles.windows(2) {
        let (low, high) = (&gap[0] + &one, &gap[1] - &one);
        if low <= high {
            runs.push(run(low.clone(), 1, Some(high.clone())).min(run(high, -1, Some(low))));
        }
    }
    runs.push(run(&singles[singles.len() - 1] + &one, 1, None));
    if !family.one_sided {
        runs.push(run(&singles[0] - one, -1, None));
    }
    runs
}
