#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(not(target_os = "none"))]
extern crate std;

mod backend_bigint;
#[cfg(feature = "malachite")]
mod backend_malachite;
mod binary;
mod budget;
#[cfg(all(target_family = "wasm", target_os = "unknown"))]
mod clock;
#[cfg(feature = "serde")]
#[doc(hidden)]
pub mod decimal_string;
#[doc(hidden)]
pub mod euclid;
mod int;
mod limit;
mod non_square;
mod numeral;
mod operand;
#[cfg(feature = "rayon")]
#[clippy::msrv = "1.80"] // As rayon has it.
#[doc(hidden)]
pub mod parallel;
mod point;
#[cfg(feature = "rayon")]
mod product_tree;
mod proof;
#[doc(hidden)]
pub mod word;

#[cfg(feature = "malachite")]
pub use backend_malachite::{from_bigint, to_bigint};
pub use budget::{Budget, Progress};
#[cfg(all(target_family = "wasm", target_os = "unknown"))]
#[doc(hidden)]
pub use clock::set_clock;
pub use int::Int;
pub use limit::Limit;
#[cfg(feature = "malachite")]
pub use malachite::Integer;
pub use non_square::{NonSquare, NonSquareError};
pub use num_bigint::BigInt;
#[doc(hidden)]
pub use numeral::numeral;
pub use operand::{Operand, Unsigned};
pub use point::Point;
#[cfg(feature = "rayon")]
pub use product_tree::product_tree;
pub use proof::{Assumption, Proof};

// One trait, which `core` has only from Rust 1.81 on.
#[cfg(target_os = "none")]
#[doc(hidden)]
pub use core::error::Error as StdError;
#[cfg(not(target_os = "none"))]
#[doc(hidden)]
pub use std::error::Error as StdError;

// The tuned crates turn on both features. They are built after this one, so this is the only message.
#[cfg(all(feature = "malachite", feature = "rayon"))]
const _: () = assert!(
    malachite::platform::Limb::BITS == 64,
    "Varga's tuned crates need 64-bit limbs: turn off malachite's `32_bit_limbs` feature"
);
