//! A pair of named values.

use core::fmt;

/// The values of two unknowns. In x² − Dy² = k, x is the greater root and y the lesser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(bound(serialize = "T: fmt::Display", deserialize = "T: core::str::FromStr"))
)]
pub struct Point<T> {
    #[cfg_attr(feature = "serde", serde(with = "crate::decimal_string"))]
    x: T,
    #[cfg_attr(feature = "serde", serde(with = "crate::decimal_string"))]
    y: T,
}

impl<T> Point<T> {
    /// The point (x, y).
    pub fn new(x: T, y: T) -> Self {
        Self { x, y }
    }

    /// The first unknown.
    pub fn x(&self) -> &T {
        &self.x
    }

    /// The second unknown.
    pub fn y(&self) -> &T {
        &self.y
    }

    /// Gives up both values, x first.
    pub fn into_array(self) -> [T; 2] {
        [self.x, self.y]
    }

    /// Converts both values, for instance to another integer type.
    pub fn map<U>(&self, mut convert: impl FnMut(&T) -> U) -> Point<U> {
        Point::new(convert(&self.x), convert(&self.y))
    }
}

impl<T: fmt::Display> fmt::Display for Point<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.x, self.y)
    }
}
