//! What "Nārāyaṇa's Treatment of Varga-prakṛti" proves of the two multipliers beside √D.

use super::specimen::Specimen;
use super::{Checked, Theorem, all_hold};
use varga::Integer;
use varga::arith::Int;
use varga::cakravala::Rule;

pub const THEOREMS: [Theorem; 13] = [
    ("Nārāyaṇa, Lemma 4.11", multipliers),
    ("Nārāyaṇa, Remark 4.12", either_side),
    ("Nārāyaṇa, Proposition 4.13", high_in_the_upper_half),
    ("Nārāyaṇa, Corollary 4.14", |s| {
        all_hold([(*s.a(2) == 1) == root_is_nearer_its_ceiling(s)])
    }),
    ("Nārāyaṇa, Lemma 4.15", |s| {
        let (low, high) = beside(s, 0);
        all_hold([root_is_nearer_its_ceiling(s) == (miss(s, &high) < miss(s, &low))])
    }),
    ("Nārāyaṇa, Lemma 4.16", nearer_square_is_nearer_root),
    ("Nārāyaṇa, Remark 4.17", |s| {
        all_hold((*s.d.get() == 97).then(|| {
            let (low, high) = beside(s, 6);
            high_is_nearest(s, 6) && miss(s, &low) < miss(s, &high)
        }))
    }),
    ("Nārāyaṇa, Lemma 4.18", |s| {
        all_hold((0..=s.end()).map(|n| {
            let back = s.r(n + 2) - s.b(n + 2);
            (beside(s, n).1.squared() - s.d.get()) * s.r(n + 2)
                == (s.d.get() - back.squared()) * s.r(n + 1)
        }))
    }),
    ("Nārāyaṇa, Corollary 4.19", |s| {
        all_hold(jumps(s).map(|n| beside(s, n).1.squared() - s.d.get() == s.r(n + 1) * s.r(n + 3)))
    }),
    ("Nārāyaṇa, Proposition 4.20", |s| {
        all_hold(jumps(s).map(|n| {
            let high = beside(s, n).1;
            s.q(n) * &high + s.p(n) == s.r(n + 1) * s.q(n + 2)
                && s.p(n) * high + s.q(n) * s.d.get() == s.r(n + 1) * s.p(n + 2)
        }))
    }),
    ("Nārāyaṇa, Remark 5.4", |s| {
        let ties = s.steps(Rule::Narayana).filter(|step| {
            let choice = step.choice();
            (choice.low()).is_some_and(|low| miss(s, low) == miss(s, choice.high()))
        });
        all_hold(ties.map(|step| step.m() == step.choice().high()))
    }),
    ("Nārāyaṇa, Remark 6.4", |s| {
        all_hold((1..).zip(s.steps(Rule::Scf)).map(|(n, step)| {
            step.m() == s.b(n + 1) && (step.triple().x(), step.triple().y()) == (s.p(n), s.q(n))
        }))
    }),
    ("Nārāyaṇa, Lemma 7.1", kuttaka_of_each_step),
];

/// bₙ₊₂ and bₙ₊₂ + rₙ₊₁.
fn beside(s: &Specimen, n: usize) -> (Integer, Integer) {
    (s.b(n + 2).clone(), s.b(n + 2) + s.r(n + 1))
}

/// |z² − D|.
fn miss(s: &Specimen, z: &Integer) -> Integer {
    (z.squared() - s.d.get()).absolute()
}

/// The n with aₙ₊₂ = 1.
fn jumps(s: &Specimen) -> impl Iterator<Item = usize> {
    (0..=s.end()).filter(|&n| *s.a(n + 2) == 1)
}

fn root_is_nearer_its_ceiling(s: &Specimen) -> bool {
    let (floor, one) = (s.d.floor_root(), Integer::from(1));
    s.is_nearer((&(floor + &one), &one), (floor, &one))
}

fn either_side(s: &Specimen) -> Checked {
    let sides = (0..=s.end()).map(|n| beside(s, n));
    all_hold(sides.map(|(low, high)| s.is_below(&low, &1.into()) && !s.is_below(&high, &1.into())))
}

fn nearer_square_is_nearer_root(s: &Specimen) -> Checked {
    all_hold((0..=s.end()).filter_map(|n| {
        let (low, high) = beside(s, n);
        (miss(s, &high) <= miss(s, &low)).then(|| high_is_nearest(s, n) && *s.a(n + 2) == 1)
    }))
}

/// The lemma needs y and k to be coprime, as they are at each step.
fn kuttaka_of_each_step(s: &Specimen) -> Checked {
    all_hold(s.steps(s.rules[0]).map(|step| {
        let (old, size) = (step.previous(), step.previous().k().absolute());
        let word = |number: &Integer| number.as_i128().expect("it is below 2√D");
        let rest = |number| word(&Integer::floor_mod(number, &size));
        let ([x, y, least], k) = (
            [old.x(), old.y(), step.least_multiplier()].map(rest),
            word(&size),
        );
        (0..k).all(|z| ((y * z + x) % k == 0) == (z == least))
    }))
}

/// Every residue is tried; the multipliers repeat from there.
fn multipliers(s: &Specimen) -> Checked {
    all_hold((1..=s.cycle).map(|n| {
        let modulus = s.r(n + 1);
        let [p, q, b, r] = [
            s.p(n).floor_mod(modulus),
            s.q(n).floor_mod(modulus),
            s.b(n + 2).clone(),
            modulus.clone(),
        ]
        .map(|number| number.as_i128().expect("it is below 2√D") as i64);
        (0..r).all(|z| ((q * z + p) % r == 0) == ((z - b) % r == 0))
    }))
}

/// Whether √D is nearer to bₙ₊₂ + rₙ₊₁ than to any other multiplier around it.
pub fn high_is_nearest(s: &Specimen, n: usize) -> bool {
    let (one, multiplier) = (Integer::from(1), |t: i32| {
        s.b(n + 2) + s.r(n + 1) * Integer::from(t)
    });
    [-1, 0, 2]
        .into_iter()
        .all(|t| s.is_nearer((&multiplier(1), &one), (&multiplier(t), &one)))
}

fn high_in_the_upper_half(s: &Specimen) -> Checked {
    all_hold((0..=s.end()).map(|n| {
        let (low, high) = (s.b(n + 2), s.b(n + 2) + s.r(n + 1));
        let upper_half = s.is_below(&(low + &high), &2.into()) && !s.is_below(&high, &1.into());
        [upper_half, high_is_nearest(s, n)] == [*s.a(n + 2) == 1; 2]
    }))
}
