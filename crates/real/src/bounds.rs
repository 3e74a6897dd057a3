//! From a number to its bounds.

use crate::Error;
use crate::interval::{Enclosed, Interval, MOST_BITS, Trouble};
use crate::precision::Precision;
use crate::roots::{Roots, parts};
use crate::value::{Atom, Value};
use malachite::Integer;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode::{Ceiling, Floor};
use varga_arith::{Budget, Int, Limit};
use varga_scf::{Bounds, Real, Surd};

/// The precision at which a sign or a size is given up.
const PATIENCE_BITS: u64 = 1 << 18;
const UNDECIDED: Limit = Limit::Capacity(
    "bounds to over 78000 digits do not decide the sign or the size of a part of it, \
     which may be exactly 0",
);
const TOO_PRECISE: Limit = Limit::Capacity("the bounds would be over the fixed limit of 2^28 bits");
/// Up to this index, a root is quicker than a logarithm and an exponential.
const MOST_INDEX: u64 = 16;

fn of_roots(roots: &Roots, precision: Precision) -> Enclosed {
    let mut sum = Interval::fraction(&0.into(), precision)?;
    for (d, c) in roots.terms() {
        let mut term = Interval::fraction(c, precision)?;
        if *d != 1 {
            let root = Interval::fraction(&d.into(), precision)?.square_root(precision)?;
            term = term.times(&root, precision)?;
        }
        sum = sum.plus(&term, precision.bits)?;
    }
    Ok(sum)
}

/// b, p and q, if the number is (p/q)·ln b with a small q.
fn as_root(exponent: &Value) -> Option<(&Value, i64, u64)> {
    let (c, base) = exponent.as_logarithm()?;
    let [p, q] = parts(&c.as_fraction()?);
    let q = u64::try_from(&q).ok().filter(|&q| q <= MOST_INDEX)?;
    Some((base, i64::try_from(&p).ok()?, q))
}

impl Value {
    /// An interval around it, with every operation rounded to so many bits.
    fn enclose(&self, bits: u64, budget: &Budget) -> Enclosed {
        let inner = |value: &Self| value.enclose(bits, budget);
        let precision = Precision::new(bits, budget);
        let mut sum = of_roots(&self.exact, precision)?;
        for (c, atom) in &self.rest {
            budget.check()?;
            let mut term = match &**atom {
                Atom::Pi => Interval::pi(precision),
                Atom::Exp(x) => match as_root(x) {
                    Some((base, p, q)) => inner(base)?.root(q, precision)?.power(p, precision),
                    None => inner(x)?.exp(precision),
                },
                Atom::Log(x) => inner(x)?.log(precision),
                Atom::Power(x, n) => inner(x)?.power(*n, precision),
                Atom::Product(x, y) => inner(x)?.times(&inner(y)?, precision),
            }?;
            if !c.is_one() {
                term = term.times(&of_roots(c, precision)?, precision)?;
            }
            sum = sum.plus(&term, bits)?;
        }
        Ok(sum)
    }

    /// Asks a question about its sign or its size of ever tighter intervals.
    pub(crate) fn settle<A>(
        &self,
        budget: &Budget,
        question: impl Fn(&Interval) -> Option<A>,
    ) -> Result<A, Error> {
        for bits in (6..=PATIENCE_BITS.ilog2()).step_by(2) {
            match self
                .enclose(1 << bits, budget)
                .map(|found| question(&found))
            {
                Ok(Some(answer)) => return Ok(answer),
                Ok(None) | Err(Trouble::Vague) => {}
                Err(Trouble::Huge) => return Err(Error::Digits),
                Err(Trouble::Limit(limit)) => return Err(limit.into()),
            }
        }
        Err(UNDECIDED.into())
    }
}

impl Real<Integer> for Value {
    fn bounds(&self, bits: u64, budget: &Budget) -> Result<Bounds<Integer>, Limit> {
        if let Some(surd) = self.as_surd() {
            return surd.bounds(bits, budget);
        }
        let mut precision = bits.saturating_add(64);
        while precision <= MOST_BITS {
            budget.admit_bytes(8 * precision)?;
            precision += match self.enclose(precision, budget) {
                Ok(Interval { low, high }) => {
                    let low = Integer::rounding_from(low << bits, Floor).0;
                    let high = Integer::rounding_from(high << bits, Ceiling).0;
                    let lost = (&high - &low).bit_length();
                    if lost <= 2 {
                        let scale = Integer::from(1) << bits;
                        return Ok(Bounds::new(low, high, scale).expect("it is not 0"));
                    }
                    lost + 32
                }
                Err(Trouble::Vague) => precision,
                Err(Trouble::Huge) => break,
                Err(Trouble::Limit(limit)) => return Err(limit),
            };
        }
        Err(TOO_PRECISE)
    }

    fn as_surd(&self) -> Option<Surd<Integer>> {
        self.as_exact()?.as_surd()
    }
}
