//! From lines to records. One scan, under one delimiter, decides both where a cell ends and where
//! a record does.
//!
//! It reads as the csv crate reads, and a test holds it to that. The crate itself cannot serve: it
//! lets a stray quote swallow the rows after it without a word, where this refuses the file.

use super::lines::{Line, ROW_LENGTH, too_long};
use std::mem::take;
use varga_commands::{Failure, Outcome};

/// A comma may be a number's own, so it comes after those that spreadsheets use in its place.
pub const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];

/// One row that is not blank.
pub struct Record {
    /// The line where it starts.
    pub number: u64,
    pub text: String,
    /// Trimmed, and without the empty ones at the end.
    pub cells: Vec<String>,
}

impl Record {
    /// Whether it starts with #, and is not a spreadsheet's error value such as #N/A or #WERT!.
    pub fn is_comment(&self) -> bool {
        self.text
            .trim_start()
            .strip_prefix('#')
            .is_some_and(|rest| {
                let cell = rest.split(DELIMITERS).next().unwrap_or(rest).trim_end();
                let shouts = cell.ends_with(['!', '?'])
                    && !cell.contains(|c: char| c.is_lowercase() || c == ' ');
                !shouts && !["N/A", "N/D", "N/B", "NV"].contains(&cell)
            })
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Place {
    #[default]
    CellStart,
    Plain,
    Quoted,
    AfterQuote,
}

/// The cells of one record, as far as they have been read.
#[derive(Default)]
struct Scan {
    cells: Vec<String>,
    cell: String,
    place: Place,
    spans_lines: bool,
    /// Whether text came after the closing quote of a cell that spans lines. Then that quote was
    /// likely another row's, and the opening one a stray.
    doubtful: bool,
}

impl Scan {
    /// Takes a line, and gives the cells if it ends the record.
    fn feed(&mut self, line: &str, delimiter: char) -> Option<Vec<String>> {
        for c in line.chars() {
            self.place = match (self.place, c) {
                (Place::CellStart, '"') => Place::Quoted,
                (Place::Quoted, '"') => Place::AfterQuote,
                (Place::Quoted, _) | (Place::AfterQuote, '"') => {
                    self.cell.push(c);
                    Place::Quoted
                }
                _ if c == delimiter => {
                    self.end_cell();
                    Place::CellStart
                }
                _ => {
                    self.doubtful |= self.spans_lines && c != ' ';
                    self.cell.push(c);
                    Place::Plain
                }
            };
        }
        if self.place == Place::Quoted {
            self.cell.push('\n');
            self.spans_lines = true;
            return None;
        }
        self.end_cell();
        self.place = Place::CellStart;
        Some(take(&mut self.cells))
    }

    fn end_cell(&mut self) {
        self.cells.push(take(&mut self.cell));
        self.spans_lines = false;
    }
}

/// Makes records of the lines that it is given.
pub struct Records {
    pub delimiter: char,
    scan: Scan,
    /// The lines so far of a record that has a quote open.
    open: Option<Line>,
}

fn unclosed(line: u64) -> Failure {
    Failure::input(format!(
        "line {line}: a quote is never closed, so the rows after it cannot be told apart"
    ))
}

impl Records {
    pub fn new(delimiter: char) -> Self {
        Self {
            delimiter,
            scan: Scan::default(),
            open: None,
        }
    }

    /// The record that this line ends, with its cells exactly as they are written.
    fn exact(&mut self, line: &Line) -> Outcome<Option<Record>> {
        let (number, text) = match self.open.take() {
            Some(open) => (open.number, open.text + "\n" + &line.text),
            // Nothing but a comment starts so, and a quote in one opens nothing.
            None if line.text.trim_start().starts_with("# ") => return Ok(None),
            None => (line.number, line.text.clone()),
        };
        if text.len() > ROW_LENGTH {
            return Err(too_long(number));
        }
        match self.scan.feed(&line.text, self.delimiter) {
            _ if self.scan.doubtful => Err(unclosed(number)),
            Some(cells) => Ok(Some(Record {
                number,
                text,
                cells,
            })),
            None => {
                self.open = Some(Line { number, text });
                Ok(None)
            }
        }
    }

    /// The record that this line ends, unless that is blank or plainly a comment.
    pub fn push(&mut self, line: &Line) -> Outcome<Option<Record>> {
        let Some(mut record) = self.exact(line)? else {
            return Ok(None);
        };
        let start = record.text.trim_start_matches(' ');
        // A spreadsheet may have put a comment in quotes.
        let is_remark = start.trim_start().trim_start_matches('"').starts_with("# ");
        if is_remark
            || start
                .chars()
                .all(|c| c.is_whitespace() || matches!(c, ',' | ';' | '"'))
        {
            return Ok(None);
        }
        // Indenting a row does not take the meaning from its first quote, if it closes.
        if start.len() < record.text.len()
            && let Some(cells) = Scan::default().feed(start, self.delimiter)
        {
            record.cells = cells;
        }
        record.cells.iter_mut().for_each(trim);
        while record.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        Ok(Some(record).filter(|record| !record.cells.is_empty()))
    }

    /// Says that there are no more lines.
    pub fn end(&self) -> Outcome<()> {
        self.open
            .as_ref()
            .map_or(Ok(()), |open| Err(unclosed(open.number)))
    }
}

/// Takes off spaces, and the quotes that a space before them kept on.
fn trim(cell: &mut String) {
    let invisible = |c: char| {
        c.is_whitespace() || matches!(c, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
    };
    let visible = cell.trim_matches(invisible);
    let inside = visible
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    let bare = inside.unwrap_or(visible).trim();
    if bare.len() < cell.len() {
        *cell = bare.into();
    }
}

#[cfg(test)]
mod tests {
    use super::super::lines::Lines;
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    fn ours(file: &str, delimiter: char) -> Outcome<Vec<Vec<String>>> {
        let mut lines = Lines::new(std::io::Cursor::new(file.to_owned()))?;
        let (mut records, mut found) = (Records::new(delimiter), Vec::new());
        while let Some(line) = lines.next()? {
            let record = records
                .exact(&line)?
                .filter(|record| !record.text.is_empty());
            found.extend(record.map(|record| record.cells));
        }
        records.end().map(|()| found)
    }

    fn theirs(file: &str, delimiter: char) -> Vec<Vec<String>> {
        let mut builder = csv::ReaderBuilder::new();
        builder
            .delimiter(delimiter as u8)
            .has_headers(false)
            .flexible(true);
        let file = file.replace("\r\n", "\n").replace('\r', "\n");
        let records = builder.from_reader(file.as_bytes()).into_records();
        records
            .map(|record| record.unwrap().iter().map(String::from).collect())
            .collect()
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 5000, ..ProptestConfig::default() })]

        /// A file is refused only for a quote that runs past the end of a line.
        #[test]
        fn noise_is_read_as_csv_reads_it(file in "[\"\"\t;,|\n\r a5é]{0,30}", delimiter in prop::sample::select(&DELIMITERS[..])) {
            let file = file + "\n";
            let expected = theirs(&file, delimiter);
            match ours(&file, delimiter) {
                Ok(found) => prop_assert_eq!(found, expected),
                Err(_) => prop_assert!(expected.concat().concat().contains('\n')),
            }
        }

        #[test]
        fn what_csv_writes_is_never_refused(
            rows in prop::collection::vec(prop::collection::vec("[\"\t;,|\n a5]{0,6}", 1..4), 0..6),
            delimiter in prop::sample::select(&DELIMITERS[..]),
        ) {
            let mut writer = csv::WriterBuilder::new().delimiter(delimiter as u8).flexible(true).from_writer(Vec::new());
            rows.iter().for_each(|row| writer.write_record(row).unwrap());
            let file = String::from_utf8(writer.into_inner().unwrap()).unwrap();
            prop_assert_eq!(ours(&file, delimiter).unwrap(), rows);
        }
    }
}
