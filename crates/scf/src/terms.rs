//! The recurrence for b, r and a, in the notation of Singh, "Varga-prakṛti: the Cakravāla Method
//! of its Solution and the Regular Continued-Fractions", equations (2) to (2c).

use crate::{Matrix, Surd, shared};
use core::mem::replace;
use varga_arith::{Budget, Int, Limit};

/// One term a = ⌊(√N + b)/r⌋, where N is [`Terms::radicand`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term<T> {
    b: T,
    r: T,
    a: T,
    in_period: bool,
    ends_period: bool,
}

impl<T> Term<T> {
    /// b in the complete quotient (√N + b)/r.
    pub fn b(&self) -> &T {
        &self.b
    }

    /// r in the complete quotient (√N + b)/r.
    pub fn r(&self) -> &T {
        &self.r
    }

    /// The partial quotient.
    pub fn a(&self) -> &T {
        &self.a
    }

    pub(crate) fn into_a(self) -> T {
        self.a
    }

    /// Whether it comes after the shortest prefix.
    pub fn in_period(&self) -> bool {
        self.in_period
    }

    /// Whether it is the last term of one turn of the shortest period.
    pub fn ends_period(&self) -> bool {
        self.ends_period
    }
}

/// The terms of an expansion, made as they are asked for. They end only for a fraction.
#[derive(Clone, Debug)]
pub struct Terms<T> {
    radicand: T,
    floor_root: T,
    b: T,
    r: T,
    /// (N − b²)/r, the r before this one.
    r_before: T,
    /// b and r at the first term of the period, once that is reached.
    period_start: Option<(T, T)>,
}

impl<T: Int> Surd<T> {
    /// The terms of the expansion.
    ///
    /// Each costs a division and a few multiplications, on numbers that do not grow along the
    /// period.
    ///
    /// ```
    /// use varga_scf::{BigInt, Surd};
    ///
    /// let root = Surd::sqrt(BigInt::from(7))?;
    /// let terms: Vec<_> = root.terms().take(5).map(|term| term.a().to_string()).collect();
    /// assert_eq!(terms, ["2", "1", "1", "1", "4"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn terms(&self) -> Terms<T> {
        let mut radicand = self.coefficient().squared() * self.radicand();
        let (mut b, mut r) = (self.constant().clone(), self.denominator().clone());
        if self.coefficient().sgn() < 0 {
            (b, r) = (-b, -r);
        }
        let mut r_before = T::from(0);
        if !self.is_rational() {
            // The recurrence needs r to divide N − b²: scale by the part of r that does not.
            let scale = r
                .absolute()
                .over(&r.common_divisor(&(radicand.clone() - b.squared())));
            (radicand, b, r) = (radicand * scale.squared(), b * &scale, r * &scale);
            r_before = (radicand.clone() - b.squared()).over(&r);
        }
        Terms {
            floor_root: radicand.isqrt(),
            radicand,
            b,
            r,
            r_before,
            period_start: None,
        }
    }
}

impl<T: Int> Terms<T> {
    /// N: D for √D, and 0 for a fraction, whose complete quotients are b/r.
    pub fn radicand(&self) -> &T {
        &self.radicand
    }

    /// For a fraction whose first term is taken: passes over many terms at once, if it can, and
    /// gives their run, in which p + q is below 2^`bits`.
    #[doc(hidden)]
    pub fn leap(&mut self, bits: u64, budget: &Budget) -> Result<Option<Matrix<T>>, Limit> {
        debug_assert!(self.radicand.sgn() == 0 && self.b > self.r);
        shared::leap([&mut self.b, &mut self.r], bits, budget)
    }

    fn divide(&mut self) -> Term<T> {
        let (a, remainder) = self.b.floor_div_mod(&self.r);
        let r = replace(&mut self.r, remainder);
        let b = replace(&mut self.b, r.clone());
        Term {
            b,
            r,
            a,
            in_period: false,
            ends_period: false,
        }
    }

    /// By Galois's theorem the period starts at the first complete quotient that is above 1 with
    /// its conjugate between −1 and 0: √N − b < r < √N + b, and b < √N.
    fn is_reduced(&self) -> bool {
        let root = &self.floor_root;
        self.b <= *root && root.clone() - &self.b < self.r && self.r <= root.clone() + &self.b
    }

    fn take_floor(&mut self) -> Term<T> {
        if self.period_start.is_none() && self.is_reduced() {
            self.period_start = Some((self.b.clone(), self.r.clone()));
        }
        // Dividing by a negative r turns the order round, so ⌈√N⌉ then stands for √N.
        let top = self.b.clone() + &self.floor_root;
        let a = if self.r.sgn() < 0 {
            top + T::from(1)
        } else {
            top
        }
        .floor_div(&self.r);
        let b_next = a.times(&self.r) - &self.b;
        // (N − b_next²)/r, in a form that needs neither a square nor a division.
        let r_next = (self.b.clone() - &b_next) * &a + &self.r_before;
        let (b, r) = (replace(&mut self.b, b_next), replace(&mut self.r, r_next));
        self.r_before = r.clone();
        let start = self.period_start.as_ref();
        let ends_period = start.map_or(false, |(b, r)| *r == self.r && *b == self.b);
        Term {
            b,
            r,
            a,
            in_period: start.is_some(),
            ends_period,
        }
    }
}

impl<T: Int> Iterator for Terms<T> {
    type Item = Term<T>;

    #[inline]
    fn next(&mut self) -> Option<Term<T>> {
        if self.radicand.sgn() != 0 {
            Some(self.take_floor())
        } else {
            (self.r.sgn() != 0).then(|| self.divide())
        }
    }
}
