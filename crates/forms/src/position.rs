//! A form, with the number θ that led to it.

use crate::form::{Form, Ring};
use crate::magnitude::Magnitude;
use crate::word::{Scalar, Word};
use std::mem::swap;
use varga_arith::{Budget, Limit};

/// Stretches of the cycle overlap by this share of their distance, far more than its rounding error.
pub const OVERLAP: f64 = 1.0 / (1u64 << 40) as f64;

/// What is kept of θ beside its size: nothing, or its recent part exactly.
pub trait Trail<W: Word>: Clone {
    fn start(x: &W::Wide, y: &W::Wide, w: &W::Wide) -> Self;
    /// Multiplies by (p + √D)/q.
    fn step(&mut self, p: &W, q: &W, ring: &Ring<W>);
}

impl<W: Word> Trail<W> for () {
    fn start(_: &W::Wide, _: &W::Wide, _: &W::Wide) {}

    #[inline]
    fn step(&mut self, _: &W, _: &W, _: &Ring<W>) {}
}

/// An ideal that is θ times the one where the journey began.
#[derive(Clone, Debug)]
pub struct Position<W, T = ()> {
    /// The ideal.
    pub form: Form<W>,
    /// |θ|.
    pub size: Magnitude,
    /// Whether the norm of θ is negative.
    pub negative: bool,
    /// What else is kept of θ.
    pub trail: T,
}

impl<W: Word, T: Trail<W>> Position<W, T> {
    /// The start of a journey: θ = 1.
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

    /// The ln θ that a stretch must pass to leave no gap before one that starts here.
    pub(crate) fn overlapped(&self) -> f64 {
        (self.size.ln() + 1.0) * (1.0 + OVERLAP)
    }

    /// Steps from a reduced form to the next.
    #[inline]
    pub fn forward(&mut self, ring: &Ring<W>) {
        self.form.forward(ring);
        let Form { p, r, .. } = &self.form;
        self.size = self.size * p.quotient(ring.sqrt, r);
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
        let factor = ring.size(p, &W::from(1), q.magnitude() * r.magnitude()) / q.magnitude();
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
        let below = (ring.root.clone() - &self.form.p).floor_mod(&self.form.q);
        self.form.shift(ring.root.clone() - below);
    }

    /// One step towards a reduced form. With |p| ≤ q/2 the next q is below q/4 or below √D.
    #[inline]
    fn shrink(&mut self, ring: &Ring<W>) {
        let p = self.form.p.floor_mod(&self.form.q);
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
            size: ring.size(&leap.x, &leap.y, leap.norm) / leap.w.magnitude(),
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

    /// The product of two positions in the principal cycle.
    pub fn times(&self, other: &Self, ring: &Ring<W>) -> Self {
        Self::product(&self.form, &other.form, ring).after(self, other)
    }

    /// The product of `count` copies of a position in the principal cycle; at least one.
    pub fn power(&self, count: u64, ring: &Ring<W>) -> Self {
        (0..count.ilog2()).rev().fold(self.clone(), |power, bit| {
            let square = power.times(&power, ring);
            if count >> bit & 1 == 1 {
                square.times(self, ring)
            } else {
                square
            }
        })
    }
}
