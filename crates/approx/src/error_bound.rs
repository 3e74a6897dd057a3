//! A bound on an error, short enough to read.

use core::fmt;
use varga_arith::Int;

/// A number of two significant digits that an error is strictly below.
///
/// It displays as `4.5e-3`, `1`, `2.2` or `7.5e2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ErrorBound {
    exponent: i64,
    tenths: u8,
}

impl ErrorBound {
    /// `tenths`, from 10 to 100, times 10^(`exponent` − 1).
    fn new<T: Int>(tenths: &T, exponent: i64) -> Self {
        match tenths.as_i128() {
            Some(tenths @ 10..=99) => Self {
                exponent,
                tenths: tenths as u8,
            },
            _ => Self {
                exponent: exponent + 1,
                tenths: 10,
            },
        }
    }

    /// The least that is not below 1/n, for n ≥ 1.
    pub(crate) fn of_reciprocal<T: Int>(n: &T) -> Self {
        let digits = n.digit_count();
        let tenths = -(-T::from(10).to_the(digits + 1)).floor_div(n);
        Self::new(&tenths, -(digits as i64))
    }

    /// The least that is above an error of 1 or more, from ⌊10·error⌋.
    pub(crate) fn above_tenths<T: Int>(tenths: &T) -> Self {
        let exponent = tenths.digit_count() - 2;
        let leading = tenths.floor_div(&T::from(10).to_the(exponent));
        Self::new(&(leading + T::from(1)), exponent as i64)
    }

    /// The two digits, from 10 to 99: 45 in 4.5e-3.
    pub fn tenths(&self) -> u8 {
        self.tenths
    }

    /// The power of ten: −3 in 4.5e-3.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }
}

impl fmt::Display for ErrorBound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.tenths / 10, self.tenths % 10, self.exponent) {
            (1, 0, 0) => f.write_str("1"),
            (units, tenth, 0) => write!(f, "{units}.{tenth}"),
            (units, tenth, exponent) => write!(f, "{units}.{tenth}e{exponent}"),
        }
    }
}
