//! Quadratic surds, as far as they stay in one field.

use crate::parser::{Algebra, NO_LETTERS, Tried};
use varga_arith::{Int, Integer};

type Surd = varga_scf::Surd<Integer>;

#[derive(Debug)]
pub struct Surds;

fn surd(a: Integer, b: Integer, d: &Integer, c: Integer) -> Tried<Surd> {
    Surd::new(a, b, d.clone(), c).map_err(|error| error.to_string())
}

/// Both as [a, b, c] for (a + b√d)/c, with one d; √e is √(de)·√d/d when de is a square.
fn in_one_field<'a>(left: &'a Surd, right: &'a Surd) -> Tried<([[Integer; 3]; 2], &'a Integer)> {
    let radicands = [left, right].into_iter().map(Surd::radicand);
    let d = radicands
        .filter(|&d| *d != 0)
        .min()
        .unwrap_or(left.radicand());
    let over_d = |value: &Surd| {
        let [a, b, c] = [value.constant(), value.coefficient(), value.denominator()];
        if value.is_rational() || value.radicand() == d {
            return Ok([a, b, c].map(Integer::clone));
        }
        let root = (value.radicand() * d)
            .exact_root()
            .ok_or("two different square roots do not make a quadratic surd")?;
        Ok::<_, String>([a * d, b * root, c * d])
    };
    Ok(([over_d(left)?, over_d(right)?], d))
}

impl Algebra for Surds {
    type Value = Surd;

    fn has_unknowns(&self) -> bool {
        false
    }

    fn integer(value: Integer) -> Surd {
        Surd::fraction(value, 1.into()).expect("1 is not 0")
    }

    fn letter(&mut self, _: char) -> Tried<Surd> {
        Err(NO_LETTERS.into())
    }

    fn root(value: Surd) -> Tried<Surd> {
        if !value.is_rational() {
            return Err("only a fraction may stand under a square root".into());
        }
        surd(
            0.into(),
            1.into(),
            &(value.constant() * value.denominator()),
            value.denominator().clone(),
        )
    }

    fn add(left: Surd, right: Surd) -> Tried<Surd> {
        let ([[a, b, c], [p, q, r]], d) = in_one_field(&left, &right)?;
        surd(a * &r + p * &c, b * &r + q * &c, d, c * r)
    }

    fn multiply(left: &Surd, right: &Surd) -> Tried<Surd> {
        if *left.constant() == 0 && *right.constant() == 0 {
            let (b, c) = (
                left.coefficient() * right.coefficient(),
                left.denominator() * right.denominator(),
            );
            return surd(0.into(), b, &(left.radicand() * right.radicand()), c);
        }
        let ([[a, b, c], [p, q, r]], d) = in_one_field(left, right)?;
        surd(&a * &p + &b * &q * d, a * q + b * p, d, c * r)
    }

    fn invert(value: Surd) -> Tried<Surd> {
        let [a, b, d, c] = [
            value.constant(),
            value.coefficient(),
            value.radicand(),
            value.denominator(),
        ];
        surd(a * c, -(b * c), d, a.squared() - b.squared() * d)
            .map_err(|_| "this divides by zero".into())
    }

    fn as_integer(value: &Surd) -> Option<Integer> {
        (value.is_rational() && *value.denominator() == 1).then(|| value.constant().clone())
    }

    fn parts(value: &Surd) -> impl Iterator<Item = &Integer> {
        [
            value.constant(),
            value.coefficient(),
            value.radicand(),
            value.denominator(),
        ]
        .into_iter()
    }
}
