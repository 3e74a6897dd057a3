//! What can be asked about one D.

use crate::Table;
use crate::field::Field;
use varga_arith::{Assumption, Budget, Int, Integer, Limit, NonSquare, Point};
use varga_cakravala::{Links, Rule};
use varga_quadratic::{Answer, Error, Numeral, Pell, Query};
use varga_unit::{Cycle, Outline, Rounded, known_norm, period};

/// Up to so many bits of D, a walk finds the least solution more quickly than a cycle that is
/// measured already, and the cycle gives the norm more quickly than factoring D.
const SHORT_BITS: u64 = 32;

/// One D of a [`Table`]. Ask for the regulator first if it is wanted: the rest then come from its
/// cycle.
///
/// Each method fails if the budget runs out. Those about the unit of Z\[√D\] and the continued
/// fraction also fail for a D that is negative or a square.
#[derive(Debug)]
pub struct Row<'a> {
    pub(crate) table: &'a Table,
    pub(crate) d: Integer,
    /// In place of the table's.
    n: Option<Integer>,
    pub(crate) budget: Budget,
    cycle: Option<Result<Cycle, Limit>>,
    pub(crate) field: Field,
    solvable: Option<bool>,
    pub(crate) probable_primes: Vec<Integer>,
    pub(crate) assumes: Option<Assumption>,
}

impl<'a> Row<'a> {
    pub(crate) fn new(table: &'a Table, d: Integer, budget: Budget) -> Self {
        Self {
            table,
            d,
            n: None,
            budget,
            cycle: None,
            field: Field::default(),
            solvable: None,
            probable_primes: Vec::new(),
            assumes: None,
        }
    }

    /// The row of x² − Dy² = N for another N than the table's.
    #[must_use]
    pub fn with_rhs(mut self, n: Integer) -> Self {
        (self.n, self.solvable) = (Some(n), None);
        self
    }

    /// D.
    pub fn d(&self) -> &Integer {
        &self.d
    }

    /// The least positive solution; `None` if there is none within the table's bound.
    pub fn least<T: Numeral>(&mut self) -> Result<Option<Point<T>>, Error> {
        if let Some(cycle) = self.cycle_of_least()? {
            let least = cycle.least_solution(&self.budget)?.expand(&self.budget);
            return Ok(Some(least.map_err(|limit| limit.assuming(self.assumes))?));
        }
        self.first(self.pell().solve(&self.table.least, &self.budget)?)
    }

    /// The least positive solution of each class, rising. With the table's bound or count, all the
    /// positive solutions within that.
    pub fn solutions<T: Numeral>(&self) -> Result<Answer<T>, Error> {
        self.pell().solve(&self.table.listed, &self.budget)
    }

    /// The same modulo M, however large they are. It fails if the table has a bound.
    pub fn residues(&self, modulus: &Integer) -> Result<Answer<Integer>, Error> {
        self.pell()
            .solve_modulo(modulus, &self.table.listed, &self.budget)
    }

    /// The same by their lengths, with `width` digits from each end.
    pub fn outlines(&self, width: usize) -> Result<Answer<Outline>, Error> {
        self.pell()
            .outlines(&self.table.listed, width, &self.budget)
    }

    /// The number of classes of positive solutions, whatever the table's bound. Where the
    /// solutions are finitely many, each is a class.
    pub fn classes(&mut self) -> Result<u64, Error> {
        let query = Query::new().proof(self.table.proof);
        let mut answer = self.pell().solve_modulo(&1.into(), &query, &self.budget)?;
        let known = answer.settle()?.classes();
        self.note(&answer);
        match known {
            Some(classes) => Ok(classes),
            None => Ok(answer.try_fold(0, |count, point| point.map(|_| count + 1))?),
        }
    }

    /// The number of digits of its x, which is never built for this.
    pub fn digits(&mut self) -> Result<Option<Integer>, Error> {
        let least = match self.cycle_of_least()? {
            Some(cycle) => Some(
                cycle
                    .least_solution(&self.budget)?
                    .outline(1, &self.budget)?,
            ),
            None => self.first(self.pell().outlines(&self.table.least, 1, &self.budget)?)?,
        };
        Ok(least.map(|least| least.x().digit_count().clone()))
    }

    /// ln of the fundamental unit of Z\[√D\], correctly rounded.
    pub fn regulator(&mut self, decimals: u32) -> Result<Rounded, Error> {
        Ok(self.cycle()?.regulator(decimals, &self.budget)?)
    }

    /// The norm of that unit, 1 or −1. It comes at once where a theorem gives it.
    pub fn norm(&mut self) -> Result<i8, Error> {
        let is_free = self.d.bit_length() <= SHORT_BITS || self.cycle.is_some();
        if is_free && let Ok(cycle) = self.cycle() {
            return Ok(cycle.norm());
        }
        let Some(known) = known_norm(&self.non_square()?, &self.budget)? else {
            return Ok(self.cycle()?.norm());
        };
        self.probable_primes
            .extend_from_slice(known.probable_primes());
        Ok(known.value())
    }

    /// The length of the period of √D, at a cost of about √D.
    pub fn period(&self) -> Result<u64, Error> {
        Ok(period(&self.non_square()?, &self.budget)?)
    }

    /// The steps of the cakravāla by Bhāskara's rule up to the shortcut, at a cost of about √D.
    pub fn steps(&self) -> Result<u64, Error> {
        let mut count = 0;
        for link in Links::new(self.non_square()?, Rule::default()) {
            count += 1;
            if [1, 2, 4].iter().any(|k| link.k_next() == k) {
                break;
            }
            if count % 64 == 0 {
                self.budget.check()?;
            }
        }
        Ok(count)
    }

    /// Whether there is a positive solution, within the bound or not, as far as that is known yet.
    pub fn solvable(&self) -> Option<bool> {
        self.solvable
    }

    /// The factors of D or N that the answers so far need to be prime, and that are not proved so.
    pub fn probable_primes(&self) -> &[Integer] {
        &self.probable_primes
    }

    /// The hypothesis that the answers so far rest on.
    pub fn assumes(&self) -> Option<Assumption> {
        self.assumes
    }

    fn pell(&self) -> Pell {
        match &self.n {
            Some(n) => {
                let hints = self.table.pell.hints().iter().cloned();
                Pell::new(self.d.clone(), n.clone()).with_hints(hints)
            }
            None => self.table.pell.with_d(self.d.clone()),
        }
    }

    fn non_square(&self) -> Result<NonSquare<Integer>, Error> {
        NonSquare::new(self.d.clone()).map_err(|_| match self.d < 0 {
            true => Error::BadQuery("D is negative"),
            false => Error::BadQuery("D is a perfect square"),
        })
    }

    fn cycle(&mut self) -> Result<Cycle, Error> {
        let cycle = match &self.cycle {
            Some(cycle) => cycle,
            None => {
                let cycle = Cycle::with_proof(&self.non_square()?, self.table.proof, &self.budget);
                self.cycle.insert(cycle)
            }
        };
        let cycle = cycle.clone()?;
        self.assumes = self.assumes.or(cycle.assumes());
        Ok(cycle)
    }

    /// The cycle, if it is measured already and is the quickest way to the least solution.
    fn cycle_of_least(&mut self) -> Result<Option<Cycle>, Error> {
        let n = self.n.as_ref().unwrap_or(self.table.pell.n());
        let is_unit = *n == 1 && !self.table.is_bounded;
        if !is_unit || self.cycle.is_none() || self.d.bit_length() <= SHORT_BITS {
            return Ok(None);
        }
        self.solvable = Some(true);
        self.cycle().map(Some)
    }

    fn first<T>(&mut self, mut answer: Answer<T>) -> Result<Option<Point<T>>, Error> {
        let first = answer.next().transpose()?;
        self.solvable = answer.solvable();
        self.note(&answer);
        Ok(first)
    }

    fn note<T>(&mut self, answer: &Answer<T>) {
        self.probable_primes
            .extend_from_slice(answer.probable_primes());
        self.assumes = self.assumes.or(answer.assumes());
    }
}
