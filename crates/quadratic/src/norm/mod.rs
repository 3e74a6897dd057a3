//! x² − Dy² = N for N ≠ 0 and D ≠ 0, by the ideals of norm |N|.
//!
//! A solution is f times one with coprime x and y, where f² divides N. That one generates the
//! ideal [m, z + √D] with m = |N|/f², for just one root z of D modulo m. So trying every f and z
//! loses nothing, and finds nothing twice.

mod atlas;
mod classes;
mod finite;
mod rising;

pub(crate) use classes::{Classes, PROBE_DISTANCE};

use crate::Obstruction;
use crate::choices::{choice_count, choices};
use atlas::Ideal;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit};
use varga_factor::{Factors, Lifter, class, join};
use varga_kuttaka::Congruence;

/// The equation after x = scale·x′, where scale² is the greatest square that divides D and N.
///
/// That leaves at most four roots modulo any prime power, where there could have been millions.
#[derive(Clone, Debug)]
pub(crate) struct NormEquation {
    pub scale: Integer,
    pub d: Integer,
    pub n: Integer,
    /// For each prime of N: the parts of f and of z that belong to it.
    locals: Vec<Vec<(Integer, Congruence<Integer>)>>,
    /// A modulus that rules the equation out, if one of those primes has no such parts.
    modulus: Option<Integer>,
}

impl NormEquation {
    pub fn new(
        d: &Integer,
        n: &Integer,
        factors: &Factors,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut equation = Self {
            scale: 1.into(),
            d: d.clone(),
            n: n.clone(),
            locals: Vec::new(),
            modulus: None,
        };
        let mut powers = factors.powers.clone();
        for (prime, exponent) in &mut powers {
            let square = prime.squared();
            while let Some(d) = equation.d.try_over(&square).filter(|_| *exponent >= 2) {
                budget.check()?;
                (equation.d, equation.n) = (d, equation.n.over(&square));
                equation.scale *= prime;
                *exponent -= 2;
            }
        }
        for (prime, &exponent) in &powers {
            let parts = local_parts(&equation.d, prime, exponent, budget)?;
            if parts.is_empty() {
                equation
                    .modulus
                    .get_or_insert_with(|| prime.to_the(exponent + 1) * equation.scale.squared());
            }
            equation.locals.push(parts);
        }
        Ok(equation)
    }

    /// The congruence that fails, if there is no ideal at all.
    pub fn obstruction(&self) -> Option<Obstruction> {
        self.modulus.clone().map(Obstruction::Congruence)
    }

    fn ideal_count(&self) -> u64 {
        choice_count(&self.locals)
    }

    fn ideals(&self) -> impl Iterator<Item = Ideal> {
        choices(&self.locals).map(|parts| {
            let root = join(
                &parts
                    .iter()
                    .map(|(_, root)| root.clone())
                    .collect::<Vec<_>>(),
            );
            Ideal {
                scale: parts.iter().map(|(scale, _)| scale).product(),
                modulus: root.modulus().clone(),
                root: root.remainder().clone(),
            }
        })
    }
}

/// For pᵉ in N: each pʲ in f, with each root of D modulo pᵉ⁻²ʲ whose ideal could be principal.
fn local_parts(
    d: &Integer,
    prime: &Integer,
    exponent: u64,
    budget: &Budget,
) -> Result<Vec<(Integer, Congruence<Integer>)>, Limit> {
    let mut lifter = Lifter::new([1.into(), 0.into(), -d], prime);
    let mut parts = Vec::new();
    for left in (exponent % 2..=exponent).step_by(2) {
        budget.admit_bytes(parts.len() as u64 * left * prime.bit_length() / 4)?;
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
