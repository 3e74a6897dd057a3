//! A whole expansion, and the way back to its value.

use crate::convergents::Pair;
use crate::words::RootWords;
use crate::{Error, Surd};
use alloc::vec::Vec;
use core::fmt;
use core::iter::from_fn;
#[cfg(feature = "serde")]
use varga_arith::decimal_string;
use varga_arith::{Budget, Int, Limit};

/// A prefix, and a period that repeats for ever; a fraction has no period.
///
/// It displays as `[1; 2, (3, 4)]`, with the period in round brackets, and parses from that.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize),
    serde(bound(serialize = "T: Int"))
)]
pub struct Expansion<T> {
    #[cfg_attr(feature = "serde", serde(with = "decimal_string::list"))]
    prefix: Vec<T>,
    #[cfg_attr(feature = "serde", serde(with = "decimal_string::list"))]
    period: Vec<T>,
}

impl<T: Int> Surd<T> {
    /// The expansion, with prefix and period each as short as it can be.
    ///
    /// The period of √D can have about √D terms; [`terms`](Self::terms) needs no memory for them.
    ///
    /// ```
    /// use varga_scf::{BigInt, Budget, Surd};
    ///
    /// let root = Surd::sqrt(BigInt::from(7))?;
    /// assert_eq!(root.expand(&Budget::new())?.to_string(), "[2; (1, 1, 1, 4)]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The budget ran out of time or memory.
    pub fn expand(&self, budget: &Budget) -> Result<Expansion<T>, Limit> {
        let is_root = self.constant().is(0) && self.coefficient().is(1) && self.denominator().is(1);
        if let Some(d) = self.radicand().as_i128().filter(|_| is_root) {
            let terms = RootWords::new(d as u128).map(|a| T::of_word(a.into()));
            let mut period = gather(terms, budget)?;
            let prefix = alloc::vec![period.remove(0)];
            return Ok(Expansion { prefix, period });
        }
        let (mut terms, mut once, mut has_ended) = (self.terms(), 0, false);
        let one_turn = from_fn(|| {
            let term = terms.next().filter(|_| !has_ended)?;
            (once, has_ended) = (once + usize::from(!term.in_period()), term.ends_period());
            Some(term.into_a())
        });
        let mut period = gather(one_turn, budget)?;
        let prefix = period.drain(..once).collect();
        Ok(Expansion { prefix, period })
    }
}

fn gather<T: Int>(terms: impl Iterator<Item = T>, budget: &Budget) -> Result<Vec<T>, Limit> {
    let (mut all, mut bytes) = (Vec::new(), 0);
    for (count, term) in (0u64..).zip(terms) {
        // A growing vector is at times half empty.
        bytes += 2 * core::mem::size_of::<T>() as u64 + term.bit_length() / 8;
        if count % 256 == 0 {
            budget.tick("terms", count, None)?;
            budget.admit_bytes(bytes)?;
        }
        all.push(term);
    }
    Ok(all)
}

impl<T: Int> Expansion<T> {
    /// The expansion with these terms, which need not be the shortest for its value.
    ///
    /// # Errors
    /// There are no terms, or one is below 1 that is not the first of the prefix.
    pub fn new(prefix: Vec<T>, period: Vec<T>) -> Result<Self, Error> {
        if prefix.is_empty() && period.is_empty() {
            return Err(Error::NoTerms);
        }
        if prefix
            .iter()
            .skip(1)
            .chain(&period)
            .any(|term| term.sgn() <= 0)
        {
            return Err(Error::TermBelowOne);
        }
        Ok(Self { prefix, period })
    }

    /// The terms that come once.
    pub fn prefix(&self) -> &[T] {
        &self.prefix
    }

    /// The terms that repeat.
    pub fn period(&self) -> &[T] {
        &self.period
    }

    /// The number that has this expansion.
    ///
    /// The cost grows with the square of the number of terms.
    ///
    /// ```
    /// use varga_scf::{BigInt, Budget, Expansion};
    ///
    /// let expansion = Expansion::new(vec![BigInt::from(1)], vec![2.into()])?;
    /// assert_eq!(expansion.value(&Budget::new())?.to_string(), "√2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The budget ran out.
    pub fn value(&self, budget: &Budget) -> Result<Surd<T>, Limit> {
        let [p, p_before, q, q_before] = matrix(&self.prefix, budget)?;
        let value = if self.period.is_empty() {
            Surd::fraction(p, q)
        } else {
            // The value is (p·w + p′)/(q·w + q′) for the repeating part w = (b + √n)/r.
            let [b, n, r] = self.repeating_part(budget)?;
            let (top, bottom) = (p.times(&b) + p_before * &r, q.times(&b) + q_before * &r);
            let (outside, inside) = take_out_small_squares(n.clone());
            Surd::new(
                top.times(&bottom) - p.times(&q) * &n,
                (p * &bottom - top * &q) * outside,
                inside,
                bottom.squared() - q.squared() * n,
            )
        };
        Ok(value.expect("positive terms give a real number with a non-zero denominator"))
    }

    /// [b, n, r] for the root above 1 of w = (p·w + p′)/(q·w + q′).
    fn repeating_part(&self, budget: &Budget) -> Result<[T; 3], Limit> {
        let [p, p_before, q, q_before] = matrix(&self.period, budget)?;
        let middle = p - q_before;
        let common = q.common_divisor(&middle).common_divisor(&p_before);
        let [q, middle, p_before] = [q, middle, p_before].map(|number| number.over(&common));
        Ok(match middle.try_over(&T::from(2)) {
            Some(half) => [half.clone(), half.squared() + p_before * &q, q],
            None => [
                middle.clone(),
                middle.squared() + p_before * &q * T::from(4),
                q * T::from(2),
            ],
        })
    }
}

/// (f, m) with f²m = n > 0, so that √18 shows as 3√2. Larger squares would need factoring.
fn take_out_small_squares<T: Int>(mut n: T) -> (T, T) {
    let mut outside = T::from(1);
    for factor in 2..1000 {
        while let Some(rest) = n.try_over(&T::from(factor * factor)) {
            (n, outside) = (rest, outside * T::from(factor));
        }
    }
    (outside, n)
}

/// [pₙ, pₙ₋₁, qₙ, qₙ₋₁] after these terms.
fn matrix<T: Int>(terms: &[T], budget: &Budget) -> Result<[T; 4], Limit> {
    let mut pair = Pair::new();
    for (done, term) in (0..).zip(terms) {
        budget.tick("terms", done, Some(terms.len() as u64))?;
        budget.admit(pair.push(term).denominator())?;
    }
    let Pair { last, before } = &pair;
    Ok([
        last.numerator(),
        before.numerator(),
        last.denominator(),
        before.denominator(),
    ]
    .map(T::clone))
}

impl<T: Int> fmt::Display for Expansion<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        for (index, term) in self.prefix.iter().chain(&self.period).enumerate() {
            let separator = match index {
                0 => "",
                1 if !self.prefix.is_empty() => "; ",
                _ => ", ",
            };
            let bracket = if index == self.prefix.len() { "(" } else { "" };
            write!(f, "{separator}{bracket}{term}")?;
        }
        f.write_str(if self.period.is_empty() { "]" } else { ")]" })
    }
}

#[cfg(feature = "serde")]
impl<'de, T: Int> serde::Deserialize<'de> for Expansion<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(serde::Deserialize)]
        #[serde(rename = "Expansion", bound = "T: Int")]
        struct Unchecked<T> {
            #[serde(with = "decimal_string::list")]
            prefix: Vec<T>,
            #[serde(with = "decimal_string::list")]
            period: Vec<T>,
        }
        let given = Unchecked::deserialize(deserializer)?;
        Self::new(given.prefix, given.period).map_err(serde::de::Error::custom)
    }
}
