//! Reaching a far convergent by a few long products, not by many short steps.

use alloc::vec;
use alloc::vec::Vec;
use varga_arith::{Budget, Int, Limit};
use varga_scf::{Matrix, Surd, Term, Terms};

/// Multiplies `state` by as high a power of `step` as surely keeps its length within `bits`, and
/// says whether it moved. A product must be at most one bit longer than its factors together.
pub(crate) fn gallop<M: Clone>(
    state: &mut M,
    step: &M,
    times: impl Fn(&M, &M) -> M,
    length: impl Fn(&M) -> u64,
    bits: u64,
    budget: &Budget,
) -> Result<bool, Limit> {
    let mut powers = vec![step.clone()];
    while let Some(top) = powers
        .last()
        .filter(|top| length(state) + 2 * length(top) + 2 <= bits)
    {
        budget.tick("bits", length(top), Some(bits))?;
        budget.admit_bytes(32 * length(top))?;
        let square = times(top, top);
        powers.push(square);
    }
    // The short powers are gathered first, so that few products are long.
    let mut room = bits.saturating_sub(length(state));
    let mut chosen = Vec::new();
    for power in powers.iter().rev() {
        if let Some(left) = room.checked_sub(length(power) + 1) {
            room = left;
            chosen.push(power);
        }
    }
    for power in chosen.iter().rev() {
        budget.check()?;
        *state = times(state, power);
    }
    Ok(!chosen.is_empty())
}

/// The convergents, as (p, q).
#[derive(Clone, Debug)]
pub(crate) struct Walk<T> {
    terms: Terms<T>,
    /// The first term that is not yet in `matrix`.
    coming: Option<Term<T>>,
    matrix: Matrix<T>,
    /// Whether the convergent in `matrix` is still to be given.
    held: bool,
}

impl<T: Int> Walk<T> {
    pub fn new(value: &Surd<T>) -> Self {
        let mut terms = value.terms();
        let first = terms.next().expect("every value has a floor");
        Self {
            coming: terms.next(),
            terms,
            matrix: Matrix::of(first.a()),
            held: true,
        }
    }

    /// The convergent that was reached last, and the one before it.
    pub fn pair(&self) -> [(T, T); 2] {
        let [p, p_before, q, q_before] = self.matrix.0.clone();
        [(p, q), (p_before, q_before)]
    }

    /// Passes over convergents, so that the next is a late one with a denominator below 2^`bits`.
    pub fn leap(&mut self, bits: u64, budget: &Budget) -> Result<(), Limit> {
        if self.terms.radicand().sgn() == 0 {
            return self.leap_in_fraction(bits, budget);
        }
        let mut starts_period = false;
        while let Some((run, ends_period)) = self.run(bits, budget)? {
            self.matrix = self.matrix.times(&run);
            self.held = true;
            if starts_period && ends_period {
                // Whole periods leave the terms where they are.
                let [p, _, q, _] = &self.matrix.0;
                let bits = bits + p.bit_length().saturating_sub(q.bit_length());
                let state = &mut self.matrix;
                gallop(state, &run, Matrix::times, Matrix::length, bits, budget)?;
            }
            starts_period = ends_period;
        }
        Ok(())
    }

    /// Each term of a long fraction would cost a long division, so runs of them are found from the
    /// leading bits, with one division between two runs.
    fn leap_in_fraction(&mut self, bits: u64, budget: &Budget) -> Result<(), Limit> {
        let mut room = self.room(bits);
        while let Some(term) = self.take_if(|a| a.bit_length() <= room) {
            budget.check()?;
            self.matrix = self.matrix.times(&Matrix::of(term.a()));
            if let Some(run) = self.terms.leap(self.room(bits), budget)? {
                self.matrix = self.matrix.times(&run);
            }
            (self.coming, self.held) = (self.terms.next(), true);
            room = self.room(bits);
        }
        Ok(())
    }

    /// By how many bits the denominator may still grow.
    fn room(&self, bits: u64) -> u64 {
        bits.saturating_sub(self.matrix.0[2].bit_length())
    }

    fn take_if(&mut self, fits: impl Fn(&T) -> bool) -> Option<Term<T>> {
        self.coming.as_ref().filter(|term| fits(term.a()))?;
        self.coming.take()
    }

    fn term_if(&mut self, fits: impl Fn(&T) -> bool) -> Option<Term<T>> {
        let term = self.take_if(fits)?;
        self.coming = self.terms.next();
        Some(term)
    }

    /// The balanced product of the terms that surely fit, up to the end of a period, and whether it
    /// got there. A term a multiplies the denominator by at most a + 1.
    fn run(&mut self, bits: u64, budget: &Budget) -> Result<Option<(Matrix<T>, bool)>, Limit> {
        let mut room = self.room(bits);
        let (mut stack, mut ends_period) = (Vec::<Matrix<T>>::new(), false);
        for count in 1u64.. {
            let fits = |a: &T| !ends_period && a.bit_length() <= room;
            let term = match self.term_if(fits) {
                Some(term) => term,
                None => break,
            };
            budget.tick("terms", count, None)?;
            (room, ends_period) = (room - term.a().bit_length(), term.ends_period());
            let equals = stack.drain(stack.len() - count.trailing_zeros() as usize..);
            let product = equals.rfold(Matrix::of(term.a()), |right, left| left.times(&right));
            budget.admit_bytes(16 * product.length())?;
            stack.push(product);
        }
        let product = stack.into_iter().rev();
        Ok(product
            .reduce(|right, left| left.times(&right))
            .map(|product| (product, ends_period)))
    }
}

impl<T: Int> Iterator for Walk<T> {
    type Item = (T, T);

    fn next(&mut self) -> Option<(T, T)> {
        let [p, p_before, q, q_before] = &mut self.matrix.0;
        if !core::mem::take(&mut self.held) {
            let term = self.coming.take()?;
            self.coming = self.terms.next();
            for (last, before) in [(&mut *p, p_before), (&mut *q, q_before)] {
                *before = term.a().times(last) + &*before;
                core::mem::swap(last, before);
            }
        }
        Some((p.clone(), q.clone()))
    }
}
