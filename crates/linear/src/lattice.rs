//! The solutions of linear equations and congruences.

use crate::{Vector, add, dot, reduce, scaled, unit, value};
use std::iter::once;
use varga_arith::{Budget, Int, Integer, Limit};

/// A point, plus any integer multiples of some independent vectors. The multiples are a point's
/// parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lattice {
    /// One point.
    pub point: Vector,
    /// The vectors.
    pub basis: Vec<Vector>,
}

impl Lattice {
    /// All points in so many integers.
    pub fn all(unknowns: usize) -> Self {
        Self {
            point: vec![0.into(); unknowns],
            basis: (0..unknowns).map(|place| unit(unknowns, place)).collect(),
        }
    }

    /// The point with these parameters.
    pub fn at(&self, parameters: &[Integer]) -> Vector {
        let mut point = self.point.clone();
        for (times, vector) in parameters.iter().zip(&self.basis) {
            add(&mut point, times, vector);
        }
        point
    }

    /// The points whose parameters lie on another lattice.
    #[must_use]
    pub fn through(&self, inner: &Self) -> Self {
        Self {
            point: self.at(&inner.point),
            basis: inner
                .basis
                .iter()
                .map(|vector| self.direction(vector))
                .collect(),
        }
    }

    /// The sum of these multiples of the vectors.
    pub fn direction(&self, multiples: &[Integer]) -> Vector {
        let mut sum = self.at(multiples);
        add(&mut sum, &(-1).into(), &self.point);
        sum
    }

    /// A linear form in the unknowns, as one in the parameters.
    pub fn pull_back(&self, form: &[Integer]) -> Vector {
        let slopes = self.basis.iter().map(|vector| dot(&form[1..], vector));
        once(value(form, &self.point)).chain(slopes).collect()
    }

    /// One unknown, as a linear form in the parameters.
    pub fn coordinate(&self, place: usize) -> Vector {
        let all = once(&self.point).chain(&self.basis);
        all.map(|vector| vector[place].clone()).collect()
    }

    /// The points, if any, at which a linear form in the parameters is a multiple of `modulus`;
    /// for an equation that is 0. The point and the vectors come out short.
    ///
    /// The kuṭṭaka on two coefficients at a time leaves one vector along which the form changes,
    /// which is a step of Hermite's normal form.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn meet(
        &self,
        form: &[Integer],
        modulus: &Integer,
        budget: &Budget,
    ) -> Result<Option<Self>, Limit> {
        let (mut moving, mut basis) = (None::<(Integer, Vector)>, Vec::new());
        for (slope, vector) in form[1..].iter().zip(&self.basis) {
            budget.check()?;
            match &mut moving {
                _ if *slope == 0 => basis.push(vector.clone()),
                None => moving = Some((slope.clone(), vector.clone())),
                Some((old, joined)) => {
                    let (common, u) = old.bezout(slope);
                    let mut level = scaled(joined, &slope.over(&common));
                    add(&mut level, &-old.over(&common), vector);
                    basis.push(level);
                    *joined = scaled(joined, &u);
                    add(joined, &(&common - u * &*old).over(slope), vector);
                    *old = common;
                }
            }
        }
        let Some((slope, vector)) = moving else {
            let holds = form[0] == 0 || form[0].try_over(modulus).is_some();
            return Ok(holds.then(|| self.clone()));
        };
        let (common, inverse) = slope.bezout(modulus);
        let Some(times) = form[0].try_over(&common) else {
            return Ok(None);
        };
        let mut point = self.point.clone();
        add(&mut point, &-(times * inverse), &vector);
        basis.extend((*modulus != 0).then(|| scaled(&vector, &modulus.over(&common))));
        let rank = basis.len();
        basis.push(point);
        reduce(&mut basis, rank, &dot, budget)?;
        let point = basis.pop().expect("it was just put there");
        for vector in &mut basis {
            let sign = vector.iter().map(Int::sgn).find(|sign| *sign != 0);
            *vector = scaled(vector, &sign.unwrap_or(1).into());
        }
        Ok(Some(Self { point, basis }))
    }
}
