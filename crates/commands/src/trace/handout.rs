//! A table of `varga trace` with only some of its columns, or with some left blank; and its legend.

use crate::failure::{Failure, Outcome};
use std::io;
use varga_notation::quoted;
use varga_report::{Column, Flag, Part, Report, Shape, Table, Value, phrase};

/// A blank has room for at least so many digits.
const ROOM: usize = 6;

/// The columns of a table, by name. What is told as facts stays whole.
#[derive(Clone, Debug, Default)]
pub struct Handout {
    /// Only these, in this order; none for the usual ones.
    pub columns: Vec<String>,
    /// Those to leave empty, for an exercise.
    pub blank: Vec<String>,
}

fn name(column: &Column) -> &str {
    column.key().or(column.heading()).unwrap_or_default()
}

fn is_called(column: &Column, called: &str) -> bool {
    name(column) == called || column.heading() == Some(called)
}

impl Handout {
    pub(super) fn check(&self, all: &[Column]) -> Outcome<()> {
        for (flag, names) in [("columns", &self.columns), ("blank", &self.blank)] {
            if let Some(unknown) = names
                .iter()
                .find(|called| !all.iter().any(|column| is_called(column, called)))
            {
                let known: Vec<_> = all.iter().map(name).collect();
                let why = format!(
                    " names {}, but the columns are {}",
                    quoted(unknown),
                    known.join(", ")
                );
                return Err(Failure::Input(phrase![Flag(flag, ""), why]));
            }
        }
        Ok(())
    }

    pub(super) fn leaves_blank(&self, name: &str) -> bool {
        self.blank.iter().any(|blank| blank == name)
    }

    pub(super) fn table<'a>(
        &self,
        report: &'a mut Report,
        key: &'static str,
        mut all: Vec<Column>,
    ) -> Picked<'a> {
        let is_whole = report.wants(Part::Facts);
        let mut places: Vec<_> = (0..all.len()).collect();
        if !is_whole && !self.columns.is_empty() {
            let place = |called: &String| all.iter().position(|column| is_called(column, called));
            places = self.columns.iter().filter_map(place).collect();
            for column in &mut all {
                let heading = column.heading().unwrap_or(name(column));
                *column = Column::named(name(column).to_owned(), heading.to_owned());
            }
        }
        let is_blank = |place: usize| {
            !is_whole
                && self
                    .blank
                    .iter()
                    .any(|called| is_called(&all[place], called))
        };
        Picked {
            places: places
                .iter()
                .map(|&place| (place, is_blank(place)))
                .collect(),
            marks_at: places
                .iter()
                .copied()
                .find(|&place| name(&all[place]) == "marks" && !is_blank(place)),
            marks: Vec::new(),
            table: report.table(
                key,
                places.iter().map(|&place| all[place].clone()),
                Shape::Many,
            ),
        }
    }
}

pub struct Picked<'a> {
    pub table: Table<'a>,
    /// Each cell that is told, and whether it is blank.
    places: Vec<(usize, bool)>,
    marks_at: Option<usize>,
    /// Those that have been shown.
    marks: Vec<String>,
}

impl Picked<'_> {
    pub fn row(&mut self, cells: Vec<Value>) -> io::Result<()> {
        if let Some(Value::Text(marks)) = self.marks_at.map(|place| &cells[place]) {
            for mark in marks.split(", ") {
                if !self.marks.iter().any(|known| known == mark) {
                    self.marks.push(mark.into());
                }
            }
        }
        let cell = |&(place, is_blank): &(usize, bool)| match &cells[place] {
            cell if is_blank && *cell != Value::Null => {
                Value::Blank(cell.to_string().chars().count().clamp(ROOM, 5 * ROOM))
            }
            cell => cell.clone(),
        };
        match self
            .places
            .iter()
            .enumerate()
            .all(|(index, &told)| told == (index, false))
            && self.places.len() == cells.len()
        {
            true => self.table.row(cells),
            false => self
                .table
                .row(self.places.iter().map(cell).collect::<Vec<_>>()),
        }
    }

    /// Gives the lines of a legend for the marks that were shown, of those that are `known`.
    pub fn end(self, known: &[(&str, &str)]) -> io::Result<Vec<String>> {
        self.table.end()?;
        let shown = known
            .iter()
            .filter(|(mark, _)| self.marks.iter().any(|shown| shown == mark));
        Ok(shown
            .map(|(mark, meaning)| format!("{mark}: {meaning}."))
            .collect())
    }
}

/// Tells a legend, as a paragraph of its own.
pub fn legend(lines: Vec<String>, report: &mut Report) {
    lines.iter().for_each(|line| report.say(line));
    report.pause();
}
