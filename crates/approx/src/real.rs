//! Fractions for any real number.
//!
//! Each question here has its answer on a whole interval of values, so an answer that both bounds
//! give, with the same side and the same error bound, is the answer for the number between them.

use crate::closest::closest_within;
use crate::sided::{closest_from, simplest_from};
use crate::simplest::simplest;
use crate::{Approximation, Error, Method, Side, approximations, last_within};
use varga_arith::{Budget, Int};
use varga_scf::{Matrix, Real, Surd, decide, first_terms};

/// Which one fraction is wanted.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Goal<T: Int> {
    /// The closest with a denominator up to this.
    MaxDenominator(T),
    /// The closest with |numerator| up to this.
    MaxNumerator(T),
    /// The closest with |numerator| up to the first and a denominator up to the second.
    MaxBoth(T, T),
    /// The one with the least denominator whose error is at most this fraction; of several
    /// integers, the nearest.
    Within(Surd<T>),
    /// The first convergent whose error is below 10⁻ᴷ.
    RightTo(u64),
    /// The last convergent with a denominator up to this.
    LastConvergent(T),
    /// The closest that is exact or on this side, with |numerator| up to any first bound and a
    /// denominator up to any second. There must be one bound. [`Side::Exact`] leaves the side open.
    ClosestFrom(Side, Option<T>, Option<T>),
    /// As `Within`, among those that are exact or on this side.
    WithinFrom(Side, Surd<T>),
}

impl<T: Int> Goal<T> {
    fn of_surd(&self, value: &Surd<T>, budget: &Budget) -> Result<Approximation<T>, Error> {
        match self {
            Self::MaxDenominator(q) => closest_within(value, None, Some(q), budget),
            Self::MaxNumerator(p) => closest_within(value, Some(p), None, budget),
            Self::MaxBoth(p, q) => closest_within(value, Some(p), Some(q), budget),
            Self::Within(tolerance) => simplest(value, tolerance, budget),
            Self::ClosestFrom(side, p, q) => {
                closest_from(value, *side, [p.as_ref(), q.as_ref()], budget)
            }
            Self::WithinFrom(side, tolerance) => simplest_from(value, *side, tolerance, budget),
            Self::RightTo(decimals) => Ok(approximations(value, Method::Convergents, budget)?
                .first_right_to(*decimals)?
                .expect("convergents end only at an exact one")),
            Self::LastConvergent(q) => {
                last_within(value, Method::Convergents, q, budget)?.ok_or(Error::NoDenominator)
            }
        }
    }

    /// About how long the denominator will be.
    fn bits(&self) -> u64 {
        match self {
            Self::MaxDenominator(most) | Self::MaxNumerator(most) | Self::LastConvergent(most) => {
                most.bit_length()
            }
            Self::MaxBoth(p, q) => p.bit_length().min(q.bit_length()),
            Self::ClosestFrom(_, p, q) => p.iter().chain(q).map(T::bit_length).min().unwrap_or(0),
            Self::Within(tolerance) | Self::WithinFrom(_, tolerance) => {
                tolerance.denominator().bit_length() / 2
            }
            Self::RightTo(decimals) => decimals.saturating_mul(5) / 3,
        }
    }
}

fn agree<T: Int>([low, high]: &[Approximation<T>; 2]) -> bool {
    (low.numerator(), low.denominator()) == (high.numerator(), high.denominator())
        && low.side() == high.side()
        && match [low, high].map(Approximation::error_below_one_in) {
            [Some(n), Some(m)] if n.is(0) && m.is(0) => low.error_bound() == high.error_bound(),
            [n, m] => n == m,
        }
}

/// The fraction that best meets a goal, for any real number. Its side and its error bound are
/// proved.
///
/// For an answer of n digits it costs bounds of 4n digits, and about log n multiplications of those.
///
/// ```
/// use varga_approx::{BigInt, Budget, Goal, Surd, best};
///
/// let root = Surd::sqrt(BigInt::from(2))?;
/// let within = Goal::Within(Surd::fraction(1.into(), 500.into())?);
/// assert_eq!(best(&root, &within, &Budget::new())?.to_string(), "41/29");
/// let small = Goal::MaxNumerator(30.into());
/// assert_eq!(best(&root, &small, &Budget::new())?.to_string(), "24/17");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// No fraction can meet the goal, the budget ran out, or no bounds decide the answer.
pub fn best<T: Int>(
    value: &(impl Real<T> + ?Sized),
    goal: &Goal<T>,
    budget: &Budget,
) -> Result<Approximation<T>, Error> {
    if let Some(surd) = value.as_surd() {
        return goal.of_surd(&surd, budget);
    }
    if matches!(goal, Goal::Within(tolerance) | Goal::WithinFrom(_, tolerance) if tolerance.sign().is_le())
    {
        return Err(Error::BadTolerance);
    }
    // The error is near 1/q², and its reciprocal is wanted to the last unit.
    let mut bits = goal.bits().saturating_mul(4).saturating_add(64);
    decide(value, &mut bits, budget, |bounds| {
        let [low, high] = bounds.ends().map(|end| goal.of_surd(&end, &budget.roomy()));
        let both = [low?, high?];
        Ok::<_, Error>(agree(&both).then(|| both[0].clone()))
    })?
    .admitted(budget)
}

/// The first `count` convergents of any real number, each with its proved side and error bound.
///
/// Each costs a division of four times its own length.
///
/// ```
/// use varga_approx::{BigInt, Budget, Surd, first_convergents};
///
/// let (root, budget) = (Surd::sqrt(BigInt::from(2))?, Budget::new());
/// let last = first_convergents(&root, 4, &budget)?.last().unwrap()?;
/// assert_eq!((last.to_string(), last.correct_decimals()), ("17/12".into(), Some(2)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The budget ran out, or no bounds decide a term. An item is an error if that happens to it.
pub fn first_convergents<'a, T: Int>(
    value: &'a (impl Real<T> + ?Sized),
    count: u64,
    budget: &'a Budget,
) -> Result<impl Iterator<Item = Result<Approximation<T>, Error>> + 'a, Error> {
    let mut run = Matrix([1, 0, 0, 1].map(T::from));
    let (mut bits, mut ends) = (64, None::<[Surd<T>; 2]>);
    Ok(first_terms(value, count, budget)?
        .into_iter()
        .map(move |term| {
            budget.check()?;
            run = run.times(&Matrix::of(&term));
            let measured = |ends: &[Surd<T>; 2]| {
                let both = [&ends[0], &ends[1]]
                    .map(|end| Approximation::new(run.0[0].clone(), run.0[2].clone(), end));
                agree(&both).then(|| both[0].clone())
            };
            let near = match ends.as_ref().and_then(measured) {
                Some(near) => near,
                None => {
                    bits *= 2;
                    decide(value, &mut bits, budget, |bounds| {
                        Ok::<_, Error>(measured(ends.insert(bounds.ends())))
                    })?
                }
            };
            near.admitted(budget)
        }))
}
