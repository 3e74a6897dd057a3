//! Finding the header, the delimiter and the column.
//!
//! Where a record ends depends on the delimiter. So the top of the file is read under each of them
//! at once, and the reading that wins goes on alone.

use super::cell::{has_decimal_comma, looks_like_a_number};
use super::lines::Lines;
use super::records::{DELIMITERS, Record, Records};
use crate::exit::remark;
use varga_commands::{Failure, Outcome};
use varga_notation::quoted;

/// The header is looked for among so many rows that are not comments.
const HEADER_WITHIN: usize = 50;
/// No reading holds more rows than this while it waits for another to leave a quoted cell.
const MOST_HELD: usize = 100 * HEADER_WITHIN;

/// The file as far as it has been read, under one delimiter.
pub struct Reading {
    pub records: Records,
    /// The rows that are not comments.
    pub seen: Vec<Record>,
    failure: Option<Failure>,
}

impl Reading {
    fn wide(&self) -> impl Iterator<Item = &Record> {
        self.seen
            .iter()
            .filter(|row| row.cells.len() > 1 && !has_decimal_comma(&row.text))
    }

    /// How unlike the truth it is: a wrong delimiter cuts quoted cells in two, and one that splits
    /// only titles does not split the last row.
    fn oddness(&self) -> (usize, bool) {
        let cells = self.seen.iter().flat_map(|row| &row.cells);
        let halves = cells.filter(|cell| cell.matches('"').count() % 2 == 1);
        (
            halves.count(),
            self.seen.last().is_none_or(|row| row.cells.len() < 2),
        )
    }

    fn unless_failed(mut self) -> Outcome<Self> {
        match self.failure.take() {
            Some(failure) => Err(failure),
            None if self.seen.is_empty() => Err(Failure::input("the input has no values of D")),
            None => Ok(self),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub column: usize,
    /// A row with more cells than this has had one of them split.
    pub width: usize,
    pub has_header: bool,
    /// Whether the first column is headed #, so that a row may start with # too.
    pub numbered: bool,
}

fn place(row: &Record) -> String {
    format!("line {}: {}", row.number, quoted(&row.text))
}

impl Layout {
    /// The layout, and the reading that has it, with the rows of data that it has passed.
    pub fn find(lines: &mut Lines, column: Option<&str>) -> Outcome<(Self, Reading)> {
        // A number is a place, never a name: else a row of data could pass for the header.
        let name = Some(column.unwrap_or("D")).filter(|name| name.parse::<usize>().is_err());
        let mut readings = Vec::from(DELIMITERS.map(|delimiter| Reading {
            records: Records::new(delimiter),
            seen: Vec::new(),
            failure: None,
        }));
        let wants_more =
            |reading: &Reading| reading.failure.is_none() && reading.seen.len() < HEADER_WITHIN;
        while readings.iter().any(wants_more)
            && readings
                .iter()
                .all(|reading| reading.seen.len() < MOST_HELD)
        {
            let line = lines.next()?;
            for index in 0..readings.len() {
                let reading = &mut readings[index];
                let pushed = match &line {
                    _ if reading.failure.is_some() => continue,
                    Some(line) => reading.records.push(line),
                    None => reading.records.end().map(|()| None),
                };
                let Ok(Some(row)) = pushed else {
                    reading.failure = pushed.err();
                    continue;
                };
                if let Some(name) = name.filter(|_| wants_more(reading))
                    && let Some(layout) = Self::from_header(&row, reading.records.delimiter, name)?
                {
                    refuse_values_above(&row, reading.seen.drain(..))?;
                    return Ok((layout, readings.swap_remove(index)));
                }
                // A comment of several lines may hide rows, so it is kept until it can be mentioned.
                if !row.is_comment() || row.text.contains('\n') {
                    reading.seen.push(row);
                }
            }
            if line.is_none() {
                break;
            }
        }
        match column {
            Some(name) => Self::by_place(likeliest(readings).unless_failed()?, name),
            None => Self::of_list(readings),
        }
    }

    fn from_header(row: &Record, delimiter: char, name: &str) -> Outcome<Option<Self>> {
        // A header of one cell shows no delimiter, and is given the comma.
        if delimiter != ',' && !row.text.contains(delimiter) {
            return Ok(None);
        }
        let cells = &row.cells;
        let named = |same: fn(&str, &str) -> bool| -> Vec<usize> {
            (0..cells.len())
                .filter(|&index| same(&cells[index], name.trim()))
                .collect()
        };
        // Where both d and D are there, the case decides.
        let any_case = named(|cell, name| cell.to_lowercase() == name.to_lowercase());
        let exact = named(|cell, name| cell == name);
        let column = match (&any_case[..], &exact[..]) {
            ([], _) => return Ok(None),
            (&[column], _) | (_, &[column]) => column,
            _ => {
                return Err(Failure::input(format!(
                    "line {}: several columns are named {}; pick one by its number with --column",
                    row.number,
                    quoted(name)
                )));
            }
        };
        let unnamed_after = row.text.len() - row.text.trim_end_matches(delimiter).len();
        Ok(Some(Self {
            column,
            width: cells.len() + unnamed_after,
            has_header: true,
            numbered: row.is_comment(),
        }))
    }

    /// A file with no header and no `--column` must have one value a row.
    fn of_list(mut readings: Vec<Reading>) -> Outcome<(Self, Reading)> {
        for reading in &readings {
            if let Some(first) = reading.wide().next()
                && 2 * reading.wide().count() > reading.seen.len()
            {
                return Err(Failure::input(format!(
                    "{} has several columns, and none is named D; pick one by its name or number with --column",
                    place(first)
                )));
            }
        }
        let layout = Self {
            column: 0,
            width: 1,
            has_header: false,
            numbered: false,
        };
        let index = for_one_column(&readings);
        Ok((layout, readings.swap_remove(index).unless_failed()?))
    }

    /// A file in which no header has the `--column`, which must then be a number.
    fn by_place(mut reading: Reading, name: &str) -> Outcome<(Self, Reading)> {
        let widths = || reading.seen.iter().map(|row| row.cells.len());
        let found = name
            .parse::<usize>()
            .ok()
            .filter(|&column| column > 0)
            .and_then(|column| {
                widths()
                    .find(|&width| width >= column)
                    .map(|width| (column - 1, width))
            });
        let Some((column, width)) = found else {
            return Err(Failure::input(format!(
                "{} has no column {}, nor has any row near it",
                place(reading.wide().next().unwrap_or(&reading.seen[0])),
                quoted(name)
            )));
        };
        let has_header = !reading.seen[0]
            .cells
            .iter()
            .any(|cell| looks_like_a_number(cell));
        if has_header {
            let line = reading.seen.remove(0).number;
            remark(format_args!("note: line {line} is taken as the header"));
        }
        Ok((
            Self {
                column,
                width,
                has_header,
                numbered: false,
            },
            reading,
        ))
    }
}

fn refuse_values_above(header: &Record, mut above: impl Iterator<Item = Record>) -> Outcome<()> {
    let is_value = |row: &Record| matches!(&row.cells[..], [cell] if looks_like_a_number(cell.trim_end_matches(DELIMITERS)));
    above.find(is_value).map_or(Ok(()), |row| {
        Err(Failure::input(format!(
            "{} stands above the header on line {}, and could be a title or a value of D; move it or start it with #",
            place(&row),
            header.number
        )))
    })
}

/// The reading whose delimiter ends the last row, as in `61;`, or else the comma's.
fn for_one_column(readings: &[Reading]) -> usize {
    let trails = |reading: &Reading| {
        let last = reading.seen.last().filter(|row| row.cells.len() == 1);
        last.is_some_and(|row| {
            row.text
                .trim_end_matches(' ')
                .ends_with(reading.records.delimiter)
        })
    };
    let comma = || {
        readings
            .iter()
            .position(|reading| reading.records.delimiter == ',')
    };
    readings.iter().position(trails).or_else(comma).unwrap_or(0)
}

/// Of the readings that split about as many rows as any does, the least odd.
fn likeliest(mut readings: Vec<Reading>) -> Reading {
    let split = |index: usize| {
        readings[index]
            .seen
            .iter()
            .filter(|row| row.cells.len() > 1)
            .count()
    };
    let most = (0..readings.len()).map(split).max().unwrap_or(0);
    let index = (0..readings.len())
        .filter(|&index| 2 * split(index) > most)
        .min_by_key(|&index| readings[index].oddness())
        .unwrap_or_else(|| for_one_column(&readings));
    readings.swap_remove(index)
}
