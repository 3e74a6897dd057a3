//! The tuned path: the terms of √d and of a fraction, in words.

use varga_arith::word::{Word, div_rem};

/// a₀ and one period of √d, by the recurrence of [`Terms`](crate::Terms).
///
/// After a₀, b and r stay below 2√d, so for d < 2¹²⁶ each division is one of 64 bits.
#[derive(Clone, Debug)]
pub(crate) struct RootWords {
    floor_root: u128,
    b: u128,
    /// 0 once the terms have ended.
    r: u128,
    r_before: u128,
}

impl RootWords {
    #[inline]
    pub fn new(d: u128) -> Self {
        Self {
            floor_root: varga_arith::word::isqrt(d),
            b: 0,
            r: 1,
            r_before: d,
        }
    }
}

impl Iterator for RootWords {
    type Item = u128;

    #[inline]
    fn next(&mut self) -> Option<u128> {
        let Self { b, r, .. } = *self;
        if r == 0 {
            return None;
        }
        let (a, rest) = div_rem(self.floor_root + b, r);
        self.b = self.floor_root - rest;
        // b − b′ may be negative, but the sum is not. For a square it is 0 at once.
        let r_next = self
            .r_before
            .wrapping_add(a.wrapping_mul(b.wrapping_sub(self.b)));
        // Only at a₀ is b = 0, and only at the end of the period is r = 1 again.
        (self.r_before, self.r) = (r, if r == 1 && b != 0 { 0 } else { r_next });
        Some(a)
    }
}

/// The terms of a fraction, by Euclid's algorithm.
#[derive(Clone, Debug)]
pub(crate) struct FractionWords {
    above: Word,
    below: u128,
}

impl FractionWords {
    /// `None` if q is 0.
    #[inline]
    pub fn new(p: Word, q: Word) -> Option<Self> {
        (q.size != 0).then(|| Self {
            above: p.negated_if(q.is_negative),
            below: q.size,
        })
    }
}

impl Iterator for FractionWords {
    type Item = Word;

    #[inline]
    fn next(&mut self) -> Option<Word> {
        let Self { above, below } = *self;
        if below == 0 {
            return None;
        }
        let (mut a, mut rest) = div_rem(above.size, below);
        if above.is_negative && rest != 0 {
            (a, rest) = (a + 1, below - rest);
        }
        (self.above, self.below) = (below.into(), rest);
        Some(Word::new(above.is_negative, a))
    }
}
