//! The integer types that the one-call functions take.

use varga_arith::{BigInt, Integer, from_bigint};

pub trait Sealed {}

/// A machine integer, num-bigint's `BigInt` or malachite's `Integer`, or a reference to one. The
/// trait is sealed.
pub trait IntoInteger: Sealed {
    /// The same value as malachite's integer.
    fn into_integer(self) -> Integer;
}

macro_rules! by_from {
    ($($source:ty),*) => {$(
        impl Sealed for $source {}

        impl IntoInteger for $source {
            fn into_integer(self) -> Integer {
                self.into()
            }
        }
    )*};
}

by_from!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, Integer
);

impl Sealed for BigInt {}

impl IntoInteger for BigInt {
    fn into_integer(self) -> Integer {
        from_bigint(&self)
    }
}

impl<T: IntoInteger + Clone> Sealed for &T {}

impl<T: IntoInteger + Clone> IntoInteger for &T {
    fn into_integer(self) -> Integer {
        self.clone().into_integer()
    }
}
