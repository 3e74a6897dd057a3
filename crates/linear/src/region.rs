//! The points of a lattice within linear bounds.

use crate::simplex::{Range, ranges};
use crate::{Lattice, Points, Vector, add, content, reduce, unit};
use varga_arith::{Budget, Int, Integer, Limit};

/// The points of a lattice at which none of some linear forms is negative.
#[derive(Clone, Debug)]
pub struct Region {
    pub(crate) lattice: Lattice,
    pub(crate) walls: Vec<Vector>,
}

/// A wall, moved in until it passes through integer points.
fn tightened(wall: Vector) -> Vector {
    let common = content(&wall[1..]).max(1.into());
    wall.iter().map(|part| part.floor_div(&common)).collect()
}

impl Region {
    /// For walls that are forms in the unknowns.
    pub fn new(lattice: Lattice, walls: Vec<Vector>) -> Self {
        Self { lattice, walls }
    }

    /// The walls, in the parameters.
    pub(crate) fn bounds(&self) -> Vec<Vector> {
        let pulled = self.walls.iter().map(|wall| self.lattice.pull_back(wall));
        pulled.map(tightened).collect()
    }

    /// Bounds on each of one or more forms in the parameters; `None` if they show that there is no
    /// point. An end is missing only if the real region has none.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn ranges(&self, forms: &[Vector], budget: &Budget) -> Result<Option<Vec<Range>>, Limit> {
        ranges(&self.bounds(), forms, budget)
    }

    /// Whether the real region is empty or bounded.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn is_bounded(&self, budget: &Budget) -> Result<bool, Limit> {
        let rank = self.lattice.basis.len();
        let forms: Vec<_> = (0..=rank).map(|place| unit(rank + 1, place)).collect();
        let ranges = self.ranges(&forms, budget)?;
        Ok(ranges.iter().flatten().flatten().all(Option::is_some))
    }

    /// Whether a region that is not bounded has a point, and so endlessly many.
    ///
    /// If no wall has a greatest value, it holds balls of any size. If one has, each of that
    /// wall's values leaves a region of one dimension fewer.
    pub(crate) fn has_point(&self, budget: &Budget) -> Result<bool, Limit> {
        let mut forms = self.bounds();
        forms.push(unit(self.lattice.basis.len() + 1, 0));
        let Some(ranges) = self.ranges(&forms, budget)? else {
            return Ok(false);
        };
        let bounded = forms
            .into_iter()
            .zip(ranges)
            .filter_map(|(form, [least, most])| {
                Some((most? - least.as_ref()?, least?, form))
                    .filter(|(.., form)| content(&form[1..]) != 0)
            });
        let Some((mut width, least, mut form)) = bounded.min() else {
            return Ok(true);
        };
        form[0] -= least;
        while width >= 0 {
            if let Some(slice) = self.lattice.meet(&form, &0.into(), budget)?
                && Self::new(slice, self.walls.clone()).has_point(budget)?
            {
                return Ok(true);
            }
            form[0] -= Integer::from(1);
            width -= Integer::from(1);
        }
        Ok(false)
    }

    /// The points by rising size, and then by each unknown in turn.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn points(self, budget: &Budget) -> Result<Points, Limit> {
        Points::new(self, budget)
    }

    /// The points of a bounded region in any order, unless there are more than `most`.
    ///
    /// As in Lenstra's method, the basis is reduced in a norm that makes the region roughly round.
    /// Nested intervals then meet few slices that hold no point.
    pub(crate) fn all(&self, most: usize, budget: &Budget) -> Result<Option<Vec<Vector>>, Limit> {
        let walls = self.bounds();
        let Some(ranges) = ranges(&walls, &walls, budget)? else {
            return Ok(Some(Vec::new()));
        };
        let width = |[least, most]: &Range| {
            (most.clone().unwrap_or_default() - least.clone().unwrap_or_default()).bit_length()
        };
        let widest = ranges.iter().map(width).max().unwrap_or(0);
        let shifts: Vec<_> = ranges
            .iter()
            .map(|range| 2 * (widest - width(range)))
            .collect();
        let product = |left: &[Integer], right: &[Integer]| {
            let parts = left.iter().zip(right).zip(&shifts);
            parts.map(|((a, b), &shift)| (a * b) << shift).sum()
        };
        // Each vector has the walls' values in front of the unknowns'.
        let extended = |(place, vector): (usize, &Vector)| -> Vector {
            walls
                .iter()
                .map(|wall| &wall[place])
                .chain(vector)
                .cloned()
                .collect()
        };
        let mut basis: Vec<_> = (1..).zip(&self.lattice.basis).map(extended).collect();
        reduce(&mut basis, self.lattice.basis.len(), &product, budget)?;
        let mut search = Search {
            walls: walls.len(),
            found: Vec::new(),
            most,
            budget,
        };
        let fits = search.slice(extended((0, &self.lattice.point)), &basis)?;
        Ok(fits.then_some(search.found))
    }
}

struct Search<'a> {
    walls: usize,
    found: Vec<Vector>,
    most: usize,
    budget: &'a Budget,
}

impl Search<'_> {
    /// Whether there is room for all the points that the basis reaches from `start`.
    fn slice(&mut self, mut start: Vector, basis: &[Vector]) -> Result<bool, Limit> {
        self.budget.check()?;
        let Some((last, rest)) = basis.split_last() else {
            self.found.push(start.split_off(self.walls));
            return Ok(self.found.len() <= self.most);
        };
        let wall = |place: usize| {
            [&start]
                .into_iter()
                .chain(basis)
                .map(|vector| vector[place].clone())
                .collect()
        };
        let walls: Vec<Vector> = (0..self.walls).map(wall).map(tightened).collect();
        let range = ranges(&walls, &[unit(basis.len() + 1, basis.len())], self.budget)?;
        let Some([Some(mut times), Some(most)]) = range.and_then(|mut range| range.pop()) else {
            return Ok(true);
        };
        add(&mut start, &times, last);
        while times <= most {
            if !self.slice(start.clone(), rest)? {
                return Ok(false);
            }
            add(&mut start, &1.into(), last);
            times += Integer::from(1);
        }
        Ok(true)
    }
}
