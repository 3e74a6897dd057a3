//! What a reader finds by trial: the primes of a number, and the roots of a quadratic modulo it.

use crate::sheet::{Done, Sheet};
use varga::Integer;
use varga::kuttaka::Congruence;
use varga_factor::{Factoring, Factors};
use varga_modular::{Lifter, join};

/// The primes of a number that is not 0.
pub fn factors(sheet: &Sheet, n: &Integer, hints: &[Integer]) -> Done<Factors> {
    let all = Factoring::new(n, hints, sheet.budget).and_then(|some| some.finish(sheet.budget));
    Ok(all.map_err(varga::Limit::from)?)
}

/// Each product of the primes with no exponent above its own over `share`, from the least.
pub fn divisors(sheet: &Sheet, factors: &Factors, share: u64) -> Done<Vec<Integer>> {
    let mut all = vec![Integer::from(1)];
    for (prime, exponent) in &factors.powers {
        let (count, most) = (all.len(), (exponent / share) as usize);
        sheet.afford(count as u64 * (most as u64 + 1))?;
        for index in 0..count * most {
            all.push(&all[index] * prime);
        }
    }
    all.sort();
    Ok(all)
}

/// Classes that hold just the roots of a quadratic, whose highest coefficient comes first. On each,
/// the modulus divides all its coefficients.
pub fn classes(
    sheet: &Sheet,
    quadratic: &[Integer; 3],
    modulus: &Factors,
) -> Done<Vec<Congruence<Integer>>> {
    let mut all = vec![join(&[])];
    for (prime, &exponent) in &modulus.powers {
        let local = Lifter::new(quadratic.clone(), prime).classes(exponent, sheet.budget)?;
        sheet.afford(all.len() as u64 * local.len() as u64)?;
        let joined = |old: &Congruence<Integer>| -> Vec<_> {
            local
                .iter()
                .map(|new| join(&[old.clone(), new.clone()]))
                .collect()
        };
        all = all.iter().flat_map(joined).collect();
    }
    all.sort_by(|a, b| a.remainder().cmp(b.remainder()));
    Ok(all)
}

/// The z from 0 to `most` with z² ≡ D, from the least.
pub fn square_roots(
    sheet: &Sheet,
    d: &Integer,
    modulus: &Factors,
    most: &Integer,
) -> Done<Vec<Integer>> {
    let mut all = Vec::new();
    for class in classes(sheet, &[1.into(), 0.into(), -d], modulus)? {
        sheet.afford(most / class.modulus() + Integer::from(all.len()))?;
        let each = std::iter::successors(Some(class.remainder().clone()), |z| {
            Some(z + class.modulus())
        });
        all.extend(each.take_while(|z| z <= most));
    }
    all.sort();
    Ok(all)
}
