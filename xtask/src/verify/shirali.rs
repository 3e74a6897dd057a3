//! The identities in Shirali, "The Chakravāla Method".

use super::specimen::Specimen;
use super::{Checked, Theorem, all_hold};
use varga::Integer;
use varga::arith::Int;
use varga::bhavana::{RationalTriple, Triple};

pub const THEOREMS: [Theorem; 3] = [
    ("Shirali, (1)", |s| both_ways(s, &(-1).into())),
    ("Shirali, (2) and (3)", |s| both_ways(s, s.d.get())),
    ("Shirali, (4)", lemma),
];

/// Both bhāvanās, on the roots of neighbouring convergents.
fn both_ways(s: &Specimen, d: &Integer) -> Checked {
    let triple = |n| Triple::new(d.clone(), s.p(n).clone(), s.q(n).clone());
    all_hold((1..=s.cycle).flat_map(|n| {
        let (first, second) = (triple(n), triple(n + 1));
        let both = [
            (1, first.compose(&second)),
            (-1, first.compose_difference(&second)),
        ];
        both.map(|(sign, new)| {
            new.is_ok_and(|new| {
                let x = first.x() * second.x() + Integer::from(sign) * d * first.y() * second.y();
                new.x().absolute() == x.absolute()
                    && new.x().squared() - new.y().squared() * d == first.k() * second.k()
            })
        })
    }))
}

/// For any m, whether or not the roots stay whole.
fn lemma(s: &Specimen) -> Checked {
    all_hold((1..=s.cycle.min(6)).flat_map(|n| {
        [1, 2, 7].map(Integer::from).map(|m| {
            let (old, size) = (s.triple(n), s.r(n + 1));
            let new = RationalTriple::from(old.clone()).lemma(&m, &1.into());
            new.is_ok_and(|new| {
                let (x, y, k) = (new.x(), new.y(), new.k());
                x.numerator() * size == (&m * old.x() + old.y() * s.d.get()) * x.denominator()
                    && y.numerator() * size == (old.x() + old.y() * &m) * y.denominator()
                    && k.numerator() * old.k() == (m.squared() - s.d.get()) * k.denominator()
            })
        })
    }))
}
