//! What is known about the solutions as a whole.

use crate::deferred::Deferred;
use crate::{Family, Obstruction};
use malachite::Integer;
use std::sync::Arc;
use varga_arith::Assumption;

/// The families of a conic, or `None` where they are left out.
pub(crate) type Families = Arc<Deferred<Option<Vec<Family>>>>;

/// What is known about an equation's solutions so far. [`Answer::settle`](crate::Answer::settle)
/// makes it final.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    pub(crate) solvable: Option<bool>,
    pub(crate) finite: Option<bool>,
    pub(crate) obstruction: Option<Obstruction>,
    pub(crate) classes: Option<u64>,
    pub(crate) probable_primes: Vec<Integer>,
    pub(crate) assumes: Option<Assumption>,
    pub(crate) is_provisional: bool,
    pub(crate) families: Option<Families>,
}

impl Facts {
    /// There are solutions.
    pub(crate) fn some(finite: bool) -> Self {
        Self {
            solvable: Some(true),
            finite: Some(finite),
            ..Self::default()
        }
    }

    pub(crate) fn none(why: Obstruction) -> Self {
        Self {
            solvable: Some(false),
            obstruction: Some(why),
            ..Self::some(true)
        }
    }

    /// Whether there is any solution (any positive one, if only those count), inside the query's
    /// bound or not. `None` if the bound ended the work before that was known.
    pub fn solvable(&self) -> Option<bool> {
        self.solvable
    }

    /// Whether those solutions are finitely many, if that is known.
    pub fn finite(&self) -> Option<bool> {
        self.finite
    }

    /// Why there is no solution.
    pub fn obstruction(&self) -> Option<&Obstruction> {
        self.obstruction.as_ref()
    }

    /// For a [`Pell`](crate::Pell) that lists the least solution of each class: how many there are.
    pub fn classes(&self) -> Option<u64> {
        self.classes
    }

    /// The factors above 2⁶⁴ that passed the Baillie–PSW test but are not proved prime. Each listed
    /// solution is right in any case; that none is missing rests on these being prime.
    pub fn probable_primes(&self) -> &[Integer] {
        &self.probable_primes
    }

    /// The hypothesis, if any, without which a solution could be missing. Each listed solution is
    /// right in any case.
    pub fn assumes(&self) -> Option<Assumption> {
        self.assumes
    }

    /// Whether these facts are final. If not, they speak only for the first solutions.
    pub fn is_settled(&self) -> bool {
        !self.is_provisional
    }
}
