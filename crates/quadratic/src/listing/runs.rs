//! The points of a curve with a rational parameter t, in order of size.
//!
//! The t axis is cut into pieces along which the size never turns and no bound is crossed. The t
//! that may give integer points are a few rising sequences, so each piece of each is a run that is
//! in order, and in the region throughout or not at all. A heap merges the runs.

use super::Next;
use crate::Polynomials;
use crate::region::{Place, Region, Span, place};
use crate::roots::turning_points;
use malachite::Integer;
use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::sync::Arc;
use varga_arith::{Budget, Int, Limit, Point};

/// Values of t, as a rising sequence for each of some numbers k. Two short lists thus stand for as
/// many values as the product of their lengths.
pub(crate) enum Parameters {
    /// k + r + modulus·n, for each of these least residues r and each integer n.
    Residues(Vec<Integer>, Integer),
    /// k·d, for each of these d.
    Divisors(Vec<Integer>),
}

/// x and y times a common denominator: each is a polynomial in t, and is divided by t if that runs
/// over divisors.
pub(crate) struct Curve {
    /// The coefficients of 1, t and t².
    pub rows: [[Integer; 3]; 2],
    pub parameters: Parameters,
}

impl Curve {
    fn is_over_t(&self) -> bool {
        matches!(self.parameters, Parameters::Divisors(_))
    }

    /// The place of the point with this index in the sequence for k.
    fn at(&self, k: &Integer, index: &Integer) -> Place {
        let item = |list: &[Integer], index: &Integer| {
            list[usize::try_from(index).expect("it is within the list")].clone()
        };
        let t = match &self.parameters {
            Parameters::Residues(residues, modulus) => {
                let (turns, index) = index.floor_div_mod(&residues.len().into());
                turns * modulus + item(residues, &index) + k
            }
            Parameters::Divisors(divisors) => item(divisors, index) * k,
        };
        let [x, y] = self
            .rows
            .each_ref()
            .map(|[c, b, a]| match self.is_over_t() {
                true => a * &t + b + c.over(&t),
                false => (a * &t + b) * &t + c,
            });
        place(&Point::new(x, y))
    }

    /// The indices of the t in a span, in the sequence for k.
    fn indices(&self, k: &Integer, span: &Span) -> Span {
        let first_above = |t: Integer| match &self.parameters {
            Parameters::Residues(residues, modulus) => {
                let (turns, rest) = (t - k).floor_div_mod(modulus);
                turns * Integer::from(residues.len())
                    + Integer::from(residues.partition_point(|r| *r <= rest))
            }
            Parameters::Divisors(divisors) => {
                let most = t.floor_div(k);
                divisors.partition_point(|d| *d <= most).into()
            }
        };
        let one = Integer::from(1);
        let indices = Span {
            least: span.least.as_ref().map(|least| first_above(least - &one)),
            most: span.most.clone().map(|most| first_above(most) - &one),
        };
        match &self.parameters {
            Parameters::Residues(..) => indices,
            Parameters::Divisors(divisors) => {
                indices.meet(&Span::of(Integer::from(0)..divisors.len().into()))
            }
        }
    }

    /// Cuts the t axis wherever x or y turns, changes sign or meets a bound, or the larger of them
    /// changes. The t beside those places are pieces of their own.
    fn pieces(&self, region: &Region) -> Vec<Span> {
        let [x, y] = &self.rows;
        let mut changes = vec![x.clone(), y.clone()];
        changes.extend([
            [0, 1, 2].map(|k| &x[k] + &y[k]),
            [0, 1, 2].map(|k| &x[k] - &y[k]),
        ]);
        for (row @ [c, _, a], span) in self.rows.iter().zip(&region.0) {
            changes.extend(self.is_over_t().then(|| [-c, 0.into(), a.clone()]));
            for end in span.ends() {
                let mut moved = row.clone();
                moved[usize::from(self.is_over_t())] -= end;
                changes.push(moved);
            }
        }
        Span::cut_at(turning_points(changes, [0.into()]))
    }
}

#[derive(Clone)]
struct Run {
    /// That of its next point.
    place: Place,
    curve: Arc<Curve>,
    k: Integer,
    index: Integer,
    /// 1 or −1.
    step: Integer,
    /// How many points it has left, unless it is endless.
    length: Option<Integer>,
}

impl Run {
    /// The run without its first `count` points, if that leaves any.
    fn after(mut self, count: &Integer) -> Option<Self> {
        self.length = self.length.map(|length| length - count);
        if self.length.as_ref().is_some_and(|length| *length <= 0) {
            return None;
        }
        self.index += count * &self.step;
        self.place = self.curve.at(&self.k, &self.index);
        Some(self)
    }

    /// So many points, or all that it has; and the place of the last of them.
    fn reach(&self, count: &Integer) -> (Place, Integer) {
        let count = self
            .length
            .as_ref()
            .map_or(count, |length| length.min(count));
        let index = &self.index + (count - Integer::from(1)) * &self.step;
        (self.curve.at(&self.k, &index), count.clone())
    }
}

impl PartialEq for Run {
    fn eq(&self, other: &Self) -> bool {
        self.place == other.place
    }
}

impl Eq for Run {}

impl PartialOrd for Run {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Run {
    /// The greatest is the one to follow first.
    fn cmp(&self, other: &Self) -> Ordering {
        other.place.cmp(&self.place)
    }
}

#[derive(Clone)]
pub(crate) struct Runs {
    runs: BinaryHeap<Run>,
    /// The places in the runs are so many times too large.
    denominator: Integer,
}

impl Runs {
    /// For a positive denominator, and the sequences of each of `ks`.
    pub fn of_curve(
        curve: Curve,
        denominator: Integer,
        ks: &[Integer],
        region: &Region,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut runs = Self {
            runs: BinaryHeap::new(),
            denominator,
        };
        runs.add(curve, ks, &Span::default(), region, budget)?;
        Ok(runs)
    }

    pub fn of_lines(
        lines: &[Polynomials],
        region: &Region,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut runs = Self {
            runs: BinaryHeap::new(),
            denominator: 1.into(),
        };
        for line in lines {
            let curve = Curve {
                rows: [line.x().clone(), line.y().clone()],
                parameters: Parameters::Residues(vec![0.into()], 1.into()),
            };
            let ts = Span {
                least: line.is_one_sided().then(|| 0.into()),
                most: None,
            };
            runs.add(curve, &[0.into()], &ts, region, budget)?;
        }
        Ok(runs)
    }

    fn add(
        &mut self,
        curve: Curve,
        ks: &[Integer],
        ts: &Span,
        region: &Region,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let (curve, region) = (Arc::new(curve), region.times(&self.denominator));
        let bits = curve.rows.as_flattened().iter().map(Int::bit_length).max();
        let bytes_each = 3 * size_of::<Run>() as u64 + bits.unwrap_or(0);
        for piece in curve.pieces(&region) {
            for k in ks {
                budget.check()?;
                budget.admit_bytes(self.runs.len() as u64 * bytes_each)?;
                let indices = curve.indices(k, &piece.meet(ts));
                if indices.is_empty() {
                    continue;
                }
                let length = indices
                    .closed()
                    .map(|(least, most)| most - least + Integer::from(1));
                let from = |(end, step): (Option<Integer>, i32)| {
                    end.map(|index| Run {
                        place: curve.at(k, &index),
                        curve: curve.clone(),
                        k: k.clone(),
                        index,
                        step: step.into(),
                        length: length.clone(),
                    })
                };
                let ends = [(indices.least, 1), (indices.most, -1)];
                let run = ends.into_iter().filter_map(from).max();
                self.runs
                    .extend(run.filter(|run| region.contains(&run.place.1)));
            }
        }
        Ok(())
    }

    pub fn is_finite(&self) -> bool {
        self.runs.iter().all(|run| run.length.is_some())
    }

    /// Whether every t gives an integer point.
    pub fn can_leap(&self) -> bool {
        self.runs.peek().is_none_or(|run| !run.curve.is_over_t())
    }

    pub fn next(&mut self, budget: &Budget) -> Next<Integer> {
        let mut tried = 0;
        while let Some(run) = self.runs.pop() {
            let [x, y] =
                [run.place.1.x(), run.place.1.y()].map(|part| part.try_over(&self.denominator));
            self.runs.extend(run.after(&1.into()));
            if let Some((x, y)) = x.zip(y) {
                return Ok(Some(Point::new(x, y)));
            }
            tried += 1;
            budget.tick("divisors", tried, None)?;
        }
        Ok(None)
    }

    /// Passes over `count` points. Among k runs, the one whose s-th point comes first has all of
    /// its first s within the first ks of the whole; so those go, and s is halved as the count falls.
    pub fn leap(&mut self, mut count: Integer, budget: &Budget) -> Result<(), Limit> {
        while count > 0 && !self.runs.is_empty() {
            let mut runs: Vec<_> = self.runs.drain().map(Some).collect();
            let width = Integer::from(runs.len());
            let stride = (count.floor_div(&width) >> 1u32).max(1.into());
            let floor = if stride == 1 {
                stride.clone()
            } else {
                &stride * width
            };
            let entry = |run: &Run, index: usize| Reverse((run.reach(&stride), index));
            let mut order: BinaryHeap<_> = runs
                .iter()
                .flatten()
                .zip(0..)
                .map(|(run, index)| entry(run, index))
                .collect();
            while let Some(Reverse(((_, length), index))) = order.pop().filter(|_| count >= floor) {
                budget.check()?;
                runs[index] = runs[index].take().and_then(|run| run.after(&length));
                order.extend(runs[index].as_ref().map(|run| entry(run, index)));
                count -= length;
            }
            self.runs.extend(runs.into_iter().flatten());
        }
        Ok(())
    }
}
