//! Sets of integers that repeat.

use crate::Lifter;
use std::collections::BTreeMap;
use varga_arith::{Budget, Int, Integer, Limit};
use varga_factor::{Factoring, Unfinished};
use varga_kuttaka::Congruence;

/// A union of residue classes, to the least modulus that describes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Residues {
    modulus: Integer,
    values: Vec<Integer>,
}

fn admit(count: &Integer, modulus: &Integer, budget: &Budget) -> Result<(), Limit> {
    let bytes = count * Integer::from(100 + modulus.bit_length() / 4);
    budget.admit_bytes(u64::try_from(&bytes).unwrap_or(u64::MAX))?;
    budget.check()
}

impl From<&Congruence<Integer>> for Residues {
    fn from(class: &Congruence<Integer>) -> Self {
        Self::new(class.modulus().clone(), [class.remainder().clone()])
    }
}

impl Residues {
    /// The classes of some values, for a positive modulus.
    pub fn new(mut modulus: Integer, values: impl IntoIterator<Item = Integer>) -> Self {
        let mut values: Vec<_> = values
            .into_iter()
            .map(|value| value.floor_mod(&modulus))
            .collect();
        values.sort_unstable();
        values.dedup();
        // A set that repeats q times within the modulus has a multiple of q members.
        let (mut rest, mut q) = (values.len(), 2);
        while rest > 1 {
            let shorter = modulus.try_over(&q.into()).filter(|shorter| {
                let later = &values[values.len() / q..];
                rest % q == 0
                    && values
                        .iter()
                        .zip(later)
                        .all(|(one, next)| one + shorter == *next)
            });
            if rest % q != 0 {
                q += 1;
                continue;
            } else if let Some(shorter) = shorter {
                values.truncate(values.len() / q);
                modulus = shorter;
            }
            rest /= q;
        }
        Self {
            modulus: if values.is_empty() { 1.into() } else { modulus },
            values,
        }
    }

    /// Every integer.
    pub fn all() -> Self {
        Self::new(1.into(), [0.into()])
    }

    /// No integer.
    pub fn none() -> Self {
        Self::new(1.into(), [])
    }

    /// The roots of at² + bt + c for a positive modulus, with the probable primes that it rests on
    /// that none is missing. The hints may share factors with the modulus, which a linear
    /// congruence does not need.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn roots(
        coefficients: &[Integer; 3],
        modulus: &Integer,
        hints: &[Integer],
        budget: &Budget,
    ) -> Result<(Self, Vec<Integer>), Unfinished> {
        let reduced = coefficients.each_ref().map(|k| k.floor_mod(modulus));
        if let [a, b, c] = &reduced
            && *a == 0
        {
            return Ok((
                Self::new(modulus.clone(), [-c]).along(&0.into(), b),
                Vec::new(),
            ));
        }
        let factors = Factoring::new(modulus, hints, budget)?.finish(budget)?;
        let joined = || {
            let mut parts = Vec::new();
            for (prime, &exponent) in &factors.powers {
                let classes = Lifter::new(reduced.clone(), prime).classes(exponent, budget)?;
                parts.push(Self::union(classes.iter().map(Self::from), budget)?);
            }
            // An empty part comes first, and spares the work on the others.
            parts.sort_by_key(|part| part.values.len());
            parts
                .iter()
                .try_fold(Self::all(), |all, part| all.meet(part, budget))
        };
        let roots = joined().map_err(|limit| Unfinished { digits: 0, limit })?;
        Ok((roots, factors.probable_primes()))
    }

    /// The least modulus.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The members from 0 to the modulus, rising.
    pub fn values(&self) -> &[Integer] {
        &self.values
    }

    /// Whether it has no member.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The member that has `index` members between 0 and itself. The set must not be empty.
    pub fn nth(&self, index: &Integer) -> Integer {
        let (turns, place) = index.floor_div_mod(&self.values.len().into());
        turns * &self.modulus + &self.values[usize::try_from(&place).expect("it is below a length")]
    }

    /// How many members there are from 0 to `last`.
    pub fn count_to(&self, last: &Integer) -> Integer {
        let (turns, rest) = last.floor_div_mod(&self.modulus);
        let within = self.values.partition_point(|value| *value <= rest);
        turns * Integer::from(self.values.len()) + Integer::from(within)
    }

    /// The t for which start + step·t is a member.
    #[must_use]
    pub fn along(&self, start: &Integer, step: &Integer) -> Self {
        let (common, inverse) = step.floor_mod(&self.modulus).bezout(&self.modulus);
        let each = |value: &Integer| Some((value - start).try_over(&common)? * &inverse);
        Self::new(
            self.modulus.over(&common),
            self.values.iter().filter_map(each),
        )
    }

    /// start + step·t for each member t, where the step is not 0.
    #[must_use]
    pub fn image(&self, start: &Integer, step: &Integer) -> Self {
        let values = self.values.iter().map(|t| start + step * t);
        Self::new(&self.modulus * step.absolute(), values)
    }

    /// The members below a multiple of the modulus.
    pub fn below<'a>(&'a self, multiple: &'a Integer) -> impl Iterator<Item = Integer> + 'a {
        let all = (0u64..).take_while(|_| !self.is_empty());
        all.map(|index| self.nth(&index.into()))
            .take_while(move |value| value < multiple)
    }

    /// The integers that are no members. It takes as long as the modulus is large.
    #[must_use]
    pub fn complement(&self) -> Self {
        let all = (0u64..)
            .map(Integer::from)
            .take_while(|value| *value < self.modulus);
        Self::new(
            self.modulus.clone(),
            all.filter(|value| self.values.binary_search(value).is_err()),
        )
    }

    /// The members of both, by the kuṭṭaka.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn meet(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        let (common, inverse) = self.modulus.bezout(&other.modulus);
        let modulus = self.modulus.over(&common) * &other.modulus;
        let lift = self.modulus.over(&common) * inverse;
        let mut partners = BTreeMap::<_, Vec<_>>::new();
        for value in &other.values {
            partners
                .entry(value.floor_mod(&common))
                .or_default()
                .push(value);
        }
        let pairs = || {
            self.values
                .iter()
                .filter_map(|one| Some((one, partners.get(&one.floor_mod(&common))?)))
        };
        let count: u64 = pairs().map(|(_, others)| others.len() as u64).sum();
        admit(&count.into(), &modulus, budget)?;
        let mut values = Vec::new();
        for (one, others) in pairs() {
            budget.check()?;
            values.extend(
                others
                    .iter()
                    .map(|&other| (one + (other - one) * &lift).floor_mod(&modulus)),
            );
        }
        Ok(Self::new(modulus, values))
    }

    /// The members of any.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn union(sets: impl IntoIterator<Item = Self>, budget: &Budget) -> Result<Self, Limit> {
        let sets: Vec<_> = sets.into_iter().collect();
        let modulus = Self::common_modulus(&sets);
        let last = &modulus - Integer::from(1);
        admit(
            &sets.iter().map(|set| set.count_to(&last)).sum(),
            &modulus,
            budget,
        )?;
        Ok(Self::new(
            modulus.clone(),
            sets.iter().flat_map(|set| set.below(&modulus)),
        ))
    }

    /// The least modulus that describes each of the sets.
    pub fn common_modulus<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Integer {
        let with =
            |all: Integer, set: &Self| set.modulus.over(&all.common_divisor(&set.modulus)) * all;
        sets.into_iter().fold(1.into(), with)
    }
}
