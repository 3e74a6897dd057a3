//! Euclid's algorithm with one cofactor, tuned: in words, and by Lehmer's method on longer numbers.
//!
//! For a number x and a modulus m it keeps a ≡ −s·x and b ≡ t·x (mod m), from a = m and b = x on,
//! and takes multiples of one from the other. None of the four is ever negative, and a·t + b·s
//! stays m, so nothing overflows.

use crate::word::{Word, div_rem};
use crate::{Int, binary};

/// What Euclid's algorithm finds for a number x and a modulus m > 0.
#[derive(Clone, Copy, Debug)]
pub struct Bezout {
    pub gcd: u128,
    /// m/gcd.
    pub period: u128,
    /// The inverse of x/gcd modulo the period, and below it.
    pub inverse: u128,
}

/// Steps that take (a, b) to (p·a − q·b, w·b − v·a) and (s, t) to (p·s + q·t, w·t + v·s), as
/// [p, q, v, w].
#[derive(Clone, Copy, PartialEq)]
struct Steps([u64; 4]);

impl Steps {
    const NONE: Self = Self([1, 0, 0, 1]);

    /// Steps that the leading 64 bits of a and b decide.
    ///
    /// They stop while both words have over 33 bits. Then no entry has over 31, so the bits that
    /// were dropped cannot bring a result down to 0.
    #[inline]
    fn of_leading(a: u128, b: u128) -> Self {
        const FLOOR: u64 = 1 << 33;
        let shift = 64u32.saturating_sub((a | b).leading_zeros());
        let (mut a, mut b) = ((a >> shift) as u64, (b >> shift) as u64);
        let [mut p, mut q, mut v, mut w] = Self::NONE.0;
        if a >= FLOOR && b >= FLOOR {
            while a % b >= FLOOR {
                (a, p, q) = (a % b, p + a / b * v, q + a / b * w);
                if b % a < FLOOR {
                    break;
                }
                (b, v, w) = (b % a, v + b / a * p, w + b / a * q);
            }
        }
        Self([p, q, v, w])
    }

    /// Twice as many, from the leading 128 bits.
    fn of_two_words(a: u128, b: u128) -> Self {
        let first = Self::of_leading(a, b);
        let [a, b] = first.remainders(a, b);
        let second = Self::of_leading(a, b);
        let ([a, b], [p, q, v, w], [e, f, g, h]) = (second.remainders(a, b), second.0, first.0);
        let both = [p * e + q * g, p * f + q * h, v * e + w * g, v * f + w * h];
        if a > u128::from(both[1]) && b > u128::from(both[2]) {
            Self(both)
        } else {
            first
        }
    }

    #[inline]
    fn remainders(self, a: u128, b: u128) -> [u128; 2] {
        let [p, q, v, w] = self.0.map(u128::from);
        [
            p.wrapping_mul(a).wrapping_sub(q.wrapping_mul(b)),
            w.wrapping_mul(b).wrapping_sub(v.wrapping_mul(a)),
        ]
    }
}

impl Bezout {
    /// The modulus must not be 0. Inlined, it shows its caller which upper halves are 0.
    #[inline(always)]
    pub fn new(x: u128, modulus: u128) -> Self {
        if (x | modulus) >> 64 != 0 {
            return Self::long(modulus, x);
        }
        let (x, modulus) = (x as u64, modulus as u64);
        if !binary::suits(x, modulus) {
            return Self::finish(modulus, x, 0, 1);
        }
        let [gcd, period, inverse] = binary::bezout(x, modulus).map(u128::from);
        Self {
            gcd,
            period,
            inverse,
        }
    }

    /// At the end one of a and b is 0, and its cofactor is the period.
    #[inline]
    fn at_end(a: u128, b: u128, s: u128, t: u128) -> Self {
        let (gcd, period, inverse) = if b == 0 { (a, t, t - s) } else { (b, s, t) };
        Self {
            gcd,
            period,
            inverse: if period == 1 { 0 } else { inverse },
        }
    }

    #[inline]
    fn finish(mut a: u64, mut b: u64, mut s: u128, mut t: u128) -> Self {
        if 0 < a && a <= b {
            (b, t) = (b % a, t + u128::from(b / a) * s);
        }
        while b != 0 {
            (a, s) = (a % b, s + u128::from(a / b) * t);
            if a == 0 {
                break;
            }
            (b, t) = (b % a, t + u128::from(b / a) * s);
        }
        Self::at_end(a.into(), b.into(), s, t)
    }

    fn long(mut a: u128, mut b: u128) -> Self {
        let (mut s, mut t) = (0, 1);
        while a != 0 && b != 0 {
            if (a | b) >> 64 == 0 {
                return Self::finish(a as u64, b as u64, s, t);
            }
            let steps = Steps::of_leading(a, b);
            if steps != Steps::NONE {
                let [p, q, v, w] = steps.0.map(u128::from);
                ([a, b], s, t) = (steps.remainders(a, b), p * s + q * t, w * t + v * s);
            } else if a > b {
                let (quotient, rest) = div_rem(a, b);
                (a, s) = (rest, s + quotient * t);
            } else {
                let (quotient, rest) = div_rem(b, a);
                (b, t) = (rest, t + quotient * s);
            }
        }
        Self::at_end(a, b, s, t)
    }
}

/// Euclid's algorithm on long numbers, under way.
#[derive(Debug)]
pub struct Euclid<T> {
    /// a and b.
    pub remainders: [T; 2],
    /// s and t.
    pub cofactors: [T; 2],
}

impl<T: Int> Euclid<T> {
    /// Neither number may be negative.
    pub fn new(x: T, modulus: T) -> Self {
        Self {
            remainders: [modulus, x],
            cofactors: [0, 1].map(T::from),
        }
    }

    /// One long division of the greater by the lesser, which must not be 0.
    pub fn divide(&mut self) {
        let greater = usize::from(self.remainders[1] >= self.remainders[0]);
        let (quotient, rest) =
            self.remainders[greater].floor_div_mod(&self.remainders[1 - greater]);
        self.remainders[greater] = rest;
        self.cofactors[greater] =
            quotient * &self.cofactors[1 - greater] + &self.cofactors[greater];
    }

    /// Takes some 35 divisions at once, or else one. Many at once leave both above 2^`floor_bits`.
    pub fn advance(&mut self, floor_bits: u64) {
        let [a, b] = &self.remainders;
        let shift = a.bit_length().max(b.bit_length()).saturating_sub(127);
        let leading = |x: &T| {
            let word = x.shifted_down(shift.max(floor_bits)).as_i128();
            word.expect("it has 127 bits at most") as u128
        };
        let steps = Steps::of_two_words(leading(a), leading(b));
        if steps == Steps::NONE {
            return self.divide();
        }
        let ([p, q, v, w], [s, t]) = (steps.0.map(T::from), &self.cofactors);
        self.remainders = [a.times(&p) - b.times(&q), b.times(&w) - a.times(&v)];
        self.cofactors = [s.times(&p) + t.times(&q), t.times(&w) + s.times(&v)];
    }

    /// The greatest common divisor g, and a u with u·x ≡ g.
    fn finish(mut self) -> (T, T) {
        loop {
            let ([a, b], [s, t]) = (&self.remainders, &self.cofactors);
            if a.sgn() == 0 {
                return (b.clone(), t.clone());
            }
            if b.sgn() == 0 {
                return (a.clone(), -s.clone());
            }
            if let (Some(short_a), Some(short_b)) = (a.as_i128(), b.as_i128()) {
                let found = Bezout::new(short_b as u128, short_a as u128);
                let [gcd, u] = [found.gcd, found.inverse].map(|size| T::of_word(Word::from(size)));
                // g = u·b − k·a.
                let k = (u.times(b) - &gcd).over(a);
                return (gcd, u * t + k * s);
            }
            self.advance(0);
        }
    }
}

/// [`Int::bezout`] by Lehmer's method.
pub(crate) fn bezout<T: Int>(x: &T, modulus: &T) -> (T, T) {
    let (gcd, u) = Euclid::new(x.absolute(), modulus.absolute()).finish();
    (gcd, if x.sgn() < 0 { -u } else { u })
}

/// [`Int::common_divisor`] by Lehmer's method. Cofactors that start as 0 stay so, at no cost.
pub(crate) fn gcd<T: Int>(a: &T, b: &T) -> T {
    if let (Some(a), Some(b)) = (a.as_i128(), b.as_i128().filter(|&b| b != 0)) {
        return T::of_word(Bezout::new(a.unsigned_abs(), b.unsigned_abs()).gcd.into());
    }
    let euclid = Euclid {
        remainders: [a.absolute(), b.absolute()],
        cofactors: [0, 0].map(T::from),
    };
    euclid.finish().0
}
