//! Polynomials of degree 2 or less, on a lattice.

use crate::{Lattice, Vector};
use std::iter::once;
use varga_arith::{Int, Integer};
use varga_linear::{add, scaled, unit};
use varga_notation::{Condition, Form};

/// Q(a + b) − Q(a) − Q(b), for vectors that have the constant's 1 or 0 in front.
fn polar(form: &Form, a: &[Integer], b: &[Integer]) -> Integer {
    form.terms()
        .map(|([i, j], k)| (&a[i] * &b[j] + &a[j] * &b[i]) * k)
        .sum()
}

/// A form in the unknowns, as one in a lattice's parameters.
pub fn on(form: &Form, lattice: &Lattice) -> Form {
    if form.degree() < 2 {
        return Form::of_linear(&lattice.pull_back(&form.linear(lattice.point.len())));
    }
    let lifted =
        |lead: u8, vector: &Vector| once(lead.into()).chain(vector.iter().cloned()).collect();
    let vectors: Vec<Vector> = once(lifted(1, &lattice.point))
        .chain(lattice.basis.iter().map(|vector| lifted(0, vector)))
        .collect();
    let pairs = (0..vectors.len()).flat_map(|j| (0..=j).map(move |i| [i, j]));
    pairs
        .map(|[i, j]| {
            (
                [i, j],
                polar(form, &vectors[i], &vectors[j]) >> u32::from(i == j),
            )
        })
        .collect()
}

/// A positive multiple of a form, less one of `zero`, if that has a lower degree.
pub fn lowered(form: &Form, zero: &Form) -> Option<Form> {
    let (place, lead) = zero.terms().find(|([i, _], _)| *i > 0)?;
    let times = form.coefficient(place) * Integer::from(-lead.sgn());
    let own = form.terms().map(|(place, k)| (place, k * lead.absolute()));
    let rest: Form = own
        .chain(zero.terms().map(|(place, k)| (place, k * &times)))
        .collect();
    (form.degree() == 2 && rest.degree() < 2).then_some(rest)
}

/// The combination of two forms that lacks the linear term in one unknown.
pub fn without(one: &Form, other: &Form, place: usize) -> Form {
    let sides = [
        (one, other.coefficient([0, place])),
        (other, -one.coefficient([0, place])),
    ];
    sides
        .iter()
        .flat_map(|(form, times)| form.terms().map(move |(place, k)| (place, k * times)))
        .collect()
}

/// Twice the matrix of a form in so many unknowns. Row and column 0 are the constant's.
pub fn matrix(form: &Form, unknowns: usize) -> Vec<Vector> {
    let entry = |i: usize, j: usize| form.coefficient([i.min(j), i.max(j)]) << u32::from(i == j);
    (0..=unknowns)
        .map(|i| (0..=unknowns).map(|j| entry(i, j)).collect())
        .collect()
}

/// If the form is a sum of at most two squares, each times a number: the sets of linear equations
/// that hold its rational zeros.
pub fn factors(form: &Form, unknowns: usize) -> Option<Vec<Vec<Vector>>> {
    let (mut matrix, mut squares) = (matrix(form, unknowns), Vec::new());
    // Lagrange's method: for a v with vᵀMv = d, d·M − (Mv)(Mv)ᵀ has a rank lower by 1.
    while let Some(i) = matrix.iter().position(|row| row.iter().any(|k| *k != 0)) {
        if squares.len() == 2 {
            return None;
        }
        let with_length = (0..=unknowns).find(|&j| matrix[j][j] != 0);
        let (row, length) = match with_length {
            Some(j) => (matrix[j].clone(), matrix[j][j].clone()),
            None => {
                let (j, mut row) = (matrix[i].iter().position(|k| *k != 0)?, matrix[i].clone());
                add(&mut row, &1.into(), &matrix[j]);
                (row, &matrix[i][j] << 1u32)
            }
        };
        for (other, part) in matrix.iter_mut().zip(&row) {
            *other = scaled(other, &length);
            add(other, &-part, &row);
        }
        squares.push((row, length));
    }
    // It is a multiple of d·L² + K², where d belongs to K.
    let root = squares
        .get(1)
        .and_then(|(_, length)| (-length).exact_root());
    let factor = |root: Integer| {
        let mut factor = squares[1].0.clone();
        add(&mut factor, &root, &squares[0].0);
        vec![factor]
    };
    Some(match root {
        Some(root) => vec![factor(-&root), factor(root)],
        None => vec![squares.into_iter().map(|(row, _)| row).collect()],
    })
}

/// The form that must not be negative, if the condition is a linear inequality.
pub fn as_wall(condition: &Condition) -> Option<&Form> {
    match condition {
        Condition::AtLeastZero(form) if form.degree() < 2 => Some(form),
        _ => None,
    }
}

/// Those of all the linear inequalities among some conditions.
pub fn walls(conditions: &[Condition], unknowns: usize) -> Vec<Vector> {
    let forms = conditions.iter().filter_map(as_wall);
    forms.map(|form| form.linear(unknowns)).collect()
}

/// The walls that keep each unknown within ±`max`.
pub fn square(max: &Integer, unknowns: usize) -> impl Iterator<Item = Vector> {
    let wall = move |(place, sign): (usize, i32)| {
        let mut wall = scaled(&unit(unknowns + 1, place), &sign.into());
        wall[0] = max.clone();
        wall
    };
    (1..=unknowns)
        .flat_map(|place| [(place, 1), (place, -1)])
        .map(wall)
}

/// That an unknown, counted from 0, is above 0.
pub fn positive(place: usize) -> Condition {
    Condition::AtLeastZero(
        [([0, 0], (-1).into()), ([0, place + 1], 1.into())]
            .into_iter()
            .collect(),
    )
}

/// Each unknown by itself.
pub fn unknowns(count: usize) -> Vec<Form> {
    (1..=count)
        .map(|place| Form::of_linear(&unit(count + 1, place)))
        .collect()
}

/// The coefficients of x², xy, y², x, y and 1, for two of the unknowns.
pub fn conic(form: &Form, [x, y]: [usize; 2]) -> [Integer; 6] {
    [[x, x], [x, y], [y, y], [0, x], [0, y], [0, 0]].map(|place| form.coefficient(place))
}
