//! The least and the greatest values of linear forms on a polyhedron, by the simplex method with
//! Bland's rule, and with Edmonds's pivots, which need no fractions.

use crate::Vector;
use varga_arith::{Budget, Int, Integer, Limit};

/// The least and the greatest value, where there is one.
pub type Range = [Option<Integer>; 2];

/// Each row is `scale` times a variable, as a linear form in those of the columns.
struct Dictionary {
    /// The walls, and then the forms that are asked about.
    rows: Vec<Vector>,
    scale: Integer,
    /// For each of the first rows, which wall's slack it is; `None` for a free unknown.
    basic: Vec<Option<usize>>,
    /// The same for each column. The first is the constant.
    others: Vec<Option<usize>>,
}

impl Dictionary {
    fn pivot(&mut self, row: usize, column: usize) {
        let mut own = std::mem::take(&mut self.rows[row]);
        let sign = Integer::from(own[column].sgn());
        own.iter_mut().for_each(|part| *part *= &sign);
        let scale = std::mem::replace(&mut self.scale, own[column].clone());
        for other in self.rows.iter_mut().filter(|other| !other.is_empty()) {
            let factor = other[column].clone();
            for (part, own) in other.iter_mut().zip(&own) {
                *part = (&*part * &self.scale - &factor * own).over(&scale);
            }
            other[column] = factor * &sign;
        }
        std::mem::swap(&mut self.basic[row], &mut self.others[column]);
        // A free unknown bounds nothing, so its row is not kept.
        if self.basic[row].is_some() {
            own[column] = -(scale * sign);
            self.rows[row] = own.into_iter().map(|part| -part).collect();
        }
    }

    fn walls(&self) -> impl Iterator<Item = usize> {
        (0..self.basic.len()).filter(|&row| self.basic[row].is_some())
    }

    /// The first slack whose rise moves a row in the direction of `sign`.
    fn entering(&self, row: usize, sign: i8) -> Option<usize> {
        let helps =
            |&column: &usize| self.others[column].is_some() && self.rows[row][column].sgn() == sign;
        (1..self.others.len())
            .filter(helps)
            .min_by_key(|&column| self.others[column])
    }

    /// Goes to a vertex, if there is one.
    fn enter(&mut self, budget: &Budget) -> Result<bool, Limit> {
        for column in 1..self.others.len() {
            let row = self.walls().find(|&row| self.rows[row][column] != 0);
            row.inspect(|&row| self.pivot(row, column));
        }
        loop {
            budget.check()?;
            let broken = self.walls().filter(|&row| self.rows[row][0] < 0);
            let Some(row) = broken.min_by_key(|&row| self.basic[row]) else {
                return Ok(true);
            };
            match self.entering(row, 1) {
                Some(column) => self.pivot(row, column),
                None => return Ok(false),
            }
        }
    }

    /// The last integer that a row reaches in the direction of `sign`.
    fn end(&mut self, form: usize, sign: i8, budget: &Budget) -> Result<Option<Integer>, Limit> {
        let is_free = |column: usize| self.others[column].is_none() && self.rows[form][column] != 0;
        if (1..self.others.len()).any(is_free) {
            return Ok(None);
        }
        while let Some(column) = self.entering(form, sign) {
            budget.check()?;
            let sooner = |&a: &usize, &b: &usize| {
                let (one, other) = (&self.rows[a], &self.rows[b]);
                (&other[0] * &one[column])
                    .cmp(&(&one[0] * &other[column]))
                    .then(self.basic[a].cmp(&self.basic[b]))
            };
            let nearing = self.walls().filter(|&row| self.rows[row][column] < 0);
            match nearing.min_by(sooner) {
                Some(row) => self.pivot(row, column),
                None => return Ok(None),
            }
        }
        let sign = Integer::from(sign);
        Ok(Some(
            (&self.rows[form][0] * &sign).floor_div(&self.scale) * sign,
        ))
    }
}

/// The integers that each form can be where no wall is negative; `None` if there is no such place,
/// or if a form can be no integer there. There must be a form.
pub fn ranges(
    walls: &[Vector],
    forms: &[Vector],
    budget: &Budget,
) -> Result<Option<Vec<Range>>, Limit> {
    let mut dictionary = Dictionary {
        rows: [walls, forms].concat(),
        scale: 1.into(),
        basic: (0..walls.len()).map(Some).collect(),
        others: vec![None; forms[0].len()],
    };
    if !dictionary.enter(budget)? {
        return Ok(None);
    }
    let mut all = Vec::new();
    for form in walls.len()..walls.len() + forms.len() {
        match [
            dictionary.end(form, -1, budget)?,
            dictionary.end(form, 1, budget)?,
        ] {
            [Some(least), Some(most)] if least > most => return Ok(None),
            range => all.push(range),
        }
    }
    Ok(Some(all))
}
