#![doc = include_str!("../README.md")]

mod lattice;
mod lll;
mod points;
mod region;
mod simplex;
mod smith;

pub use lattice::Lattice;
pub use lll::reduce;
pub use points::Points;
pub use region::Region;
pub use simplex::Range;
pub use smith::cyclic_factors;

use varga_arith::{Int, Integer};

/// A point or a direction; or a linear form, as its constant term and then its coefficients.
pub type Vector = Vec<Integer>;

/// The scalar product.
pub fn dot(left: &[Integer], right: &[Integer]) -> Integer {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

/// A linear form at a point.
pub fn value(form: &[Integer], point: &[Integer]) -> Integer {
    dot(&form[1..], point) + &form[0]
}

/// The largest absolute value.
pub fn size(point: &[Integer]) -> Integer {
    point.iter().map(Int::absolute).max().unwrap_or_default()
}

/// The greatest common divisor of all.
pub fn content<'a>(numbers: impl IntoIterator<Item = &'a Integer>) -> Integer {
    numbers
        .into_iter()
        .fold(0.into(), |common, k| common.common_divisor(k))
}

/// Zeros, with a 1 at one place.
pub fn unit(length: usize, place: usize) -> Vector {
    (0..length).map(|at| u8::from(at == place).into()).collect()
}

/// Adds a multiple of another vector.
pub fn add(vector: &mut [Integer], times: &Integer, other: &[Integer]) {
    for (part, more) in vector.iter_mut().zip(other) {
        *part += times * more;
    }
}

/// A multiple of a vector.
pub fn scaled(vector: &[Integer], times: &Integer) -> Vector {
    vector.iter().map(|part| part * times).collect()
}
