//! A form, with the number θ that led to it.

use crate::form::{Form, Ring};
use crate::magnitude::Magnitude;
use crate::word::{Scalar, Word};
use malachite::Integer;
use std::mem::swap;
use varga_arith::{Budget, Int, Limit};

/// What is kept of θ beside its size: nothing, or its recent part exactly.
pub(crate) trait Trail<W: Word>: Clone {
    fn start(x: &W::Wide, y: &W::Wide, w: &W::Wide) -> Self;
    /// Multiplies by (p + √D)/q.
    fn step(&mut self, p: &W, q: &W, ring: &Ring<W>);
}

impl<W: Word> Trail<W> for () {
    fn start(_: &W::Wide, _: &W::Wide, _: &W::Wide) {}

    #[inline]
    fn step(&mut self, _: &W, _: &W, _: &Ring<W>) {}
}

/// (u + v√D)/w, with w > 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Exact {
    pub u: Integer,
    pub v: Integer,
    pub w: Integer,
}

impl Exact {
    pub fn times(&self, other: &Self, d: &Integer) -> Self {
        Self {
            u: &self.u * &other.u + &self.v * &other.v * d,
            v: &self.u * &other.v + &self.v * &other.u,
            w: &self.w * &other.w,
        }
    }
}

impl Trail<Integer> for Exact {
    fn start(x: &Integer, y: &Integer, w: &Integer) -> Self {
        Self {
            u: x.clone(),
            v: y.clone(),
            w: w.clone(),
        }
    }

    /// Bhāskara's lemma: u + v√D lies in the current ideal, which makes both divisions exact.
    fn step(&mut self, p: &Integer, q: &Integer, ring: &Ring<Integer>) {
        let u = (&self.u * p + &self.v * &ring.d).over(q);
        self.v = (&self.v * p + &self.u).over(q);
        self.u = u;
    }
}

/// An ideal that is θ times the one where the journey began.
#[derive(Clone, Debug)]
pub(crate) struct Position<W, T = ()> {
    pub form: Form<W>,
    /// |θ|.
    pub size: Magnitude,
    /// Whether the norm of θ is negative.
    pub negative: bool,
    pub trail: T,
}

impl<W: Word, T: Trail<W>> Position<W, T> {
    pub fn at(form: Form<W>) -> Self {
        let q = form.q.widen();
        Self {
            trail: T::start(&q, &0.into(), &q),
            form,
            size: Magnitude::ONE,
            negative: false,
        }
    }

    /// ½ ln |θ/θ̄|, in the principal cycle: the distance that conjugation negates.
    pub fn distance(&self) -> f64 {
        (self.size / self.form.q.magnitude().sqrt()).ln()
    }

    /// Steps from a reduced form to the next.
    #[inline]
    pub fn forward(&mut self, ring: &Ring<W>) {
        self.form.forward(ring);
        let Form { p, r, .. } = &self.form;
        self.size = self.size * ((p.magnitude() + ring.sqrt) / r.magnitude());
        self.negative = !self.negative;
        self.trail.step(p, r, ring);
    }

    /// Steps from a reduced form to the one before.
    pub fn back(&mut self, ring: &Ring<W>) {
        self.turn(ring);
        self.normalise(ring);
    }

    /// Multiplies by (−p + √D)/q, which leads to [|r|, −p + √D].
    #[inline]
    fn turn(&mut self, ring: &Ring<W>) {
        let Form { p, q, r } = &mut self.form;
        *p = -p.clone();
        let factor = ring
            .sqrt
            .combine(p, &W::from(1), q.magnitude() * r.magnitude())
            / q.magnitude();
        self.size = self.size * factor;
        self.trail.step(p, q, ring);
        swap(q, r);
        if q.below_zero() {
            (*q, *r) = (-q.clone(), -r.clone());
        } else {
            self.negative = !self.negative;
        }
    }

    #[inline]
    fn normalise(&mut self, ring: &Ring<W>) {
        let below = (ring.root.clone() - &self.form.p).residue(&self.form.q);
        self.form.shift(ring.root.clone() - below);
    }

    /// One step towards a reduced form. With |p| ≤ q/2 the next q is below q/4 or below √D.
    #[inline]
    fn shrink(&mut self, ring: &Ring<W>) {
        let p = self.form.p.residue(&self.form.q);
        self.form.shift(if p.clone() + &p > self.form.q {
            p - &self.form.q
        } else {
            p
        });
        self.turn(ring);
    }

    /// Reduces any form.
    pub fn reduce(&mut self, ring: &Ring<W>, budget: &Budget) -> Result<(), Limit> {
        while self.form.q > ring.root {
            budget.check()?;
            self.shrink(ring);
        }
        self.normalise(ring);
        Ok(())
    }

    /// The product of two reduced forms, reduced, with θ counted from that product.
    #[inline]
    pub fn product(first: &Form<W>, second: &Form<W>, ring: &Ring<W>) -> Self {
        let leap = first.leap(second, ring);
        let mut product = Self {
            size: ring.sqrt.combine(&leap.x, &leap.y, leap.norm) / leap.w.magnitude(),
            trail: T::start(&leap.x, &leap.y, &leap.w),
            form: leap.form,
            negative: leap.negative,
        };
        // A leap leaves q below 16√D, so this takes two steps at most.
        while product.form.q > ring.root.clone() + &product.form.p {
            product.shrink(ring);
            product.normalise(ring);
        }
        product
    }

    /// Makes the θ of a [`product`](Self::product) count from where its factors began.
    #[inline]
    pub fn after<A, B>(mut self, first: &Position<W, A>, second: &Position<W, B>) -> Self {
        self.size = self.size * first.size * second.size;
        self.negative ^= first.negative ^ second.negative;
        self
    }

    pub fn times(&self, other: &Self, ring: &Ring<W>) -> Self {
        Self::product(&self.form, &other.form, ring).after(self, other)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use varga_arith::NonSquare;

    /// Each leap must land where its exact factor says, in words as in big integers.
    #[test]
    fn leaps_agree_with_their_factors() {
        let edge = (1i128 << 118) - 1;
        for d in [
            94,
            631,
            2 * 3 * 5 * 7 * 11 * 13 * 16 + 8,
            1_000_000_000_039,
            edge - 12_345_678,
            edge / 3,
        ] {
            let d = NonSquare::new(Integer::from(d)).unwrap();
            let (words, ring) = (Ring::<i64>::new(&d), Ring::<Integer>::new(&d));
            let mut walker = Position::<i64>::at(words.identity());
            let mut path = Vec::new();
            let mut far = walker.clone();
            for _ in 0..40 {
                walker.forward(&words);
                far = far.times(&walker, &words);
                path.extend([walker.form.clone(), far.form.clone()]);
            }
            for (first, second) in path.iter().flat_map(|a| path.iter().map(move |b| (a, b))) {
                let small = Position::<i64>::product(first, second, &words);
                let (first, second) = (first.lift(), second.lift());
                let big = Position::<Integer, Exact>::product(&first, &second, &ring);
                assert_eq!(small.form.lift(), big.form);
                let (Exact { u, v, w }, Form { p, q, r }) = (&big.trail, &big.form);
                assert_eq!(q * r, d.get() - p * p);
                assert!(*p > 0 && *r > 0 && (u - v * p).try_over(q).is_some(), "{d}");
                let norm = (u * u - v * v * d.get()) * first.q * second.q;
                assert_eq!(
                    norm,
                    if big.negative {
                        -(w * w * q)
                    } else {
                        w * w * q
                    }
                );
            }
        }
    }
}
