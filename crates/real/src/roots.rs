//! Sums of square roots, exactly.

use malachite::base::num::arithmetic::traits::{CheckedSqrt, Reciprocal};
use malachite::{Integer, Rational};
use varga_arith::{Budget, Int, Limit};
use varga_scf::Surd;

const MOST_TERMS: usize = 128;
const TOO_MANY: Limit = Limit::Capacity("it is over the fixed limit of 128 different square roots");
/// The reciprocal of a sum of k independent roots has 2ᵏ terms.
const MOST_CONJUGATES: usize = 32;

/// Σ c√d as pairs (d, c) with c ≠ 0, by rising d. No two d have a square product, and only 1 is a
/// square; so the roots are linearly independent, and 0 is the empty sum. Nothing is factored.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Roots(Vec<(Integer, Rational)>);

/// √d/√e, if that is a fraction.
fn ratio(d: &Integer, e: &Integer) -> Option<Rational> {
    if d == e {
        return Some(1.into());
    }
    Some(Rational::from_integers((d * e).exact_root()?, e.clone()))
}

impl Roots {
    pub fn fraction(value: Rational) -> Self {
        Self::term(1.into(), value)
    }

    /// c√d, for d ≥ 0.
    pub fn term(d: Integer, c: Rational) -> Self {
        let (d, c) = match d.exact_root() {
            Some(root) if root == 1 => (d, c),
            Some(root) => (1.into(), c * Rational::from(root)),
            None => (d, c),
        };
        Self(if c == 0 { Vec::new() } else { vec![(d, c)] })
    }

    pub fn terms(&self) -> &[(Integer, Rational)] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_one(&self) -> bool {
        matches!(&self.0[..], [(d, c)] if *d == 1 && *c == 1)
    }

    /// [a, b] and d, if it is a + b√d.
    fn quadratic(&self) -> Option<([Rational; 2], Integer)> {
        let zero = || Rational::from(0);
        match &self.0[..] {
            [] => Some(([zero(), zero()], 0.into())),
            [(d, a)] if *d == 1 => Some(([a.clone(), zero()], 0.into())),
            [(d, b)] => Some(([zero(), b.clone()], d.clone())),
            [(one, a), (d, b)] if *one == 1 => Some(([a.clone(), b.clone()], d.clone())),
            _ => None,
        }
    }

    pub fn as_fraction(&self) -> Option<Rational> {
        self.quadratic()
            .filter(|(_, d)| *d == 0)
            .map(|([a, _], _)| a)
    }

    pub fn as_surd(&self) -> Option<Surd<Integer>> {
        let (both, d) = self.quadratic()?;
        let [[a, under_a], [b, under_b]] = both.each_ref().map(parts);
        Surd::new(a * &under_b, b * &under_a, d, under_a * under_b).ok()
    }

    pub fn negated(&self) -> Self {
        Self(self.0.iter().map(|(d, c)| (d.clone(), -c)).collect())
    }

    pub fn plus(mut self, other: &Self) -> Result<Self, Limit> {
        for (d, c) in &other.0 {
            let mut terms = self.0.iter().enumerate();
            let alike = terms.find_map(|(index, (e, _))| Some((index, ratio(d, e)?)));
            let (d, c) = match alike.map(|(index, ratio)| (self.0.remove(index), ratio)) {
                Some(((e, old), ratio)) if e <= *d => (e, old + c * ratio),
                Some(((_, old), ratio)) => (d.clone(), old / ratio + c),
                None => (d.clone(), c.clone()),
            };
            if c != 0 {
                self.0
                    .insert(self.0.partition_point(|(e, _)| *e < d), (d, c));
            }
        }
        if self.0.len() > MOST_TERMS {
            Err(TOO_MANY)
        } else {
            Ok(self)
        }
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        let mut product = Self::default();
        for (d, a) in &self.0 {
            for (e, b) in &other.0 {
                budget.check()?;
                product = product.plus(&Self::term(d * e, a * b))?;
            }
        }
        // Each root is written as the shortest that either factor has it.
        for (d, _) in self.0.iter().chain(&other.0).filter(|(d, _)| *d != 1) {
            budget.check()?;
            for (e, c) in product.0.iter_mut().filter(|(e, _)| e > d) {
                if let Some(ratio) = ratio(e, d) {
                    (*e, *c) = (d.clone(), &*c * ratio);
                }
            }
        }
        product.0.sort();
        Ok(product)
    }

    /// The image under an automorphism that changes the sign of some root; `None` if there are too
    /// many independent roots.
    fn conjugate(&self) -> Option<Self> {
        // The products of the independent roots. Those with the last of them are the upper half.
        let mut span = vec![Integer::from(1)];
        let mut places = Vec::new();
        for (d, _) in &self.0 {
            let known = span.iter().position(|e| ratio(d, e).is_some());
            places.push(known.unwrap_or(span.len()));
            if known.is_none() {
                span.extend(span.clone().into_iter().map(|e| e * d));
            }
            if span.len() > MOST_CONJUGATES {
                return None;
            }
        }
        let turned = self.0.iter().zip(places).map(|((d, c), place)| {
            (
                d.clone(),
                if place < span.len() / 2 {
                    c.clone()
                } else {
                    -c
                },
            )
        });
        Some(Self(turned.collect()))
    }

    /// The reciprocal of a sum that is not 0; `None` if it would be too long.
    pub fn reciprocal(&self, budget: &Budget) -> Result<Option<Self>, Limit> {
        if let Some(value) = self.as_fraction() {
            return Ok(Some(Self::fraction(value.reciprocal())));
        }
        let Some(conjugate) = self.conjugate() else {
            return Ok(None);
        };
        // The product has one independent root fewer.
        let inner = self.times(&conjugate, budget)?.reciprocal(budget)?;
        inner
            .map(|inner| inner.times(&conjugate, budget))
            .transpose()
    }

    /// The square root of a positive number, where that is a fraction or a + b√d with a square
    /// norm c²: then it is √((a + c)/2) ± √((a − c)/2).
    pub fn square_root(&self) -> Option<Self> {
        let root = |value: Rational| {
            let [top, bottom] = parts(&value);
            Self::term(top * &bottom, Rational::from(bottom).reciprocal())
        };
        let ([a, b], d) = self.quadratic()?;
        if b == 0 {
            return Some(root(a));
        }
        let norm = Some(&a * &a - &b * &b * Rational::from(d)).filter(|norm| *norm > 0)?;
        let c = norm.checked_sqrt()?;
        let [greater, lesser] = [&a + &c, a - c].map(|twice| root(twice >> 1u32));
        greater
            .plus(&if b < 0 { lesser.negated() } else { lesser })
            .ok()
    }
}

/// The numerator with its sign, and the denominator.
pub fn parts(value: &Rational) -> [Integer; 2] {
    [
        Integer::from_sign_and_abs_ref(*value >= 0, value.numerator_ref()),
        value.denominator_ref().into(),
    ]
}
