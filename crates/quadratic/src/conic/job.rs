//! One query to one conic, from the cheapest fact to the dearest.

use super::hyperbola::Hyperbola;
use super::points::Points;
use super::{Conic, Family, Found, Reduction, Shape, lines};
use crate::congruence::{pell_coefficients, small_modulus, way_back_modulus};
use crate::later::Later;
use crate::local::Local;
use crate::norm::NormEquation;
use crate::region::size;
use crate::search::{Lead, Search, Task};
use crate::{Answer, Error, Obstruction, Query};
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, Point};
use varga_factor::{Factoring, Factors};

/// Families that were not asked for are left out if they have more digits than this in all.
pub(super) const SPARE_DIGITS: u64 = 2000;

pub(super) fn spare(families: Vec<Family>) -> Option<Vec<Family>> {
    (Family::digits(&families) <= SPARE_DIGITS).then_some(families)
}

pub(super) fn reduced(obstruction: Obstruction) -> Obstruction {
    Obstruction::Reduced(Box::new(obstruction))
}

#[derive(Clone)]
pub(super) struct Job {
    pub conic: Conic,
    pub query: Query,
    pub budget: Budget,
}

impl Job {
    /// The user's hints, and the numbers that the reduction multiplies by.
    pub fn hints(&self) -> Vec<Integer> {
        let reduction = self.conic.reduction().into_iter();
        let made = reduction.flat_map(|made| [made.d(), made.x().of_x(), made.x().of_y()]);
        let given = self.conic.hints.iter().chain(&self.conic.coefficients[..3]);
        given.chain(made).cloned().collect()
    }

    pub fn run(self) -> Result<Answer<Integer>, Error> {
        let (coefficients, budget, hints) = (&self.conic.coefficients, &self.budget, self.hints());
        let impossible = |why| Ok(self.nothing(why));
        let (task, to_factor) = match (&self.conic.shape, small_modulus(coefficients)) {
            (Shape::Flat, _) => return Ok(self.settled(lines::flat(coefficients))?),
            (Shape::Central(reduction), _) if *reduction.d() < 0 && *reduction.n() < 0 => {
                return impossible(Obstruction::NoRealPoint);
            }
            (_, Some(modulus)) => return impossible(Obstruction::Congruence(modulus)),
            (Shape::Parabolic(parabola), _) if *parabola.slope() == 0 => {
                return Ok(self.settled(parabola.lines())?);
            }
            (Shape::Parabolic(parabola), _) => {
                (Task::Roots(parabola.discriminant()), parabola.slope())
            }
            (Shape::Central(reduction), _) => {
                let (d, n) = (reduction.d(), reduction.n());
                if *n == 0 {
                    return Ok(self.settled(lines::through_the_centre(reduction))?);
                }
                if reduction.hopeless {
                    return impossible(Obstruction::NoWayBack);
                }
                if let Some(modulus) = small_modulus(&pell_coefficients(d, n)) {
                    return impossible(reduced(Obstruction::Congruence(modulus)));
                }
                if let Some(modulus) = way_back_modulus(coefficients, &hints, budget)? {
                    return impossible(Obstruction::Congruence(modulus));
                }
                (Task::Norm(Local::new(d, n, &hints, budget)?), n)
            }
        };
        let factoring = Factoring::new(to_factor, &hints, budget)?;
        let search = Search::new(coefficients.clone(), task, factoring);
        self.pursue(search)
    }

    fn pursue(self, mut search: Search) -> Result<Answer<Integer>, Error> {
        let factors = match search.next(&self.query, &self.budget)? {
            Lead::Factored(factors) => factors,
            Lead::Impossible(modulus) => {
                let why = Obstruction::Congruence(modulus);
                return Ok(self.nothing(if self.conic.reduction().is_some() {
                    reduced(why)
                } else {
                    why
                }));
            }
            Lead::All(points) => return Ok(self.all_in_region(points)),
            Lead::Within(points) => return Ok(self.some(points)),
            Lead::First(points) => {
                let (found, query) = (points.len(), self.query.clone());
                return self
                    .some(points)
                    .followed_by(found, &query, || self.pursue(search));
            }
        };
        let found = match (self.conic.shape.clone(), search.task) {
            (Shape::Central(reduction), Task::Norm(local)) if self.repeats() => {
                return Hyperbola::solve(self, reduction, local, &factors);
            }
            (Shape::Central(reduction), _) => listed(&reduction, &factors, &self.budget)?,
            (Shape::Parabolic(parabola), _) => parabola.families(&factors, &self.budget)?,
            (Shape::Flat, _) => unreachable!("a line has nothing to factor"),
        };
        let mut answer = self.settled(found)?;
        if !answer.obstruction().is_some_and(Obstruction::is_congruence) {
            answer.probable_primes = factors.probable_primes();
        }
        Ok(answer)
    }

    /// Whether one point brings endlessly many, on a curve that contains no line.
    fn repeats(&self) -> bool {
        let repeats =
            |reduction: &Reduction| *reduction.d() > 0 && reduction.d().exact_root().is_none();
        self.conic.reduction().is_none_or(repeats)
    }

    /// There is no integer point at all.
    pub fn nothing(&self, why: Obstruction) -> Answer<Integer> {
        let mut answer = Answer::impossible(why);
        answer.families = Later::now(Some(Vec::new()));
        answer
    }

    /// From the first solutions in the region, or all that are within the bound.
    pub fn some(&self, mut points: Vec<Point<Integer>>) -> Answer<Integer> {
        points.sort_by_cached_key(|point| (size(point), point.clone()));
        let (any, region) = (!points.is_empty(), &self.query.region);
        let finite = if !self.repeats() || region.is_bounded() {
            Some(true)
        } else {
            (any && region.is_whole()).then_some(false)
        };
        let mut answer = Answer::selected(true, points.into_iter(), &self.query, &self.budget);
        answer.families = Later::now((!self.repeats()).then(Vec::new));
        answer.partial(any, finite)
    }

    /// From all the solutions in the region.
    pub fn all_in_region(&self, points: Vec<Point<Integer>>) -> Answer<Integer> {
        let any = !points.is_empty();
        let mut answer = self.some(points);
        (answer.solvable, answer.finite) = (Some(any), Some(true));
        answer.obstruction = (!any).then(|| self.query.region.emptiness());
        answer
    }

    /// From all the integer points.
    fn settled(&self, found: Found) -> Result<Answer<Integer>, Limit> {
        let (points, families) = match found {
            Found::Nothing(why) => return Ok(self.nothing(why)),
            Found::Finite(points) => (points, Vec::new()),
            Found::Families(families) => (Vec::new(), families),
        };
        let (query, budget) = (&self.query, &self.budget);
        let points = Points::new(points, &families, &query.region, budget)?;
        let mut answer = if points.is_empty() {
            Answer::impossible(query.region.emptiness())
        } else {
            Answer::selected(points.is_finite(), points, query, budget)
        };
        answer.families = Later::now(if query.is_limited() {
            spare(families)
        } else {
            Some(families)
        });
        Ok(answer)
    }
}

/// The points of an ellipse, or of a hyperbola with a square discriminant.
fn listed(reduction: &Reduction, factors: &Factors, budget: &Budget) -> Result<Found, Limit> {
    let (d, n) = (reduction.d(), reduction.n());
    let quadrant = match d.exact_root() {
        Some(root) => NormEquation::split(&root, n, factors, budget)?,
        None => NormEquation::new(d, n, factors, budget)?.definite(budget)?,
    };
    Ok(match quadrant {
        Ok(points) => {
            let back = points
                .iter()
                .flat_map(|point| reduction.back_with_signs(point));
            Found::finite(back.collect(), Obstruction::NoWayBack)
        }
        Err(why) => Found::Nothing(reduced(why)),
    })
}
