//! ax² + bxy + cy² + dx + ey + f = 0.

mod asymptotes;
mod course;
mod family;
mod holes;
mod hyperbola;
mod job;
mod lines;
mod orbits;
mod parabola;
mod points;
mod rays;
mod reduction;

pub use family::{Family, Linear, Orbit, Polynomials};
pub use reduction::Reduction;

use crate::{Answer, Error, Obstruction, Query};
use job::Job;
use malachite::Integer;
use parabola::Parabola;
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
    hints: Vec<Integer>,
    holes: Vec<Point<Integer>>,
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
            hints: Vec::new(),
            holes: Vec::new(),
        }
    }

    /// Adds numbers that may share a factor with what has to be factored, as for
    /// [`Pell::with_hints`](crate::Pell::with_hints).
    #[must_use]
    pub fn with_hints(mut self, hints: impl IntoIterator<Item = Integer>) -> Self {
        self.hints.extend(hints);
        self
    }

    /// Takes points out of the curve, such as those at which a denominator was 0 before it was
    /// cleared. An answer neither lists nor counts them; its [families](Answer::families) are
    /// those of the whole curve, and hold every solution and these points.
    ///
    /// Each point that is listed is compared with each of these.
    ///
    /// ```
    /// use varga_quadratic::{Budget, Conic, Integer, Point, Query};
    ///
    /// // 1/x + 1/y = 1.
    /// let cleared = Conic::new([0, 1, 0, -1, -1, 0].map(Integer::from));
    /// let curve = cleared.without([Point::new(0.into(), 0.into())]);
    /// let all: Result<Vec<_>, _> = curve.solve(&Query::new(), &Budget::new())?.collect();
    /// assert_eq!(all?, [Point::new(2.into(), 2.into())]);
    /// # Ok::<(), varga_quadratic::Error>(())
    /// ```
    #[must_use]
    pub fn without(mut self, points: impl IntoIterator<Item = Point<Integer>>) -> Self {
        self.holes.extend(points);
        self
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
    /// A line costs one kuṭṭaka. Any other curve costs factoring a number of up to four times the
    /// length of a coefficient, and a hyperbola the [cycle](varga_unit::Cycle) of its discriminant
    /// too. Small solutions come before that work. A short stretch of the curve is searched instead
    /// where that is quicker, at about 10⁹ values of x a second.
    ///
    /// ```
    /// use varga_quadratic::{Budget, Conic, Family, Integer, Query};
    ///
    /// let fibonacci = Conic::new([1, 1, -1, 0, 0, -1].map(Integer::from));
    /// let answer = fibonacci.solve(&Query::new(), &Budget::new())?;
    /// let Some([Family::Orbit(orbit), _]) = answer.families() else { panic!("there are two") };
    /// let next = orbit.forward().map(|form| form.at(orbit.seed()));
    /// assert_eq!(format!("{} {next}", orbit.seed()), "(1, 1) (2, 3)");
    /// # Ok::<(), varga_quadratic::Error>(())
    /// ```
    ///
    /// # Errors
    /// The query is bad, or the budget ran out before it was known whether there is a solution.
    pub fn solve(&self, query: &Query, budget: &Budget) -> Result<Answer<Integer>, Error> {
        query.check()?;
        if !self.holes.is_empty() {
            return holes::solve(self, query, budget);
        }
        let job = Job {
            conic: self.clone(),
            query: query.clone(),
            budget: budget.clone(),
        };
        job.run()
    }
}
