//! The terms on which a request is worked out, and the lists that its result keeps.

use crate::failure::Outcome;
use varga::arith::Int;
use varga::{Budget, Integer, Proof};

/// What every command is given beside its request.
#[derive(Clone, Copy, Debug)]
pub struct Work<'a> {
    /// What it may spend.
    pub budget: &'a Budget,
    /// What it may assume.
    pub proof: Proof,
    /// The bytes of a list that the result may hold. A longer list is walked at each telling, so
    /// with 0 all output streams in flat memory.
    pub hold: u64,
    /// Whether long numbers are wanted in binary. Decimal is the quicker to print.
    pub in_binary: bool,
    /// Whether a long working is wanted with all its steps.
    pub full: bool,
}

impl<'a> Work<'a> {
    /// For a result that is to be printed once.
    pub fn new(budget: &'a Budget) -> Self {
        Self {
            budget,
            proof: Proof::default(),
            hold: 0,
            in_binary: false,
            full: false,
        }
    }
}

/// About the bytes of some numbers, with room for a door's own copy of them.
pub fn weight<'a>(numbers: impl IntoIterator<Item = &'a Integer>) -> u64 {
    let each = numbers
        .into_iter()
        .map(|number| 64 + number.bit_length() / 4);
    each.sum()
}

/// A list of a result, if that has room for it.
#[derive(Debug)]
pub struct Held<T> {
    items: Option<Vec<T>>,
    /// What ended the items, or why there are none.
    end: Outcome<()>,
}

impl<T: Clone> Held<T> {
    /// A list that is at hand.
    pub fn all(items: Vec<T>) -> Self {
        Self {
            items: Some(items),
            end: Ok(()),
        }
    }

    /// What `walk` gives up to its first failure, unless that weighs too much.
    pub fn of<I: Iterator<Item = Outcome<T>>>(
        work: &Work,
        weigh: impl Fn(&T) -> u64,
        walk: impl FnOnce() -> I,
    ) -> Self {
        let too_long = |bytes| Self {
            items: None,
            end: Budget::new()
                .with_max_memory(work.hold)
                .admit_bytes(bytes)
                .map_err(Into::into),
        };
        if work.hold == 0 {
            return too_long(1);
        }
        let (mut items, mut bytes, mut end) = (Vec::new(), 0, Ok(()));
        for item in walk() {
            match item {
                Ok(item) => {
                    bytes += weigh(&item);
                    items.push(item);
                }
                Err(failure) => end = Err(failure),
            }
            if bytes > work.hold {
                return too_long(bytes);
            } else if end.is_err() {
                break;
            }
        }
        Self {
            items: Some(items),
            end,
        }
    }

    pub fn items(&self) -> Option<&[T]> {
        self.items.as_deref()
    }

    pub fn whole(&self) -> Outcome<()> {
        self.end.clone()
    }

    /// The items, and then any failure that ended them.
    pub fn again(&self) -> Option<impl Iterator<Item = Outcome<T>>> {
        let items = self.items.as_ref()?.iter().cloned().map(Ok);
        Some(items.chain(self.whole().err().map(Err)))
    }

    /// The same, or else what `walk` gives.
    pub fn or<I: Iterator<Item = Outcome<T>>>(
        &self,
        walk: impl FnOnce() -> I,
    ) -> impl Iterator<Item = Outcome<T>> {
        let held = self.again();
        let walked = held.is_none().then(walk);
        held.into_iter()
            .flatten()
            .chain(walked.into_iter().flatten())
    }
}

/// The items of an iterator, or the failure to make one.
pub fn started<T>(
    walk: Outcome<impl Iterator<Item = Outcome<T>>>,
) -> impl Iterator<Item = Outcome<T>> {
    let (walk, failure) = match walk {
        Ok(walk) => (Some(walk), None),
        Err(failure) => (None, Some(Err(failure))),
    };
    walk.into_iter().flatten().chain(failure)
}
