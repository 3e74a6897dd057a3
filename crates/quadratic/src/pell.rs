//! The positive solutions of x² − Dy² = N.

use crate::congruence::{pell_coefficients, small_modulus};
use crate::driver::{Form, Problem};
use crate::listing::{Outlines, Residues, Whole};
use crate::region::Region;
use crate::{Answer, Conic, Error, Facts, Query};
use malachite::Integer;
use std::sync::{Arc, OnceLock};
use varga_arith::{Budget, Int, Limit, NonSquare, Point, Proof};
use varga_factor::Factors;
use varga_unit::{Numeral, Outline, least_negative_solution, least_solution};

/// Up to this length of D, the walk is so short that for N = −1 it can come before the primes of D.
const WALK_BITS: u64 = 32;

/// The equation x² − Dy² = N, for any integers D and N.
///
/// Two solutions are in the same class when composing with a solution of x² − Dy² = 1 turns one
/// into the other.
#[derive(Clone, Debug)]
pub struct Pell {
    d: Integer,
    n: Integer,
    hints: Arc<[Integer]>,
    factors: Arc<OnceLock<Factors>>,
}

impl Pell {
    /// The equation with this D and N.
    pub fn new(d: Integer, n: Integer) -> Self {
        Self {
            d,
            n,
            hints: Arc::default(),
            factors: Arc::default(),
        }
    }

    /// The equation with another D and the same N, which is then factored only once.
    #[must_use]
    pub fn with_d(&self, d: Integer) -> Self {
        Self { d, ..self.clone() }
    }

    /// Adds numbers that may share a factor with D or N. Each costs one greatest common divisor, and
    /// a useless one does no harm.
    ///
    /// ```
    /// use varga_quadratic::{Budget, Integer, Pell, Query};
    ///
    /// let [p, q] = [89, 521].map(|bits| (Integer::from(1) << bits) - Integer::from(1));
    /// let pell = Pell::new(2.into(), &p * &q).with_hints([p]);
    /// assert_eq!(pell.solve::<Integer>(&Query::new(), &Budget::new())?.classes(), Some(4));
    /// # Ok::<(), varga_quadratic::Error>(())
    /// ```
    #[must_use]
    pub fn with_hints(mut self, hints: impl IntoIterator<Item = Integer>) -> Self {
        self.hints = self.hints.iter().cloned().chain(hints).collect();
        self
    }

    #[doc(hidden)]
    pub fn hints(&self) -> &[Integer] {
        &self.hints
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
    /// It costs factoring N, measuring the [cycle](varga_unit::Cycle) of D without its square
    /// factors, and a time nearly linear in the length of each solution. Small solutions, a bound
    /// and a congruence that fails can each spare the first two.
    ///
    /// ```
    /// use varga_quadratic::{Budget, Integer, Pell, Query};
    ///
    /// let pell = Pell::new(13.into(), 27.into());
    /// let first = pell.solve::<Integer>(&Query::new().count(2), &Budget::new())?;
    /// let first: Vec<_> = first.flatten().map(|point| point.to_string()).collect();
    /// assert_eq!(first, ["(12, 3)", "(40, 11)"]);
    /// # Ok::<(), varga_quadratic::Error>(())
    /// ```
    ///
    /// # Errors
    /// The query is bad, or the budget ran out before the first solution.
    pub fn solve<T: Numeral>(&self, query: &Query, budget: &Budget) -> Result<Answer<T>, Error> {
        let Some(least) = self.least_unit(query, budget)? else {
            return self.problem(query).solve(Whole::new(), budget);
        };
        let mut facts = Facts::some(false);
        facts.classes = query.is_open().then_some(1);
        Ok(Answer::at_hand(facts, Some(least)))
    }

    /// The same solutions modulo M, however large they are.
    ///
    /// It costs what [`solve`](Self::solve) does, but builds no long number.
    ///
    /// ```
    /// use varga_quadratic::{Budget, Integer, Pell, Query};
    ///
    /// let far = Query::new().nth(Integer::from(10u128.pow(30) * 6 + 1));
    /// let mut residues = Pell::new(5.into(), 44.into()).solve_modulo(&10.into(), &far, &Budget::new())?;
    /// assert_eq!(residues.next().expect("they never end")?.to_string(), "(7, 1)");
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

    /// The same solutions by their lengths, with `width` digits from each end, however large they are.
    ///
    /// It costs what [`solve`](Self::solve) does, but builds no long number.
    ///
    /// ```
    /// use varga_quadratic::{Budget, Pell, Query};
    ///
    /// let pell = Pell::new(1_000_000_000_039u64.into(), 1_999_962.into());
    /// let first = pell.outlines(&Query::new(), 3, &Budget::new())?.next().expect("there is one")?;
    /// assert_eq!(first.x().to_string(), "100…001 (7 digits)");
    /// # Ok::<(), varga_quadratic::Error>(())
    /// ```
    ///
    /// # Errors
    /// The query is bad, or the budget ran out.
    pub fn outlines(
        &self,
        query: &Query,
        width: usize,
        budget: &Budget,
    ) -> Result<Answer<Outline>, Error> {
        self.problem(query).solve(Outlines::new(width), budget)
    }

    fn problem(&self, query: &Query) -> Problem {
        let Self { d, n, .. } = self;
        let is_hopeless = *d <= 0 && *n < 0 || *n == 1 && NonSquare::new(d.clone()).is_err();
        let (conic, form) = if has_bounds(query) && (*d >= 0 || *n == 0) && !is_hopeless {
            // x and y rise together, so the order is that of any conic.
            (
                Conic::new(pell_coefficients(d, n)),
                Form::Conic { families: false },
            )
        } else {
            (Conic::of_pell(d, n), Form::Pell(self.factors.clone()))
        };
        Problem::new(
            conic.with_hints(self.hints.iter().cloned()),
            query.clone().positive(),
            form,
        )
    }

    /// The seed for N = ±1, if nothing else is asked for: the walk finds a short one sooner.
    fn least_unit<T: Numeral>(
        &self,
        query: &Query,
        budget: &Budget,
    ) -> Result<Option<Point<T>>, Limit> {
        let Self { d, n, .. } = self;
        let only_least = query.is_open() || query.max.is_none() && query.count == Some(1);
        if !only_least || query.skip != 0 || has_bounds(query) || query.proof != Proof::Auto {
            return Ok(None);
        }
        let may_be_negative =
            || d.bit_length() <= WALK_BITS && small_modulus(&pell_coefficients(d, n)).is_none();
        match NonSquare::new(d.clone()) {
            Ok(d) if *n == 1 => least_solution(&d, budget).map(Some),
            Ok(d) if *n == -1 && may_be_negative() => least_negative_solution(&d, budget),
            _ => Ok(None),
        }
    }
}

/// Whether the query's region leaves out a part of the positive quadrant.
fn has_bounds(query: &Query) -> bool {
    let positive = Region::positive();
    query.region.meet(&positive) != positive
}
