//! Factoring one step at a time, the cheapest step first.

use crate::divisor::divisor;
use crate::primes::{MAX_BITS, is_probable_prime};
use crate::{Factors, Unfinished, curves};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{CheckedRoot, DivisibleBy};
use malachite::base::num::factorization::traits::{Primes, RemovePower};
use num_prime::nt_funcs::factorize64;
use varga_arith::{Budget, Int, Limit};
use varga_sieve::factoring_seconds;

const TRIAL_BOUND: u64 = 1 << 12;
/// The seconds of the first try with elliptic curves, and of the last. Each is eight times as long
/// as the one before.
const CURVES: [f64; 2] = [3e-4, 1.0];

/// What is to be tried next on a part, in this order.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Step {
    Root,
    Test,
    /// For so many seconds.
    Curves(f64),
    Split,
}

/// base^exponent, where the base is above 2⁶⁴ and has no small factor.
#[derive(Clone, Debug)]
struct Part {
    base: Integer,
    exponent: u64,
    next: Step,
}

impl Part {
    /// The seconds that the next step may take, to within a small factor.
    fn cost(&self) -> f64 {
        let bits = self.base.bit_length() as f64;
        match self.next {
            Step::Root => (1e-10 * bits * bits).min(1.0),
            _ if bits > MAX_BITS as f64 => f64::INFINITY,
            Step::Test => 4e-12 * bits.powi(3),
            Step::Curves(seconds) => seconds,
            Step::Split => factoring_seconds(&self.base).unwrap_or(f64::MAX),
        }
    }
}

/// A number as a product of powers of coprime parts, some of which are known to be prime.
#[derive(Clone, Debug, Default)]
pub struct Factoring {
    found: Factors,
    open: Vec<Part>,
}

impl Factors {
    /// Factors |n|, which is not 0. A factor that it shares with `hint` comes for free.
    pub fn of(n: &Integer, hint: &Integer, budget: &Budget) -> Result<Self, Unfinished> {
        Factoring::new(n, [hint], budget)?.finish(budget)
    }
}

impl From<Factors> for Factoring {
    fn from(found: Factors) -> Self {
        Self {
            found,
            open: Vec::new(),
        }
    }
}

impl Factoring {
    /// Takes from |n|, which is not 0, its small primes and what it shares with each hint.
    pub fn new<'a>(
        n: &Integer,
        hints: impl IntoIterator<Item = &'a Integer>,
        budget: &Budget,
    ) -> Result<Self, Unfinished> {
        let stopped = |limit| Unfinished::new(n, limit);
        let (mut factoring, mut rest) = (Self::default(), n.absolute());
        if n.bit_length() > 64 {
            for prime in u64::primes_less_than(&TRIAL_BOUND).map(Integer::from) {
                budget.check().map_err(stopped)?;
                if (&rest).divisible_by(&prime) {
                    let exponent;
                    (rest, exponent) = without(&rest, &prime);
                    factoring.record(prime, exponent);
                }
            }
        }
        let mut parts = vec![(rest, 1)];
        for hint in hints {
            budget.check().map_err(stopped)?;
            let split = |(base, exponent): (Integer, u64)| match base.bit_length() {
                ..=64 => vec![(base, exponent)],
                _ => split(&base, exponent, base.common_divisor(hint)),
            };
            parts = parts.into_iter().flat_map(split).collect();
        }
        factoring.extend(parts);
        Ok(factoring)
    }

    fn record(&mut self, prime: Integer, exponent: u64) {
        if exponent > 0 {
            *self.found.powers.entry(prime).or_default() += exponent;
        }
    }

    fn extend(&mut self, parts: Vec<(Integer, u64)>) {
        for (base, exponent) in parts {
            match u64::try_from(&base) {
                Ok(small) => factorize64(small)
                    .into_iter()
                    .for_each(|(prime, times)| self.record(prime.into(), exponent * times as u64)),
                Err(_) => self.open.push(Part {
                    base,
                    exponent,
                    next: Step::Root,
                }),
            }
        }
    }

    /// The coprime parts with their exponents: the primes in rising order, then the others.
    pub fn parts(&self) -> impl Iterator<Item = (&Integer, u64)> {
        let primes = self.found.powers.iter().map(|(base, times)| (base, *times));
        primes.chain(self.open.iter().map(|part| (&part.base, part.exponent)))
    }

    /// The primes, if every part is one.
    pub fn factors(&self) -> Option<&Factors> {
        self.open.is_empty().then_some(&self.found)
    }

    /// Whether some part is too long ever to be factored.
    pub fn is_hopeless(&self) -> bool {
        self.open.iter().any(|part| part.cost().is_infinite())
    }

    /// Takes the cheapest step that is left, unless it is likely to need more than so many
    /// seconds, and says whether it did.
    pub fn step(&mut self, seconds: f64, budget: &Budget) -> Result<bool, Unfinished> {
        let costs = self.open.iter().map(Part::cost).enumerate();
        let cheapest = costs.min_by(|a, b| a.1.total_cmp(&b.1));
        let Some((index, _)) = cheapest.filter(|&(_, cost)| cost <= seconds) else {
            return Ok(false);
        };
        let part = self.open.swap_remove(index);
        self.work_on(part.clone(), budget)
            .map_err(|limit| Unfinished::new(&part.base, limit))?;
        Ok(true)
    }

    /// Takes every step that is likely to need no more than so many seconds.
    pub fn steps_within(&mut self, seconds: f64, budget: &Budget) -> Result<(), Unfinished> {
        while self.step(seconds, budget)? {}
        Ok(())
    }

    /// The root of the greatest square that the parts show.
    pub fn square_root_part(&self) -> Integer {
        self.parts()
            .map(|(part, exponent)| part.to_the(exponent / 2))
            .product()
    }

    /// Takes all the steps that are left.
    pub fn finish(mut self, budget: &Budget) -> Result<Factors, Unfinished> {
        self.steps_within(f64::INFINITY, budget)?;
        Ok(self.found)
    }

    fn work_on(&mut self, mut part: Part, budget: &Budget) -> Result<(), Limit> {
        budget.check()?;
        let base = &part.base;
        let curves_for = |seconds: f64| {
            let most = factoring_seconds(base).map_or(CURVES[1], |all| CURVES[1].min(all / 30.0));
            if seconds <= most {
                Step::Curves(seconds)
            } else {
                Step::Split
            }
        };
        let (found, next) = match part.next {
            Step::Root => (root(base, budget)?, Step::Test),
            Step::Test if base.bit_length() > MAX_BITS => (None, Step::Split),
            Step::Test if is_probable_prime(base) => {
                self.record(part.base, part.exponent);
                return Ok(());
            }
            Step::Test => (None, curves_for(CURVES[0])),
            Step::Curves(seconds) => (
                curves::divisor(base, seconds, budget)?,
                curves_for(8.0 * seconds),
            ),
            Step::Split => (divisor(base, budget)?, Step::Split),
        };
        match found {
            Some(found) => self.extend(split(base, part.exponent, found)),
            None => {
                part.next = next;
                self.open.push(part);
            }
        }
        Ok(())
    }
}

/// What is left of a number that is not 0 without the highest power of `base`, which is above 1,
/// and the exponent of that power.
pub fn without(n: &Integer, base: &Integer) -> (Integer, u64) {
    let (rest, exponent) = n.unsigned_abs_ref().remove_power(base.unsigned_abs_ref());
    (Integer::from_sign_and_abs(*n >= 0, rest), exponent)
}

/// base^exponent as powers of coprime numbers, given a divisor of the base.
fn split(base: &Integer, exponent: u64, divisor: Integer) -> Vec<(Integer, u64)> {
    let mut open = vec![(base.over(&divisor), exponent), (divisor, exponent)];
    let mut done: Vec<(Integer, u64)> = Vec::new();
    while let Some((a, of_a)) = open.pop() {
        let shared = done.iter().map(|(b, _)| a.common_divisor(b)).enumerate();
        match shared.into_iter().find(|(_, common)| *common != 1) {
            Some((index, common)) => {
                let (b, of_b) = done.swap_remove(index);
                let ((a, in_a), (b, in_b)) = (without(&a, &common), without(&b, &common));
                open.extend([(a, of_a), (b, of_b), (common, in_a * of_a + in_b * of_b)]);
            }
            None if a == 1 => {}
            None => done.push((a, of_a)),
        }
    }
    done
}

/// A root of the number, which has no small factor, if it is a power. A very long one is tried with
/// small exponents only, so that it is refused quickly.
fn root(n: &Integer, budget: &Budget) -> Result<Option<Integer>, Limit> {
    let bits = n.bit_length();
    let greatest = if bits > 16 * MAX_BITS {
        7
    } else {
        bits / u64::from(TRIAL_BOUND.ilog2())
    };
    for exponent in u64::primes_less_than_or_equal_to(&greatest) {
        budget.check()?;
        if let Some(base) = n.checked_root(exponent) {
            return Ok(Some(base));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hints_part_a_number_into_coprime_powers() {
        let [p, q, r] = [(40, 121), (45, 9), (50, 151)]
            .map(|(zeros, more)| Integer::from(10).to_the(zeros) + Integer::from(more));
        let n = p.to_the(5) * q.to_the(2) * &r * Integer::from(-12);
        let (hints, budget) = ([&p * &q, 0.into(), &q * &r, 35.into()], Budget::new());
        let factoring = Factoring::new(&n, &hints, &budget).unwrap();
        assert!(factoring.factors().is_none());
        let expected = [(2.into(), 2), (3.into(), 1), (p, 5), (q, 2), (r, 1)];
        assert_eq!(factoring.finish(&budget).unwrap().powers, expected.into());
    }

    #[test]
    fn a_costly_step_is_left_for_later() {
        let [p, q] = [267, 949].map(|more| Integer::from(10).to_the(100) + Integer::from(more));
        let (hard, budget) = (p * q, Budget::new());
        let mut factoring = Factoring::new(&(&hard * Integer::from(10_007)), [], &budget).unwrap();
        while factoring.step(1.0, &budget).unwrap() {}
        assert!(factoring.parts().eq([(&10_007.into(), 1), (&hard, 1)]));
    }
}
