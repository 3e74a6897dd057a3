//! Binary quadratic forms of any discriminant: reduction, cycles and composition.

use malachite::Integer;
use std::fmt;
use varga_arith::Int;
use varga_forms::{Scalar, Word};

/// The form ax² + bxy + cy² with a > 0, which stands for the ideal [a, (b + √Δ)/2].
///
/// It is reduced. For Δ < 0 that means −a < b ≤ a ≤ c, with b ≥ 0 if a = c. For Δ > 0 it means
/// |√Δ − 2a| < b < √Δ.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Form(pub(crate) Triple<Integer>);

impl Form {
    /// The coefficient of x², which is the norm of the ideal.
    pub fn a(&self) -> &Integer {
        &self.0.a
    }

    /// The coefficient of xy.
    pub fn b(&self) -> &Integer {
        &self.0.b
    }

    /// The coefficient of y².
    pub fn c(&self) -> &Integer {
        &self.0.c
    }

    /// A reduced form in the class of this one to a power that is not negative.
    #[doc(hidden)]
    #[must_use]
    pub fn power(&self, exponent: &Integer) -> Self {
        let delta = self.b().squared() - ((self.a() * self.c()) << 2u32);
        Self(Forms::new(&delta).product(&[(&self.0, exponent)], &delta))
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("({}, {}, {})", self.a(), self.b(), self.c()))
    }
}

/// The coefficients of a form with a > 0.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Triple<W> {
    pub a: W,
    pub b: W,
    pub c: W,
}

impl Triple<Integer> {
    /// The form with these a and b.
    pub fn with(a: Integer, b: Integer, delta: &Integer) -> Self {
        let c = Int::over(&((b.squared() - delta) >> 2u32), &a);
        Self { a, b, c }
    }

    /// The coefficients must fit.
    pub fn lower<W: Word>(&self) -> Triple<W> {
        let [a, b, c] = [&self.a, &self.b, &self.c].map(W::lower);
        Triple { a, b, c }
    }
}

/// The forms of one discriminant. Composition needs words that hold |Δ|^(3/2), and a step along a
/// cycle words that hold 4√Δ.
#[derive(Debug)]
pub struct Forms<W> {
    /// ⌊√Δ⌋, if Δ > 0.
    pub root: Option<W>,
}

impl<W: Word> Forms<W> {
    pub fn new(delta: &Integer) -> Self {
        Self {
            root: (*delta > 0).then(|| W::lower(&delta.isqrt())),
        }
    }

    /// Moves b by a multiple of 2a, to the greatest value up to √Δ or a, whichever is greater.
    #[inline]
    fn shift(&self, Triple { a, b, c }: &mut Triple<W>) {
        let top = self.root.as_ref().map_or(&*a, |root| root.max(a));
        let (room, twice) = (top.clone() - &*b, a.clone() + &*a);
        let turns = if room.below_zero() {
            -(twice.clone() - room - W::from(1)).floor_div_mod(&twice).0
        } else {
            room.floor_div_mod(&twice).0
        };
        let step = a.clone() * &turns;
        let halfway = step.clone() + &*b;
        *c = halfway.clone() * turns + &*c;
        *b = halfway + step;
    }

    /// Passes to the equivalent ideal whose norm is |c|. From a reduced form with Δ > 0 this leads
    /// to the next of its cycle.
    #[inline]
    pub fn step(&self, form: &mut Triple<W>) {
        let Triple { a, b, c } = form.clone();
        *form = match c.below_zero() {
            true => Triple {
                a: -c,
                b: -b,
                c: -a,
            },
            false => Triple { a: c, b: -b, c: a },
        };
        self.shift(form);
    }

    #[inline]
    pub fn reduce(&self, mut form: Triple<W>) -> Triple<W> {
        self.shift(&mut form);
        let is_reduced = |Triple { a, b, c }: &Triple<W>| match &self.root {
            Some(root) => b <= root && a.clone() + a - b <= *root,
            None => a < c || a == c && !b.below_zero(),
        };
        while !is_reduced(&form) {
            self.step(&mut form);
        }
        form
    }

    /// The reduced forms in the class of a reduced one: itself, and the rest of its cycle if Δ > 0.
    #[inline]
    pub fn class<'a>(&'a self, start: &'a Triple<W>) -> impl Iterator<Item = Triple<W>> + 'a {
        std::iter::successors(Some(start.clone()), move |form| {
            let mut next = self.root.as_ref().map(|_| form.clone())?;
            self.step(&mut next);
            (next != *start).then_some(next)
        })
    }

    /// Dirichlet's composition of reduced forms, reduced.
    ///
    /// With g = gcd(a₁, a₂, (b₁ + b₂)/2) and vᵢ = aᵢ/g, the product has a = v₁v₂ and
    /// b = b₂ + 2v₂r, for the r modulo v₁ that makes it agree with b₁.
    #[inline]
    pub fn compose(&self, first: &Triple<W>, second: &Triple<W>) -> Triple<W> {
        let sum = Scalar::over(&(first.b.clone() + &second.b), &2.into());
        let (g, y) = second.a.bezout(&first.a);
        let mut r = y * (sum.clone() - &second.b);
        let (mut v1, mut v2, mut c) = (first.a.clone(), second.a.clone(), second.c.clone());
        if g != W::from(1) {
            let (common, z) = (sum.floor_mod(&g) + &g).bezout(&g);
            let rest = (common.clone() - z.clone() * sum).over(&g);
            (v1, v2) = (v1.over(&common), v2.over(&common));
            r = r.floor_mod(&v1) * rest - z * &c;
            c = c * common;
        }
        let r = r.floor_mod(&v1);
        let step = v2.clone() * &r;
        let halfway = step.clone() + &second.b;
        self.reduce(Triple {
            c: (halfway.clone() * r + c).over(&v1),
            a: v1 * v2,
            b: halfway + step,
        })
    }
}

impl Forms<Integer> {
    pub fn identity(&self, delta: &Integer) -> Triple<Integer> {
        self.reduce(Triple::with(
            1.into(),
            delta.clone() & Integer::from(1),
            delta,
        ))
    }

    /// The product of reduced forms, each to a power that is not negative.
    pub fn product(
        &self,
        powers: &[(&Triple<Integer>, &Integer)],
        delta: &Integer,
    ) -> Triple<Integer> {
        use malachite::base::num::logic::traits::BitAccess;
        let bits = powers
            .iter()
            .map(|(_, exponent)| Int::bit_length(*exponent))
            .max();
        let mut product: Option<Triple<Integer>> = None;
        for bit in (0..bits.unwrap_or(0)).rev() {
            product = product.map(|product| self.compose(&product, &product));
            for &(form, _) in powers.iter().filter(|(_, exponent)| exponent.get_bit(bit)) {
                product = Some(
                    product.map_or_else(|| form.clone(), |so_far| self.compose(form, &so_far)),
                );
            }
        }
        product.unwrap_or_else(|| self.identity(delta))
    }
}
