//! Endless sets of solutions, written down in finite form.

use malachite::Integer;
use std::sync::Arc;
use varga_arith::{Int, Point};

/// Endlessly many solutions, each given once.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// x and y are polynomials in an integer t.
    Polynomials(Polynomials),
    /// A seed, and a recurrence that runs both ways from it.
    Orbit(Orbit),
    /// Every pair of integers.
    Plane,
}

/// A [`Family`], for a match that is to fail to compile when a kind is added.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum FamilyView<'a> {
    Polynomials(&'a Polynomials),
    Orbit(&'a Orbit),
    Plane,
}

impl Family {
    #[doc(hidden)]
    pub fn view(&self) -> FamilyView<'_> {
        match self {
            Self::Polynomials(polynomials) => FamilyView::Polynomials(polynomials),
            Self::Orbit(orbit) => FamilyView::Orbit(orbit),
            Self::Plane => FamilyView::Plane,
        }
    }

    /// The digits of all the numbers that it takes to write these down.
    pub(crate) fn digits(families: &[Self]) -> u64 {
        let count = |numbers: &[Integer]| {
            numbers
                .iter()
                .map(|k| k.bit_length() * 3 / 10 + 1)
                .sum::<u64>()
        };
        let each = families
            .iter()
            .enumerate()
            .map(|(index, family)| match family {
                Self::Polynomials(family) => count(&family.x) + count(&family.y),
                Self::Orbit(orbit) => {
                    let forms = orbit
                        .recurrence
                        .iter()
                        .flat_map(|step| [step.x(), step.y()]);
                    let shared = forms.filter(|_| index == 0).map(|form| count(&form.0));
                    count(&orbit.seed.clone().into_array()) + shared.sum::<u64>()
                }
                Self::Plane => 0,
            });
        each.sum()
    }
}

/// x(t) and y(t), of degree at most 2 and with integer coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomials {
    pub(crate) x: [Integer; 3],
    pub(crate) y: [Integer; 3],
    pub(crate) one_sided: bool,
}

impl Polynomials {
    /// The coefficients of 1, t and t² in x.
    pub fn x(&self) -> &[Integer; 3] {
        &self.x
    }

    /// The coefficients of 1, t and t² in y.
    pub fn y(&self) -> &[Integer; 3] {
        &self.y
    }

    /// Whether t runs over 0, 1, 2, … only, not over all integers.
    pub fn is_one_sided(&self) -> bool {
        self.one_sided
    }

    /// The point for one t.
    pub fn at(&self, t: &Integer) -> Point<Integer> {
        let value =
            |[constant, linear, square]: &[Integer; 3]| (square * t + linear) * t + constant;
        Point::new(value(&self.x), value(&self.y))
    }
}

/// of_x·x + of_y·y + constant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Linear(pub(crate) [Integer; 3]);

impl Linear {
    /// The coefficient of x.
    pub fn of_x(&self) -> &Integer {
        &self.0[0]
    }

    /// The coefficient of y.
    pub fn of_y(&self) -> &Integer {
        &self.0[1]
    }

    /// The constant term.
    pub fn constant(&self) -> &Integer {
        &self.0[2]
    }

    /// Its value at a point.
    pub fn at(&self, point: &Point<Integer>) -> Integer {
        self.of_x() * point.x() + self.of_y() * point.y() + self.constant()
    }
}

/// A map of the plane and its inverse, each as the new x and the new y.
pub(crate) type Recurrence = Arc<[Point<Linear>; 2]>;

/// A seed, with all that repeated steps forwards and backwards make of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Orbit {
    pub(crate) seed: Point<Integer>,
    pub(crate) recurrence: Recurrence,
}

impl Orbit {
    /// The smallest point of the orbit.
    pub fn seed(&self) -> &Point<Integer> {
        &self.seed
    }

    /// The next x and y, in terms of the present ones. All orbits of one equation share it: it is
    /// the least step along the curve that has integer coefficients.
    pub fn forward(&self) -> &Point<Linear> {
        &self.recurrence[0]
    }

    /// The previous x and y, in terms of the present ones.
    pub fn backward(&self) -> &Point<Linear> {
        &self.recurrence[1]
    }
}
