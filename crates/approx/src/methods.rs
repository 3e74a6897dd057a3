//! The three sequences. The last two follow "Nārāyaṇa's Treatment of Varga-prakṛti", section 8.

use crate::{Approximation, Error};
use varga_arith::{Budget, Int, Limit, NonSquare};
use varga_bhavana::Triple;
use varga_cakravala::Cakravala;
use varga_scf::{Convergents, Surd};

/// A way to make ever closer fractions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The convergents of the simple continued fraction, for any value.
    #[default]
    Convergents,
    /// For √(p/q): x/(qy) for each solution of x² − pq·y² = 1 in turn.
    Narayana,
    /// For √(p/q): from ⌊√(pq)⌋/q, the mean of a and (p/q)/a again and again.
    Jnanaraja,
}

#[derive(Clone, Debug)]
enum Source<T> {
    Convergents(Convergents<T>),
    /// Each triple for D = pq stands for x/(qy). Composing it with `step` gives Nārāyaṇa's next;
    /// composing it with itself gives Jñānarāja's, as (x² + Dy²)/2xy is the mean of x/y and Dy/x.
    Triples {
        last: Option<Triple<T>>,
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
/// # Errors
/// The method needs a square root and `value` is none, or the budget ran out on Nārāyaṇa's first
/// solution.
pub fn approximations<T: Int>(
    value: &Surd<T>,
    method: Method,
    budget: &Budget,
) -> Result<Approximations<T>, Error> {
    let source = if method == Method::Convergents {
        Source::Convergents(value.convergents())
    } else {
        let (d, q) = as_root(value).ok_or(Error::NotASquareRoot)?;
        let of_equals = method == Method::Jnanaraja;
        let first = if of_equals {
            Triple::new(d.get().clone(), d.floor_root().clone(), T::from(1))
        } else {
            Cakravala::new(d).solve(budget)?
        };
        Source::Triples {
            last: None,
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
        self.find(|item| {
            item.as_ref()
                .map_or(true, |near| near.is_right_to(decimals))
        })
        .transpose()
    }

    fn next_fraction(&mut self) -> Option<(T, T)> {
        match &mut self.source {
            Source::Convergents(convergents) => convergents
                .next()
                .map(|next| (next.numerator().clone(), next.denominator().clone())),
            Source::Triples {
                last,
                first,
                of_equals,
                q,
            } => {
                let next = match last.take() {
                    None => first.clone(),
                    Some(last) => last.compose(if *of_equals { &last } else { first }).ok()?,
                };
                // Roots with k = 1 are coprime, which spares a long gcd.
                let common = if next.k().is(1) {
                    T::from(1)
                } else {
                    next.x().common_divisor(next.y())
                };
                let next = last.insert(next.scale_down(&common).ok()?);
                let common = next.x().common_divisor(q);
                Some((next.x().over(&common), q.over(&common) * next.y()))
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
