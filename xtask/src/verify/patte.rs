//! The rules in Patte, "The resolution of Diophantine equations according to Bhāskara".

use super::specimen::Specimen;
use super::{Checked, Theorem, all_hold};
use varga::arith::Int;
use varga::bhavana::RationalTriple;
use varga::kuttaka::Working;
use varga::{Budget, Integer};

pub const THEOREMS: [Theorem; 5] = [
    ("Patte, the kuṭṭaka", kuttaka),
    ("Patte, scaling", |s| {
        all_hold((1..=s.cycle).map(|n| {
            let (triple, factor) = (s.triple(n), s.a(n));
            let scaled = triple.scale_up(factor);
            scaled.x().squared() - scaled.y().squared() * s.d.get() == triple.k() * factor.squared()
                && scaled.scale_down(factor) == Ok(triple)
        }))
    }),
    ("Patte, rational roots", rational_roots),
    ("Patte, the additive ±2", |s| {
        let twos = (1..=s.end()).map(|n| s.triple(n));
        all_hold(twos.filter(|two| two.k().absolute() == 2).map(|two| {
            two.shortcut().is_ok_and(|end| {
                *end.solution().y() == two.x() * two.y()
                    && *end.solution().x() == two.x().squared() - (two.k() >> 1u32)
            })
        }))
    }),
    ("Patte, Kṛṣṇa's proof", krishna),
];

/// For the dividend D: an additive gives the least root, and the same subtractive gives its
/// complement in the divisor and the dividend.
fn kuttaka(s: &Specimen) -> Checked {
    let (a, b) = (s.d.get(), &(s.d.floor_root() + Integer::from(2)));
    let common = a.common_divisor(b);
    let check = |c: Integer| {
        let [plus, minus] = [&c, &-&c].map(|c| Working::new(a, b, c, &Budget::new()));
        let is_root = |u: &Integer| (a * u + &c).try_over(b).is_some();
        let least = (0..103).map(Integer::from).find(is_root);
        let (Ok(Some(plus)), Ok(Some(minus))) = (plus, minus) else {
            return least.is_none();
        };
        let (u, v) = (plus.multiplier(), plus.quotient());
        least.as_ref() == Some(u)
            && a * u + &c == b * v
            && is_root(&(u + b.over(&common)))
            && (*u == 0
                || (u + minus.multiplier(), v + minus.quotient())
                    == (b.over(&common), a.over(&common)))
    };
    all_hold([1, 2, 6, 90].map(|c| check(c.into())))
}

/// From any m: y = 2m/|m² − D|.
fn rational_roots(s: &Specimen) -> Checked {
    all_hold((1..=3).map(|m: i32| {
        let start = varga::bhavana::Triple::new(s.d.get().clone(), m.into(), 1.into());
        RationalTriple::unit_from(&start).is_ok_and(|unit| {
            let (x, y) = (unit.x(), unit.y());
            let [p, q, r, t] = [
                x.numerator(),
                x.denominator(),
                y.numerator(),
                y.denominator(),
            ];
            (p * t).squared() - (r * q).squared() * s.d.get() == (q * t).squared()
                && r * start.k().absolute() == t * Integer::from(2 * m)
        })
    }))
}

/// (m² − D)y² = (my + x)(my − x) + k, so k divides m² − D once it divides my + x.
fn krishna(s: &Specimen) -> Checked {
    all_hold(s.steps(s.rules[0]).map(|step| {
        let (old, new, m) = (step.previous(), step.triple(), step.m());
        let product = new.y() * old.k().absolute() * (m * old.y() - old.x());
        new.k() * old.k() * old.y().squared() == product + old.k()
    }))
}
