//! Machine integers, by way of big ones.

use crate::{BigInt, Int};

pub trait Sealed {}

/// An integer type that a caller may work in: `i64`, `i128`, or any [`Int`].
///
/// The work itself is done in big integers, so an overflow means that the answer does not fit,
/// not merely a number on the way to it. The trait is sealed.
pub trait Operand: Sealed + Clone {
    #[doc(hidden)]
    type Wide: Int;
    #[doc(hidden)]
    fn widen(&self) -> Self::Wide;
    #[doc(hidden)]
    fn narrow(wide: Self::Wide) -> Option<Self>;
}

impl<T: Int> Sealed for T {}

impl<T: Int> Operand for T {
    type Wide = T;

    fn widen(&self) -> T {
        self.clone()
    }

    fn narrow(wide: T) -> Option<T> {
        Some(wide)
    }
}

macro_rules! machine_operand {
    ($($word:ty),*) => {$(
        impl Sealed for $word {}

        impl Operand for $word {
            type Wide = BigInt;

            fn widen(&self) -> BigInt {
                (*self).into()
            }

            fn narrow(wide: BigInt) -> Option<Self> {
                wide.try_into().ok()
            }
        }
    )*};
}

machine_operand!(i64, i128);
