//! One query to one equation, from the cheapest fact to the dearest.

use super::Pell;
use super::writer::Writer;
use crate::congruence::{pell_coefficients, small_modulus};
use crate::local::Local;
use crate::norm::{Classes, Generators, NormEquation, PROBE_DISTANCE, Wanted, distance_for};
use crate::region::{Region, size};
use crate::search::{Lead, Search, Task};
use crate::source::Plain;
use crate::{Answer, Conic, Error, Obstruction, Query};
use malachite::Integer;
use std::iter;
use std::sync::Arc;
use varga_arith::{Budget, Int, NonSquare, Point, Proof};
use varga_factor::{Factoring, Factors};
use varga_unit::{Numeral, least_negative_solution, least_solution};

/// Up to this length of D, the walk is so short that for N = −1 it can come before the primes of D.
const WALK_BITS: u64 = 32;

type Answered<W> = Result<Answer<<W as Writer>::Value>, Error>;

#[derive(Clone)]
pub(super) struct Job<W> {
    pell: Pell,
    writer: W,
    query: Query,
    budget: Budget,
}

/// Whether the query's region leaves out a part of the positive quadrant.
fn has_bounds(query: &Query) -> bool {
    let positive = Region::positive();
    query.region.meet(&positive) != positive
}

/// The least solution for N = ±1, if nothing else is asked for: the walk finds a short one sooner.
pub(super) fn least_unit<T: Numeral>(
    Pell { d, n, .. }: &Pell,
    query: &Query,
    budget: &Budget,
) -> Result<Option<Answer<T>>, Error> {
    query.check()?;
    let only_least =
        query.is_open() || query.max.is_none() && query.skip == 0 && query.count == Some(1);
    if !only_least || has_bounds(query) || query.proof != Proof::Auto {
        return Ok(None);
    }
    let may_be_negative =
        || d.bit_length() <= WALK_BITS && small_modulus(&pell_coefficients(d, n)).is_none();
    let least = match NonSquare::new(d.clone()) {
        Ok(d) if *n == 1 => Some(least_solution(&d, budget)?),
        Ok(d) if *n == -1 && may_be_negative() => least_negative_solution(&d, budget)?,
        _ => None,
    };
    let Some(least) = least else {
        return Ok(None);
    };
    let mut answer = Answer::new(false, Box::new(Plain(iter::once(Ok(least)))));
    answer.classes = query.is_open().then_some(1);
    Ok(Some(answer))
}

impl<W: Writer> Job<W> {
    pub fn new(pell: &Pell, writer: W, query: &Query, budget: &Budget) -> Result<Self, Error> {
        query.check()?;
        Ok(Self {
            pell: pell.clone(),
            writer,
            query: query.clone().positive(),
            budget: budget.clone(),
        })
    }

    /// Whether D and N leave finitely many solutions, given that neither is 0.
    fn is_finite(&self) -> bool {
        self.pell.d < 0 || self.pell.d.exact_root().is_some()
    }

    fn written(&self, answer: Answer<Integer>) -> Answer<W::Value> {
        let writer = self.writer.clone();
        answer.written(move |point| writer.point(point))
    }

    pub fn run(self) -> Answered<W> {
        let (
            Pell {
                d,
                n,
                hints,
                factors,
            },
            budget,
        ) = (&self.pell, &self.budget);
        if let (Err(why), true) = (NonSquare::new(d.clone()), *n == 1) {
            return Ok(Answer::impossible(Obstruction::OnlyTrivial(why)));
        }
        if *d <= 0 && *n < 0 {
            return Ok(Answer::impossible(Obstruction::NoRealPoint));
        }
        let coefficients = pell_coefficients(d, n);
        if has_bounds(&self.query) && (*d >= 0 || *n == 0) {
            // x and y rise together, so the order is that of any conic.
            let conic = Conic::new(coefficients).with_hints(hints.iter().cloned());
            return Ok(self.written(conic.solve(&self.query, budget)?));
        }
        if *d == 0 || *n == 0 {
            return Ok(self.written(self.on_a_line()));
        }
        if let Some(modulus) = (*n != 1).then(|| small_modulus(&coefficients)).flatten() {
            return Ok(Answer::impossible(Obstruction::Congruence(modulus)));
        }
        let factoring = match factors.get() {
            Some(factors) => factors.clone().into(),
            None => Factoring::new(n, hints.iter().chain([d]), budget)?,
        };
        let task = Task::Norm(Local::new(d, n, hints, budget)?);
        self.pursue(Search::new(coefficients, task, factoring).by_x())
    }

    /// For D = 0 the line x = √N, and for N = 0 the line x = √D·y.
    fn on_a_line(&self) -> Answer<Integer> {
        let (Pell { d, n, .. }, query) = (&self.pell, &self.query);
        let Some(root) = (d + n).exact_root().filter(|root| *root > 0) else {
            return Answer::impossible(if *n == 0 {
                Obstruction::NonePositive
            } else {
                Obstruction::NoPointOnLines
            });
        };
        let (fixed, next) = (*d == 0, |y: &Integer| Some(y + Integer::from(1)));
        let ys = iter::successors(next(&query.skip), next);
        let points = ys.map(move |y| Point::new(if fixed { root.clone() } else { &root * &y }, y));
        let rest = Query {
            count: query.count.or(query.is_open().then_some(1)),
            skip: 0.into(),
            ..query.clone()
        };
        Answer::selected(false, points, &rest, &self.budget)
    }

    fn pursue(self, mut search: Search) -> Answered<W> {
        match search.next(&self.query, &self.budget)? {
            Lead::Impossible(modulus) => Ok(Answer::impossible(Obstruction::Congruence(modulus))),
            Lead::All(points) => Ok(self.all(points)),
            Lead::Within(points) => Ok(self.some(points)),
            Lead::First(points) => self.starting(points, Vec::new(), |job| job.pursue(search)),
            Lead::Factored(factors) => {
                let factors = self.pell.factors.get_or_init(|| factors).clone();
                match search.task {
                    Task::Norm(local) if !self.is_finite() => self.by_classes(local, &factors),
                    _ => self.by_listing(&factors),
                }
            }
        }
    }

    /// From the first solutions in the region, or all that are within the bound.
    fn some(&self, mut points: Vec<Point<Integer>>) -> Answer<W::Value> {
        let (any, finite) = (!points.is_empty(), self.is_finite());
        // On an ellipse y falls as x rises, so the bound does not cut the list in one place.
        points.retain(|point| self.query.max.iter().all(|max| size(point) <= *max));
        points.sort();
        let answer = Answer::selected(finite, points.into_iter(), &self.query, &self.budget);
        self.written(answer.partial(any, (any || finite).then_some(finite)))
    }

    /// From all the solutions in the region.
    fn all(&self, points: Vec<Point<Integer>>) -> Answer<W::Value> {
        if points.is_empty() {
            return Answer::impossible(self.query.region.emptiness());
        }
        self.some(points)
    }

    /// From the first solutions, with the rest of the work put off.
    fn starting(
        self,
        mut points: Vec<Point<Integer>>,
        probable_primes: Vec<Integer>,
        rest: impl FnOnce(Self) -> Answered<W> + Send + 'static,
    ) -> Answered<W> {
        points.sort();
        let mut classes = None;
        if self.query.is_open() && !self.is_finite() {
            // The classes take turns, so all have had one when the first comes again.
            let Pell { d, n, .. } = &self.pell;
            let like_the_first = |point: &Point<Integer>| {
                let conjugate = Point::new(points[0].x().clone(), -points[0].y());
                let product = varga_forms::compose(point, &conjugate, d).into_array();
                product.iter().all(|part| part.try_over(n).is_some())
            };
            classes = (1..points.len()).find(|&index| like_the_first(&points[index]));
            points.truncate(classes.unwrap_or(usize::MAX));
        }
        let (found, query, mut first) = (points.len(), self.query.clone(), self.some(points));
        (first.classes, first.probable_primes) =
            (classes.map(|count| count as u64), probable_primes);
        match classes {
            Some(_) => Ok(first),
            None => first.followed_by(found, &query, || rest(self)),
        }
    }

    fn by_listing(&self, factors: &Factors) -> Answered<W> {
        let (Pell { d, n, .. }, budget) = (&self.pell, &self.budget);
        let quadrant = match d.exact_root() {
            Some(root) => NormEquation::split(&root, n, factors, budget)?,
            None => NormEquation::new(d, n, factors, budget)?.definite(budget)?,
        };
        let mut answer = match quadrant {
            Ok(points) => self.all(
                points
                    .into_iter()
                    .filter(|point| self.query.region.contains(point))
                    .collect(),
            ),
            Err(why @ Obstruction::Congruence(_)) => return Ok(Answer::impossible(why)),
            Err(why) => Answer::impossible(why),
        };
        answer.probable_primes = factors.probable_primes();
        Ok(answer)
    }

    fn by_classes(self, local: Local, factors: &Factors) -> Answered<W> {
        let (query, budget) = (&self.query, &self.budget);
        let equation = NormEquation::new(&self.pell.d, &self.pell.n, factors, budget)?;
        if let Some(obstruction) = equation.obstruction() {
            return Ok(Answer::impossible(obstruction));
        }
        let mut generators = Generators::new(
            equation,
            local,
            factors.probable_primes(),
            query.proof,
            budget,
        )?;
        if !query.is_limited() && generators.is_quick() {
            return self.by_the_cycle(generators);
        }
        let distance = query.max.as_ref().map_or(f64::INFINITY, distance_for);
        generators.find(distance.min(PROBE_DISTANCE), budget)?;
        let classes = Classes::new(generators, budget)?;
        let is_met = distance <= PROBE_DISTANCE || query.is_met_by(classes.members().len());
        if is_met || classes.generators.cycle().is_some() {
            return self.listed(classes);
        }

        let classes = Arc::new(classes);
        let first = classes
            .clone()
            .rising::<Integer>(Wanted::default(), &budget.roomy())?;
        let mut first = first.collect::<Result<Vec<_>, _>>()?;
        first.retain(|point| query.max.iter().all(|max| size(point) <= *max));
        let mut generators = Arc::into_inner(classes)
            .expect("the list is spent")
            .generators;
        let probable_primes = generators.probable_primes.clone();
        self.starting(first, probable_primes, move |job| {
            if distance.is_infinite() {
                return job.by_the_cycle(generators);
            }
            generators.find(distance, &job.budget)?;
            job.listed(Classes::new(generators, &job.budget)?)
        })
    }

    fn by_the_cycle(&self, mut generators: Generators) -> Answered<W> {
        match generators.complete(&self.budget)? {
            Some(congruence) => Ok(Answer::impossible(congruence)),
            None => self.listed(Classes::new(generators, &self.budget)?),
        }
    }

    fn listed(&self, mut classes: Classes) -> Answered<W> {
        let (query, budget) = (&self.query, &self.budget);
        if let Some(obstruction) = classes.generators.obstruction() {
            return Ok(classes.generators.vouched(Answer::impossible(obstruction)));
        }
        let listed = query.is_open().then(|| classes.count(budget)).transpose()?;
        let wanted = Wanted {
            skip: query.skip.clone(),
            count: listed.or(query.count),
            bound: query.max.clone(),
        };
        let classes = Arc::new(classes);
        let source = self.writer.rising(classes.clone(), wanted, budget);
        let source = source.map_err(|limit| limit.assuming(classes.generators.assumes()))?;
        let mut answer = classes.generators.vouched(Answer::new(false, source));
        answer.classes = listed;
        Ok(if classes.members().is_empty() {
            answer.partial(self.pell.n == 1, None)
        } else {
            answer
        })
    }
}
