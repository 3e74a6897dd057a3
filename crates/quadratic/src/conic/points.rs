//! The points of lines, parabolas and finite sets in order of size.
//!
//! Every polynomial family is cut into runs along which the size never falls and no bound is
//! crossed. A heap then merges the runs, and a run is in the region throughout or not at all.

use super::{Family, Polynomials};
use crate::region::{Region, Span, size};
use crate::roots::turning_points;
use malachite::Integer;
use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::sync::Arc;
use varga_arith::{Budget, Limit, Point};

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
    Plane(Arc<Region>),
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
            Rest::Plane(region) => on_square(&size, Some(&point), region)
                .or_else(|| on_square(&(size + Integer::from(1)), None, region)),
        };
        (point, next.map(|next| Self::new(next, rest)))
    }
}

/// The first point of the region that has this size and comes after `last`.
fn on_square(
    size: &Integer,
    last: Option<&Point<Integer>>,
    region: &Region,
) -> Option<Point<Integer>> {
    let only = |value: &Integer| Span::of(value.clone()..=value.clone());
    let beyond = |value: &Integer| Span::of(value + Integer::from(1)..);
    let later = match last {
        Some(last) => vec![
            Region([only(last.x()), beyond(last.y())]),
            Region([beyond(last.x()), Span::default()]),
        ],
        None => vec![Region::default()],
    };
    let edges = [-size, size.clone()].into_iter().flat_map(|end| {
        [
            [only(&end), Span::around(size)],
            [Span::around(size), only(&end)],
        ]
        .map(Region)
    });
    edges
        .flat_map(|edge| later.iter().map(move |later| edge.meet(later).meet(region)))
        .filter(|part| !part.is_empty())
        .filter_map(|Region([x, y])| Some(Point::new(x.least?, y.least?)))
        .min()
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
        region: &Region,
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
                Family::Polynomials(family) => runs.extend(cut(Arc::new(family.clone()), region)),
                Family::Orbit(_) => unreachable!("orbits are merged as rays"),
                Family::Plane => {
                    let first = on_square(&region.nearest(), None, region);
                    let rest = Rest::Plane(Arc::new(region.clone()));
                    runs.extend(first.map(|first| Run::new(first, rest)));
                }
            }
        }
        Ok(Self(
            runs.into_iter()
                .filter(|run| region.contains(&run.key.1))
                .map(Reverse)
                .collect(),
        ))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_finite(&self) -> bool {
        self.0.iter().all(|run| match &run.0.rest {
            Rest::Nothing => true,
            Rest::Values { last, .. } => last.is_some(),
            Rest::Plane(region) => region.is_bounded(),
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

/// Cuts the t axis wherever x or y turns, changes sign or meets a bound, or the larger of them changes. The t
/// beside those places are runs of one point; between them the order cannot change direction.
fn cut(family: Arc<Polynomials>, region: &Region) -> Vec<Run> {
    let (x, y) = (&family.x, &family.y);
    let (sum, difference) = (
        [0, 1, 2].map(|k| &x[k] + &y[k]),
        [0, 1, 2].map(|k| &x[k] - &y[k]),
    );
    let bounded = [x, y]
        .into_iter()
        .zip(&region.0)
        .flat_map(|([c, b, a], span)| span.ends().map(move |end| [c - end, b.clone(), a.clone()]));
    let polynomials = [x.clone(), y.clone(), sum, difference]
        .into_iter()
        .chain(bounded);
    let mut singles = turning_points(polynomials, [0.into()]);
    singles.retain(|t| !family.one_sided || *t >= 0);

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
