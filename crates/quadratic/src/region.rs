//! Bounds on the unknowns.

use crate::Obstruction;
use malachite::Integer;
use std::ops::{Bound, RangeBounds};
use varga_arith::{Int, Point};

/// The integers between two ends, either of which may be missing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Span {
    pub least: Option<Integer>,
    pub most: Option<Integer>,
}

impl Span {
    pub fn of(range: impl RangeBounds<Integer>) -> Self {
        let end = |bound: Bound<&Integer>, inwards: i32| match bound {
            Bound::Included(end) => Some(end.clone()),
            Bound::Excluded(end) => Some(end + Integer::from(inwards)),
            Bound::Unbounded => None,
        };
        Self {
            least: end(range.start_bound(), 1),
            most: end(range.end_bound(), -1),
        }
    }

    /// From −`bound` to `bound`.
    pub fn around(bound: &Integer) -> Self {
        Self::of(-bound..=bound.clone())
    }

    /// All the integers: each of some marks in rising order alone, and the stretches beside them.
    pub fn cut_at(marks: Vec<Integer>) -> Vec<Self> {
        let (mut pieces, mut least) = (Vec::new(), None);
        for mark in marks {
            let before = Self {
                least: least.replace(&mark + Integer::from(1)),
                most: Some(&mark - Integer::from(1)),
            };
            pieces.extend((!before.is_empty()).then_some(before));
            pieces.push(Self::of(mark.clone()..=mark));
        }
        pieces.push(Self { least, most: None });
        pieces
    }

    pub fn ends(&self) -> impl Iterator<Item = &Integer> {
        self.least.iter().chain(&self.most)
    }

    /// Both ends, if it has them.
    pub fn closed(&self) -> Option<(&Integer, &Integer)> {
        self.least.as_ref().zip(self.most.as_ref())
    }

    pub fn is_empty(&self) -> bool {
        self.closed().is_some_and(|(least, most)| least > most)
    }

    pub fn contains(&self, value: &Integer) -> bool {
        self.least.iter().all(|least| least <= value) && self.most.iter().all(|most| value <= most)
    }

    pub fn meet(&self, other: &Self) -> Self {
        Self {
            least: self.least.iter().chain(&other.least).max().cloned(),
            most: self.most.iter().chain(&other.most).min().cloned(),
        }
    }

    /// The least absolute value in it.
    pub fn nearest(&self) -> Integer {
        let gaps = self
            .least
            .clone()
            .into_iter()
            .chain(self.most.as_ref().map(|most| -most));
        gaps.fold(0.into(), Integer::max)
    }
}

/// The spans of x and of y.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Region(pub [Span; 2]);

impl Region {
    pub fn positive() -> Self {
        Self([(); 2].map(|()| Span::of(Integer::from(1)..)))
    }

    /// The points of size up to `bound`.
    pub fn square(bound: &Integer) -> Self {
        Self([(); 2].map(|()| Span::around(bound)))
    }

    pub fn is_whole(&self) -> bool {
        *self == Self::default()
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().any(Span::is_empty)
    }

    pub fn is_bounded(&self) -> bool {
        self.0.iter().all(|span| span.closed().is_some())
    }

    pub fn contains(&self, point: &Point<Integer>) -> bool {
        self.0[0].contains(point.x()) && self.0[1].contains(point.y())
    }

    pub fn meet(&self, other: &Self) -> Self {
        Self([0, 1].map(|axis| self.0[axis].meet(&other.0[axis])))
    }

    /// With each bound so many times as far out, for a positive factor.
    pub fn times(&self, factor: &Integer) -> Self {
        Self(self.0.each_ref().map(|span| Span {
            least: span.least.as_ref().map(|least| least * factor),
            most: span.most.as_ref().map(|most| most * factor),
        }))
    }

    /// The least size of a point in it.
    pub fn nearest(&self) -> Integer {
        self.0[0].nearest().max(self.0[1].nearest())
    }

    /// The reason to give when it is found to hold no solution.
    pub fn emptiness(&self) -> Obstruction {
        if self.is_whole() {
            Obstruction::Exhausted
        } else if *self == Self::positive() {
            Obstruction::NonePositive
        } else {
            Obstruction::NoneWithinBounds
        }
    }
}

/// The larger of |x| and |y|.
pub(crate) fn size(point: &Point<Integer>) -> Integer {
    point.x().absolute().max(point.y().absolute())
}

/// What orders the points of a conic: the size, then x, then y.
pub(crate) type Place = (Integer, Point<Integer>);

pub(crate) fn place(point: &Point<Integer>) -> Place {
    (size(point), point.clone())
}
