//! The course of one query, from the cheapest fact to the dearest.

use super::hyperbola::Hyperbola;
use super::job::{Job, reduced};
use super::{Found, Reduction, Shape, lines};
use crate::congruence::{pell_coefficients, small_modulus, way_back_modulus};
use crate::local::Local;
use crate::norm::NormEquation;
use crate::search::{Lead, Search, Task};
use crate::{Answer, Error, Obstruction};
use malachite::Integer;
use varga_arith::{Budget, Int, Limit};
use varga_factor::{Factoring, Factors};

impl Job {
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
