//! The steps, and the compositions of convergents in Singh, "Varga-prakṛti: the Cakravāla Method of its Solution
//! and the Regular Continued-Fractions".

use super::specimen::{Specimen, sign};
use super::{Checked, Theorem, all_hold};
use varga::Integer;
use varga::arith::Int;

pub const THEOREMS: [Theorem; 10] = [
    ("Singh, (4), (4b) and (4d)", |s| {
        all_hold((1..=s.end()).map(|n| steps(s, n, s.b(n + 1), n)))
    }),
    ("Singh, (5), (5b) and (5d)", |s| {
        let jumps = (1..=s.end()).filter(|&n| *s.a(n + 1) == 1);
        all_hold(jumps.map(|n| steps(s, n, &(s.b(n + 1) + s.r(n)), n + 1)))
    }),
    ("Singh, (5e) and (5f)", double_step),
    ("Singh, (6)", additive_of_a_composition),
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

/// (4), (4b) and (4d): the step from convergent n − 1 to `to`, by the multiplier m.
fn steps(s: &Specimen, n: usize, m: &Integer, to: usize) -> bool {
    let (p, q, r) = (s.p(n - 1), s.q(n - 1), s.r(n));
    m.squared() - s.d.get() == sign(to - n + 1) * r * s.r(to + 1)
        && r * s.q(to) == m * q + p
        && r * s.p(to) == m * p + q * s.d.get()
}

/// Two steps in one.
fn double_step(s: &Specimen) -> Checked {
    all_hold((1..=s.end()).map(|n| {
        let (p, q, scale) = (s.p(n - 1), s.q(n - 1), s.r(n) * s.r(n + 1));
        let (x, y) = (s.d.get() + s.b(n + 1) * s.b(n + 2), s.b(n + 1) + s.b(n + 2));
        &scale * s.q(n + 1) == &x * q + &y * p && scale * s.p(n + 1) == x * p + y * q * s.d.get()
    }))
}

fn additive_of_a_composition(s: &Specimen) -> Checked {
    all_hold((1..=s.cycle).flat_map(|m| {
        [1, m, s.cycle / 2 + 1].map(|n| {
            (s.triple(m).compose(&s.triple(n))).is_ok_and(|both| {
                both.x().squared() - both.y().squared() * s.d.get()
                    == sign(m + n) * s.r(m + 1) * s.r(n + 1)
            })
        })
    }))
}

/// Whether convergents m and n, composed and scaled down, are convergent `sum`.
fn gives(s: &Specimen, m: usize, n: usize, scale: &Integer, sum: usize) -> bool {
    s.triple(m)
        .compose(&s.triple(n))
        .and_then(|both| both.scale_down(scale))
        == Ok(s.triple(sum))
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
        let square = s.triple(m).compose(&s.triple(m)).ok()?;
        let scale = square.x().common_divisor(square.y());
        (square.k().over(&scale.squared()) <= *s.d.floor_root()).then(|| {
            (2..=2 * s.cycle)
                .step_by(2)
                .any(|even| s.p(even) * &scale == *square.x() && gives(s, m, m, &scale, even))
        })
    }))
}
