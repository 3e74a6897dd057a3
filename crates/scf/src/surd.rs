//! The numbers whose expansions end or repeat.

use crate::Error;
use alloc::format;
use alloc::string::ToString;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use varga_arith::word::decode;
use varga_arith::{Int, NonSquare};

/// The real number (a + b√d)/c: a quadratic surd, or a fraction when b = 0.
///
/// c is positive and shares no factor with both a and b, and d is 0 or not a square. Square
/// factors of d are left in place, since finding them means factoring; `==`, `<` and `Hash` go by
/// value, so √8 equals 2√2.
#[derive(Clone, Debug)]
pub struct Surd<T> {
    a: T,
    b: T,
    d: T,
    c: T,
}

impl<T: Int> Surd<T> {
    /// (a + b√d)/c.
    ///
    /// It costs a square root and a few gcds; d is not factored.
    ///
    /// ```
    /// use varga_scf::{BigInt, Surd};
    ///
    /// let golden = Surd::new(BigInt::from(1), 1.into(), 5.into(), 2.into())?;
    /// assert_eq!(golden.to_string(), "(1 + √5)/2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// d is negative, or c is 0.
    pub fn new(a: T, b: T, d: T, c: T) -> Result<Self, Error> {
        if d.sgn() < 0 {
            return Err(Error::NegativeRadicand);
        }
        if c.sgn() == 0 {
            return Err(Error::ZeroDenominator);
        }
        let (a, b) = match d.exact_root() {
            Some(root) => (a + b * root, T::from(0)),
            None => (a, b),
        };
        let d = if b.sgn() == 0 { T::from(0) } else { d };
        let common = b.common_divisor(&c).common_divisor(&a);
        let common = if c.sgn() < 0 { -common } else { common };
        Ok(Self {
            a: a.over(&common),
            b: b.over(&common),
            d,
            c: c.over(&common),
        })
    }

    /// √d.
    ///
    /// # Errors
    /// d is negative.
    pub fn sqrt(d: T) -> Result<Self, Error> {
        Self::new(T::from(0), T::from(1), d, T::from(1))
    }

    /// numerator/denominator.
    ///
    /// # Errors
    /// The denominator is 0.
    pub fn fraction(numerator: T, denominator: T) -> Result<Self, Error> {
        Self::new(numerator, T::from(0), T::from(0), denominator)
    }

    /// a in (a + b√d)/c.
    pub fn constant(&self) -> &T {
        &self.a
    }

    /// b in (a + b√d)/c.
    pub fn coefficient(&self) -> &T {
        &self.b
    }

    /// d in (a + b√d)/c; 0 for a fraction.
    pub fn radicand(&self) -> &T {
        &self.d
    }

    /// c in (a + b√d)/c.
    pub fn denominator(&self) -> &T {
        &self.c
    }

    /// Whether it is a fraction.
    pub fn is_rational(&self) -> bool {
        self.b.sgn() == 0
    }

    /// b²d with the sign of b: it stands for b√d, and orders as that does.
    fn signed_square(&self) -> T {
        self.b.absolute() * &self.b * &self.d
    }

    /// How it compares with 0.
    pub fn sign(&self) -> Ordering {
        sign_of_sum(&self.a, &self.signed_square())
    }

    /// The greatest integer that is not above it.
    pub fn floor(&self) -> T {
        let root = self.signed_square().isqrt();
        let floor_of_root = if self.b.sgn() < 0 {
            -root - T::from(1)
        } else {
            root
        };
        (floor_of_root + &self.a).floor_div(&self.c)
    }
}

/// How s + √u compares with 0, where √u stands for −√−u if u is negative.
fn sign_of_sum<T: Int>(s: &T, u: &T) -> Ordering {
    if s.sgn() * u.sgn() >= 0 {
        return (s.sgn() + u.sgn()).cmp(&0);
    }
    (s.absolute() * s + u).sgn().cmp(&0)
}

/// The float's exact value, so 0.1 is not 1/10. Fails if it is not finite.
impl<T: Int> TryFrom<f64> for Surd<T> {
    type Error = Error;

    fn try_from(x: f64) -> Result<Self, Error> {
        let (is_negative, m, e) = decode(x).ok_or(Error::NotFinite)?;
        let [up, down] = [e, -e].map(|e| T::from(2).to_the(e.max(0) as u64));
        Self::fraction(if is_negative { -up } else { up } * T::from(m), down)
    }
}

impl<T: Int> From<&NonSquare<T>> for Surd<T> {
    /// √D.
    fn from(d: &NonSquare<T>) -> Self {
        Self {
            a: T::from(0),
            b: T::from(1),
            d: d.get().clone(),
            c: T::from(1),
        }
    }
}

impl<T: Int> PartialEq for Surd<T> {
    fn eq(&self, other: &Self) -> bool {
        self.a.times(&other.c) == other.a.times(&self.c)
            && self.signed_square() * other.c.squared() == other.signed_square() * self.c.squared()
    }
}

impl<T: Int> Eq for Surd<T> {}

impl<T: Int> Ord for Surd<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        // Over one denominator, s + √u is compared with √v.
        let s = self.a.times(&other.c) - other.a.times(&self.c);
        let u = self.signed_square() * other.c.squared();
        let v = other.signed_square() * self.c.squared();
        let (left, right) = (sign_of_sum(&s, &u), v.sgn().cmp(&0));
        if left != right || left.is_eq() {
            return left.cmp(&right);
        }
        // They have one sign, so their squares decide.
        let whole = s.squared() + u.absolute() - v.absolute();
        let squares = sign_of_sum(&whole, &(T::from(4) * s.absolute() * s * u));
        if left.is_gt() {
            squares
        } else {
            squares.reverse()
        }
    }
}

impl<T: Int> PartialOrd for Surd<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Int> Hash for Surd<T> {
    /// Equal values have the same a/c and the same ±b²d/c², in lowest terms.
    fn hash<H: Hasher>(&self, state: &mut H) {
        for (top, bottom) in [
            (&self.a, &self.c),
            (&self.signed_square(), &self.c.squared()),
        ] {
            let common = top.common_divisor(bottom);
            (top.over(&common), bottom.over(&common)).hash(state);
        }
    }
}

impl<T: Int> fmt::Display for Surd<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { a, b, d, c } = self;
        let size = b.absolute();
        let root = if size.is(1) {
            format!("√{d}")
        } else {
            format!("{size}√{d}")
        };
        let numerator = match (a.sgn(), b.sgn()) {
            (_, 0) => a.to_string(),
            (0, 1) => root,
            (0, _) => format!("-{root}"),
            (_, 1) => format!("{a} + {root}"),
            _ => format!("{a} - {root}"),
        };
        if c.is(1) {
            f.write_str(&numerator)
        } else if a.sgn() != 0 && b.sgn() != 0 {
            write!(f, "({numerator})/{c}")
        } else {
            write!(f, "{numerator}/{c}")
        }
    }
}
