//! Why work stopped before its answer.

use crate::Assumption;
use core::fmt;
use core::time::Duration;

/// A limit that stopped the work. It says nothing about whether a solution exists.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The time ran out.
    #[non_exhaustive]
    Time {
        /// The time that was allowed.
        allowed: Duration,
        /// If it ran out in a sieve: about how many per cent of its work that had done.
        sieved: Option<u8>,
    },
    /// A number has too many decimal digits.
    #[non_exhaustive]
    Digits {
        /// The digits it has.
        needed: u128,
        /// Whether `needed` is the exact count, not a lower bound.
        exact: bool,
        /// The digits that were allowed.
        allowed: u64,
        /// What the count rests on.
        assumes: Option<Assumption>,
    },
    /// The work needs too much memory.
    #[non_exhaustive]
    Memory {
        /// An estimate of the bytes it needs.
        needed: u64,
        /// The bytes that were allowed.
        allowed: u64,
    },
    /// The work is beyond a fixed bound of the method, which the text names.
    Capacity(&'static str),
    /// [`Budget::cancel`](crate::Budget::cancel) was called.
    Cancelled,
}

impl Limit {
    /// The same limit, met by work that rests on `assumption`.
    #[doc(hidden)]
    #[must_use]
    pub fn assuming(mut self, assumption: Option<Assumption>) -> Self {
        if let Self::Digits { assumes, .. } = &mut self {
            *assumes = assumes.or(assumption);
        }
        self
    }

    /// The same limit, met by a sieve that had done so many per cent of its work.
    #[doc(hidden)]
    #[must_use]
    pub fn sieving(mut self, per_cent: u8) -> Self {
        if let Self::Time { sieved, .. } = &mut self {
            *sieved = Some(per_cent);
        }
        self
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Time { allowed, .. } => {
                write!(
                    f,
                    "the time limit of {} s was reached",
                    allowed.as_secs_f64()
                )
            }
            Self::Digits {
                needed,
                exact,
                allowed,
                assumes,
            } => {
                let bound = if *exact { "" } else { "at least " };
                if let Some(assumption) = assumes {
                    write!(f, "assuming {assumption}, ")?;
                }
                write!(
                    f,
                    "the answer has {bound}{needed} digits, over the limit of {allowed}"
                )
            }
            Self::Memory { needed, allowed } => write!(
                f,
                "the work needs about {} MiB, over the memory limit of {} MiB",
                num_integer::div_ceil(*needed, 1 << 20),
                allowed >> 20
            ),
            Self::Capacity(bound) => f.write_str(bound),
            Self::Cancelled => f.write_str("the work was cancelled"),
        }
    }
}

impl crate::StdError for Limit {}
