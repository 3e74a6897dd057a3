//! What ends the work early.

use varga_arith::Limit;
use varga_factor::Unfinished;

/// A limit, with what it interrupted.
#[derive(Clone, Debug)]
pub enum Stopped {
    /// Any work but factoring.
    Limit(Limit),
    /// Factoring.
    Factoring(Unfinished),
}

impl From<Limit> for Stopped {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

impl From<Unfinished> for Stopped {
    fn from(unfinished: Unfinished) -> Self {
        Self::Factoring(unfinished)
    }
}
