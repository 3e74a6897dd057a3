//! Every point of a region, in order of size.

use crate::region::{Region, Span};
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, Point};

#[derive(Clone)]
pub(crate) struct Plane {
    region: Region,
    /// The next point has this size, and so many of that size come before it.
    size: Integer,
    index: Integer,
}

/// How many integers of a span lie between −`size` and `size`, and the first.
fn within(span: &Span, size: &Integer) -> (Integer, Integer) {
    let span = span.meet(&Span::around(size));
    let (least, most) = span.closed().expect("it has both ends");
    (
        (most - least + Integer::from(1)).max(0.into()),
        least.clone(),
    )
}

impl Plane {
    pub fn new(region: &Region) -> Self {
        Self {
            region: region.clone(),
            size: region.nearest(),
            index: 0.into(),
        }
    }

    pub fn is_finite(&self) -> bool {
        self.region.is_bounded() || self.region.is_empty()
    }

    /// How many points are smaller than `size`.
    fn below(&self, size: &Integer) -> Integer {
        let size = size - Integer::from(1);
        self.region
            .0
            .iter()
            .map(|span| within(span, &size).0)
            .product()
    }

    /// The points of one size are a whole column at each side, and the ends of those between.
    fn on_the_square(&self) -> Option<Point<Integer>> {
        let (Region([xs, ys]), size) = (&self.region, &self.size);
        let ends = |span: &Span| {
            let mut ends = vec![-size, size.clone()];
            ends.dedup();
            ends.retain(|end| span.contains(end));
            ends
        };
        let ((height, foot), rows) = (within(ys, size), ends(ys));
        let (width, left) = within(xs, &(size - Integer::from(1)));
        let (mut index, mut between) = (self.index.clone(), width * Integer::from(rows.len()));
        for x in ends(xs).into_iter().map(Some).chain([None]) {
            if x.as_ref().is_none_or(|x| *x > 0) {
                if index < between {
                    let (column, row) = index.floor_div_mod(&rows.len().into());
                    return Some(Point::new(
                        left + column,
                        rows[usize::from(row == 1)].clone(),
                    ));
                }
                index -= std::mem::take(&mut between);
            }
            if index < height {
                return Some(Point::new(x?, foot + index));
            }
            index -= &height;
        }
        None
    }

    /// The sizes in a region have no gap, so it ends at the first that has no point.
    pub fn next(&mut self) -> Option<Point<Integer>> {
        let point = self.on_the_square().or_else(|| {
            (self.size, self.index) = (&self.size + Integer::from(1), 0.into());
            self.on_the_square()
        });
        self.index += Integer::from(1);
        point
    }

    pub fn leap(&mut self, count: &Integer, budget: &Budget) -> Result<(), Limit> {
        let place = self.below(&self.size) + &self.index + count;
        // Each size has a point, so it rises by no more than the count.
        for bit in (0..=count.bit_length()).rev() {
            budget.check()?;
            let size = &self.size + (Integer::from(1) << bit);
            if self.below(&size) <= place {
                self.size = size;
            }
        }
        self.index = place - self.below(&self.size);
        Ok(())
    }
}
