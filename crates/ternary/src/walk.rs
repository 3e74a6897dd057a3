//! The points of a cone in order of size, along the Stern–Brocot tree of the (u, v).
//!
//! Between two neighbours every (u, v) is a positive combination of them. So a formula whose three
//! coefficients there have one sign is nowhere between them smaller than at their sum. That bounds
//! the sizes within each part of the tree, and shows which parts lie beyond a wall.

use crate::Formulas;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use varga_arith::{Budget, Int, Integer, Limit};
use varga_linear::{Vector, add, content, dot, scaled, size, value};

/// Of two with the same size, a part of the tree has to come first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Item {
    /// The formulas in terms of two neighbours.
    Between(Formulas),
    /// A point, and the primitive one that it is a multiple of.
    Point(Vector, Vector),
}

/// The points that some formulas give, other than the origin, by rising size and then by each
/// unknown in turn. One may come twice in a row.
#[derive(Clone, Debug)]
pub struct Walk {
    open: BinaryHeap<Reverse<(Integer, Item)>>,
    walls: Vec<Vector>,
    has_multiples: bool,
}

fn column(formulas: &Formulas, term: usize) -> Vector {
    formulas.iter().map(|form| form[term].clone()).collect()
}

impl Walk {
    /// The points at which no wall is negative: the primitive ones, and perhaps their multiples.
    pub fn new(branches: &[Formulas], walls: Vec<Vector>, has_multiples: bool) -> Self {
        let mut walk = Self {
            open: BinaryHeap::new(),
            walls,
            has_multiples,
        };
        for (formulas, sign) in branches.iter().flat_map(|one| [(one, 1), (one, -1)]) {
            for (turn, end) in [(1, 0), (-1, 2)] {
                let signs = [sign, sign * turn, sign].map(Integer::from);
                let half: Formulas = formulas
                    .iter()
                    .map(|form| [0, 1, 2].map(|k| &form[k] * &signs[k]))
                    .collect();
                walk.reach(column(&half, end));
                walk.enter(half);
            }
        }
        walk
    }

    /// Adds the first multiple of a point that is within the walls, if the point is primitive.
    fn reach(&mut self, point: Vector) {
        if content(&point) == 1 {
            let needed = |wall: &Vector| {
                let slope = Some(dot(&wall[1..], &point))
                    .filter(|slope| *slope > 0 && self.has_multiples)?;
                Some(-wall[0].floor_div(&slope))
            };
            let times = self
                .walls
                .iter()
                .filter_map(needed)
                .fold(1.into(), Integer::max);
            self.offer(scaled(&point, &times), point);
        }
    }

    fn offer(&mut self, point: Vector, primitive: Vector) {
        if self.walls.iter().all(|wall| value(wall, &point) >= 0) {
            self.open
                .push(Reverse((size(&point), Item::Point(point, primitive))));
        }
    }

    fn enter(&mut self, formulas: Formulas) {
        let is_beyond = |wall: &Vector| {
            let terms = [0, 1, 2].map(|term| dot(&wall[1..], &column(&formulas, term)));
            terms.iter().all(|term| *term <= 0) && terms.iter().sum::<Integer>() + &wall[0] < 0
        };
        if !self.walls.iter().any(is_beyond) {
            let is_steady =
                |form: &&[Integer; 3]| form.iter().all(|k| *k >= 0) || form.iter().all(|k| *k <= 0);
            let bounds = formulas
                .iter()
                .filter(is_steady)
                .map(|form| form.iter().sum::<Integer>().absolute());
            self.open.push(Reverse((
                bounds.max().unwrap_or_default(),
                Item::Between(formulas),
            )));
        }
    }

    /// Takes one step, which may give a point. `None` at the end; else also a size that nothing
    /// still to come is below.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn step(&mut self, budget: &Budget) -> Result<Option<(Integer, Option<Vector>)>, Limit> {
        budget.check()?;
        let Some(Reverse((size, item))) = self.open.pop() else {
            return Ok(None);
        };
        budget.admit_bytes(self.open.len() as u64 * (600 + 2 * size.bit_length()))?;
        match item {
            Item::Point(point, primitive) => {
                if self.has_multiples {
                    let mut next = point.clone();
                    add(&mut next, &1.into(), &primitive);
                    self.offer(next, primitive);
                }
                return Ok(Some((size, Some(point))));
            }
            Item::Between(formulas) => {
                let half = |[a, b, c]: [&Integer; 3]| [a.clone(), (a << 1u32) + b, a + b + c];
                let first: Formulas = formulas.iter().map(|[a, b, c]| half([a, b, c])).collect();
                self.reach(column(&first, 2));
                self.enter(first);
                self.enter(formulas.iter().map(|[a, b, c]| half([c, b, a])).collect());
            }
        }
        Ok(Some((size, None)))
    }
}
