//! Trying each value of one unknown, which needs neither factors nor a unit.

mod extent;
mod filter;

use crate::region::{Region, Span, size};
use crate::roots::{discriminant, integer_roots, swapped};
use extent::{column, extent};
use filter::Filter;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, Point};

/// The seconds that the filter takes for each value, and that solving takes for each that passes.
const FILTERING: f64 = 4e-10;
const SOLVING: f64 = 3e-7;

/// A curve that contains no line, as seen from each axis.
pub(crate) struct Scanner([([Integer; 6], Filter); 2]);

/// A search of one region.
pub(crate) struct Scan<'a> {
    scanner: &'a Scanner,
    axis: usize,
    /// The first of each run of values, and how many it has.
    runs: Vec<(Integer, u64)>,
    region: Region,
    /// About how long it takes.
    pub seconds: f64,
}

impl Scanner {
    pub fn new(coefficients: &[Integer; 6]) -> Self {
        Self(
            [coefficients.clone(), swapped(coefficients)].map(|coefficients| {
                let filter = Filter::new(&discriminant(&coefficients));
                (coefficients, filter)
            }),
        )
    }

    fn extent(&self, axis: usize, region: &Region) -> Vec<Span> {
        extent(&self.0[axis].0, &region.0[axis], &region.0[1 - axis])
    }

    /// The least absolute value that this unknown can have on the curve within the region.
    pub fn nearest(&self, axis: usize, region: &Region) -> Integer {
        let spans = self.extent(axis, region);
        spans.iter().map(Span::nearest).min().unwrap_or_default()
    }

    /// The search along the cheaper axis; `None` if there are too many values on both.
    pub fn plan(&self, region: &Region) -> Option<Scan<'_>> {
        let along = |axis: usize| {
            let run = |span: &Span| {
                let (least, most) = span.closed()?;
                let count = u64::try_from(&(most - least)).ok()?.checked_add(1)?;
                Some((least.clone(), count))
            };
            let runs = self.extent(axis, region);
            let runs = runs.iter().map(run).collect::<Option<Vec<_>>>()?;
            let (coefficients, filter) = &self.0[axis];
            let words = coefficients.iter().map(Int::bit_length).max()? as f64 / 256.0;
            let each = FILTERING + filter.passing * SOLVING * (1.0 + words);
            Some(Scan {
                scanner: self,
                axis,
                seconds: runs.iter().map(|(_, count)| *count as f64 * each).sum(),
                runs,
                region: region.clone(),
            })
        };
        (0..2)
            .filter_map(along)
            .min_by(|a, b| a.seconds.total_cmp(&b.seconds))
    }
}

impl Scan<'_> {
    /// All the integer points of the curve in the region, in no order.
    pub fn run(&self, budget: &Budget) -> Result<Vec<Point<Integer>>, Limit> {
        let (coefficients, filter) = &self.scanner.0[self.axis];
        let (mut points, mut bytes) = (Vec::new(), 0);
        for (start, count) in &self.runs {
            filter.run(start, *count, budget, |value| {
                budget.check()?;
                let [a, b, c] = column(coefficients, &value);
                for other in integer_roots(&a, &b, &c) {
                    let point = match self.axis {
                        0 => Point::new(value.clone(), other),
                        _ => Point::new(other, value.clone()),
                    };
                    if self.region.contains(&point) {
                        bytes += 300 + size(&point).bit_length();
                        budget.admit_bytes(bytes)?;
                        points.push(point);
                    }
                }
                Ok(())
            })?;
        }
        Ok(points)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Conic, Kind};

    #[test]
    fn scans_agree_with_search() {
        let ends = |least: i64, most: i64| Span::of(Integer::from(least)..=Integer::from(most));
        let region = Region([ends(-70, 9), ends(-2, 12)]);
        for code in (0..7i64.pow(6)).step_by(37) {
            let [a, b, c, d, e, f] = [0, 1, 2, 3, 4, 5].map(|place| code / 7i64.pow(place) % 7 - 3);
            let conic = Conic::new([a, b, c, 3 * d, 5 * e, 7 * f].map(Integer::from));
            if !matches!(
                conic.kind(),
                Kind::Ellipse | Kind::Parabola | Kind::Hyperbola
            ) {
                continue;
            }
            let expected = (-70..=9)
                .flat_map(|x| (-2..=12).map(move |y| (x, y)))
                .filter(|(x, y)| (a * x + b * y + 3 * d) * x + (c * y + 5 * e) * y + 7 * f == 0);
            let scanner = Scanner::new(conic.coefficients());
            let mut found = scanner.plan(&region).unwrap().run(&Budget::new()).unwrap();
            found.sort();
            let expected = expected.map(|(x, y)| Point::new(x.into(), y.into()));
            assert!(found.into_iter().eq(expected), "{conic:?}");
        }
    }
}
