//! ax² + bxy + cy² + dx + ey + f = 0.

mod central;
mod family;
mod lines;
mod orbits;
mod parabola;
mod points;
mod reduction;

pub use family::{Family, Linear, Orbit, Polynomials};
pub use reduction::Reduction;

use crate::answer::{is_positive, size};
use crate::congruence::small_modulus;
use crate::scan::scan;
use crate::{Answer, Error, Obstruction, Query};
use malachite::Integer;
use parabola::Parabola;
use points::Points;
use std::fmt;
use varga_arith::{Budget, Int, Point};

/// The shape of a curve in the real plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// No unknown is left: the whole plane, or nothing.
    Constant,
    /// An equation of degree 1.
    Line,
    /// Two parallel lines, which may coincide or be imaginary.
    ParallelLines,
    /// Two lines that cross.
    CrossingLines,
    /// An ellipse that has shrunk to its centre.
    Point,
    /// An ellipse, which may be imaginary.
    Ellipse,
    /// A parabola.
    Parabola,
    /// A hyperbola.
    Hyperbola,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Constant => "constant",
            Self::Line => "line",
            Self::ParallelLines => "parallel lines",
            Self::CrossingLines => "crossing lines",
            Self::Point => "point",
            Self::Ellipse => "ellipse",
            Self::Parabola => "parabola",
            Self::Hyperbola => "hyperbola",
        })
    }
}

/// What one case of the equation comes to.
enum Found {
    Nothing(Obstruction),
    /// All the solutions; at least one.
    Finite(Vec<Point<Integer>>),
    /// At least one family.
    Families(Vec<Family>),
    /// All the solutions that the query needs, and perhaps some more.
    Some(Vec<Point<Integer>>),
}

impl Found {
    fn finite(points: Vec<Point<Integer>>, otherwise: Obstruction) -> Self {
        if points.is_empty() {
            Self::Nothing(otherwise)
        } else {
            Self::Finite(points)
        }
    }

    fn families(families: Vec<Family>, otherwise: Obstruction) -> Self {
        if families.is_empty() {
            Self::Nothing(otherwise)
        } else {
            Self::Families(families)
        }
    }
}

#[derive(Clone, Debug)]
enum Shape {
    Flat,
    Parabolic(Parabola),
    Central(Reduction),
}

/// The equation ax² + bxy + cy² + dx + ey + f = 0, with any integer coefficients.
#[derive(Clone, Debug)]
pub struct Conic {
    coefficients: [Integer; 6],
    shape: Shape,
}

impl Conic {
    /// The equation with the coefficients [a, b, c, d, e, f].
    pub fn new(coefficients: [Integer; 6]) -> Self {
        let common = coefficients
            .iter()
            .fold(Integer::from(0), |common, k| common.common_divisor(k));
        let lead = coefficients
            .iter()
            .map(Int::sgn)
            .find(|&sign| sign != 0)
            .unwrap_or(1);
        let common = common.max(1.into()) * Integer::from(lead);
        let coefficients = coefficients.map(|k| k.over(&common));
        let [a, b, c, ..] = &coefficients;
        let shape = if b.squared() != (a * c) << 2u32 {
            Shape::Central(Reduction::new(&coefficients))
        } else if *a != 0 || *c != 0 {
            Shape::Parabolic(Parabola::new(&coefficients))
        } else {
            Shape::Flat
        };
        Self {
            coefficients,
            shape,
        }
    }

    /// [a, b, c, d, e, f], without a common factor and with the first that is not 0 positive.
    pub fn coefficients(&self) -> &[Integer; 6] {
        &self.coefficients
    }

    /// The shape of the curve.
    pub fn kind(&self) -> Kind {
        match &self.shape {
            Shape::Flat if self.coefficients[3..5].iter().all(|k| *k == 0) => Kind::Constant,
            Shape::Flat => Kind::Line,
            Shape::Parabolic(parabola) if *parabola.slope() == 0 => Kind::ParallelLines,
            Shape::Parabolic(_) => Kind::Parabola,
            Shape::Central(reduction) => match (*reduction.d() > 0, *reduction.n() == 0) {
                (true, true) => Kind::CrossingLines,
                (true, false) => Kind::Hyperbola,
                (false, true) => Kind::Point,
                (false, false) => Kind::Ellipse,
            },
        }
    }

    /// The change of unknowns that gives X² − DY² = N; there is one unless b² = 4ac.
    pub fn reduction(&self) -> Option<&Reduction> {
        match &self.shape {
            Shape::Central(reduction) => Some(reduction),
            _ => None,
        }
    }

    /// The integer solutions, each once, by rising size (the larger of |x| and |y|), then by x,
    /// then by y. With no count and no bound the iterator may be endless.
    ///
    /// # Errors
    /// The query is bad, or the budget ran out.
    pub fn solve(&self, query: &Query, budget: &Budget) -> Result<Answer<Integer>, Error> {
        query.check()?;
        let mut probable_primes = Vec::new();
        let mut answer = match self.find(query, &mut probable_primes, budget)? {
            Found::Nothing(obstruction) => {
                let mut answer = Answer::impossible(obstruction);
                answer.families = Some(Vec::new());
                answer
            }
            Found::Finite(points) => complete(points, Vec::new(), query, budget)?,
            Found::Families(families) => complete(Vec::new(), families, query, budget)?,
            Found::Some(mut points) => {
                points.retain(|point| !query.positive || is_positive(point));
                points.sort_by_cached_key(|point| (size(point), point.clone()));
                let any = !points.is_empty();
                let mut answer =
                    Answer::selected(true, points.into_iter(), query, budget).partial(any);
                // One point of such a curve brings endlessly many.
                let repeats = self
                    .reduction()
                    .is_none_or(|reduced| *reduced.d() > 0 && reduced.d().exact_root().is_none());
                answer.finite = if repeats {
                    (any && !query.positive).then_some(false)
                } else {
                    Some(true)
                };
                answer
            }
        };
        answer.probable_primes = probable_primes;
        Ok(answer)
    }

    fn find(
        &self,
        query: &Query,
        probable_primes: &mut Vec<Integer>,
        budget: &Budget,
    ) -> Result<Found, Error> {
        // What settles the equation without factoring comes first.
        let shortcut = |to_factor| match small_modulus(&self.coefficients) {
            Some(modulus) => Ok(Some(Found::Nothing(Obstruction::Congruence(modulus)))),
            None => scan(&self.coefficients, to_factor, query, budget)
                .map(|points| points.map(Found::Some)),
        };
        match &self.shape {
            Shape::Flat => Ok(lines::flat(&self.coefficients)),
            Shape::Parabolic(parabola) => shortcut(parabola.slope())?
                .map_or_else(|| parabola.solve(probable_primes, budget), Ok),
            Shape::Central(reduced) if *reduced.d() < 0 && *reduced.n() < 0 => {
                Ok(Found::Nothing(Obstruction::NoRealPoint))
            }
            Shape::Central(reduced) => shortcut(reduced.n())?.map_or_else(
                || central::solve(reduced, query, probable_primes, budget),
                Ok,
            ),
        }
    }
}

fn complete(
    points: Vec<Point<Integer>>,
    families: Vec<Family>,
    query: &Query,
    budget: &Budget,
) -> Result<Answer<Integer>, Error> {
    let points = Points::new(points, &families, query.positive, budget)?;
    let mut answer = if points.is_empty() {
        Answer::impossible(Obstruction::NonePositive)
    } else {
        Answer::selected(points.is_finite(), points, query, budget)
    };
    answer.families = Some(families);
    Ok(answer)
}
