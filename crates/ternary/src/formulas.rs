//! All zeros, from the lines through one.

use crate::Ternary;
use varga_arith::{Budget, Int, Integer, Limit};
use varga_linear::{Lattice, Vector, content, dot};
use varga_modular::roots_modulo;

/// For each unknown, its coefficients of u², uv and v².
pub type Formulas = Vec<[Integer; 3]>;

/// The zeros of a ternary form.
#[derive(Clone, Debug)]
pub struct Cone {
    /// Each primitive zero is, up to its sign, the value of one of these at coprime u and v. Each
    /// one alone gives a multiple of every zero. The simplest is first.
    pub branches: Vec<Formulas>,
}

fn primitive(formulas: Formulas) -> Formulas {
    let common = content(formulas.iter().flatten());
    formulas
        .iter()
        .map(|form| form.each_ref().map(|k| k.over(&common)))
        .collect()
}

/// With `scale`·u + `shift`·v for u.
fn sheared(formulas: &Formulas, scale: &Integer, shift: &Integer) -> Formulas {
    formulas
        .iter()
        .map(|form| varga_modular::substitute(form, shift, scale))
        .collect()
}

/// With u and v exchanged.
fn exchanged(mut formulas: Formulas) -> Formulas {
    formulas.iter_mut().for_each(|form| form.reverse());
    formulas
}

/// Gauss's reduction of the definite form that `axis` makes of the formulas.
fn reduced(mut formulas: Formulas, axis: &[Integer]) -> Formulas {
    let term = |formulas: &Formulas, k: usize| -> Integer {
        formulas
            .iter()
            .zip(axis)
            .map(|(form, times)| &form[k] * times)
            .sum()
    };
    loop {
        let a = term(&formulas, 0);
        let shift = (&a - term(&formulas, 1)).floor_div(&(&a << 1u32));
        formulas = sheared(&formulas, &1.into(), &shift);
        if term(&formulas, 2).absolute() >= a.absolute() {
            return formulas;
        }
        formulas = exchanged(formulas);
    }
}

/// Adds the formulas for each sublattice of (u, v) on which all values share the prime.
fn spread(
    formulas: &Formulas,
    prime: &Integer,
    all: &mut Vec<Formulas>,
    budget: &Budget,
) -> Result<(), Limit> {
    let divides = |k: &Integer| k.floor_mod(prime) == 0;
    let mut open = vec![formulas.clone()];
    // The roots (t, 1) come below. Within a sublattice, (1, 0) only leads back to a multiple.
    if formulas.iter().all(|form| divides(&form[0])) {
        open.push(primitive(sheared(
            &exchanged(formulas.clone()),
            prime,
            &0.into(),
        )));
    }
    while let Some(formulas) = open.pop() {
        budget.check()?;
        let form = formulas
            .iter()
            .find(|form| !form.iter().all(divides))
            .expect("they are primitive");
        for root in roots_modulo(form, prime, budget)? {
            let inner = sheared(&formulas, prime, &root);
            if inner.iter().all(|form| divides(&form[2])) {
                open.push(primitive(inner));
            }
        }
        budget.admit_bytes(all.len() as u64 * (8000 + 8 * formulas[0][0].bit_length()))?;
        all.push(formulas);
    }
    Ok(())
}

/// With the signs, and the order of u and v, that leave the fewest minus signs, and those last.
fn plainest(formulas: &Formulas) -> Formulas {
    let signed = |[all, middle]: [i32; 2]| -> Formulas {
        let signs = [all, middle, all].map(Integer::from);
        formulas
            .iter()
            .map(|form| [0, 1, 2].map(|k| &form[k] * &signs[k]))
            .collect()
    };
    let each = [[1, 1], [1, -1], [-1, 1], [-1, -1]].map(signed).into_iter();
    let minuses = |formulas: &Formulas| {
        let are_negative = Vec::from_iter(formulas.iter().flatten().map(|k| *k < 0));
        (are_negative.iter().filter(|is| **is).count(), are_negative)
    };
    each.flat_map(|one| [exchanged(one.clone()), one])
        .min_by_key(minuses)
        .expect("there are eight")
}

impl Cone {
    /// From a primitive zero P with its tangent, and the primes of the determinant.
    ///
    /// The line from P to W meets the cone again at Q(W)·P − 2B(P, W)·W. If W runs over a plane
    /// that makes a basis with P, only those primes and 2 can divide all three parts of that.
    pub(crate) fn new(
        form: &Ternary,
        (zero, tangent): (&Vector, &Vector),
        axis: &[Integer],
        primes: &[Integer],
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let level = |constant: i32, vector: &[Integer]| {
            let plane =
                Lattice::all(3).meet(&[&[constant.into()], vector].concat(), &0.into(), budget)?;
            Ok::<_, Limit>(plane.expect("the vector is primitive"))
        };
        let plane = level(0, &level(-1, zero)?.point)?;
        let (a, b) = (&plane.basis[0], &plane.basis[1]);
        let values = [
            form.product(a, a),
            form.product(a, b) << 1u32,
            form.product(b, b),
        ];
        let [of_a, of_b] = [a, b].map(|vector| dot(tangent, vector) << 1u32);
        let unknown = |i: usize| {
            let across = [&of_a * &a[i], &of_a * &b[i] + &of_b * &a[i], &of_b * &b[i]];
            [0, 1, 2].map(|k| &values[k] * &zero[i] - &across[k])
        };
        let mut branches = vec![reduced(primitive((0..3).map(unknown).collect()), axis)];
        for prime in primes
            .iter()
            .filter(|prime| **prime != 2)
            .chain([&2.into()])
        {
            let mut all = Vec::new();
            for formulas in &branches {
                spread(formulas, prime, &mut all, budget)?;
            }
            branches = all
                .into_iter()
                .map(|formulas| reduced(formulas, axis))
                .collect();
        }
        branches.sort_by_cached_key(|formulas| {
            let weight: Integer = formulas.iter().flatten().map(Int::squared).sum();
            (weight, formulas[0][0] == 0)
        });
        branches[0] = plainest(&branches[0]);
        Ok(Self { branches })
    }
}
