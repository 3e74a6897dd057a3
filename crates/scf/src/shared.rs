//! The terms that all numbers of an interval share, by halving as in a fast gcd.
//!
//! The early terms depend only on the leading bits. So the leading half of the bits, rounded
//! outwards, gives the first half of the terms; their matrix is applied to the whole, and what is
//! left gives the second half. Every term is one that both ends of an enclosing interval have.

use crate::Matrix;
use alloc::vec::Vec;
use varga_arith::{Budget, Int, Limit};

/// With fewer sure bits than this, rounding outwards leaves too little to be worth a try.
const FEW_BITS: u64 = 24;
/// A product of more bits takes long enough to be worth a look at the budget.
const LONG_BITS: u64 = 1 << 14;

/// The numbers from a/b to (a + da)/(b + db), where neither denominator is negative.
struct Interval<T> {
    end: [T; 2],
    offset: [T; 2],
}

struct Expander<'a, T> {
    terms: Vec<T>,
    wanted: usize,
    budget: &'a Budget,
}

/// Up to `wanted` terms of all numbers from low/denominator to high/denominator.
pub(crate) fn shared_terms<T: Int>(
    [low, high, denominator]: [&T; 3],
    wanted: usize,
    budget: &Budget,
) -> Result<Vec<T>, Limit> {
    let mut interval = Interval {
        end: [low.clone(), denominator.clone()],
        offset: [high.clone() - low, 0.into()],
    };
    let mut expander = Expander {
        terms: Vec::new(),
        wanted,
        budget,
    };
    // After the first step every end is above 1.
    while expander.terms.len() < wanted && expander.step(&mut interval).is_some() {
        let start = expander.terms.len();
        if let Some(run) = expander.leading(&interval, interval.sure_bits() / 2)? {
            expander.pass(&mut interval, &run, start)?;
        }
    }
    expander.terms.truncate(wanted);
    Ok(expander.terms)
}

/// Passes over early terms of a/b > 1, and gives their run, in which p + q is below 2^`bits`. The
/// complete quotient after them is left in `fraction`.
pub(crate) fn leap<T: Int>(
    fraction: [&mut T; 2],
    bits: u64,
    budget: &Budget,
) -> Result<Option<Matrix<T>>, Limit> {
    let [a, b] = fraction;
    // Rounded to n bits, x = a/b is known to no better than 3x/2ⁿ, and numbers that share a
    // convergent p/q are within 1/q². So (p + q)² ≤ (3xq)² ≤ 3x·2ⁿ.
    let whole_bits = a.bit_length() - b.bit_length() + 1;
    let leading_bits = bits.saturating_mul(2).saturating_sub(whole_bits + 8);
    let leading_bits = leading_bits.min(b.bit_length());
    if leading_bits < FEW_BITS {
        return Ok(None);
    }
    let mut interval = Interval {
        end: [a.clone(), b.clone()],
        offset: [0, 0].map(T::from),
    };
    let mut expander = Expander {
        terms: Vec::new(),
        wanted: usize::MAX,
        budget,
    };
    let run = expander.leading(&interval, leading_bits)?;
    if let Some(run) = &run {
        expander.pass(&mut interval, run, 0)?;
        [*a, *b] = interval.end;
    }
    Ok(run)
}

impl<T: Int> Interval<T> {
    /// The leading bits of b that the offset does not reach.
    fn sure_bits(&self) -> u64 {
        let [da, db] = [0, 1].map(|i| self.offset[i].bit_length());
        self.end[1].bit_length().saturating_sub(da.max(db))
    }

    /// An interval around this one whose denominators have `bits` bits, all of them sure here.
    fn rounded(&self, bits: u64) -> Self {
        let shift = self.end[1].bit_length() - bits;
        let [a, b] = [0, 1].map(|i| self.end[i].shifted_down(shift));
        // In these units the offset is below 1, and so is what the shift dropped.
        Self {
            end: [a - T::from(1), b + T::from(2)],
            offset: [3.into(), (-3).into()],
        }
    }
}

impl<T: Int> Expander<'_, T> {
    fn tick(&self) -> Result<(), Limit> {
        self.budget.tick("terms", self.terms.len() as u64, None)
    }

    /// Moves on to the complete quotients after the run of the terms from `start` on.
    fn pass(&self, interval: &mut Interval<T>, run: &Matrix<T>, start: usize) -> Result<(), Limit> {
        let Matrix([p, p_before, q, q_before]) = run;
        let cross = |[a, b, c, d]: [&T; 4]| {
            if a.bit_length() > LONG_BITS {
                self.tick()?;
            }
            let difference = a.times(b) - c.times(d);
            // The determinant is −1 to the number of terms.
            Ok::<_, Limit>(match (self.terms.len() - start) % 2 {
                0 => difference,
                _ => -difference,
            })
        };
        for pair in [&mut interval.end, &mut interval.offset] {
            let [a, b] = &*pair;
            *pair = [cross([q_before, a, p_before, b])?, cross([p, b, q, a])?];
        }
        Ok(())
    }

    /// Takes one term by long division, if both ends have it.
    fn step(&mut self, interval: &mut Interval<T>) -> Option<Matrix<T>> {
        let ([a, b], [da, db]) = (&interval.end, &interval.offset);
        if b.sgn() == 0 {
            return None;
        }
        let (term, rest) = a.floor_div_mod(b);
        let offset = da.clone() - term.times(db);
        let other_rest = offset.clone() + &rest;
        if other_rest.sgn() < 0 || other_rest >= db.clone() + b {
            return None;
        }
        *interval = Interval {
            end: [b.clone(), rest],
            offset: [db.clone(), offset],
        };
        let run = Matrix::of(&term);
        self.terms.push(term);
        Some(run)
    }

    /// Takes the terms that so many leading bits decide, or nearly all of them, and gives their run.
    fn leading(&mut self, whole: &Interval<T>, bits: u64) -> Result<Option<Matrix<T>>, Limit> {
        if bits < FEW_BITS {
            return Ok(None);
        }
        let mut interval = whole.rounded(bits);
        let [a, b] = [0, 1].map(|i| interval.end[i].as_i128());
        if let (Some(a), Some(b)) = (a.filter(|&a| a < 1 << 126), b) {
            return Ok(self.in_words([a, b], [a + 3, b - 3]));
        }
        self.tick()?;
        let mut run: Option<Matrix<T>> = None;
        let mut is_last = false;
        while !is_last && self.terms.len() < self.wanted {
            let (sure, start) = (interval.sure_bits(), self.terms.len());
            let takes_all = sure <= bits * 2 / 3;
            let part = match self.leading(&interval, if takes_all { sure } else { bits / 2 })? {
                Some(part) if takes_all => {
                    is_last = true;
                    part
                }
                Some(part) => {
                    self.pass(&mut interval, &part, start)?;
                    part
                }
                // The next term may be too long for half of the bits.
                None => match self.step(&mut interval) {
                    Some(part) => part,
                    None => break,
                },
            };
            run = Some(match run {
                Some(run) => {
                    if bits > LONG_BITS {
                        self.tick()?;
                    }
                    run.times(&part)
                }
                None => part,
            });
        }
        Ok(run)
    }

    /// No entry of the run exceeds the first a, so none overflows.
    fn in_words(
        &mut self,
        [mut a, mut b]: [i128; 2],
        [mut c, mut d]: [i128; 2],
    ) -> Option<Matrix<T>> {
        let (start, mut run) = (self.terms.len(), [1, 0, 0, 1]);
        while b > 0 {
            let term = a / b;
            let rest = term.checked_mul(d).map(|part| c - part);
            let rest = match rest.filter(|rest| (0..d).contains(rest)) {
                Some(rest) => rest,
                None => break,
            };
            (a, b, c, d) = (b, a - term * b, d, rest);
            run = [
                term * run[0] + run[1],
                run[0],
                term * run[2] + run[3],
                run[2],
            ];
            self.terms.push(term.into());
        }
        (self.terms.len() > start).then(|| Matrix(run.map(T::from)))
    }
}
