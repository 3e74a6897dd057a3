//! Ideals of Z[√D] as triples of small numbers, with the step and the leap between them.

use crate::magnitude::Magnitude;
use crate::word::{Scalar, Word};
use malachite::Integer;
use std::mem::{replace, swap};
use varga_arith::NonSquare;

/// D, in the sizes that the steps need.
#[derive(Clone, Debug)]
pub struct Ring<W: Word> {
    /// D.
    pub d: W::Wide,
    /// ⌊√D⌋.
    pub root: W,
    /// √D.
    pub sqrt: Magnitude,
}

impl<W: Word> Ring<W> {
    /// D must fit the word.
    pub fn new(d: &NonSquare<Integer>) -> Self {
        Self {
            d: Scalar::lower(d.get()),
            root: W::lower(d.floor_root()),
            sqrt: Magnitude::of(d.get()).sqrt(),
        }
    }

    /// |x + y√D|, given |x² − Dy²| to avoid cancellation.
    #[inline]
    pub fn size<S: Scalar>(&self, x: &S, y: &S, norm: Magnitude) -> Magnitude {
        if *y == S::from(0) {
            return x.magnitude();
        }
        let sum = x.magnitude() + y.magnitude() * self.sqrt;
        if x.below_zero() == y.below_zero() {
            sum
        } else {
            norm / sum
        }
    }

    /// A product can fall back by about ln D, so a leap is made only by this distance or more.
    pub(crate) fn least_leap(&self) -> f64 {
        4.0 * self.sqrt.ln() + 200.0
    }

    /// The whole ring as an ideal, where the principal cycle starts.
    pub fn identity(&self) -> Form<W> {
        self.form(W::from(1), &self.root.widen())
    }

    /// The ideal [q, p + √D], with p moved into (√D − q, √D).
    #[inline]
    pub fn form(&self, q: W, p: &W::Wide) -> Form<W> {
        let p = self.root.clone() - W::narrow((self.root.widen() - p).floor_mod(&q.widen()));
        let r = W::narrow((self.d.clone() - p.wide_times(&p)).over(&q.widen()));
        Form { p, q, r }
    }
}

/// The ideal [q, p + √D], where q > 0 and q·r = D − p².
///
/// It is reduced when √D − q < p < √D and q < √D + p. Then (p + √D)/q is a complete quotient, and
/// in the principal cycle p and q are the m and |k| of the cakravāla that never jumps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form<W> {
    /// A root of D modulo q.
    pub p: W,
    /// The norm.
    pub q: W,
    /// (D − p²)/q.
    pub r: W,
}

/// `form` is (x + y√D)/w times the product of two ideals.
pub(crate) struct Leap<W: Word> {
    pub form: Form<W>,
    pub x: W::Wide,
    pub y: W::Wide,
    pub w: W::Wide,
    /// |x² − Dy²|.
    pub norm: Magnitude,
    /// Whether x² − Dy² < 0.
    pub negative: bool,
}

impl<W: Word> Form<W> {
    /// Steps from a reduced form to the next, and gives the partial quotient.
    #[inline]
    pub fn forward(&mut self, ring: &Ring<W>) -> W {
        let (a, remainder) = (self.p.clone() + &ring.root).floor_div_mod(&self.q);
        let p = replace(&mut self.p, ring.root.clone() - remainder);
        self.r = (p - &self.p) * &a + &self.r;
        swap(&mut self.q, &mut self.r);
        a
    }

    /// The p of the next form. With this q it is also the conjugate of this one.
    #[inline]
    pub fn mirrored_p(&self, ring: &Ring<W>) -> W {
        ring.root.clone() - (self.p.clone() + &ring.root).floor_div_mod(&self.q).1
    }

    /// After a step from the form with `p_before`: whether it crossed the middle of the principal
    /// cycle, and if so whether the period is odd.
    #[inline]
    pub fn crossed_middle(&self, p_before: &W) -> Option<bool> {
        let odd = self.q == self.r;
        // The first step of every cycle keeps p, but starts from q = 1.
        (odd || self.p == *p_before && self.r != W::from(1)).then_some(odd)
    }

    /// Replaces p by a number congruent to it modulo q. The ideal stays the same.
    #[inline]
    pub fn shift(&mut self, p: W) {
        let turns = (p.clone() - &self.p).over(&self.q);
        self.r = self.r.clone() - (p.clone() + &self.p) * turns;
        self.p = p;
    }

    /// The same form in big integers.
    pub fn lift(&self) -> Form<Integer> {
        Form {
            p: self.p.lift(),
            q: self.q.lift(),
            r: self.r.lift(),
        }
    }

    /// Bhāvanā on reduced forms, reducing as it composes (Shanks's NUCOMP).
    ///
    /// With g = gcd(q₁, q₂, p₁ + p₂) and aᵢ = qᵢ/g, the product is g·[a₁a₂, p₂ + a₂u + √D]. The
    /// elements of that ideal are μ = b(p₂ + √D) + a₂t for t ≡ bu (mod a₁). Euclid on (a₁, u) runs
    /// through pairs (t, b), and halfway it passes one whose μ has a norm of only about √D·a₁a₂.
    /// Multiplying by the conjugate of μ then gives a nearly reduced ideal, and no number on the
    /// way is much above D.
    #[inline]
    pub(crate) fn leap(&self, other: &Self, ring: &Ring<W>) -> Leap<W> {
        let one = W::from(1);
        let (sum, gap) = (self.p.clone() + &other.p, other.p.clone() - &self.p);
        let (mut g, y) = other.q.bezout(&self.q);
        let (mut a1, mut a2) = (self.q.clone(), other.q.clone());
        let mut u = (-y.wide_times(&gap)).floor_mod(&a1.widen());
        if g != one {
            let (common, z) = sum.bezout(&g);
            let rest = (common.widen() - z.wide_times(&sum)).over(&g.widen());
            (a1, a2) = (a1.over(&common), a2.over(&common));
            u = (u * rest + z.wide_times(&other.r)).floor_mod(&a1.widen());
            g = common;
        }

        let enough = (a1.bit_length() + ring.root.bit_length()).saturating_sub(a2.bit_length()) / 2;
        let (mut t_before, mut b_before, mut t, mut b) =
            (a1.clone(), W::from(0), W::narrow(u), one);
        let mut odd = false;
        while t.bit_length() > enough {
            let (quotient, remainder) = t_before.floor_div_mod(&t);
            t_before = replace(&mut t, remainder);
            let b_next = b_before - quotient * &b;
            b_before = replace(&mut b, b_next);
            odd = !odd;
        }

        // N(μ)/a₁a₂ = t·m₁ + b·m₂, and the same sum over the pair before gives the new p.
        let m1 = (a2.wide_times(&t) + gap.wide_times(&b)).over(&a1.widen());
        let m2 = (sum.wide_times(&t) - (g * &b).wide_times(&other.r)).over(&a1.widen());
        let q = W::narrow(t.widen() * &m1 + b.widen() * &m2);
        let cross = t_before.widen() * m1 + b_before.widen() * m2;
        let p = if odd { cross } else { -cross } - self.p.widen();
        let negative = q.below_zero();
        Leap {
            norm: a1.magnitude() * a2.magnitude() * q.magnitude(),
            form: ring.form(if negative { -q } else { q }, &p),
            x: b.wide_times(&other.p) + a2.wide_times(&t),
            y: -b.widen(),
            w: self.q.wide_times(&a2),
            negative,
        }
    }
}
