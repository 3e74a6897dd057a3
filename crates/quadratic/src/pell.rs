//! The positive solutions of x² − Dy² = N.

use crate::answer::{is_positive, size};
use crate::congruence::{pell_coefficients, pell_modulus};
use crate::norm::{Classes, NormEquation, PROBE_DISTANCE};
use crate::scan::scan;
use crate::{Answer, Error, Obstruction, Query};
use malachite::Integer;
use std::iter;
use std::sync::{Arc, OnceLock};
use varga_arith::{Budget, Int, NonSquare, Point};
use varga_factor::Factors;
use varga_forms::{compose_modulo, power_modulo};
use varga_unit::{Cycle, Numeral, least_negative_solution, least_solution};

/// The equation x² − Dy² = N, for any integers D and N.
///
/// Two solutions are in the same class when composing with a solution of x² − Dy² = 1 turns one
/// into the other.
#[derive(Clone, Debug)]
pub struct Pell {
    d: Integer,
    n: Integer,
    factors: Arc<OnceLock<Factors>>,
}

impl Pell {
    /// The equation with this D and N.
    pub fn new(d: Integer, n: Integer) -> Self {
        Self {
            d,
            n,
            factors: Arc::default(),
        }
    }

    /// The equation with another D and the same N, which is then factored only once.
    #[must_use]
    pub fn with_d(&self, d: Integer) -> Self {
        Self {
            d,
            n: self.n.clone(),
            factors: self.factors.clone(),
        }
    }

    /// D.
    pub fn d(&self) -> &Integer {
        &self.d
    }

    /// N.
    pub fn n(&self) -> &Integer {
        &self.n
    }

    /// The solutions with x and y above 0, by rising x.
    ///
    /// With [`Query::new`], it lists the least of each class; all of them where they are
    /// finitely many; and the least where they lie on a line. For D = 0 and N = 1 the points (1, y)
    /// count as trivial, like (1, 0) for any other D.
    ///
    /// # Errors
    /// The query is bad, or the budget ran out.
    pub fn solve<T: Numeral>(&self, query: &Query, budget: &Budget) -> Result<Answer<T>, Error> {
        query.check()?;
        let d = NonSquare::new(self.d.clone());
        if let (Err(why), true) = (&d, self.n == 1) {
            return Ok(Answer::impossible(Obstruction::OnlyTrivial(*why)));
        }
        if self.d <= 0 && self.n < 0 {
            return Ok(Answer::impossible(Obstruction::NoRealPoint));
        }
        if self.d == 0 || self.n == 0 {
            return Ok(self.on_a_line(query, budget));
        }
        if self.n != 1
            && let Some(modulus) = pell_modulus(&self.d, &self.n)
        {
            return Ok(Answer::impossible(Obstruction::Congruence(modulus)));
        }
        let only_least =
            query.is_open() || query.max.is_none() && query.skip == 0 && query.count == Some(1);
        if let (Ok(d), true) = (&d, only_least && self.n.absolute() == 1) {
            let least = if self.n == 1 {
                Some(least_solution(d, budget)?)
            } else {
                least_negative_solution(d, budget)?
            };
            let Some(least) = least else {
                return Ok(Answer::impossible(Obstruction::EvenPeriod));
            };
            let mut answer = Answer::new(false, iter::once(Ok(least)));
            answer.classes = query.is_open().then_some(1);
            return Ok(answer);
        }
        if let Some(mut points) =
            scan(&pell_coefficients(&self.d, &self.n), &self.n, query, budget)?
        {
            points.retain(is_positive);
            let any = !points.is_empty();
            return Ok(Answer::selected(true, points.into_iter(), query, budget).partial(any));
        }

        let factors = self.factors(budget)?;
        let mut answer = match &d {
            Ok(d) => self.by_classes(d, factors, query, budget)?,
            Err(_) => self.finite(factors, query, budget)?,
        };
        answer.probable_primes = factors.probable_primes();
        Ok(answer)
    }

    fn factors(&self, budget: &Budget) -> Result<&Factors, Error> {
        if let Some(factors) = self.factors.get() {
            return Ok(factors);
        }
        let factors = Factors::of(&self.n, &self.d, budget)?;
        Ok(self.factors.get_or_init(|| factors))
    }

    /// For D = 0 the line x = √N, and for N = 0 the line x = √D·y.
    fn on_a_line<T: Numeral>(&self, query: &Query, budget: &Budget) -> Answer<T> {
        let Some(root) = (&self.d + &self.n).exact_root().filter(|root| *root > 0) else {
            return Answer::impossible(if self.n == 0 {
                Obstruction::NonePositive
            } else {
                Obstruction::NoPointOnLines
            });
        };
        let fixed = self.d == 0;
        let ys = iter::successors(Some(&query.skip + Integer::from(1)), |y| {
            Some(y + Integer::from(1))
        });
        let points = ys.map(move |y| Point::new(if fixed { root.clone() } else { &root * &y }, y));
        let count = query.count.or(query.is_open().then_some(1));
        Answer::selected(
            false,
            points,
            &Query {
                count,
                skip: 0.into(),
                ..query.clone()
            },
            budget,
        )
    }

    fn finite<T: Numeral>(
        &self,
        factors: &Factors,
        query: &Query,
        budget: &Budget,
    ) -> Result<Answer<T>, Error> {
        let quadrant = match self.d.exact_root() {
            Some(root) => NormEquation::split(&root, &self.n, factors, budget)?,
            None => NormEquation::new(&self.d, &self.n, factors, budget)?.definite(budget)?,
        };
        let mut points: Vec<_> = match quadrant {
            Ok(points) => points.into_iter().filter(is_positive).collect(),
            Err(obstruction) => return Ok(Answer::impossible(obstruction)),
        };
        if points.is_empty() {
            return Ok(Answer::impossible(Obstruction::NonePositive));
        }
        // On an ellipse y falls as x rises, so the bound does not cut the list in one place.
        points.retain(|point| query.max.as_ref().is_none_or(|max| size(point) <= *max));
        Ok(Answer::selected(true, points.into_iter(), query, budget))
    }

    fn by_classes<T: Numeral>(
        &self,
        d: &NonSquare<Integer>,
        factors: &Factors,
        query: &Query,
        budget: &Budget,
    ) -> Result<Answer<T>, Error> {
        let equation = NormEquation::new(&self.d, &self.n, factors, budget)?;
        if let Some(obstruction) = equation.obstruction() {
            return Ok(Answer::impossible(obstruction));
        }
        let distance = query
            .max
            .as_ref()
            .map(Classes::distance_for)
            .or(query.count.map(|_| PROBE_DISTANCE));
        let mut classes = Classes::find(equation, distance, budget)?;
        if query.max.is_none() && !query.is_met_by(classes.places().len()) {
            classes.complete(budget)?;
        }
        if let Some(obstruction) = classes.obstruction() {
            return Ok(Answer::impossible(obstruction));
        }
        let listed = query
            .is_open()
            .then(|| classes.count_for(d, budget))
            .transpose()?;
        let count = listed.or(query.count);
        let mut answer = Answer::new(
            false,
            classes.rising(&query.skip, count, query.max.as_ref(), budget)?,
        );
        answer.classes = listed;
        Ok(if classes.places().is_empty() {
            answer.partial(self.n == 1)
        } else {
            answer
        })
    }

    /// For N = ±1: the same solutions modulo M, however large they are.
    ///
    /// # Errors
    /// N is not ±1, M is below 1, the query has a bound, or the budget ran out.
    pub fn solve_modulo(
        &self,
        modulus: &Integer,
        query: &Query,
        budget: &Budget,
    ) -> Result<Answer<Integer>, Error> {
        query.check()?;
        if self.n.absolute() != 1 {
            return Err(Error::BadQuery(
                "residues are for the right sides 1 and −1 only",
            ));
        }
        if *modulus < 1 || query.max.is_some() {
            return Err(Error::BadQuery(
                "residues need a modulus of at least 1, and take no bound",
            ));
        }
        let d = NonSquare::new(self.d.clone()).ok();
        let Some(d) = d.filter(|_| pell_modulus(&self.d, &self.n).is_none()) else {
            // There is no solution, and `solve` has the reason at once.
            return self.solve(query, budget);
        };
        let cycle = Cycle::new(&d, budget)?;
        if self.n == -1 && cycle.norm() > 0 {
            return Ok(Answer::impossible(Obstruction::EvenPeriod));
        }
        // The solutions are the powers of the unit with the right norm.
        let stride = Integer::from(cycle.solution_power());
        let exponent = &query.skip * &stride
            + if self.n == 1 {
                stride.clone()
            } else {
                1.into()
            };
        let unit = cycle.unit(budget)?.residue(modulus).expect("M is not 0");
        let power = |exponent| power_modulo(&unit, exponent, &self.d, modulus, budget);
        let (first, step) = (power(&exponent)?, power(&stride)?);
        let (d, modulus) = (self.d.clone(), modulus.clone());
        let next = move |last: &Point<Integer>| Some(compose_modulo(last, &step, &d, &modulus));
        let rest = Query {
            count: query.count.or(query.is_open().then_some(1)),
            ..Query::new()
        };
        let mut answer =
            Answer::selected(false, iter::successors(Some(first), next), &rest, budget);
        answer.classes = query.is_open().then_some(1);
        Ok(answer)
    }
}
