//! The integer types that the one-call functions take, and the way from one to another.

use varga_arith::{BigInt, Integer, from_bigint, to_bigint};

pub trait Sealed {}

/// A machine integer, num-bigint's `BigInt` or malachite's `Integer`, or a reference to one. The
/// feature `num-bigint-04` adds the `BigInt` of that version. The trait is sealed.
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

/// A signed integer of any size: num-bigint's `BigInt` or malachite's `Integer`. The feature
/// `num-bigint-04` adds the `BigInt` of that version. The trait is sealed.
pub trait FromInteger: Sealed {
    /// The same value as malachite's integer has.
    fn from_integer(value: Integer) -> Self;
}

impl FromInteger for Integer {
    fn from_integer(value: Integer) -> Self {
        value
    }
}

impl FromInteger for BigInt {
    fn from_integer(value: Integer) -> Self {
        to_bigint(&value)
    }
}

#[cfg(feature = "num-bigint-04")]
mod older {
    use super::{BigInt, FromInteger, Integer, IntoInteger, Sealed, to_bigint};

    impl Sealed for num_bigint_04::BigInt {}

    impl IntoInteger for num_bigint_04::BigInt {
        fn into_integer(self) -> Integer {
            BigInt::from_signed_bytes_le(&self.to_signed_bytes_le()).into_integer()
        }
    }

    impl FromInteger for num_bigint_04::BigInt {
        fn from_integer(value: Integer) -> Self {
            Self::from_signed_bytes_le(&to_bigint(&value).to_signed_bytes_le())
        }
    }
}

/// The same value as whichever big integer is wanted, in linear time.
///
/// ```
/// use varga::{BigInt, Integer, Point, convert};
///
/// let least: Point<BigInt> = varga::solve(61)?.expect("61 is not a square");
/// let fast: Point<Integer> = least.map(convert);
/// assert_eq!(convert::<BigInt>(fast.x()), *least.x());
/// # Ok::<(), varga::Error>(())
/// ```
pub fn convert<T: FromInteger>(value: &(impl IntoInteger + Clone)) -> T {
    T::from_integer(value.clone().into_integer())
}
