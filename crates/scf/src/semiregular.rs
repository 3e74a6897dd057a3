//! a₀ + e₁/(a₁ + e₂/(a₂ + …)) with each e = ±1: the expansions that the cakravāla's rules follow.

use crate::{Error, Surd};
use core::mem::replace;
use varga_arith::{Budget, Int, Limit};

/// Which of the two integers beside a complete quotient is its term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Always the lower: the simple continued fraction.
    Regular,
    /// The nearer, and the lower of two as near. Nārāyaṇa's rule follows it.
    NearestInteger,
    /// The one that makes the next |r| smaller, and of two as good the one that makes the next b
    /// greater. It is Ayyangar's expansion, and Bhāskara's rule follows it.
    NearestSquare,
}

impl Default for Kind {
    fn default() -> Self {
        Self::Regular
    }
}

/// One term a with its sign e, and the complete quotient (√N + b)/r that it is taken from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SignedTerm<T> {
    sign: i8,
    b: T,
    r: T,
    a: T,
}

impl<T> SignedTerm<T> {
    /// The e that stands over this term; 1 for the first.
    pub fn sign(&self) -> i8 {
        self.sign
    }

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
}

/// The terms of an expansion of any [`Kind`], made as they are asked for. They end only for a
/// fraction.
#[derive(Clone, Debug)]
pub struct Semiregular<T> {
    kind: Kind,
    radicand: T,
    /// ⌊2√N⌋.
    twice_root: T,
    /// e, b and r of the next term.
    next: (i8, T, T),
}

impl<T: Int> Surd<T> {
    /// The expansion of a kind. Each term costs a few divisions and multiplications.
    ///
    /// ```
    /// use varga_scf::{BigInt, Kind, Surd};
    ///
    /// let terms = Surd::sqrt(BigInt::from(97))?.semiregular(Kind::NearestSquare)?;
    /// let terms: Vec<_> = terms.take(5).map(|term| format!("{}/{}", term.sign(), term.a())).collect();
    /// assert_eq!(terms, ["1/10", "-1/7", "-1/3", "-1/2", "1/2"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotQuadratic`] for a fraction to the nearest square.
    pub fn semiregular(&self, kind: Kind) -> Result<Semiregular<T>, Error> {
        if kind == Kind::NearestSquare && self.is_rational() {
            return Err(Error::NotQuadratic);
        }
        let mut regular = self.terms();
        let first = regular.next().expect("every number has a first term");
        Ok(Semiregular {
            kind,
            twice_root: (T::from(4) * regular.radicand()).isqrt(),
            radicand: regular.radicand().clone(),
            next: (1, first.b().clone(), first.r().clone()),
        })
    }
}

impl<T: Int> Semiregular<T> {
    /// N: D for √D, and 0 for a fraction, whose complete quotients are b/r.
    pub fn radicand(&self) -> &T {
        &self.radicand
    }

    /// How many of the terms still to come stand before the period, and how many it has: none for
    /// a fraction. It walks a few periods, in flat memory (Brent's method).
    ///
    /// # Errors
    /// The budget ran out.
    pub fn lengths(&self, budget: &Budget) -> Result<(u64, u64), Limit> {
        let (mut ahead, mut mark) = (self.clone(), self.next.clone());
        let (mut done, mut period) = (0, 0);
        loop {
            budget.tick("terms", done, None)?;
            if ahead.next().is_none() {
                return Ok((done, 0));
            }
            (done, period) = (done + 1, period + 1);
            if ahead.next == mark {
                break;
            } else if done.is_power_of_two() {
                (mark, period) = (ahead.next.clone(), 0);
            }
        }
        let (mut behind, mut ahead) = (self.clone(), self.clone());
        for done in 0.. {
            budget.check()?;
            if done >= period {
                if ahead.next == behind.next {
                    return Ok((done - period, period));
                }
                behind.next();
            }
            ahead.next();
        }
        unreachable!("the two meet where the period starts")
    }

    /// ⌊2ξ⌋ for the next complete quotient ξ.
    fn halves(&self) -> T {
        let (_, b, r) = &self.next;
        // Only an irrational has a negative r. That turns the order round, so ⌈2√N⌉ stands for 2√N.
        let top = T::from(2) * b + &self.twice_root + T::from(i32::from(r.sgn() < 0));
        top.floor_div(r)
    }
}

impl<T: Int> Iterator for Semiregular<T> {
    type Item = SignedTerm<T>;

    fn next(&mut self) -> Option<SignedTerm<T>> {
        let (_, b, r) = &self.next;
        if r.sgn() == 0 {
            return None;
        }
        let (floor, half) = self.halves().floor_div_mod(&T::from(2));
        let is_fraction = self.radicand.sgn() == 0;
        let after = |a: T, sign: i8| {
            let b = a.times(r) - b;
            let next = match is_fraction {
                true => (sign, r.clone(), b.absolute()),
                false => {
                    let r = (self.radicand.clone() - b.squared()).over(r);
                    (sign, b, r * T::from(i32::from(sign)))
                }
            };
            (a, next)
        };
        let (low, high) = (after(floor.clone(), 1), after(floor + T::from(1), -1));
        let order = high.1.2.absolute().cmp(&low.1.2.absolute());
        let takes_high = match self.kind {
            Kind::Regular => false,
            Kind::NearestInteger if is_fraction => order.is_lt(),
            Kind::NearestInteger => half.sgn() > 0,
            Kind::NearestSquare => order.is_lt() || order.is_eq() && r.sgn() > 0,
        };
        let (a, next) = if takes_high { high } else { low };
        let (sign, b, r) = replace(&mut self.next, next);
        Some(SignedTerm { sign, b, r, a })
    }
}
