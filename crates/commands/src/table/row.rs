//! One row: its values, and the cause where one has none.

use super::{Field, Table};
use crate::failure::Failure;
use crate::work::weight;
use varga::{Assumption, Integer};
use varga_notation::printable;
use varga_report::{Names, Note, Value};

/// The row of one equation, or of one of its solutions.
#[derive(Clone, Debug)]
pub struct Row {
    /// D, or the text that gave none.
    pub(super) d: Value,
    /// N, if the table has several.
    pub(super) n: Option<Integer>,
    /// The line of the file, or the place in the range or the list.
    pub(super) line: Integer,
    pub(super) is_written: bool,
    /// A value for each column that is computed.
    pub(super) cells: Vec<Value>,
    /// Why some are empty, unless it is that there is no solution.
    pub(super) failure: Option<Failure>,
    /// If a solution was looked for: whether one was found, and whether there is any.
    pub(super) search: Option<(bool, Option<bool>)>,
    /// What the reader has to say of its text.
    pub(super) remarks: Vec<String>,
    pub(super) rests_on_probable_prime: bool,
    pub(super) assumes: Option<Assumption>,
}

impl Row {
    /// What went wrong.
    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }

    /// Which row it is, for a message.
    pub fn place(&self) -> String {
        let n = self.n.iter().map(|n| format!(", N = {n}"));
        let d = match self.is_written {
            true => format!("line {}", self.line),
            false => format!("D = {}", printable(&self.d.to_string())),
        };
        [d].into_iter().chain(n).collect()
    }

    /// Whether it says no more than that there is no solution.
    pub(super) fn is_idle(&self) -> bool {
        matches!(self.search, Some((false, _)))
            && self.failure.is_none()
            && self.remarks.is_empty()
            && !self.rests_on_probable_prime
            && self.assumes.is_none()
    }

    pub(super) fn weight(&self) -> u64 {
        let each = self.cells.iter().map(|cell| {
            if let Value::Numeral(digits) = cell {
                digits.len() as u64 + 64
            } else if let Value::Integer(number) = cell {
                weight([number])
            } else {
                64
            }
        });
        size_of::<Self>() as u64 + each.sum::<u64>()
    }

    pub(super) fn told(self, request: &Table, names: &dyn Names) -> varga_report::Row {
        let Table {
            columns, rhs, max, ..
        } = request;
        let mut note = Note::default();
        match (&self.failure, self.search) {
            (Some(failure), _) => {
                let place = self.is_written.then(|| self.place() + ": ");
                let error = place.unwrap_or_default() + &failure.headline(names);
                note.words = Some(format!("error: {error}"));
                note.facts.push(("error", Value::Text(error)));
            }
            (None, Some((false, solvable))) => {
                let why = match max.as_ref().filter(|_| solvable != Some(false)) {
                    Some(max) => format!("no solution up to {max}"),
                    None => "no solution".into(),
                };
                note.facts = vec![("solvable", solvable.into()), ("reason", Value::text(&why))];
                note.words = Some(why);
            }
            (None, Some((true, _))) if !rhs.is_one() || max.is_some() => {
                note.facts.push(("solvable", true.into()));
            }
            (None, _) => {}
        }
        let assumes = self.assumes.map(Value::text);
        note.facts
            .extend(assumes.map(|assumed| ("assumes", assumed)));
        let (mut cells, mut d) = (self.cells, Some(self.d));
        for (cell, &field) in cells.iter_mut().zip(columns) {
            if field == Field::D {
                *cell = d.take().into();
            } else if field == Field::Rhs {
                *cell = self.n.as_ref().or(rhs.only()).into();
            } else if field == Field::Line {
                *cell = (&self.line).into();
            } else if field == Field::Note {
                let assumes = self.assumes.map(|assumed| format!("assumes {assumed}"));
                *cell = note.words.take().or(assumes).map(Value::Text).into();
            }
        }
        varga_report::Row { cells, note }
    }
}
