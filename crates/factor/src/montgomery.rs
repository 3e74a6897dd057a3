//! Arithmetic modulo an odd number: in a fixed number of limbs without division, or at any length.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::{ModAdd, ModSub};
use std::array::from_fn;
use varga_arith::word::inverse_of_word;

pub trait Modulus: Sync {
    type Residue: Clone;

    /// For a number below the modulus.
    fn residue(&self, n: &Natural) -> Self::Residue;
    /// The number, times some power of two.
    fn scaled(&self, residue: &Self::Residue) -> Natural;
    fn plus(&self, left: &Self::Residue, right: &Self::Residue) -> Self::Residue;
    fn minus(&self, left: &Self::Residue, right: &Self::Residue) -> Self::Residue;
    fn times(&self, left: &Self::Residue, right: &Self::Residue) -> Self::Residue;
}

impl Modulus for Natural {
    type Residue = Self;

    fn residue(&self, n: &Self) -> Self {
        n.clone()
    }

    fn scaled(&self, residue: &Self) -> Self {
        residue.clone()
    }

    fn plus(&self, left: &Self, right: &Self) -> Self {
        left.mod_add(right, self)
    }

    fn minus(&self, left: &Self, right: &Self) -> Self {
        left.mod_sub(right, self)
    }

    fn times(&self, left: &Self, right: &Self) -> Self {
        left * right % self
    }
}

/// Montgomery's form, in which x stands for x/2^(64·L). The top bit of the modulus must be clear.
#[derive(Debug)]
pub struct Montgomery<const L: usize> {
    limbs: [u64; L],
    /// −1/n modulo 2⁶⁴.
    inverse: u64,
    /// What stands for 1.
    one: [u64; L],
}

fn limbs<const L: usize>(n: &Natural) -> [u64; L] {
    from_fn(|place| n.as_limbs_asc().get(place).copied().unwrap_or(0))
}

/// left·right + first + second, as its low and high words.
#[inline(always)]
fn product(left: u64, right: u64, first: u64, second: u64) -> (u64, u64) {
    let sum = u128::from(left) * u128::from(right) + u128::from(first) + u128::from(second);
    (sum as u64, (sum >> 64) as u64)
}

/// The sum, or with `subtract` the difference, modulo 2^(64·L).
#[inline(always)]
fn ripple<const L: usize>(left: &[u64; L], right: &[u64; L], subtract: bool) -> [u64; L] {
    let (mut sum, mut carry) = ([0; L], u64::from(subtract));
    for place in 0..L {
        (sum[place], carry) = product(
            1,
            if subtract {
                !right[place]
            } else {
                right[place]
            },
            left[place],
            carry,
        );
    }
    sum
}

impl<const L: usize> Montgomery<L> {
    pub(crate) fn new(n: &Natural) -> Self {
        let one = limbs(&((Natural::from(1u32) << (64 * L)) % n));
        Self::with_one(limbs(n), one)
    }

    #[inline]
    fn with_one(limbs: [u64; L], one: [u64; L]) -> Self {
        let inverse = inverse_of_word(limbs[0]).wrapping_neg();
        Self {
            limbs,
            inverse,
            one,
        }
    }

    /// left − right, with the modulus added if that is below 0.
    #[inline(always)]
    fn difference(&self, left: &[u64; L], right: &[u64; L]) -> [u64; L] {
        let difference = ripple(left, right, true);
        let mask = ((difference[L - 1] as i64) >> 63) as u64;
        ripple(&difference, &self.limbs.map(|limb| limb & mask), false)
    }
}

/// With one limb, a product or a sum of products is reduced in one step.
impl Montgomery<1> {
    /// For an odd number below 2⁶³.
    #[inline]
    pub fn of_word(modulus: u64) -> Self {
        Self::with_one([modulus], [modulus.wrapping_neg() % modulus])
    }

    /// The modulus.
    #[inline]
    pub fn word(&self) -> u64 {
        self.limbs[0]
    }

    /// What stands for 1.
    #[inline]
    pub fn one(&self) -> u64 {
        self.one[0]
    }

    /// value/2⁶⁴, for a value below 2⁶⁴ times the modulus.
    #[inline]
    pub fn reduce(&self, value: u128) -> u64 {
        let (_, excess) = product(
            (value as u64).wrapping_mul(self.inverse.wrapping_neg()),
            self.word(),
            0,
            0,
        );
        let difference = ((value >> 64) as u64).wrapping_sub(excess);
        difference.min(difference.wrapping_add(self.word()))
    }

    /// The product of two residues, one of which may be up to twice the modulus.
    #[inline]
    pub fn product(&self, left: u64, right: u64) -> u64 {
        self.reduce(u128::from(left) * u128::from(right))
    }

    /// A power of a residue.
    #[inline]
    pub fn power(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = self.one();
        while exponent > 0 {
            power = self.product(power, if exponent & 1 == 1 { base } else { self.one() });
            (base, exponent) = (self.product(base, base), exponent >> 1);
        }
        power
    }

    /// x/2ᵇⁱᵗˢ, for up to 64 bits.
    #[inline]
    pub fn halved(&self, x: u64, bits: u32) -> u64 {
        self.reduce(u128::from(x) << (64 - bits))
    }

    /// The number with these limbs, over 2⁶⁴ for each of them and once more.
    #[inline]
    pub fn folded(&self, limbs: &[u64]) -> u64 {
        limbs.iter().fold(0, |sum, &limb| {
            self.reduce(u128::from(sum) + u128::from(limb))
        })
    }
}

impl<const L: usize> Modulus for Montgomery<L> {
    type Residue = [u64; L];

    fn residue(&self, n: &Natural) -> [u64; L] {
        limbs(&((n << (64 * L)) % self.scaled(&self.limbs)))
    }

    fn scaled(&self, residue: &[u64; L]) -> Natural {
        Natural::from_limbs_asc(residue)
    }

    #[inline]
    fn plus(&self, left: &[u64; L], right: &[u64; L]) -> [u64; L] {
        self.difference(&ripple(left, right, false), &self.limbs)
    }

    #[inline]
    fn minus(&self, left: &[u64; L], right: &[u64; L]) -> [u64; L] {
        self.difference(left, right)
    }

    /// The sum stays below twice the modulus, and so within its limbs.
    #[inline]
    fn times(&self, left: &[u64; L], right: &[u64; L]) -> [u64; L] {
        let mut sum = [0; L];
        for &limb in right {
            let (low, mut carry) = product(left[0], limb, sum[0], 0);
            let multiple = low.wrapping_mul(self.inverse);
            let (_, mut excess) = product(multiple, self.limbs[0], low, 0);
            for place in 1..L {
                let low;
                (low, carry) = product(left[place], limb, sum[place], carry);
                (sum[place - 1], excess) = product(multiple, self.limbs[place], low, excess);
            }
            sum[L - 1] = carry + excess;
        }
        self.difference(&sum, &self.limbs)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn agrees_with_division<const L: usize>() {
        let one = Natural::from(1u32);
        for n in [
            (&one << (64 * L - 1)) - &one,
            (&one << (64 * L - 65)) + &one,
        ] {
            let ring = Montgomery::<L>::new(&n);
            let values = [
                0u32.into(),
                one.clone(),
                &n >> 1u32,
                &n / Natural::from(7u32),
                &n - &one,
            ];
            for (a, b) in values
                .iter()
                .flat_map(|a| values.iter().map(move |b| (a, b)))
            {
                let (x, y) = (ring.residue(a), ring.residue(b));
                assert_eq!(ring.plus(&x, &y), ring.residue(&n.plus(a, b)));
                assert_eq!(ring.minus(&x, &y), ring.residue(&n.minus(a, b)));
                assert_eq!(ring.times(&x, &y), ring.residue(&n.times(a, b)));
            }
        }
    }

    #[test]
    fn one_step_agrees_with_the_loop() {
        for n in [3, 1_000_003, (1 << 63) - 25] {
            let ring = Montgomery::of_word(n);
            assert_eq!(ring.one, Montgomery::<1>::new(&n.into()).one);
            for (a, b) in [(0, 1), (1, 1), (n / 2, n / 3), (n - 1, n - 1)] {
                assert_eq!([ring.product(a, b)], ring.times(&[a], &[b]));
            }
        }
    }

    #[test]
    fn at_both_ends_of_each_width() {
        agrees_with_division::<2>();
        agrees_with_division::<3>();
        agrees_with_division::<8>();
    }
}
