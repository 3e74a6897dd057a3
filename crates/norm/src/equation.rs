//! x² − Dy² = N for N ≠ 0 and D ≠ 0, by the ideals of norm |N|.
//!
//! A solution is f times one with coprime x and y, where f² divides N. That one generates the
//! ideal [m, z + √D] with m = |N|/f², for just one root z of D modulo m. So trying every f and z
//! loses nothing, and finds nothing twice.

use crate::choices::{choice_count, choices};
use crate::powers::{self, Power};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::KroneckerSymbol;
use std::collections::BTreeMap;
use std::sync::Arc;
use varga_arith::{Budget, Int, Limit};
use varga_factor::{Factors, without};
use varga_forms::Ideal;
use varga_kuttaka::Congruence;
use varga_modular::{Lifter, class, join};

/// The power of a prime that splits is reached by squaring if its exponent and its length in bits
/// are beyond these.
const HIGH_POWER: (u64, u64) = (8, 200);

/// The equation x′² − d·y′² = n, where x = scale·x′ and y′ = conductor·y.
///
/// scale² is the greatest square that divides D and N. Taking it out leaves at most four roots
/// modulo any prime power, where there could have been millions. The conductor is what else is
/// known of the squares in D; with it, not every solution here leads back.
#[derive(Clone, Debug)]
pub struct NormEquation {
    /// What x′ is multiplied by.
    pub scale: Integer,
    /// What y′ is divided by.
    pub conductor: Integer,
    /// d.
    pub d: Integer,
    /// n.
    pub n: Integer,
    powers: BTreeMap<Integer, u64>,
    /// For each prime of n but the high powers: the parts of f and of z that belong to it.
    locals: Vec<Vec<(Integer, Congruence<Integer>)>>,
    /// For each high power: the ideals over it, up to rational factors. And the product of those powers.
    towers: Vec<Vec<Arc<Power>>>,
    pub(crate) tower_norm: Integer,
    /// A modulus that rules the equation out, if some prime has no ideal over it.
    modulus: Option<Integer>,
}

impl NormEquation {
    /// For D and N that are not 0, and the factors of N.
    pub fn new(
        d: &Integer,
        n: &Integer,
        factors: &Factors,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let (mut powers, mut scale) = (factors.powers.clone(), Integer::from(1));
        for (prime, exponent) in &mut powers {
            let shared = without(d, prime).1.min(*exponent) / 2;
            scale *= prime.to_the(shared);
            *exponent -= 2 * shared;
        }
        let mut equation = Self {
            d: d.over(&scale.squared()),
            n: n.over(&scale.squared()),
            scale,
            conductor: 1.into(),
            powers,
            locals: Vec::new(),
            towers: Vec::new(),
            tower_norm: 1.into(),
            modulus: None,
        };
        equation.find_ideals(budget)?;
        Ok(equation)
    }

    /// Moves to the order of the greatest common divisor of d and `other`, which has the same field.
    /// Says whether that is a larger order.
    pub fn enlarge_order(&mut self, other: &Integer, budget: &Budget) -> Result<bool, Limit> {
        let d = self.d.common_divisor(other);
        if d == self.d {
            return Ok(false);
        }
        self.conductor *= self.d.over(&d).isqrt();
        self.d = d;
        self.find_ideals(budget).map(|()| true)
    }

    fn find_ideals(&mut self, budget: &Budget) -> Result<(), Limit> {
        (self.locals, self.towers, self.tower_norm) = (Vec::new(), Vec::new(), 1.into());
        for (prime, &exponent) in &self.powers {
            let splits = (&self.d).kronecker_symbol(prime) > 0
                && (*prime != 2 || self.d.floor_mod(&8.into()) == 1);
            if splits && exponent > HIGH_POWER.0 && exponent * prime.bit_length() > HIGH_POWER.1 {
                self.towers.push(tower(&self.d, prime, exponent, budget)?);
                self.tower_norm *= prime.to_the(exponent);
                continue;
            }
            // Unless it splits, no power of a prime beyond 2² is the norm of such an ideal.
            let most = if splits { exponent } else { exponent.min(2) };
            let parts = local_parts(&self.d, prime, exponent, most, budget)?;
            if parts.is_empty() {
                self.modulus
                    .get_or_insert_with(|| prime.to_the(exponent + 1) * self.scale.squared());
            }
            self.locals.push(parts);
        }
        Ok(())
    }

    /// A modulus that rules the equation out, if there is no ideal at all.
    pub fn modulus(&self) -> Option<&Integer> {
        self.modulus.as_ref()
    }

    /// How many ideals could have a generator that is a solution.
    pub fn ideal_count(&self) -> u64 {
        choice_count(&self.locals).saturating_mul(choice_count(&self.towers))
    }

    /// Each choice of an ideal over every high power; just `None` if there is no high power.
    pub(crate) fn high_parts(
        &self,
        budget: &Budget,
    ) -> impl Iterator<Item = Result<Option<Arc<Power>>, Limit>> {
        choices(&self.towers).map(|parts| {
            parts
                .into_iter()
                .try_fold(None, |product: Option<Arc<Power>>, part| match product {
                    Some(product) => product.times(part, &self.d, budget).map(Some),
                    None => Ok(Some(part.clone())),
                })
        })
    }

    /// Each choice of an ideal over every other prime, times the short ideal of a high part.
    pub(crate) fn ideals(&self, high: Option<&Power>) -> impl Iterator<Item = Ideal> {
        choices(&self.locals).map(move |parts| {
            let roots: Vec<_> = parts.iter().map(|(_, root)| root.clone()).collect();
            let root = join(&roots);
            let ideal = Ideal {
                scale: parts.iter().map(|(scale, _)| scale).product(),
                modulus: root.modulus().clone(),
                root: root.remainder().clone(),
            };
            match high {
                Some(high) => powers::product(&ideal, &high.short, &self.d),
                None => ideal,
            }
        })
    }
}

/// For pᵉ in N: each pʲ in f, with each root of D modulo pᵉ⁻²ʲ whose ideal could be principal, as
/// far as e − 2j = `most`.
fn local_parts(
    d: &Integer,
    prime: &Integer,
    exponent: u64,
    most: u64,
    budget: &Budget,
) -> Result<Vec<(Integer, Congruence<Integer>)>, Limit> {
    let mut lifter = Lifter::new([1.into(), 0.into(), -d], prime);
    let mut parts = Vec::new();
    for left in (exponent % 2..=most).step_by(2) {
        let (scale, modulus) = (prime.to_the((exponent - left) / 2), prime.to_the(left));
        for wide in lifter.classes(left, budget)? {
            let mut root = wide.remainder().clone();
            while root < modulus {
                // The form (m, 2z, (z² − D)/m) of a principal ideal has no common factor.
                let others = [&root << 1u32, (root.squared() - d).over(&modulus)];
                if left == 0 || others.iter().any(|other| other.try_over(prime).is_none()) {
                    parts.push((scale.clone(), class(root.clone(), modulus.clone())));
                }
                root += wide.modulus();
            }
        }
    }
    Ok(parts)
}

/// The same ideals for a prime that splits, each up to a rational factor. They are the powers of the
/// two of norm p; or for p = 2, where the k-th power of an ideal of norm 8 stands for one of norm
/// 2ᵏ⁺², of those two.
fn tower(
    d: &Integer,
    prime: &Integer,
    exponent: u64,
    budget: &Budget,
) -> Result<Vec<Arc<Power>>, Limit> {
    let (lowest, last) = if *prime == 2 {
        (3, exponent - 2)
    } else {
        (1, exponent)
    };
    let ideal = |modulus: &Integer, root: &Integer| Ideal {
        scale: 1.into(),
        modulus: modulus.clone(),
        root: root.clone(),
    };
    let mut tower = Vec::new();
    if exponent.is_multiple_of(2) {
        tower.push(Arc::new(Power::of(
            &ideal(&1.into(), &0.into()),
            d,
            budget,
        )?));
    }
    for (_, root) in local_parts(d, prime, lowest, lowest, budget)? {
        let table = Power::table(&ideal(root.modulus(), root.remainder()), last, d, budget)?;
        tower.extend(table.into_iter().rev().step_by(2));
    }
    Ok(tower)
}
