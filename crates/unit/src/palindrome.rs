//! The unit of a small order modulo a small number, from half the period of its continued fraction.
//!
//! With b the greatest number up to √Δ of its parity, (b + √Δ)/2 has the period b, a₁, …, aₙ, in
//! which the a's are a palindrome. If S is the product of their matrices [a 1; 1 0], the unit has
//! u = S₀₀ and t = b·S₀₀ + 2·S₀₁. The second half of the product is the transpose of the first, so
//! nothing is divided, and any modulus serves.

/// Past so many bits of Δ, giant steps and a ladder are quicker.
pub const MAX_BITS: u64 = 31;

/// Row by row.
type Matrix = [u64; 4];

/// The entries of `left` are below 2³², and those of `right` below 2³¹.
fn product([a, b, c, d]: Matrix, [e, f, g, h]: Matrix, modulus: u64) -> Matrix {
    [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h].map(|entry| entry % modulus)
}

/// t and u modulo a positive number below 2³¹, for a positive discriminant below 2³¹.
pub fn residue(delta: u32, modulus: u32) -> [u64; 2] {
    let (root, modulus) = (delta.isqrt(), u64::from(modulus));
    let b = root - (root + delta) % 2;
    // The complete quotient is (p + √Δ)/q. The product so far is `done` times `leaf`.
    let (mut p, mut q, mut q_before) = (b, (delta - b * b) / 2, 2u32);
    let (mut done, mut leaf) = ([1, 0, 0, 1], [1, 0, 0, 1]);
    let middle = loop {
        if q == q_before {
            break [1, 0, 0, 1];
        }
        let (a, p_next) = ((p + root) / q, root - (p + root) % q);
        if p_next == p {
            break [a.into(), 1, 1, 0];
        }
        let q_next = q_before.wrapping_add(a.wrapping_mul(p.wrapping_sub(p_next)));
        (p, q, q_before) = (p_next, q_next, q);
        let (a, [top, top_before, bottom, bottom_before]) = (u64::from(a), leaf);
        let greatest = a * top + top_before;
        if greatest < 1 << 31 {
            leaf = [greatest, top, a * bottom + bottom_before, bottom];
        } else {
            (done, leaf) = (product(done, leaf, modulus), [a, 1, 1, 0]);
        }
    };
    let half @ [e, f, g, h] = product(done, leaf, modulus);
    let [u, beside, ..] = product(product(half, middle, modulus), [e, g, f, h], modulus);
    [(u64::from(b) * u + 2 * beside) % modulus, u]
}

#[cfg(test)]
mod tests {
    use crate::{Budget, Discriminant, FieldUnit, Integer, Proof};

    #[test]
    fn the_ladder_gives_the_same() {
        let (budget, last) = (Budget::new(), u32::MAX / 2);
        for delta in (5..1500).chain(last - 100..=last) {
            let Ok(order) = Discriminant::new(delta.into()) else {
                continue;
            };
            let unit = FieldUnit::of_order(&order, Proof::Full, &budget);
            let unit = unit.unwrap().unwrap();
            for modulus in [1, 2, 720, delta, last] {
                assert_eq!(
                    super::residue(delta, modulus).map(Integer::from),
                    unit.residue(&modulus.into()).unwrap().into_array(),
                    "{delta} modulo {modulus}"
                );
            }
        }
    }
}
