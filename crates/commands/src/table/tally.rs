//! How the rows so far went.

use super::row::Row;
use crate::failure::Failure;
use crate::math;
use varga::Assumption;

#[derive(Debug, Default)]
pub struct Tally {
    pub rows: u64,
    failed: u64,
    any_bad: bool,
    first_cause: Option<String>,
    /// Whether some row's completeness rests on a probable prime.
    pub probable: bool,
    /// What some rows assume, and how many do.
    pub assumes: Option<Assumption>,
    pub assuming: u64,
}

impl Tally {
    pub fn count(&mut self, row: &Row) {
        self.rows += 1;
        self.probable |= row.rests_on_probable_prime;
        self.assumes = self.assumes.or(row.assumes);
        self.assuming += u64::from(row.assumes.is_some());
        if let Some(failure) = &row.failure {
            self.failed += 1;
            self.any_bad |= matches!(failure, Failure::Input(_));
            self.first_cause.get_or_insert_with(|| failure.to_string());
        }
    }

    pub fn absorb(&mut self, later: Self) {
        self.rows += later.rows;
        self.failed += later.failed;
        self.any_bad |= later.any_bad;
        self.probable |= later.probable;
        self.assumes = self.assumes.or(later.assumes);
        self.assuming += later.assuming;
        self.first_cause = self.first_cause.take().or(later.first_cause);
    }

    /// Bad input outranks a limit, as it needs mending first.
    pub fn failure(self) -> Option<Failure> {
        let message = format!(
            "{} of {} failed; the first: {}",
            self.failed,
            math::counted(self.rows, "row"),
            self.first_cause?
        );
        Some(if self.any_bad {
            Failure::Input(message)
        } else {
            Failure::Limit(message)
        })
    }
}
