//! Choosing between factoring and scanning, by what each would cost.
//!
//! The work goes in rounds, each with more time to spend. A round factors as far as that time
//! allows, and tests each part as it appears. If the factors are then known and do not lead to too
//! many classes, they settle the question. If not, the round scans all that is asked for if it can,
//! and otherwise spends a tenth of its time on the smallest solutions.

use crate::region::{Region, Span};
use crate::scan::Scanner;
use crate::{Error, Query};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::KroneckerSymbol;
use std::collections::BTreeSet;
use varga_arith::{Budget, Int, Limit, Point};
use varga_factor::{Factoring, Factors};
use varga_norm::{Local, not_a_norm, not_a_square};

/// The seconds that a step may take in each round. Factors tell more than a scan does, so work
/// within the first is done even if a scan would be quicker.
const ROUNDS: [f64; 2] = [0.01, 1.0];
/// Factoring often ends long before its estimate, so no scan of more seconds than this replaces it.
const LONGEST_SCAN: f64 = 20.0;

/// What the factors are for.
pub(crate) enum Task {
    /// The ideals of norm N.
    Norm(Local),
    /// The roots of a quadratic with this discriminant.
    Roots(Integer),
}

impl Task {
    /// About how many seconds the classes or families take.
    fn seconds(&self, factors: &Factors, query: &Query) -> f64 {
        let choices = factors.powers.iter().map(|(prime, &times)| match self {
            Self::Norm(local) if (&local.d).kronecker_symbol(prime) > 0 => times as f64 + 1.0,
            Self::Roots(value) if value.kronecker_symbol(prime) > 0 => 2.0,
            _ => 1.0,
        });
        let (each, is_merged) = match self {
            Self::Norm(local) => (1e-5, local.d.exact_root().is_some()),
            Self::Roots(_) => (5e-5, true),
        };
        // The first few roots or divisors come from two short lists.
        let count = choices.product::<f64>();
        let is_few = is_merged && query.count.is_some() && query.max.is_none();
        each * if is_few { count.sqrt() } else { count }
    }
}

/// What a search has come to. Points are in no order.
pub(crate) enum Lead {
    /// The equation is impossible modulo this.
    Impossible(Integer),
    Factored(Factors),
    /// All the solutions in the query's region.
    All(Vec<Point<Integer>>),
    /// All those within its bound.
    Within(Vec<Point<Integer>>),
    /// The first ones; the search can go on.
    First(Vec<Point<Integer>>),
}

pub(crate) struct Search {
    coefficients: [Integer; 6],
    /// How many of the unknowns give a solution its place in the order: x alone, or both.
    ordered_by: usize,
    pub task: Task,
    factoring: Factoring,
    tested: BTreeSet<Integer>,
    round: usize,
}

impl Search {
    /// The curve must not contain a line; one that does has nothing to factor.
    pub fn new(
        coefficients: [Integer; 6],
        task: Task,
        factoring: Factoring,
        is_by_x: bool,
    ) -> Self {
        Self {
            coefficients,
            ordered_by: if is_by_x { 1 } else { 2 },
            task,
            factoring,
            tested: BTreeSet::new(),
            round: 0,
        }
    }

    pub fn next(&mut self, query: &Query, budget: &Budget) -> Result<Lead, Error> {
        if let Some(lead) = self.factor(ROUNDS[0], query, budget)? {
            return Ok(lead);
        }
        let scanner = Scanner::new(&self.coefficients);
        let [all, within] = [&query.region, &query.window()].map(|region| scanner.plan(region));
        let least = within.as_ref().map_or(f64::INFINITY, |scan| scan.seconds);
        let all = all.filter(|scan| scan.seconds <= least.max(ROUNDS[0]));
        let scan = || match (&all, &within) {
            (Some(all), _) => Ok(Lead::All(all.run(budget)?)),
            (_, Some(within)) => Ok(Lead::Within(within.run(budget)?)),
            _ => unreachable!("an endless scan is never the cheaper"),
        };
        while let Some(&seconds) = ROUNDS.get(self.round) {
            self.round += 1;
            if let Some(lead) = self.factor(seconds.min(least), query, budget)? {
                return Ok(lead);
            }
            if least <= seconds {
                return scan();
            }
            let first = self.first(&scanner, &query.window(), seconds / 10.0, budget)?;
            if !first.is_empty() {
                return Ok(Lead::First(first));
            }
        }
        let settled = self.factoring.factors().is_some() || self.factoring.is_hopeless();
        let allowed = if settled || least <= LONGEST_SCAN {
            least
        } else {
            f64::INFINITY
        };
        self.factor(allowed, query, budget)?.map_or_else(scan, Ok)
    }

    /// What factoring comes to, in steps of up to so many seconds.
    fn factor(
        &mut self,
        seconds: f64,
        query: &Query,
        budget: &Budget,
    ) -> Result<Option<Lead>, Error> {
        loop {
            for (base, times) in self.factoring.parts() {
                let modulus = match &self.task {
                    _ if !self.tested.insert(base.clone()) => None,
                    Task::Norm(local) => not_a_norm(&local.d, &local.n, base),
                    Task::Roots(value) => not_a_square(value, base, times),
                };
                if let Some(modulus) = modulus {
                    return Ok(Some(Lead::Impossible(modulus)));
                }
            }
            if let Task::Norm(local) = &mut self.task
                && let Some(modulus) = local.modulus(seconds.min(ROUNDS[1]) / 20.0, budget)?
            {
                return Ok(Some(Lead::Impossible(modulus)));
            }
            if !self.factoring.step(seconds, budget)? {
                let factors = self.factoring.factors();
                let few = factors.filter(|factors| self.task.seconds(factors, query) <= seconds);
                return Ok(few.cloned().map(Lead::Factored));
            }
        }
    }

    /// The solutions in the largest box that can be scanned in so many seconds.
    fn first(
        &self,
        scanner: &Scanner,
        window: &Region,
        seconds: f64,
        budget: &Budget,
    ) -> Result<Vec<Point<Integer>>, Limit> {
        let axes = 0..self.ordered_by;
        let nearest = axes.clone().map(|axis| scanner.nearest(axis, window));
        let nearest = nearest.max().unwrap_or_default();
        let mut chosen = None;
        for bits in (0..).map(|round: u64| round * (round + 6) / 3).take(24) {
            budget.check()?;
            let (mut square, bound) = (Region::default(), &nearest + (Integer::from(1) << bits));
            square.0[axes.clone()].fill(Span::around(&bound));
            match scanner.plan(&window.meet(&square)) {
                Some(scan) if scan.seconds <= seconds => chosen = Some(scan),
                _ => break,
            }
        }
        chosen.map_or(Ok(Vec::new()), |scan| scan.run(budget))
    }
}
