//! Machine integers of every type as a sign and a size, so that `MIN` is no special case.

pub use num_integer::sqrt as isqrt;

/// An integer whose absolute value fits 128 bits. Zero is never negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word {
    pub is_negative: bool,
    pub size: u128,
}

impl Word {
    #[inline]
    pub fn new(is_negative: bool, size: u128) -> Self {
        Self {
            is_negative: is_negative && size != 0,
            size,
        }
    }

    /// The value, negated if `is_negated`.
    #[inline]
    #[must_use]
    pub fn negated_if(self, is_negated: bool) -> Self {
        Self::new(self.is_negative != is_negated, self.size)
    }

    /// self + a·b, unless that or the product has over 128 bits.
    #[inline]
    pub fn plus_product(self, a: Self, b: Self) -> Option<Self> {
        let (is_negative, size) = (a.is_negative != b.is_negative, a.size.checked_mul(b.size)?);
        Some(if is_negative == self.is_negative {
            Self::new(is_negative, size.checked_add(self.size)?)
        } else {
            Self::new(is_negative != (self.size > size), size.abs_diff(self.size))
        })
    }

    /// The least residue that is not negative, for a modulus above 0.
    #[inline]
    pub fn modulo(self, modulus: u128) -> u128 {
        let rest = if self.size < modulus {
            self.size
        } else {
            div_rem(self.size, modulus).1
        };
        if self.is_negative && rest != 0 {
            modulus - rest
        } else {
            rest
        }
    }
}

impl From<u128> for Word {
    #[inline]
    fn from(size: u128) -> Self {
        Self::new(false, size)
    }
}

impl From<i128> for Word {
    #[inline]
    fn from(value: i128) -> Self {
        Self::new(value < 0, value.unsigned_abs())
    }
}

/// The quotient and the remainder, by the processor's own division where both numbers allow it.
#[inline]
pub fn div_rem(a: u128, b: u128) -> (u128, u128) {
    if (a | b) >> 64 == 0 {
        let (a, b) = (a as u64, b as u64);
        ((a / b).into(), (a % b).into())
    } else {
        let quotient = a / b;
        (quotient, a - quotient * b)
    }
}

/// The quotient and the remainder of a·b by m. The quotient must fit, as it does if a or b is at
/// most m.
#[inline]
pub fn mul_div_rem(a: u128, b: u128, m: u128) -> (u128, u128) {
    if (a | b) >> 64 == 0 {
        div_rem(a * b, m)
    } else {
        long_mul_div_rem(a, b, m)
    }
}

/// The inverse of an odd number modulo 2⁶⁴.
#[inline]
pub const fn inverse_of_word(odd: u64) -> u64 {
    // With x·odd = 1 − e, where 2⁵ divides e, the inverse is x(1 + e)(1 + e²)(1 + e⁴)(1 + e⁸).
    let mut x = odd.wrapping_mul(3) ^ 2;
    let (mut e, mut bits) = (1u64.wrapping_sub(odd.wrapping_mul(x)), 5);
    while bits < 64 {
        (x, e, bits) = (x.wrapping_mul(e + 1), e.wrapping_mul(e), 2 * bits);
    }
    x
}

const LOW: u128 = u64::MAX as u128;

/// Long multiplication and division in base 2⁶⁴ (Knuth, section 4.3.1).
fn long_mul_div_rem(a: u128, b: u128, m: u128) -> (u128, u128) {
    let middle = (a >> 64) * (b & LOW) + (((a & LOW) * (b & LOW)) >> 64);
    let other = (a & LOW) * (b >> 64) + (middle & LOW);
    let (high, low) = (
        (a >> 64) * (b >> 64) + (middle >> 64) + (other >> 64),
        a.wrapping_mul(b),
    );
    if high == 0 {
        return div_rem(low, m);
    }
    debug_assert!(high < m);
    let shift = m.leading_zeros();
    let (m, high, low) = (
        m << shift,
        high << shift | low >> 1 >> (127 - shift),
        low << shift,
    );
    let digit = |rest: u128, next: u128| {
        // The divisor has two digits, so this test leaves the guess exact.
        let (mut guess, mut over) = div_rem(rest, m >> 64);
        while over <= LOW && (guess > LOW || guess * (m & LOW) > (over << 64 | next)) {
            (guess, over) = (guess - 1, over + (m >> 64));
        }
        (
            guess,
            (rest << 64 | next).wrapping_sub(guess.wrapping_mul(m)),
        )
    };
    let (first, rest) = digit(high, low >> 64);
    let (second, rest) = digit(rest, low & LOW);
    (first << 64 | second, rest >> shift)
}

/// (is negative, m, e) with |x| = m·2ᵉ, and m odd or else both 0; `None` unless x is finite.
#[inline]
pub fn decode(x: f64) -> Option<(bool, u64, i32)> {
    let (field, fraction) = ((x.to_bits() >> 52) as i32 & 0x7ff, x.to_bits() << 12 >> 12);
    let (m, e) = match field {
        0x7ff => return None,
        0 if fraction == 0 => return Some((false, 0, 0)),
        0 => (fraction, -1074),
        _ => (fraction | 1 << 52, field - 1075),
    };
    let zeros = m.trailing_zeros();
    Some((x < 0.0, m >> zeros, e + zeros as i32))
}
