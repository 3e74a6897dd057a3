#![doc = include_str!("../README.md")]

mod compact;
mod conductor;
mod cycle;
mod discriminant;
mod field;
mod least;
mod method;
mod norm;
mod palindrome;
mod proof;
mod walk;
mod witness;

pub use compact::{Compact, Outline, Rounded, Rung};
pub use cycle::Cycle;
pub use discriminant::{Discriminant, DiscriminantError};
pub use field::FieldUnit;
pub use least::{exponent, least_negative_solution, least_solution};
#[doc(hidden)]
pub use method::share;
pub use norm::{KnownNorm, known_norm};
pub use varga_arith::{
    Assumption, Budget, Integer, Limit, NonSquare, NonSquareError, Point, Proof,
};
pub use varga_decimal::{Decimal, Numeral};
pub use walk::{period, walk};
