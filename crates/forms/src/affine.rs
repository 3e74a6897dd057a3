//! From x + y√D to a point of the plane.

use malachite::Integer;
use varga_arith::{Int, Point};

/// The map that takes (x, y) to (ax + by + c)/denominator, for each row [a, b, c].
#[derive(Clone, Debug)]
pub struct Affine {
    /// The numerators of the new x and the new y.
    pub rows: [[Integer; 3]; 2],
    /// It is positive.
    pub denominator: Integer,
}

impl Affine {
    /// The map that moves nothing.
    pub fn identity() -> Self {
        Self {
            rows: [[1, 0, 0], [0, 1, 0]].map(|row| row.map(Integer::from)),
            denominator: 1.into(),
        }
    }

    /// Whether it is that map.
    pub fn is_identity(&self) -> bool {
        self.denominator == 1 && self.rows == [[1, 0, 0], [0, 1, 0]]
    }

    /// The same map, after x and y are multiplied by these.
    #[must_use]
    pub fn scaled(&self, of_x: &Integer, of_y: &Integer) -> Self {
        let row = |[a, b, c]: &[Integer; 3]| [a * of_x, b * of_y, c.clone()];
        Self {
            rows: self.rows.each_ref().map(row),
            denominator: self.denominator.clone(),
        }
    }

    /// The image of a point, if it is an integer point.
    pub fn at(&self, point: &Point<Integer>) -> Option<Point<Integer>> {
        let value = |[a, b, c]: &[Integer; 3]| {
            (a * point.x() + b * point.y() + c).try_over(&self.denominator)
        };
        Some(Point::new(value(&self.rows[0])?, value(&self.rows[1])?))
    }
}
