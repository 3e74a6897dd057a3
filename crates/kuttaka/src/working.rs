//! Bhāskara's procedure, after Patte, "The resolution of Diophantine equations according to
//! Bhāskara", section 1.

use alloc::vec::Vec;
use core::mem::replace;
use varga_arith::{Budget, Int, Limit};

/// The kuṭṭaka worked by hand.
///
/// The rule is stated for a positive dividend and divisor. A negative dividend is worked as
/// |a|·u − c = |b|·v, and the sign of the quotient is put right at the end.
///
/// ```
/// use varga_kuttaka::{BigInt, Budget, Working};
///
/// let [a, b, c] = [221, 195, 65].map(BigInt::from);
/// let working = Working::new(&a, &b, &c, &Budget::new())?.expect("13 divides all three");
/// assert!(working.creeper().eq(&[1, 7, 5, 0].map(BigInt::from)));
/// assert_eq!([working.upper(), working.lower()], [&40.into(), &35.into()]);
/// assert_eq!([working.multiplier(), working.quotient()], [&5.into(), &6.into()]);
/// # Ok::<(), varga_kuttaka::Limit>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Working<T> {
    common_divisor: T,
    dividend: T,
    divisor: T,
    /// The quotients, then the additive, then 0.
    creeper: Vec<T>,
    upper: T,
    lower: T,
    multiplier: T,
    quotient: T,
}

impl<T: Int> Working<T> {
    /// Works dividend·u + additive = divisor·v. `None` if there is nothing to work: the divisor is
    /// 0, or there is no solution.
    ///
    /// The cost grows with the square of the number of digits.
    ///
    /// ```
    /// use varga_kuttaka::{BigInt, Budget, Working};
    ///
    /// let [dividend, divisor, additive] = [221, 195, 65].map(BigInt::from);
    /// let working = Working::new(&dividend, &divisor, &additive, &Budget::new())?.unwrap();
    /// assert!(working.creeper().eq(&[1, 7, 5, 0].map(BigInt::from)));
    /// assert_eq!(*working.multiplier(), 5.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The budget ran out.
    pub fn new(
        dividend: &T,
        divisor: &T,
        additive: &T,
        budget: &Budget,
    ) -> Result<Option<Self>, Limit> {
        let common_divisor = dividend.common_divisor(divisor);
        let c = match additive
            .try_over(&common_divisor)
            .filter(|_| divisor.sgn() != 0)
        {
            Some(c) => c,
            None => return Ok(None),
        };
        let a = dividend.over(&common_divisor).absolute();
        let b = divisor.over(&common_divisor).absolute();
        let c = if dividend.sgn() < 0 { -c } else { c };

        // Divide mutually until the remainder is 1; it comes, because a and b are coprime.
        let mut creeper = Vec::new();
        let (mut above, mut below) = (a.clone(), b.clone());
        while !below.is(1) {
            budget.tick("divisions", creeper.len() as u64, None)?;
            let (quotient, remainder) = above.floor_div_mod(&below);
            creeper.push(quotient);
            above = replace(&mut below, remainder);
        }
        let (mut upper, mut lower) = (c.clone(), T::from(0));
        creeper.extend([upper.clone(), lower.clone()]);
        for fold in Folds::new(&creeper) {
            budget.check()?;
            (upper, lower) = (fold.result, fold.last_but_one);
        }

        // An odd number of quotients solves the equation with −c; b − u then solves it with c.
        let signed = if creeper.len() % 2 == 1 {
            -lower.clone()
        } else {
            lower.clone()
        };
        let multiplier = signed.floor_mod(&b);
        let quotient = (dividend.times(&multiplier) + additive).over(divisor);
        Ok(Some(Self {
            common_divisor,
            dividend: a,
            divisor: b,
            creeper,
            upper,
            lower,
            multiplier,
            quotient,
        }))
    }

    /// The apavartana, the number by which all three were first divided.
    pub fn common_divisor(&self) -> &T {
        &self.common_divisor
    }

    /// The reduced (dṛḍha, "firm") dividend, never negative.
    pub fn dividend(&self) -> &T {
        &self.dividend
    }

    /// The reduced divisor, always positive.
    pub fn divisor(&self) -> &T {
        &self.divisor
    }

    /// The reduced additive, with its sign changed if the dividend was negative.
    pub fn additive(&self) -> &T {
        &self.creeper[self.creeper.len() - 2]
    }

    /// The vallī from the top: the quotients, the additive, and 0.
    pub fn creeper(&self) -> impl ExactSizeIterator<Item = &T> {
        self.creeper.iter()
    }

    /// The folding of the creeper, from the bottom up.
    pub fn folds(&self) -> Folds<'_, T> {
        Folds::new(&self.creeper)
    }

    /// The upper of the two numbers that the folding leaves; it gives the quotient.
    pub fn upper(&self) -> &T {
        &self.upper
    }

    /// The lower of the two; it gives the multiplier.
    pub fn lower(&self) -> &T {
        &self.lower
    }

    /// Whether the number of quotients is odd, so that the folded pair had to be subtracted from
    /// the dividend and the divisor.
    pub fn is_odd(&self) -> bool {
        self.creeper.len() % 2 == 1
    }

    /// The least u ≥ 0.
    pub fn multiplier(&self) -> &T {
        &self.multiplier
    }

    /// The v that goes with it, in the equation as it was given.
    pub fn quotient(&self) -> &T {
        &self.quotient
    }
}

/// One fold: above × last but one + last = result.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fold<T> {
    above: T,
    last_but_one: T,
    last: T,
    result: T,
}

impl<T> Fold<T> {
    /// The quotient that stands above the last two numbers.
    pub fn above(&self) -> &T {
        &self.above
    }

    /// The last number but one.
    pub fn last_but_one(&self) -> &T {
        &self.last_but_one
    }

    /// The last number, which is then removed.
    pub fn last(&self) -> &T {
        &self.last
    }

    /// The number that takes the place of the quotient.
    pub fn result(&self) -> &T {
        &self.result
    }
}

/// The folds of a creeper, made as they are asked for.
#[derive(Clone, Debug)]
pub struct Folds<'a, T> {
    quotients: &'a [T],
    last_but_one: T,
    last: T,
}

impl<'a, T: Int> Folds<'a, T> {
    fn new(creeper: &'a [T]) -> Self {
        let (quotients, foot) = creeper.split_at(creeper.len() - 2);
        Self {
            quotients,
            last_but_one: foot[0].clone(),
            last: foot[1].clone(),
        }
    }
}

impl<T: Int> Iterator for Folds<'_, T> {
    type Item = Fold<T>;

    fn next(&mut self) -> Option<Fold<T>> {
        let (above, rest) = self.quotients.split_last()?;
        let above = above.clone();
        self.quotients = rest;
        let result = above.times(&self.last_but_one) + &self.last;
        let last_but_one = replace(&mut self.last_but_one, result.clone());
        let last = replace(&mut self.last, last_but_one.clone());
        Some(Fold {
            above,
            last_but_one,
            last,
            result,
        })
    }
}
