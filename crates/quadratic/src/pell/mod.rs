//! The positive solutions of x² − Dy² = N.

mod job;
mod writer;

use crate::{Answer, Error, Query};
use job::Job;
use malachite::Integer;
use std::marker::PhantomData;
use std::sync::{Arc, OnceLock};
use varga_arith::Budget;
use varga_factor::Factors;
use varga_unit::{Numeral, Outline};
use writer::{Outlines, Residues, Whole};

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
        match job::least_unit(self, query, budget)? {
            Some(answer) => Ok(answer),
            None => Job::new(self, Whole(PhantomData), query, budget)?.run(),
        }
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
        if *modulus < 1 || query.max.is_some() {
            return Err(Error::BadQuery(
                "residues need a modulus of at least 1, and take no bound",
            ));
        }
        Job::new(self, Residues(modulus.clone()), query, &budget.roomy())?.run()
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
        Job::new(self, Outlines(width), query, &budget.roomy())?.run()
    }
}
