//! Every `i8` and every `u8`, against search in `i128`.

#![allow(clippy::incompatible_msrv)] // The tests need a newer Rust, as proptest does.

use std::fmt::Debug;
use varga_kuttaka::{
    Congruence, Error, Operand, Outcome, Remainders, fraction, inverse, remainders, solve,
};

trait Byte: Operand + Copy + Debug + PartialEq + Into<i128> + TryFrom<i128> {
    /// Each value, beside itself as an `i128`.
    fn all() -> Vec<(Self, i128)> {
        (-128..256)
            .filter_map(|n| Some((Self::fit(n).ok()?, n)))
            .collect()
    }

    fn fit(n: i128) -> Result<Self, Error> {
        n.try_into().map_err(|_| Error::Overflow)
    }
}

impl Byte for i8 {}
impl Byte for u8 {}

fn gcd(a: i128, b: i128) -> i128 {
    (1..=256).rev().find(|d| a % d == 0 && b % d == 0).unwrap()
}

fn parts<T: Byte>(class: Congruence<T>) -> [T; 2] {
    [*class.remainder(), *class.modulus()]
}

/// The numbers of an outcome: four, one or none.
fn numbers<T: Byte>(outcome: Outcome<T>) -> [Option<T>; 4] {
    match outcome {
        Outcome::Solved(found) => {
            let steps = (found.multiplier_step(), found.quotient_step());
            [found.multiplier(), found.quotient(), steps.0, steps.1].map(|n| Some(*n))
        }
        Outcome::Impossible { common_divisor, .. } => [Some(common_divisor), None, None, None],
        _ => [None; 4],
    }
}

fn solved<T: Byte>([u, v, du, dv]: [i128; 4]) -> Result<[Option<T>; 4], Error> {
    Ok([T::fit(u)?, T::fit(v)?, T::fit(du)?, T::fit(dv)?].map(Some))
}

fn impossible<T: Byte>(common_divisor: i128) -> Result<[Option<T>; 4], Error> {
    Ok([Some(T::fit(common_divisor)?), None, None, None])
}

fn every_equation<T: Byte>() {
    let all = T::all();
    for &(a_byte, a) in &all {
        for &(b_byte, b) in all.iter().filter(|(_, b)| *b != 0) {
            // For each residue, the least u that gives it.
            let (m, g, mut least) = (b.abs(), gcd(a, b), [None; 256]);
            let least_for = |n: i128| (n as i32).rem_euclid(m as i32) as usize;
            (0..m).rev().for_each(|u| least[least_for(a * u)] = Some(u));
            let (du, dv) = (m / g, a / g * b.signum());
            assert_eq!(inverse(&a_byte, &b_byte).map(T::into), least[least_for(1)]);
            for &(c_byte, c) in &all {
                let expected = match least[least_for(-c)] {
                    Some(u) => solved([u, (a * u + c) / b, du, dv]),
                    None => impossible(g),
                };
                let found = solve(&a_byte, &b_byte, &c_byte).map(numbers);
                assert_eq!(found, expected, "{a} {b} {c}");
                let class = least[least_for(c)].map(|x| Ok([T::fit(x)?, T::fit(du)?]));
                let found = Congruence::linear(&a_byte, &c_byte, &b_byte);
                assert_eq!(found.map(|class| class.map(parts)), class.transpose());
            }
        }
        let zero = T::fit(0).unwrap();
        assert_eq!(inverse(&a_byte, &zero), None);
        for &(c_byte, c) in &all {
            let expected = match (-256..=256).find(|u| a * u + c == 0) {
                Some(_) if a == 0 => Ok([None; 4]),
                Some(u) => solved([u, 0, 0, 1]),
                None => impossible(a.abs()),
            };
            assert_eq!(solve(&a_byte, &zero, &c_byte).map(numbers), expected);
            assert_eq!(
                Congruence::linear(&a_byte, &c_byte, &zero),
                Err(Error::ZeroModulus)
            );
        }
    }
}

#[test]
fn every_signed_equation() {
    every_equation::<i8>();
}

#[test]
fn every_unsigned_equation() {
    every_equation::<u8>();
}

fn every_class<T: Byte>() {
    for (m_byte, m) in T::all().into_iter().filter(|(_, m)| *m != 0) {
        for (r_byte, r) in T::all() {
            let class = Congruence::new(r_byte, m_byte);
            let expected = T::fit(m.abs()).map(|size| [T::fit(r.rem_euclid(m)).unwrap(), size]);
            assert_eq!(class.clone().map(parts), expected);
            let Ok(class) = class else { continue };

            let most = (m.abs() / 2).isqrt();
            let mut short = (1..=most).flat_map(|q| (-most..=most).rev().map(move |p| (p, q)));
            let found = short.find(|&(p, q)| (p - q * r) % m == 0 && gcd(q, m) == 1);
            let expected = found.map(|(p, q)| Ok((T::fit(p)?, T::fit(q)?))).transpose();
            assert_eq!(fraction(&class), expected, "{r} {m}");
        }
    }
}

#[test]
fn every_class_and_its_fraction() {
    every_class::<i8>();
    every_class::<u8>();
}

/// Every two moduli, with every remainder for the second.
fn every_two_moduli<T: Byte>() {
    let moduli = || T::all().into_iter().map(|(_, m)| m).filter(|m| *m > 0);
    let class = |r, m| Congruence::new(T::fit(r).unwrap(), T::fit(m).unwrap()).unwrap();
    for (m, n) in moduli().flat_map(|m| moduli().map(move |n| (m, n))) {
        let (r, g, mut least) = ((n * 7) % m, gcd(m, n), [None; 256]);
        (0..n)
            .rev()
            .for_each(|k| least[((r + k * m) % n) as usize] = Some(r + k * m));
        for s in 0..n {
            match (remainders(&[class(r, m), class(s, n)]), least[s as usize]) {
                (Ok(Remainders::Solved(all)), Some(x)) => assert_eq!(all, class(x, m * n / g)),
                (Ok(Remainders::Conflict { common_divisor, .. }), None) => {
                    assert_eq!(common_divisor.into(), g);
                }
                (Err(Error::Overflow), Some(_)) => assert!(T::fit(m * n / g).is_err()),
                other => panic!("{r} (mod {m}), {s} (mod {n}): {other:?}"),
            }
        }
    }
}

#[test]
fn every_pair_of_moduli() {
    every_two_moduli::<i8>();
    every_two_moduli::<u8>();
}
