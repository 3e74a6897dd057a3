//! The three sequences. The last two follow "Nārāyaṇa's Treatment of Varga-prakṛti", section 8.

use crate::leap::{Walk, gallop};
use crate::{Approximation, Error};
use varga_arith::{Budget, Int, Limit, NonSquare};
use varga_bhavana::Triple;
use varga_cakravala::Cakravala;
use varga_scf::Surd;

/// A way to make ever closer fractions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The convergents of the simple continued fraction, for any value.
    Convergents,
    /// For √(p/q): x/(qy) for each solution of x² − pq·y² = 1 in turn.
    Narayana,
    /// For √(p/q): from ⌊√(pq)⌋/q, the mean of a and (p/q)/a again and again.
    Jnanaraja,
}

impl Default for Method {
    fn default() -> Self {
        Self::Convergents
    }
}

#[derive(Clone, Debug)]
enum Source<T> {
    Convergents(Walk<T>),
    /// Each triple for D = pq stands for x/(qy). Composing it with `first` gives Nārāyaṇa's next;
    /// composing it with itself gives Jñānarāja's, as (x² + Dy²)/2xy is the mean of x/y and Dy/x.
    Triples {
        last: Triple<T>,
        /// Whether `last` is still to be given.
        held: bool,
        first: Triple<T>,
        of_equals: bool,
        q: T,
    },
    Stopped,
}

/// Approximations, made as they are asked for. They end at an exact one, or after a [`Limit`].
#[derive(Clone, Debug)]
pub struct Approximations<T> {
    value: Surd<T>,
    source: Source<T>,
    budget: Budget,
    done: u64,
}

/// The approximations of `value` by a method.
///
/// Each costs a few multiplications of its own length, which Jñānarāja's iteration doubles every
/// time. Nārāyaṇa's method first runs the cakravāla, whose cost grows as D.
///
/// ```
/// use varga_approx::{BigInt, Budget, Method, Surd, approximations};
///
/// let root = Surd::sqrt(BigInt::from(2))?;
/// let mut fractions = approximations(&root, Method::Jnanaraja, &Budget::new())?;
/// assert_eq!(fractions.nth(3).unwrap()?.to_string(), "577/408");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The method needs a square root and `value` is none, or the budget ran out on Nārāyaṇa's first
/// solution.
pub fn approximations<T: Int>(
    value: &Surd<T>,
    method: Method,
    budget: &Budget,
) -> Result<Approximations<T>, Error> {
    let source = if method == Method::Convergents {
        Source::Convergents(Walk::new(value))
    } else {
        let (d, q) = as_root(value).ok_or(Error::NotASquareRoot)?;
        let of_equals = method == Method::Jnanaraja;
        let first = if of_equals {
            Triple::new(d.get().clone(), d.floor_root().clone(), T::from(1))
        } else {
            Cakravala::new(d).solve(budget)?
        };
        Source::Triples {
            last: first.clone(),
            held: true,
            first,
            of_equals,
            q,
        }
    };
    Ok(Approximations {
        value: value.clone(),
        source,
        budget: budget.clone(),
        done: 0,
    })
}

/// The last of a method's approximations whose denominator is up to `max_denominator`; `None` if
/// even the first has a greater one.
///
/// The cost follows the length of `max_denominator`, however long Nārāyaṇa's first solution is.
///
/// ```
/// use varga_approx::{BigInt, Budget, Method, Surd, last_within};
///
/// let root = Surd::sqrt(BigInt::from(10))?;
/// let last = last_within(&root, Method::Narayana, &1000.into(), &Budget::new())?;
/// assert_eq!(last.expect("19/6 fits").to_string(), "721/228");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The method needs a square root and `value` is none, or the budget ran out.
pub fn last_within<T: Int>(
    value: &Surd<T>,
    method: Method,
    max_denominator: &T,
    budget: &Budget,
) -> Result<Option<Approximation<T>>, Error> {
    let mut bits = max_denominator.bit_length().saturating_sub(1);
    if method == Method::Narayana {
        let (d, q) = as_root(value).ok_or(Error::NotASquareRoot)?;
        // The lesser roots only grow on the way to the first solution.
        for step in Cakravala::new(d).steps() {
            budget.check()?;
            if step.triple().y().times(&q) > *max_denominator {
                return Ok(None);
            }
        }
        bits = bits.saturating_sub(q.bit_length());
    }
    let mut all = approximations(value, method, &budget.roomy())?;
    all.leap(bits, budget)?;
    let mut last = None;
    for near in all {
        let near = near?;
        if near.denominator() > max_denominator {
            break;
        }
        budget.admit(near.numerator())?;
        budget.admit(near.denominator())?;
        last = Some(near);
    }
    Ok(last)
}

/// (pq, q) if the value is √(p/q), in lowest terms and irrational.
fn as_root<T: Int>(value: &Surd<T>) -> Option<(NonSquare<T>, T)> {
    if value.constant().sgn() != 0 || value.coefficient().sgn() <= 0 {
        return None;
    }
    let (p, q) = (
        value.coefficient().squared() * value.radicand(),
        value.denominator().squared(),
    );
    let common = p.common_divisor(&q);
    let q = q.over(&common);
    Some((NonSquare::new(p.over(&common) * &q).ok()?, q))
}

impl<T: Int> Approximations<T> {
    /// The first of those that remain whose error is below 10⁻ᴷ, for K = `decimals`; `None` if
    /// none remain.
    ///
    /// It leaps over those that are too short, at the cost of a few products as long as the answer.
    ///
    /// ```
    /// use varga_approx::{BigInt, Budget, Method, Surd, approximations};
    ///
    /// let root = Surd::sqrt(BigInt::from(10))?;
    /// let fractions = approximations(&root, Method::Narayana, &Budget::new())?;
    /// assert_eq!(fractions.first_right_to(8)?.unwrap().to_string(), "27379/8658");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The budget ran out.
    pub fn first_right_to(mut self, decimals: u64) -> Result<Option<Approximation<T>>, Limit> {
        if !self.value.is_rational() {
            // The denominator needs about half as many digits as there are decimals.
            let surd_digits = [
                self.value.coefficient(),
                self.value.radicand(),
                self.value.denominator(),
            ]
            .iter()
            .fold(1, |sum, part| sum + part.digit_count());
            self.budget
                .admit_digits((decimals / 2).saturating_sub(surd_digits).into(), false)?;
        }
        // A convergent errs by more than 1/2q′², where q′ is the next denominator, and Nārāyaṇa's
        // fraction by more than 1/2qx². 3.321928 is just under log₂ 10.
        let bits = (u128::from(decimals) * 3_321_928 / 2_000_000).min(u64::MAX.into()) as u64;
        let margin = match &self.source {
            Source::Triples { q, .. } => q.bit_length() + 1,
            _ => 1,
        };
        self.leap(bits.saturating_sub(margin), &self.budget.clone())?;
        self.find(|item| {
            item.as_ref()
                .map_or(true, |near| near.is_right_to(decimals))
        })
        .transpose()
    }

    /// Passes over approximations, so that the next still has a denominator below 2^`bits`, or by
    /// Nārāyaṇa's method an x below that. Jñānarāja's double in length by themselves.
    fn leap(&mut self, bits: u64, budget: &Budget) -> Result<(), Limit> {
        let bits = bits.min(budget.max_digits().saturating_mul(4));
        match &mut self.source {
            Source::Convergents(walk) => walk.leap(bits, budget)?,
            Source::Triples {
                last,
                held,
                first,
                of_equals: false,
                ..
            } => {
                let compose = |a: &Triple<T>, b: &Triple<T>| a.compose(b).expect("D is the same");
                let length = |triple: &Triple<T>| triple.x().bit_length();
                *held |= gallop(last, first, compose, length, bits, budget)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn next_fraction(&mut self) -> Option<(T, T)> {
        match &mut self.source {
            Source::Convergents(walk) => walk.next(),
            Source::Triples {
                last,
                held,
                first,
                of_equals,
                q,
            } => {
                if !core::mem::take(held) {
                    *last = last.compose(if *of_equals { last } else { first }).ok()?;
                }
                // Roots with k = 1 are coprime, which spares a long gcd.
                if !last.k().is(1) {
                    *last = last.scale_down(&last.x().common_divisor(last.y())).ok()?;
                }
                let common = last.x().common_divisor(q);
                Some((last.x().over(&common), q.over(&common) * last.y()))
            }
            Source::Stopped => None,
        }
    }

    fn admit(&self, numerator: &T, denominator: &T) -> Result<(), Limit> {
        self.budget.tick("approximations", self.done, None)?;
        self.budget.admit(numerator)?;
        self.budget.admit(denominator)?;
        // Measuring the error works on several numbers of twice this length.
        self.budget
            .admit_bytes(8 * (numerator.bit_length() + denominator.bit_length()))
    }
}

impl<T: Int> Iterator for Approximations<T> {
    type Item = Result<Approximation<T>, Limit>;

    fn next(&mut self) -> Option<Self::Item> {
        let (numerator, denominator) = self.next_fraction()?;
        self.done += 1;
        let admitted = self.admit(&numerator, &denominator);
        if admitted.is_err() {
            self.source = Source::Stopped;
        }
        Some(admitted.map(|()| Approximation::new(numerator, denominator, &self.value)))
    }
}
