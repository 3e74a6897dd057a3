//! What is settled with no factors: lines, signs and small congruences.

use super::found::kept;
use super::search::{Search, Task};
use super::{Form, Problem, Stage, Step};
use crate::congruence::{determinant_modulus, pell_coefficients, small_modulus};
use crate::conic::{Lines, Shape, lines};
use crate::deferred::Deferred;
use crate::driver::Found;
use crate::listing::{Plane, Runs, Seeds};
use crate::{Error, Family, Obstruction, Reduction};
use varga_arith::{Budget, Int, Limit, NonSquare, Point};
use varga_factor::Factoring;
use varga_norm::Local;

impl Problem {
    pub(super) fn reduce(&self, budget: &Budget) -> Result<Step, Error> {
        if let Some(found) = self.at_once(budget)? {
            return Ok(Step::Done(found));
        }
        let (coefficients, hints) = (self.conic.coefficients(), self.hints());
        let (task, to_factor) = match &self.conic.shape {
            Shape::Parabolic(parabola) => (Task::Roots(parabola.discriminant()), parabola.slope()),
            Shape::Central(reduction) => {
                if !self.is_pell()
                    && let Some(modulus) = determinant_modulus(coefficients, &hints, budget)?
                {
                    return Ok(Step::Done(self.nothing(Obstruction::Congruence(modulus))));
                }
                let (d, n) = (reduction.d(), reduction.n());
                (Task::Norm(Local::new(d, n, &hints, budget)?), n)
            }
            Shape::Flat => unreachable!("a line has nothing to factor"),
        };
        let known = match &self.form {
            Form::Pell(known) => known.get(),
            Form::Conic { .. } => None,
        };
        let factoring = match known {
            Some(factors) => factors.clone().into(),
            None => Factoring::new(to_factor, &hints, budget)?,
        };
        let search = Search::new(coefficients.clone(), task, factoring, self.is_pell());
        Ok(Step::First(Vec::new(), Stage::Search(Box::new(search))))
    }

    fn at_once(&self, budget: &Budget) -> Result<Option<Found>, Limit> {
        let coefficients = self.conic.coefficients();
        if let Some(reduction) = self.conic.reduction().filter(|_| self.is_pell()) {
            return self.pell_at_once(reduction, budget);
        }
        let lines = match (&self.conic.shape, small_modulus(coefficients)) {
            (Shape::Flat, _) if coefficients.iter().all(|k| *k == 0) => {
                let plane = Seeds::Plane(Box::new(Plane::new(&self.query.region)));
                let families = || Deferred::done(Some(vec![Family::Plane]));
                return Ok(Some(
                    self.with_families(self.seeded(plane, budget)?, families),
                ));
            }
            (Shape::Flat, _) => lines::flat(coefficients),
            (Shape::Central(reduction), _) if *reduction.d() < 0 && *reduction.n() < 0 => {
                Err(Obstruction::NoRealPoint)
            }
            (_, Some(modulus)) => Err(Obstruction::Congruence(modulus)),
            (Shape::Parabolic(parabola), _) if *parabola.slope() == 0 => parabola.lines(),
            (Shape::Parabolic(_), _) => return Ok(None),
            (Shape::Central(reduction), _) if *reduction.n() == 0 => {
                match (
                    reduction.d().exact_root(),
                    reduction.inverse().at(&Point::new(0.into(), 0.into())),
                ) {
                    (Some(root), centre) => lines::crossing(reduction, root, centre),
                    (None, Some(centre)) => return Ok(Some(self.finite(vec![centre]))),
                    (None, None) => Err(Obstruction::NoWayBack),
                }
            }
            (Shape::Central(reduction), _) if reduction.is_hopeless => Err(Obstruction::NoWayBack),
            (Shape::Central(reduction), _) => {
                let modulus = small_modulus(&pell_coefficients(reduction.d(), reduction.n()));
                return Ok(
                    modulus.map(|modulus| self.nothing_reduced(Obstruction::Congruence(modulus)))
                );
            }
        };
        self.on_lines(lines, budget).map(Some)
    }

    /// The same for x² − Dy² = N, whose reasons speak of D and N.
    fn pell_at_once(&self, reduction: &Reduction, budget: &Budget) -> Result<Option<Found>, Limit> {
        let (d, n) = (reduction.d(), reduction.n());
        let why = if *n == 1 {
            NonSquare::new(d.clone())
                .err()
                .map(Obstruction::OnlyTrivial)
        } else if *d <= 0 && *n < 0 {
            Some(Obstruction::NoRealPoint)
        } else if *d == 0 || *n == 0 {
            // A line has one class.
            let mut found = self.on_lines(lines::of_pell(d, n), budget)?;
            found.count = found.count.or(self.query.is_open().then_some(1));
            return Ok(Some(found));
        } else {
            small_modulus(self.conic.coefficients()).map(Obstruction::Congruence)
        };
        Ok(why.map(|why| self.nothing(why)))
    }

    fn on_lines(&self, lines: Lines, budget: &Budget) -> Result<Found, Limit> {
        let lines = match lines {
            Ok(lines) => lines,
            Err(why) => return Ok(self.nothing(why)),
        };
        let runs = Runs::of_lines(&lines, &self.query.region, budget)?;
        let families = lines.into_iter().map(Family::Polynomials).collect();
        let families = || Deferred::done(kept(families, self.query.is_limited()));
        Ok(self.with_families(self.seeded(Seeds::Runs(runs), budget)?, families))
    }
}
