//! The compositions of convergents in Singh, "Varga-prakṛti: the Cakravāla Method of its Solution
//! and the Regular Continued-Fractions".

use super::specimen::Specimen;
use super::{Checked, Theorem, all_hold};
use varga::Integer;
use varga::arith::Int;
use varga::bhavana::Triple;

pub const THEOREMS: [Theorem; 6] = [
    ("Singh, (6b)", |s| {
        all_hold((1..s.cycle).map(|m| gives(s, m, s.cycle - m, s.r(m + 1), s.cycle)))
    }),
    ("Singh, (6c)", half_way),
    ("Singh, (6d)", of_equals),
    ("Singh, (7)", |s| {
        all_hold((1..=s.cycle).flat_map(|n| [1, 2].map(|t| adds(s, n, t * s.cycle))))
    }),
    ("Singh, (7a)", |s| all_hold([adds(s, 2 * s.cycle, s.cycle)])),
    ("Singh, (7b)", |s| all_hold([adds(s, s.cycle, s.cycle)])),
];

fn triple(s: &Specimen, n: usize) -> Triple<Integer> {
    Triple::new(s.d.get().clone(), s.p(n).clone(), s.q(n).clone())
}

/// Whether convergents m and n, composed and scaled down, are convergent `sum`.
fn gives(s: &Specimen, m: usize, n: usize, scale: &Integer, sum: usize) -> bool {
    triple(s, m)
        .compose(&triple(s, n))
        .and_then(|both| both.scale_down(scale))
        == Ok(triple(s, sum))
}

fn adds(s: &Specimen, m: usize, n: usize) -> bool {
    gives(s, m, n, &1.into(), m + n)
}

/// The paper divides by 2, which is the middle r in its example; in general it is that r.
fn half_way(s: &Specimen) -> Checked {
    let m = s.cycle / 2;
    all_hold(
        s.cycle
            .is_multiple_of(2)
            .then(|| gives(s, m, m, s.r(m + 1), s.cycle)),
    )
}

/// The paper warns that this case is "not of universal application". It holds whenever the new
/// additive is below √D: a convergent composed with itself, and scaled down to coprime roots, is
/// then a convergent of even order.
fn of_equals(s: &Specimen) -> Checked {
    all_hold((1..=s.cycle).filter_map(|m| {
        let square = triple(s, m).compose(&triple(s, m)).ok()?;
        let scale = square.x().common_divisor(square.y());
        (square.k().over(&scale.squared()) <= *s.d.floor_root()).then(|| {
            (2..=2 * s.cycle)
                .step_by(2)
                .any(|even| s.p(even) * &scale == *square.x() && gives(s, m, m, &scale, even))
        })
    }))
}
