//! Why an equation has no solution.

use malachite::Integer;
use std::fmt;
use varga_arith::NonSquareError;

/// The proof, in brief, that there is no solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstruction {
    /// There is none even modulo this number.
    Congruence(Integer),
    /// There is none even in real numbers.
    NoRealPoint,
    /// x² − Dy² = −1, where the period of √D is even.
    EvenPeriod,
    /// x² − Dy² = 1, where D is negative, zero or a square.
    OnlyTrivial(NonSquareError),
    /// Every solution would belong to one of so many classes, and each is empty.
    EmptyClasses(u64),
    /// The left side factors, and no pair of divisors of the right side fits.
    NoDivisorPair,
    /// The curve is made of lines, and none passes through an integer point.
    NoPointOnLines,
    /// The equation reduces to X² − DY² = N, which has no solution for this reason.
    Reduced(Box<Obstruction>),
    /// The equation reduces to X² − DY² = N, but no solution of that leads back to integers.
    NoWayBack,
    /// Only positive solutions were asked for, and there is none.
    NonePositive,
    /// Only solutions within some bounds were asked for, and there is none.
    NoneWithinBounds,
    /// The curve is bounded, and every value that one unknown can have on it was ruled out.
    Exhausted,
    /// Every solution is one of the points that were [taken out](crate::Conic::without).
    OnlyExcluded,
}

impl Obstruction {
    /// Whether it is a congruence, which rests on no probable prime.
    pub(crate) fn is_congruence(&self) -> bool {
        match self {
            Self::Reduced(why) => why.is_congruence(),
            _ => matches!(self, Self::Congruence(_)),
        }
    }
}

impl fmt::Display for Obstruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Congruence(modulus) => write!(f, "the equation is impossible modulo {modulus}"),
            Self::NoRealPoint => f.write_str("the equation has no solution even in real numbers"),
            Self::EvenPeriod => f.write_str("the period of the continued fraction of √D is even"),
            Self::OnlyTrivial(why) => why.fmt(f),
            Self::EmptyClasses(1) => {
                f.write_str("the square roots of D modulo N allow one class, and it was ruled out")
            }
            Self::EmptyClasses(count) => write!(
                f,
                "the square roots of D modulo N allow {count} classes, and each was ruled out"
            ),
            Self::NoDivisorPair => {
                f.write_str("D is a square, so the left side factors, and no two divisors of N fit")
            }
            Self::NoPointOnLines => f.write_str("no line of the curve meets an integer point"),
            Self::Reduced(why) => write!(f, "after the reduction, {why}"),
            Self::NoWayBack => {
                f.write_str("no solution of the reduced equation leads back to integers")
            }
            Self::NonePositive => f.write_str("no integer solution has both values above 0"),
            Self::NoneWithinBounds => f.write_str("no integer solution meets the conditions"),
            Self::OnlyExcluded => f.write_str("every point that would do is one that is left out"),
            Self::Exhausted => f.write_str(
                "the curve is bounded, and a search of all of it finds no integer point",
            ),
        }
    }
}
