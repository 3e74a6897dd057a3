//! How the rows so far went.

use super::{Field, Row, Table};
use crate::failure::{Failure, Outcome, Verdict};
use crate::tell::assuming;
use varga::Assumption;
use varga_report::{Names, math};

/// What is to be said of some rows as a whole.
#[derive(Debug, Default)]
pub struct Tally {
    pub(super) rows: u64,
    failed: u64,
    any_bad: bool,
    /// The first failure, with its place.
    first: Option<(String, Failure)>,
    /// The first remark on a text with two readings, and how many rows have one.
    remark: Option<String>,
    remarked: u64,
    /// Whether some row's completeness rests on a probable prime.
    probable: bool,
    /// What some rows assume, and how many do.
    assumes: Option<Assumption>,
    assuming: u64,
}

impl Tally {
    /// Takes in the next row.
    pub fn count(&mut self, row: &Row) {
        self.rows += 1;
        self.probable |= row.rests_on_probable_prime;
        self.assumes = self.assumes.or(row.assumes);
        self.assuming += u64::from(row.assumes.is_some());
        if let Some(remark) = row.remarks.first() {
            self.remarked += 1;
            self.remark
                .get_or_insert_with(|| format!("{}: {remark}", row.place()));
        }
        if let Some(failure) = row.failure() {
            self.failed += 1;
            self.any_bad |= failure.is_bad_input();
            self.first
                .get_or_insert_with(|| (row.place(), failure.clone()));
        }
    }

    pub(super) fn absorb(&mut self, later: Self) {
        self.rows += later.rows;
        self.failed += later.failed;
        self.any_bad |= later.any_bad;
        self.probable |= later.probable;
        self.assumes = self.assumes.or(later.assumes);
        self.assuming += later.assuming;
        self.remarked += later.remarked;
        self.remark = self.remark.take().or(later.remark);
        self.first = self.first.take().or(later.first);
    }

    /// What is to be said of the rows that none of them says itself.
    pub fn remarks(&self) -> Vec<String> {
        let probable = self.probable.then_some(
            "Some rows rest on a factor of D or N being prime, which is probable (Baillie-PSW).",
        );
        let read = self.remark.iter().map(|first| {
            let rows = math::counted(self.remarked, "row");
            format!("{rows} can be read in two ways; the first: {first}")
        });
        read.chain(probable.map(String::from)).collect()
    }

    /// The remark on what some rows assume, which their facts also say.
    pub(super) fn on_assumptions(&self, request: &Table, names: &dyn Names) -> Option<String> {
        let rows = math::counted(self.assuming, "row");
        let claim = match request.has_any(Field::OF_CLASS_GROUP) {
            true => format!("In {rows}, the answer"),
            false => format!("In {rows}, that no smaller unit exists"),
        };
        Some(assuming(&claim, self.assumes?, names))
    }

    pub(super) fn outcome(self) -> Outcome {
        self.first.map_or(Ok(Verdict::Answered), |(place, first)| {
            Err(Failure::Rows {
                failed: self.failed,
                rows: self.rows,
                any_bad: self.any_bad,
                place,
                first: first.into(),
            })
        })
    }
}
