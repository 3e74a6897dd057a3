//! ax² + bxy + cy² + dx + ey + f = 0.

pub(crate) mod asymptotes;
mod divisors;
mod family;
pub(crate) mod lines;
pub(crate) mod orbits;
mod parabola;
mod reduction;

pub use family::{Family, FamilyView, Linear, Orbit, Polynomials};
pub(crate) use lines::Lines;
pub(crate) use parabola::Parabola;
pub use reduction::Reduction;

use crate::congruence::pell_coefficients;
use crate::driver::{Form, Problem};
use crate::listing::{Outlines, Residues, Whole};
use crate::region::Region;
use crate::{Answer, Error, Query};
use malachite::Integer;
use std::fmt;
use varga_arith::{Budget, Int, Point};
use varga_unit::{Numeral, Outline};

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

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Flat,
    Parabolic(Parabola),
    Central(Reduction),
}

/// The equation ax² + bxy + cy² + dx + ey + f = 0, with any integer coefficients.
#[derive(Clone, Debug)]
pub struct Conic {
    coefficients: [Integer; 6],
    pub(crate) shape: Shape,
    pub(crate) hints: Vec<Integer>,
    pub(crate) excluded: Vec<Point<Integer>>,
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
            excluded: Vec::new(),
        }
    }

    /// x² − Dy² = N as its own reduction, whatever D and N are.
    pub(crate) fn of_pell(d: &Integer, n: &Integer) -> Self {
        Self {
            coefficients: pell_coefficients(d, n),
            shape: Shape::Central(Reduction::identity(d, n)),
            hints: Vec::new(),
            excluded: Vec::new(),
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
        self.excluded.extend(points);
        self
    }

    /// Forgets the excluded points that are no solution in the region anyway, and any repeats.
    pub(crate) fn keep_excluded_within(&mut self, region: &Region) {
        let [a, b, c, d, e, f] = &self.coefficients;
        self.excluded.retain(|point| {
            let (x, y) = (point.x(), point.y());
            region.contains(point) && (a * x + b * y + d) * x + (c * y + e) * y + f == 0
        });
        self.excluded.sort();
        self.excluded.dedup();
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
    /// where that is quicker, at about 10⁹ values of x a second. [`Query::nth`] leaps over the
    /// earlier solutions wherever they are endlessly many and there is no [`max`](Query::max).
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
        self.solve_as(query, budget)
    }

    /// The same solutions in either kind of number. Long ones are much quicker to print as
    /// [`Decimal`](crate::Decimal).
    ///
    /// # Errors
    /// As for [`solve`](Self::solve).
    pub fn solve_as<T: Numeral>(&self, query: &Query, budget: &Budget) -> Result<Answer<T>, Error> {
        self.problem(query).solve(Whole::new(), budget)
    }

    /// The same solutions modulo M, however large they are.
    ///
    /// ```
    /// use varga_quadratic::{Budget, Conic, Integer, Query};
    ///
    /// // Fibonacci's numbers repeat modulo 1000 after 1500, and each solution takes two.
    /// let fibonacci = Conic::new([1, 1, -1, 0, 0, -1].map(Integer::from));
    /// let far = Query::new().positive().nth(Integer::from(750 * 10u128.pow(30) + 3));
    /// let mut residues = fibonacci.solve_modulo(&1000.into(), &far, &Budget::new())?;
    /// assert_eq!(residues.next().expect("they never end")?.to_string(), "(5, 8)");
    /// # Ok::<(), varga_quadratic::Error>(())
    /// ```
    ///
    /// # Errors
    /// M is below 1, the query has a [`max`](Query::max), or the budget ran out.
    pub fn solve_modulo(
        &self,
        modulus: &Integer,
        query: &Query,
        budget: &Budget,
    ) -> Result<Answer<Integer>, Error> {
        self.problem(query)
            .solve(Residues::new(modulus, query)?, budget)
    }

    /// The same solutions by their signs and lengths, with `width` digits from each end, however
    /// large they are.
    ///
    /// ```
    /// use varga_quadratic::{Budget, Conic, Integer, Query};
    ///
    /// let curve = Conic::new([1, 0, -1_000_099, 0, 0, -1].map(Integer::from));
    /// let mut third = curve.outlines(&Query::new().nth(3.into()), 3, &Budget::new())?;
    /// let third = third.next().expect("they never end")?;
    /// assert!(third.x().is_negative() && third.x().digits() == 1128);
    /// # Ok::<(), varga_quadratic::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`solve`](Self::solve).
    pub fn outlines(
        &self,
        query: &Query,
        width: usize,
        budget: &Budget,
    ) -> Result<Answer<Outline>, Error> {
        self.problem(query).solve(Outlines::new(width), budget)
    }

    fn problem(&self, query: &Query) -> Problem {
        Problem::new(self.clone(), query.clone(), Form::Conic { families: true })
    }
}
