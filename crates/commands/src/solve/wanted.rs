//! Which solutions are asked for, and the words for that.

use crate::failure::{Failure, Outcome};
use std::num::NonZeroU64;
use varga::Integer;
use varga::quadratic::Query;
use varga_report::{Flag, math, phrase};

/// Which solutions are asked for.
#[derive(Clone, Debug, Default)]
pub struct Wanted {
    /// The first so many.
    pub count: Option<NonZeroU64>,
    /// Only this one, counting from 1. It goes with neither `count` nor `max`.
    pub nth: Option<Integer>,
    /// Only those with both absolute values up to this.
    pub max: Option<Integer>,
    /// Only those with both values above 0.
    pub positive: bool,
}

impl Wanted {
    pub(super) fn count(&self) -> Option<u64> {
        self.count.map(NonZeroU64::get)
    }

    /// Whether nothing says where the list ends.
    pub(crate) fn is_open(&self) -> bool {
        self.count.is_none() && self.nth.is_none() && self.max.is_none()
    }

    /// How many are listed at most.
    pub(crate) fn most(&self) -> Option<u64> {
        self.count().or(self.nth.as_ref().map(|_| 1))
    }

    pub(crate) fn check(&self) -> Outcome<()> {
        if self.nth.is_some() && (self.count.is_some() || self.max.is_some()) {
            let [nth, count, max] = ["nth", "count", "max"].map(|name| Flag(name, ""));
            let why = phrase![nth, " goes with neither ", count, " nor ", max];
            return Err(Failure::Input(why));
        }
        match self.nth.as_ref().is_some_and(|nth| *nth < 1) {
            true => Err(Failure::input("solutions are counted from 1")),
            false => Ok(()),
        }
    }

    pub(super) fn narrowed(&self, query: Query) -> Outcome<Query> {
        self.check()?;
        let query = self.count().into_iter().fold(query, Query::count);
        let query = self.nth.iter().cloned().fold(query, Query::nth);
        let query = self.max.iter().cloned().fold(query, Query::max);
        Ok(if self.positive {
            query.positive()
        } else {
            query
        })
    }

    /// What the list holds, unless no flag chose it.
    pub(crate) fn heading(&self, noun: &str) -> Option<String> {
        let bound = self.max.as_ref().map(|max| format!(" up to {max}"));
        match (&self.nth, self.count(), bound) {
            (Some(nth), ..) => Some(format!("The {} {noun}:", math::ordinal(nth))),
            (_, Some(1), bound) => Some(format!("The first {noun}{}:", bound.unwrap_or_default())),
            (_, Some(count), bound) => Some(format!(
                "The first {count} {noun}s{}:",
                bound.unwrap_or_default()
            )),
            (.., bound) => bound.map(|bound| format!("All {noun}s{bound}:")),
        }
    }

    /// Why the list is shorter than was asked, if it is.
    pub(crate) fn shortfall(&self, listed: u64, solvable: Option<bool>) -> Option<String> {
        Some(match (&self.nth, &self.max) {
            (Some(nth), _) if listed == 0 => format!(
                "There is no {}: there are fewer solutions than that.",
                math::ordinal(nth)
            ),
            (_, Some(_)) if listed == 0 && solvable.is_some() => {
                "None is within the bound, but there are larger ones.".into()
            }
            (_, Some(_)) if listed == 0 => {
                "None is within the bound; whether there are larger ones was not decided.".into()
            }
            (_, max) if self.count().is_some_and(|count| listed < count) => {
                format!(
                    "There are no more{}.",
                    if max.is_some() {
                        " within the bound"
                    } else {
                        ""
                    }
                )
            }
            _ => return None,
        })
    }
}
