//! The choice of the multiplier.

use core::cmp::Ordering;
use varga_arith::{Int, NonSquare};

/// How to choose between the two multipliers on either side of √D.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// Jayadeva's and Bhāskara's: the least |m² − D|.
    Bhaskara(Tie),
    /// Nārāyaṇa's: the least |m − √D|. It jumps a convergent wherever that is possible.
    Narayana,
    /// Always the one below √D. It never jumps, and so follows the simple continued fraction.
    Scf,
}

impl Default for Rule {
    fn default() -> Self {
        Self::Bhaskara(Tie::High)
    }
}

/// Which multiplier Bhāskara's rule takes when both are equally good. The sources do not say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tie {
    /// The one above √D.
    High,
    /// The one below √D.
    Low,
}

impl Default for Tie {
    fn default() -> Self {
        Self::High
    }
}

/// Why a multiplier won.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// Its square is nearer to D.
    NearerSquare,
    /// Both squares are equally near to D (Bauval's twins), and the [`Tie`] decided.
    Tie,
    /// It is nearer to √D.
    NearerRoot,
    /// It is the one below √D.
    Below,
    /// No positive multiplier lies below √D.
    OnlyPositive,
    /// It was [given](crate::Cakravala::multipliers), and the rule would take another.
    Given,
}

/// The two candidates for m, and the one that won.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Choice<T> {
    low: T,
    high: T,
    m: T,
    reason: Reason,
}

impl<T: Int> Choice<T> {
    /// The greatest multiplier below √D, if it is positive. Any other would step backwards.
    pub fn low(&self) -> Option<&T> {
        (self.low.sgn() > 0).then(|| &self.low)
    }

    /// The least multiplier above √D.
    pub fn high(&self) -> &T {
        &self.high
    }

    /// The multiplier that won.
    pub fn m(&self) -> &T {
        &self.m
    }

    /// Why it won.
    pub fn reason(&self) -> Reason {
        self.reason
    }

    pub(crate) fn overrule(&mut self, m: &T) {
        if *m != self.m {
            (self.m, self.reason) = (m.clone(), Reason::Given);
        }
    }
}

impl Rule {
    /// Chooses among the m ≡ `residue` modulo the positive `modulus`.
    #[doc(hidden)]
    pub fn choose<T: Int>(self, d: &NonSquare<T>, residue: &T, modulus: &T) -> Choice<T> {
        let root = d.floor_root();
        let low = root.clone() - (root.clone() - residue).floor_mod(modulus);
        let high = low.clone() + modulus;
        let (takes_high, reason) = match self {
            _ if low.sgn() <= 0 => (true, Reason::OnlyPositive),
            Self::Bhaskara(tie) => {
                match (high.squared() - d.get()).cmp(&(-low.squared() + d.get())) {
                    Ordering::Equal => (tie == Tie::High, Reason::Tie),
                    order => (order.is_lt(), Reason::NearerSquare),
                }
            }
            // high − √D < √D − low, squared. √D is irrational, so there is no tie.
            Self::Narayana => (
                (low.clone() + &high).squared() < T::from(4) * d.get(),
                Reason::NearerRoot,
            ),
            Self::Scf => (false, Reason::Below),
        };
        Choice {
            m: if takes_high { &high } else { &low }.clone(),
            low,
            high,
            reason,
        }
    }
}
