//! The values of D in a list, CSV or TSV file, read as a stream.

mod cell;
mod layout;
mod lines;
mod records;
#[cfg(test)]
mod tests;

use crate::exit::remark;
use layout::Layout;
use lines::Lines;
use records::{Record, Records};
use std::fs::File;
use std::io::Read;
use std::path::Path;
use varga_commands::table::{Entry, Shard, Source};
use varga_commands::{Failure, Outcome};
use varga_notation::quoted;

/// One shard's rows of a file; `-` is standard input.
pub fn open(path: &Path, column: Option<&str>, shard: Shard) -> Outcome<Source> {
    let entries = if path == Path::new("-") {
        Entries::new(std::io::stdin(), column)?
    } else {
        let unopened = |error| {
            Failure::input(format!(
                "cannot open {}: {error}",
                quoted(&path.to_string_lossy())
            ))
        };
        Entries::new(File::open(path).map_err(unopened)?, column)?
    };
    Ok(Source::entries(entries, shard))
}

/// The rows of a file. An error means that the rest of the file cannot be read.
struct Entries {
    /// Rows that were read to find the layout.
    early: std::vec::IntoIter<Record>,
    lines: Lines,
    records: Records,
    layout: Layout,
    ended: bool,
}

impl Entries {
    /// Reads as far as is needed to find the column: the one called `column`, or else D.
    fn new(source: impl Read + Send + 'static, column: Option<&str>) -> Outcome<Self> {
        let mut lines = Lines::new(source)?;
        let (layout, reading) = Layout::find(&mut lines, column)?;
        Ok(Self {
            early: reading.seen.into_iter(),
            lines,
            records: reading.records,
            layout,
            ended: false,
        })
    }

    fn read(&mut self) -> Outcome<Option<Entry>> {
        loop {
            let row = match self.early.next() {
                Some(row) => Some(row),
                None => match self.lines.next()? {
                    Some(line) => self.records.push(&line)?,
                    None => return self.records.end().map(|()| None),
                },
            };
            if let Some(entry) = row.and_then(|row| self.entry(&row)) {
                return Ok(Some(entry));
            }
        }
    }

    /// `None` for a comment.
    fn entry(&self, row: &Record) -> Option<Entry> {
        let cells = &row.cells;
        let Layout { column, width, .. } = self.layout;
        if row.is_comment() && !self.layout.numbered {
            // It may be a row with a name like #1, or a number too wide for its spreadsheet column.
            let could_be_d = |cell: &String| {
                cell::looks_like_a_number(cell) || cell.len() > 2 && cell.chars().all(|c| c == '#')
            };
            if row.text.contains('\n') {
                let last = row.number + row.text.matches('\n').count() as u64;
                remark(format_args!(
                    "note: lines {} to {last} are one row that starts with #, and are skipped as a comment",
                    row.number
                ));
            } else if cells.get(column).is_some_and(could_be_d) {
                remark(format_args!(
                    "note: line {} starts with #, and is skipped as a comment",
                    row.number
                ));
            }
            return None;
        }

        let (text, plain) = if cells.len() <= width {
            let text = cells.get(column).cloned().unwrap_or_default();
            let plain = if cells.iter().any(|cell| cell::is_total(cell)) {
                Err("it stands in a row of totals".into())
            } else if !self.layout.has_header
                && !text.is_empty()
                && text.chars().all(char::is_alphabetic)
            {
                Err("it is not a number; if it is the header, name it with --column".into())
            } else {
                cell::plain(&text, self.records.delimiter, self.layout.has_header)
            };
            (text, plain)
        } else if width == 1 && cell::has_decimal_comma(&row.text) {
            (row.text.clone(), Ok(cells[0].clone()))
        } else {
            let why = format!(
                "the row has {} columns, not {width}; put quotes round a cell that has a comma in it",
                cells.len()
            );
            (row.text.clone(), Err(why))
        };
        Some(Entry {
            line: row.number,
            text,
            plain,
        })
    }
}

impl Iterator for Entries {
    type Item = Outcome<Entry>;

    fn next(&mut self) -> Option<Outcome<Entry>> {
        if self.ended {
            return None;
        }
        let entry = self.read().transpose();
        self.ended = !matches!(entry, Some(Ok(_)));
        entry
    }
}
