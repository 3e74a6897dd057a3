//! The integer types that a caller may work in.

use crate::word::Word;
use crate::{BigInt, Int};

pub trait Sealed {}

/// An integer type that a caller may work in: any machine integer, `BigUint`, or any [`Int`].
///
/// Work on machine integers allocates nothing and never wraps: an overflow means that the answer
/// does not fit, not merely a number on the way to it. The trait is sealed.
pub trait Operand: Sealed + Clone {
    #[doc(hidden)]
    type Wide: Int;
    /// The greatest absolute value of a negative number, if there is such a bound.
    #[doc(hidden)]
    const MOST_BELOW: Option<u128>;
    /// The greatest number, if there is one.
    #[doc(hidden)]
    const MOST_ABOVE: Option<u128>;
    /// Whether it is a machine integer, for which `to_word` never fails.
    #[doc(hidden)]
    const IS_WORD: bool = Self::MOST_ABOVE.is_some();
    #[doc(hidden)]
    fn widen(&self) -> Self::Wide;
    #[doc(hidden)]
    fn narrow(wide: Self::Wide) -> Option<Self>;
    #[doc(hidden)]
    fn to_word(&self) -> Option<Word>;
    #[doc(hidden)]
    fn from_word(word: Word) -> Option<Self>;
}

/// An [`Operand`] that is never negative: an unsigned machine integer, or `BigUint`.
pub trait Unsigned: Operand {}

impl<T: Int> Sealed for T {}

impl<T: Int> Operand for T {
    type Wide = T;
    const MOST_BELOW: Option<u128> = None;
    const MOST_ABOVE: Option<u128> = None;

    fn widen(&self) -> T {
        self.clone()
    }

    fn narrow(wide: T) -> Option<T> {
        Some(wide)
    }

    #[inline]
    fn to_word(&self) -> Option<Word> {
        self.as_i128().map(Word::from)
    }

    #[inline]
    fn from_word(word: Word) -> Option<T> {
        Some(T::of_word(word))
    }
}

macro_rules! machine_operand {
    ($longest:ty: $($word:ty),*) => {$(
        impl Sealed for $word {}

        impl Operand for $word {
            type Wide = BigInt;
            const MOST_BELOW: Option<u128> = Some((<$word>::MIN as i128).unsigned_abs());
            const MOST_ABOVE: Option<u128> = Some(<$word>::MAX as u128);

            fn widen(&self) -> BigInt {
                (*self).into()
            }

            fn narrow(wide: BigInt) -> Option<Self> {
                wide.try_into().ok()
            }

            #[inline]
            fn to_word(&self) -> Option<Word> {
                Some((*self as $longest).into())
            }

            #[inline]
            fn from_word(Word { is_negative, size }: Word) -> Option<Self> {
                let (most, value) = match is_negative {
                    true => (Self::MOST_BELOW, size.wrapping_neg()),
                    false => (Self::MOST_ABOVE, size),
                };
                (Some(size) <= most).then(|| value as Self)
            }
        }
    )*};
}

machine_operand!(i128: i8, i16, i32, i64, i128, isize);
machine_operand!(u128: u8, u16, u32, u64, u128, usize);

impl Unsigned for u8 {}
impl Unsigned for u16 {}
impl Unsigned for u32 {}
impl Unsigned for u64 {}
impl Unsigned for u128 {}
impl Unsigned for usize {}
