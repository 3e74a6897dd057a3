//! Sums of series by binary splitting.

use crate::precision::Precision;
use malachite::{Float, Integer};
use std::ops::Range;
use varga_arith::{Int, Limit};

/// A sum of the terms aₖ·(p₀p₁…pₖ)/(q₀q₁…qₖ·2^(`shift`·k)).
pub struct Series<F> {
    /// [aₖ, pₖ, qₖ].
    pub term: F,
    pub shift: u64,
}

/// A run of terms: the products of its p and of its q, and its sum as t/(q·2^(shift·(length − 1))).
struct Run {
    p: Integer,
    q: Integer,
    t: Integer,
}

impl<F: Fn(u64) -> [Integer; 3]> Series<F> {
    /// A numerator and a denominator for the first `count` terms, each rounded twice.
    pub fn sum(&self, count: u64, precision: Precision) -> Result<[Float; 2], Limit> {
        let Run { q, t, .. } = self.run(0..count, false, precision)?;
        let scale = q.bit_length();
        Ok([
            precision.float(t, scale + self.shift * (count - 1)),
            precision.float(q, scale),
        ])
    }

    /// The product of the p serves later terms only, so it is left out unless `is_followed`.
    fn run(&self, ks: Range<u64>, is_followed: bool, precision: Precision) -> Result<Run, Limit> {
        if ks.end - ks.start == 1 {
            let [a, p, q] = (self.term)(ks.start);
            return Ok(Run { t: a * &p, p, q });
        }
        let middle = ks.start.midpoint(ks.end);
        let left = self.run(ks.start..middle, true, precision)?;
        let right = self.run(middle..ks.end, is_followed, precision)?;
        let times = |a: &Integer, b: &Integer| {
            precision.with(a.bit_length() + b.bit_length()).check()?;
            Ok::<_, Limit>(a * b)
        };
        let early = times(&left.t, &right.q)? << (self.shift * (ks.end - middle));
        Ok(Run {
            t: early + times(&left.p, &right.t)?,
            q: times(&left.q, &right.q)?,
            p: match is_followed {
                true => times(&left.p, &right.p)?,
                false => 0.into(),
            },
        })
    }
}
