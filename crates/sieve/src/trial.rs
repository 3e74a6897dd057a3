//! From a place that looks smooth to its relation: the primes that hit it, and what they leave.
//!
//! No long number is divided. A double gives the size of what is left; where that is below 2⁶³, it
//! is the value's last word times the inverses of the primes modulo 2⁶⁴.

use crate::base::Base;
use crate::bucket::Bucket;
use crate::cofactor::split;
use crate::family::Family;
use crate::lanes::{LANES, Picker, Words, ones};
use crate::relation::{Relation, Term};
use malachite::Integer;
use malachite::base::num::conversion::traits::WrappingFrom;
use std::ops::Range;
use varga_arith::Int;
use varga_arith::word::inverse_of_word;
use varga_forms::Magnitude;

/// Bits that a value may seem to lack, for the powers of its primes and the rounding of weights.
const POWERS: f64 = 4.0;
/// The doubles give a value to within this share of the greatest.
const ROUNDING: f64 = 1e-13;

/// log₂ to within a tenth, for a positive number.
#[inline(always)]
fn rough_log2(value: f64) -> f64 {
    value.to_bits() as i64 as f64 / (1u64 << 52) as f64 - 1022.95
}

fn float(n: &Integer) -> f64 {
    f64::from(n.sgn()) * Magnitude::of(n).over_power_of_two(0)
}

/// The first so many runs of the primes, as trial division reads them.
struct Runs<'a>([&'a [Words]; 5]);

impl<'a> Runs<'a> {
    #[inline(always)]
    fn new(base: &'a Base, family: &'a Family, count: usize) -> Self {
        let runs = |words: &'a [u32]| &words.as_chunks::<LANES>().0[..count];
        let [own, conjugate] = &family.places;
        Self([
            runs(&base.primes),
            runs(&base.inverses),
            runs(&base.quotients),
            runs(own),
            runs(conjugate),
        ])
    }

    /// For each prime of a run, a word that is at most its quotient just when it hits the place; and
    /// those quotients.
    #[inline(always)]
    fn tests(&self, run: usize, place: u32) -> (Words, Words) {
        let [primes, inverses, quotients, own, conjugate] = self.0;
        let mut least = [0; LANES];
        for (lane, least) in least.iter_mut().enumerate() {
            let shifted = place.wrapping_add(primes[run][lane]);
            let test = |root: u32| shifted.wrapping_sub(root).wrapping_mul(inverses[run][lane]);
            *least = test(own[run][lane]).min(test(conjugate[run][lane]));
        }
        (least, quotients[run])
    }
}

pub struct Trial<'a> {
    base: &'a Base,
    bounds: [u64; 2],
    /// The bits that the sieve and the small primes may leave unexplained.
    allowed: f64,
    /// Those that are too many for one large prime, and too few for two.
    too_long_a_prime: Range<f64>,
    /// The greatest value of a polynomial.
    greatest: f64,
    /// a and b, as doubles and modulo 2¹²⁸; and Δ modulo that.
    floats: [f64; 2],
    low: [u128; 3],
    /// The power of 2 in a, and the inverse of the rest modulo 2⁶⁴.
    twos: u32,
    inverse: u64,
    terms: Vec<Term>,
}

impl<'a> Trial<'a> {
    pub fn new(base: &'a Base, family: &Family, bounds: [u64; 2]) -> Self {
        let (a, width) = (float(&family.a), base.plan.width as f64);
        let (dip, twos) = (
            base.size / (4.0 * a),
            family.a.trailing_zeros().unwrap_or(0),
        );
        Self {
            base,
            bounds,
            allowed: ((bounds[0] as f64).log2() + POWERS).max((bounds[1] as f64).log2()),
            too_long_a_prime: (bounds[0] as f64).log2() + POWERS
                ..2.0 * (base.greatest() as f64).log2(),
            greatest: dip.max(a * width * width / 4.0 - dip),
            floats: [a, 0.0],
            low: [
                u128::wrapping_from(&family.a),
                0,
                u128::wrapping_from(&base.delta),
            ],
            twos: twos as u32,
            inverse: inverse_of_word(u64::wrapping_from(&(&family.a >> twos))),
            terms: Vec::new(),
        }
    }

    /// The sum that makes a place worth a look.
    pub fn threshold(&self) -> u8 {
        let Base {
            plan,
            primes,
            scale,
            ..
        } = self.base;
        let unsieved = plan.unsieved * f64::from(primes[plan.skipped]).log2();
        (scale * (self.greatest.log2() - 1.0 - self.allowed - unsieved)).clamp(1.0, 128.0) as u8
    }

    pub fn turn_to(&mut self, family: &Family) {
        (self.floats[1], self.low[1]) = (float(&family.b), u128::wrapping_from(&family.b));
    }

    /// The relation at a place where the sieve has this sum, if there is one.
    #[inline(always)]
    pub fn relation(
        &mut self,
        picker: impl Picker,
        family: &Family,
        bucket: &Bucket,
        place: u32,
        sum: u8,
    ) -> Option<Relation> {
        let (base, [a, b], [low_a, low_b, low_delta]) = (self.base, self.floats, self.low);
        let x = i64::from(place) - base.plan.width as i64 / 2;
        let root = 2.0 * a * x as f64 + b;
        let size = ((root * root - base.size) / (4.0 * a)).abs() + ROUNDING * self.greatest;
        let root = low_a.wrapping_mul((2 * x) as u128).wrapping_add(low_b);
        let low = root.wrapping_mul(root).wrapping_sub(low_delta);
        let twos = low.trailing_zeros() - 2;

        let mut weights = [0u32; LANES];
        let unsieved = base.unsieved.as_chunks::<LANES>().0;
        let runs = Runs::new(base, family, base.in_bucket / LANES);
        for (run, unsieved) in unsieved.iter().enumerate() {
            let (tests, bounds) = runs.tests(run, place);
            (0..LANES).for_each(|lane| {
                weights[lane] += unsieved[lane] * u32::from(tests[lane] <= bounds[lane])
            });
        }
        let known = f64::from(weights.iter().sum::<u32>() + u32::from(sum)) / base.scale;
        let left = rough_log2(size) - known - f64::from(twos);
        if left > self.allowed || self.too_long_a_prime.contains(&left) || twos > 60 {
            return None;
        }

        let terms = &mut self.terms;
        terms.clear();
        for run in 0..base.in_bucket / LANES {
            let (tests, bounds) = runs.tests(run, place);
            for lane in ones(picker.at_most(tests, bounds)) {
                terms.push(((run * LANES + lane + 1) as u32, 1));
            }
        }
        bucket.at(picker, place, |index| terms.push((index as u32 + 1, 1)));
        let rest = ((low >> (twos + 2)) as u64).wrapping_mul(self.inverse);
        self.finish(
            family,
            x,
            size / (1u64 << (twos - self.twos)) as f64,
            rest,
            twos,
        )
    }

    /// `size` bounds the odd part of the value, and `rest` is that modulo 2⁶⁴.
    fn finish(
        &mut self,
        family: &Family,
        x: i64,
        mut size: f64,
        mut rest: u64,
        twos: u32,
    ) -> Option<Relation> {
        let (base, terms) = (self.base, &mut self.terms);
        // The places of a's own primes mean nothing, and those primes are not counted in the value.
        terms.retain(|&(column, _)| !family.columns.contains(&(column as usize)));
        let mut product = 1u64;
        for &(column, _) in terms.iter() {
            let p = base.prime(column as usize);
            (size, product) = (size / p as f64, product.wrapping_mul(p));
        }
        if size >= (1u64 << 63) as f64 {
            return None;
        }
        rest = (rest.wrapping_mul(inverse_of_word(product)) as i64).unsigned_abs();
        terms.extend(
            family
                .columns
                .iter()
                .filter(|&&column| column > 0)
                .map(|&column| (column as u32, 1)),
        );
        for (column, exponent) in terms.iter_mut() {
            let p = base.prime(*column as usize);
            while rest.is_multiple_of(p) {
                (rest, *exponent) = (rest / p, *exponent + 1);
            }
        }
        // A special ideal that is not in the base keeps its own twos.
        let twos = twos
            - if family.columns.contains(&0) {
                0
            } else {
                self.twos
            };
        if twos > 0 {
            base.two.has_ideal().then(|| terms.push((0, twos as i32)))?;
        }
        // Below the square of the greatest prime, what is left is a prime or has one of the conductor.
        let large = match rest <= self.bounds[0] {
            true => [1, rest],
            false if rest <= self.bounds[1] && rest / base.greatest() > base.greatest() => {
                split(rest, self.bounds[0])?
            }
            false => return None,
        };
        if base.singular.iter().any(|&p| rest.is_multiple_of(p)) {
            return None;
        }
        let b = &family.a * Integer::from(2 * x) + &family.b;
        for (column, exponent) in terms.iter_mut() {
            *exponent *= base.sign(*column as usize, &b);
        }
        Relation::new(base, b, terms, large)
    }
}
