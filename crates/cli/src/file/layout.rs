//! Finding the header, the delimiter and the column.

use super::cell::{has_decimal_comma, looks_like_a_number};
use super::lines::{DELIMITERS, Line, Lines};
use crate::exit::remark;
use std::io::{Cursor, SeekFrom};
use varga_commands::{Failure, Outcome};
use varga_notation::quoted;

/// The header is looked for among so many rows that are not comments.
const HEADER_WITHIN: usize = 50;

/// Splits rows into cells.
pub struct Splitter {
    reader: csv::Reader<Cursor<Vec<u8>>>,
    record: csv::StringRecord,
}

impl Splitter {
    pub fn new(delimiter: u8) -> Self {
        let reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(Cursor::default());
        Self {
            reader,
            record: csv::StringRecord::new(),
        }
    }

    /// The cells, trimmed, without the empty ones at the end.
    pub fn split(&mut self, row: &str) -> Vec<String> {
        *self.reader.get_mut() = Cursor::new(row.trim_start_matches(' ').into());
        let rewound = self
            .reader
            .seek_raw(SeekFrom::Start(0), csv::Position::new());
        if !rewound
            .and_then(|()| self.reader.read_record(&mut self.record))
            .unwrap_or(false)
        {
            return vec![row.into()];
        }
        // A space before a quote keeps the csv crate from taking the quotes off.
        let bare = |cell: &str| {
            cell.strip_prefix('"')
                .and_then(|rest| rest.strip_suffix('"'))
                .unwrap_or(cell)
                .trim()
                .to_owned()
        };
        let invisible = |c: char| {
            c.is_whitespace() || matches!(c, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
        };
        let mut cells: Vec<String> = self
            .record
            .iter()
            .map(|cell| bare(cell.trim_matches(invisible)))
            .collect();
        cells.truncate(
            cells
                .iter()
                .rposition(|cell| !cell.is_empty())
                .map_or(0, |last| last + 1),
        );
        cells
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub delimiter: u8,
    pub column: usize,
    /// A row with more cells than this has had one of them split.
    pub width: usize,
    pub has_header: bool,
    /// Whether the first column is headed #, so that a row may start with # too.
    pub numbered: bool,
}

fn delimiters_in(row: &str) -> impl Iterator<Item = u8> {
    DELIMITERS
        .into_iter()
        .filter(|&delimiter| row.contains(char::from(delimiter)))
}

/// The likeliest delimiter of a row, and the cells that it gives.
fn best_split(row: &str) -> (u8, Vec<String>) {
    let splits =
        delimiters_in(row).map(|delimiter| (delimiter, Splitter::new(delimiter).split(row)));
    let (several, one): (Vec<_>, Vec<_>) = splits.partition(|(_, cells)| cells.len() > 1);
    // A comma may be a number's own, so any other delimiter that splits the row comes first.
    let best = several.into_iter().next().or(one.into_iter().next());
    best.unwrap_or_else(|| (b',', Splitter::new(b',').split(row)))
}

impl Layout {
    /// The layout, and the rows that were read on the way to it.
    pub fn find(lines: &mut Lines, column: Option<&str>) -> Outcome<(Self, Vec<Line>)> {
        // A number is a place, never a name: else a row of data could pass for the header.
        let by_number = column.is_some_and(|name| name.parse::<usize>().is_ok());
        let mut seen: Vec<Line> = Vec::new();
        for line in lines {
            let line = line?;
            if !by_number && let Some(layout) = Self::from_header(&line, column.unwrap_or("D"))? {
                let is_value = |line: &&Line| matches!(&best_split(&line.text).1[..], [cell] if looks_like_a_number(cell));
                return match seen.iter().find(is_value) {
                    Some(Line { number, text }) => Err(Failure::Input(format!(
                        "line {number}: {} stands above the header on line {}, and could be a title or a value of D; move it or start it with #",
                        quoted(text),
                        line.number
                    ))),
                    None => Ok((layout, Vec::new())),
                };
            }
            if !line.is_comment() {
                seen.push(line);
            }
            if seen.len() == HEADER_WITHIN {
                break;
            }
        }
        Self::without_header(seen, column)
    }

    fn from_header(line: &Line, name: &str) -> Outcome<Option<Self>> {
        // "#,D" is a header, but "# x, D and y" is a comment.
        if line.is_remark() {
            return Ok(None);
        }
        for delimiter in delimiters_in(&line.text).chain([b',']) {
            let cells = Splitter::new(delimiter).split(&line.text);
            let named = |same: fn(&str, &str) -> bool| -> Vec<usize> {
                (0..cells.len())
                    .filter(|&index| same(&cells[index], name.trim()))
                    .collect()
            };
            // Where both d and D are there, the case decides.
            let any_case = named(|cell, name| cell.to_lowercase() == name.to_lowercase());
            let exact = named(|cell, name| cell == name);
            let column = match (&any_case[..], &exact[..]) {
                ([], _) => continue,
                (&[column], _) | (_, &[column]) => column,
                _ => {
                    return Err(Failure::Input(format!(
                        "line {}: several columns are named {}; pick one by its number with --column",
                        line.number,
                        quoted(name)
                    )));
                }
            };
            let unnamed_after =
                line.text.len() - line.text.trim_end_matches(char::from(delimiter)).len();
            let width = cells.len() + unnamed_after;
            return Ok(Some(Self {
                delimiter,
                column,
                width,
                has_header: true,
                numbered: line.is_comment(),
            }));
        }
        Ok(None)
    }

    fn without_header(mut seen: Vec<Line>, column: Option<&str>) -> Outcome<(Self, Vec<Line>)> {
        let splits: Vec<_> = seen.iter().map(|line| best_split(&line.text)).collect();
        let Some(&(delimiter, _)) = splits.last() else {
            return Err(Failure::input("the input has no values of D"));
        };
        let is_wide =
            |index: &usize| splits[*index].1.len() > 1 && !has_decimal_comma(&seen[*index].text);
        let wide: Vec<usize> = (0..seen.len()).filter(is_wide).collect();
        let first = &seen[wide.first().copied().unwrap_or(0)];
        let place = format!("line {}: {}", first.number, quoted(&first.text));
        let Some(name) = column else {
            if 2 * wide.len() > seen.len() {
                return Err(Failure::Input(format!(
                    "{place} has several columns, and none is named D; pick one by its name or number with --column"
                )));
            }
            let delimiter = if wide.contains(&(seen.len() - 1)) {
                b','
            } else {
                delimiter
            };
            return Ok((
                Self {
                    delimiter,
                    column: 0,
                    width: 1,
                    has_header: false,
                    numbered: false,
                },
                seen,
            ));
        };

        let width = splits
            .iter()
            .map(|(_, cells)| cells.len())
            .max()
            .unwrap_or(1);
        let Some(column) = name
            .parse::<usize>()
            .ok()
            .filter(|number| (1..=width).contains(number))
        else {
            return Err(Failure::Input(format!(
                "{place} has no column {}, nor has any row near it",
                quoted(name)
            )));
        };
        let has_header = !splits[0].1.iter().any(|cell| looks_like_a_number(cell));
        if has_header {
            remark(format_args!(
                "note: line {} is taken as the header",
                seen.remove(0).number
            ));
        }
        let width = splits
            .iter()
            .find(|(_, cells)| cells.len() >= column)
            .map_or(width, |(_, cells)| cells.len());
        Ok((
            Self {
                delimiter,
                column: column - 1,
                width,
                has_header,
                numbered: false,
            },
            seen,
        ))
    }
}
