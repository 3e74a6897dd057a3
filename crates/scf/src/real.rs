//! Any real number, known by its bounds.

use crate::shared::shared_terms;
use crate::{Error, Surd};
use alloc::vec::Vec;
use varga_arith::{Budget, Int, Limit};

/// A question is given up when this many more bits, beyond four times those it seemed to need, do
/// not decide it.
const PATIENCE_BITS: u64 = 1 << 18;

const UNDECIDED: Limit = Limit::Capacity(
    "bounds to over 78000 digits do not decide the answer: \
     the value may be exactly a fraction, and if so should be given as one",
);

/// A real number that can give tighter and tighter rational bounds.
///
/// ```
/// use varga_scf::{BigInt, Bounds, Budget, Limit, Real};
///
/// /// The cube root of 2.
/// struct Delian;
///
/// impl Real<BigInt> for Delian {
///     fn bounds(&self, bits: u64, _: &Budget) -> Result<Bounds<BigInt>, Limit> {
///         let low = (BigInt::from(2) << (3 * bits)).cbrt();
///         Ok(Bounds::new(low.clone(), low + 1, BigInt::from(1) << bits).expect("it is not 0"))
///     }
/// }
///
/// let terms = varga_scf::first_terms(&Delian, 6, &Budget::new())?;
/// assert_eq!(terms, [1, 3, 1, 5, 1, 1].map(BigInt::from));
/// # Ok::<(), Limit>(())
/// ```
pub trait Real<T: Int> {
    /// Bounds that hold the number, and should be about 2^−`bits` apart. Wider ones cost time, but
    /// never give a wrong answer.
    ///
    /// # Errors
    /// The budget ran out.
    fn bounds(&self, bits: u64, budget: &Budget) -> Result<Bounds<T>, Limit>;

    /// The number itself, if it is known to be a fraction or a quadratic surd.
    fn as_surd(&self) -> Option<Surd<T>> {
        None
    }
}

impl<T: Int> Real<T> for Surd<T> {
    fn bounds(&self, bits: u64, budget: &Budget) -> Result<Bounds<T>, Limit> {
        budget.admit_bytes(bits.saturating_mul(2))?;
        let scale = T::from(2).to_the(if self.is_rational() { 0 } else { bits });
        let root = (self.coefficient().times(&scale).squared() * self.radicand()).isqrt();
        let (near, sign) = (
            self.constant().times(&scale),
            T::from(i32::from(self.coefficient().sgn())),
        );
        let near = near + root * &sign;
        Ok(Bounds::new(near.clone(), near + sign, scale * self.denominator()).expect("c is not 0"))
    }

    fn as_surd(&self) -> Option<Self> {
        Some(self.clone())
    }
}

/// A closed interval whose ends are fractions with one denominator.
#[derive(Clone, Debug)]
pub struct Bounds<T> {
    low: T,
    high: T,
    denominator: T,
}

impl<T: Int> Bounds<T> {
    /// The numbers between one/denominator and other/denominator, in either order.
    ///
    /// # Errors
    /// The denominator is 0.
    pub fn new(one: T, other: T, denominator: T) -> Result<Self, Error> {
        match denominator.sgn() {
            0 => Err(Error::ZeroDenominator),
            -1 => Self::new(-one, -other, -denominator),
            _ if one > other => Self::new(other, one, denominator),
            _ => Ok(Self {
                low: one,
                high: other,
                denominator,
            }),
        }
    }

    /// The lower end and the upper, at the cost of a gcd each.
    pub fn ends(&self) -> [Surd<T>; 2] {
        [&self.low, &self.high]
            .map(|end| Surd::fraction(end.clone(), self.denominator.clone()).expect("it is not 0"))
    }

    /// All the terms that every number in the interval starts with.
    ///
    /// For ends of n bits it costs about log n multiplications of that length.
    ///
    /// ```
    /// use varga_scf::{BigInt, Bounds, Budget};
    ///
    /// let pi = Bounds::new(BigInt::from(314_159), 314_160.into(), 100_000.into())?;
    /// assert_eq!(pi.shared_terms(&Budget::new())?, [3, 7].map(BigInt::from));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The budget ran out.
    pub fn shared_terms(&self, budget: &Budget) -> Result<Vec<T>, Limit> {
        self.terms(usize::MAX, budget)
    }

    fn terms(&self, wanted: usize, budget: &Budget) -> Result<Vec<T>, Limit> {
        shared_terms([&self.low, &self.high, &self.denominator], wanted, budget)
    }
}

/// Asks `question` of ever tighter bounds, from `bits` on, until they decide it. Leaves in `bits`
/// how many did.
#[doc(hidden)]
pub fn decide<T: Int, A, E: From<Limit>>(
    value: &(impl Real<T> + ?Sized),
    bits: &mut u64,
    budget: &Budget,
    mut question: impl FnMut(&Bounds<T>) -> Result<Option<A>, E>,
) -> Result<A, E> {
    let most = bits.saturating_mul(4).saturating_add(PATIENCE_BITS);
    loop {
        budget.check()?;
        budget.admit_bytes(bits.saturating_mul(24))?;
        if let Some(answer) = question(&value.bounds(*bits, budget)?)? {
            return Ok(answer);
        }
        if *bits >= most {
            return Err(UNDECIDED.into());
        }
        *bits = (*bits * 2 + 1).min(most);
    }
}

/// The first `count` terms of any real number, each one proved; fewer only if the bounds meet in a
/// fraction that has no more. [`Real`] has an example.
///
/// It costs bounds of about 3.5 bits a term, and about log `count` multiplications of that length.
///
/// # Errors
/// The budget ran out, or no bounds decide a term, as happens if the number is a fraction.
pub fn first_terms<T: Int>(
    value: &(impl Real<T> + ?Sized),
    count: u64,
    budget: &Budget,
) -> Result<Vec<T>, Limit> {
    // By Lévy's theorem nearly every number takes 3.4237 bits a term, give or take a few √count.
    let mut bits = (count.saturating_mul(3424) / 1000)
        .saturating_add(12 * varga_arith::word::isqrt(count) + 64);
    let (wanted, mut found) = (usize::try_from(count).unwrap_or(usize::MAX), 0);
    loop {
        // Patience starts anew whenever there are more terms than before.
        let (terms, is_all) = decide(value, &mut bits, budget, |bounds| {
            let terms = bounds.terms(wanted, budget)?;
            let is_all = terms.len() == wanted || bounds.low == bounds.high;
            Ok::<_, Limit>((is_all || terms.len() > found).then(|| (terms, is_all)))
        })?;
        if is_all {
            terms.iter().try_for_each(|term| budget.admit(term))?;
            return Ok(terms);
        }
        (found, bits) = (terms.len(), bits.saturating_mul(2));
    }
}
