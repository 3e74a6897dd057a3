//! The three primes of the transform, and their roots of unity.

/// Adding this and taking it away again rounds a double below 2⁵¹ to an integer.
pub const ROUNDER: f64 = (3u64 << 51) as f64;

/// Each lies between 0.99·2⁵⁰ and (1 − 2⁻¹⁹)·2⁵⁰, and they fall.
pub static PRIMES: [Prime; 3] = {
    let first = Prime::below(1 << 50);
    let second = Prime::below(first.value);
    let third = Prime::below(second.value);
    assert!(third.value > (1 << 50) / 100 * 99);
    [first, second, third]
};

/// Towards values, or back to coefficients by the inverse roots.
#[derive(Clone, Copy)]
pub enum Direction {
    Forward,
    Inverse,
}

/// A prime p = c·2³² + 1. Residues are integers held in doubles, and those of at most p/2 + 1 in
/// size are called *reduced*.
pub struct Prime {
    pub value: u64,
    pub float: f64,
    pub reciprocal: f64,
    /// For each direction, roots of order 4, 8, … 2³², each the square of the next.
    roots: [[f64; 31]; 2],
}

const fn power(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = (result as u128 * base as u128 % modulus as u128) as u64;
        }
        base = (base as u128 * base as u128 % modulus as u128) as u64;
        exponent /= 2;
    }
    result
}

const fn centred(residue: u64, modulus: u64) -> f64 {
    residue as f64 - (if residue > modulus / 2 { modulus } else { 0 }) as f64
}

impl Prime {
    /// The next p with 3^((p − 1)/2) ≡ −1. That proves p prime, by Proth's theorem, and gives 3^c
    /// the order 2³².
    const fn below(limit: u64) -> Self {
        let mut value = limit >> 32 << 32 | 1;
        while value >= limit || power(3, value / 2, value) != value - 1 {
            value -= 1 << 32;
        }
        let mut roots = [[0.0; 31]; 2];
        let mut bit = 0;
        while bit < 31 {
            let step = value >> (bit + 2);
            roots[0][bit] = centred(power(3, step, value), value);
            roots[1][bit] = centred(power(3, value - 1 - step, value), value);
            bit += 1;
        }
        Self {
            value,
            float: value as f64,
            reciprocal: 1.0 / value as f64,
            roots,
        }
    }

    /// The reduced inverse of a number that p does not divide.
    pub const fn invert(&self, number: u64) -> f64 {
        centred(power(number, self.value - 2, self.value), self.value)
    }

    /// The reduced inverse of a power of two up to 2³².
    pub fn invert_power_of_two(&self, number: usize) -> f64 {
        centred(self.value - (self.value - 1) / number as u64, self.value)
    }

    /// The root of order 4·2^`bit`.
    #[inline(always)]
    pub fn root(&self, direction: Direction, bit: u32) -> f64 {
        self.roots[direction as usize][bit as usize]
    }

    /// Reduces a number of at most 8p in size. Every step is an integer below 2⁵³, so it is exact.
    #[inline(always)]
    pub fn reduce(&self, a: f64) -> f64 {
        debug_assert!(a.abs() <= 8.0 * self.float);
        a - (a * self.reciprocal + ROUNDER - ROUNDER) * self.float
    }

    /// The reduced product of a number of at most 4p in size and a reduced one.
    ///
    /// The quotient is off by under 2, so the remainder is right although its terms wrap.
    #[inline(always)]
    pub fn times(&self, a: f64, b: f64) -> f64 {
        debug_assert!(a.abs() <= 4.0 * self.float && b.abs() <= self.float / 2.0 + 1.0);
        let quotient = (a * b * self.reciprocal) as i64;
        let product = (a as i64).wrapping_mul(b as i64);
        self.reduce(product.wrapping_sub(quotient.wrapping_mul(self.value as i64)) as f64)
    }

    /// A residue of any word, below p in size.
    ///
    /// With the word as h·2³² + l, taking q·p away leaves (h − q·c)·2³² + l − q.
    #[inline(always)]
    pub fn residue(&self, word: u64) -> f64 {
        const HALF: f64 = (1u64 << 32) as f64;
        // Unlike a cast, this has a vector form on every processor.
        let float = |half: u64| f64::from_bits(ROUNDER.to_bits() | half) - ROUNDER;
        let (high, low) = (float(word >> 32), float(word & 0xffff_ffff));
        let quotient = high * (HALF * self.reciprocal) + ROUNDER - ROUNDER;
        (high - quotient * ((self.float - 1.0) / HALF)) * HALF + (low - quotient)
    }
}
