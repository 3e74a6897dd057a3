//! The values of D in a list, CSV or TSV file, read as a stream.

mod cell;
mod layout;
mod lines;
#[cfg(test)]
mod tests;

use crate::exit::remark;
use layout::{Layout, Splitter};
use lines::{Line, Lines};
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
            Failure::Input(format!(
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
    /// Lines that were read to find the layout, and are rows.
    early: std::vec::IntoIter<Line>,
    lines: Lines,
    layout: Layout,
    splitter: Splitter,
}

impl Entries {
    /// Reads as far as is needed to find the column: the one called `column`, or else D.
    fn new(source: impl Read + Send + 'static, column: Option<&str>) -> Outcome<Self> {
        let mut lines = Lines::new(source)?;
        let (layout, early) = Layout::find(&mut lines, column)?;
        Ok(Self {
            early: early.into_iter(),
            lines,
            splitter: Splitter::new(layout.delimiter),
            layout,
        })
    }

    /// `None` for a comment or a blank row.
    fn entry(&mut self, line: &Line) -> Option<Entry> {
        if line.is_remark() {
            return None;
        }
        let cells = self.splitter.split(&line.text);
        let Layout { column, width, .. } = self.layout;
        if line.is_comment() && !self.layout.numbered {
            // It may be a row with a name like #1, or a number too wide for its spreadsheet column.
            let could_be_d = |cell: &String| {
                cell::looks_like_a_number(cell) || cell.len() > 2 && cell.chars().all(|c| c == '#')
            };
            if cells.get(column).is_some_and(could_be_d) {
                remark(format_args!(
                    "note: line {} starts with #, and is skipped as a comment",
                    line.number
                ));
            }
            return None;
        }
        if cells.is_empty() {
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
                cell::plain(&text, self.layout.delimiter, self.layout.has_header)
            };
            (text, plain)
        } else if width == 1 && cell::has_decimal_comma(&line.text) {
            (line.text.clone(), Ok(cells[0].clone()))
        } else {
            let why = format!(
                "the row has {} columns, not {width}; put quotes round a cell that has a comma in it",
                cells.len()
            );
            (line.text.clone(), Err(why))
        };
        Some(Entry {
            line: line.number,
            text,
            plain,
        })
    }
}

impl Iterator for Entries {
    type Item = Outcome<Entry>;

    fn next(&mut self) -> Option<Outcome<Entry>> {
        loop {
            match self.early.next().map(Ok).or_else(|| self.lines.next())? {
                Ok(line) => match self.entry(&line) {
                    Some(entry) => return Some(Ok(entry)),
                    None => continue,
                },
                Err(failure) => return Some(Err(failure)),
            }
        }
    }
}
