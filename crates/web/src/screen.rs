//! As much of an answer as a browser can lay out at once, and a note of what is left out.

use std::io::{self, Write};
use varga::arith::Int;
use varga_report::{Column, Figure, Head, Part, Passage, Row, Shape, Sink, Value, short};

const MAX_ROWS: usize = 500;
const MAX_LINES: usize = 2000;
/// Rows stop well short of the whole, since a sentence after a long table is often its conclusion.
const MAX_ROW_BYTES: usize = 350_000;
const MAX_BYTES: usize = 450_000;
/// About the markup round a cell.
const CELL_BYTES: usize = 25;

/// What did not fit.
#[derive(Debug, Default)]
pub struct Cuts {
    pub rows: usize,
    pub steps: usize,
    pub lines: usize,
    pub digits: bool,
}

impl Cuts {
    /// Only if the answer `is_whole` would a download be.
    pub fn note(&self, is_whole: bool) -> Option<String> {
        let counted = |count, noun| match count {
            0 => None,
            1 => Some(format!("1 {noun} is left out")),
            _ => Some(format!("{count} {noun}s are left out")),
        };
        let cuts = [
            counted(self.rows, "later row"),
            counted(self.steps, "later step"),
            counted(self.lines, "line"),
            (self.digits).then(|| "long numbers and lists are shortened".into()),
        ];
        let cuts = cuts
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(", and ");
        let download = match is_whole {
            true => "everything",
            false => "all that is found within the limits",
        };
        (!cuts.is_empty()).then(|| format!("On screen, {cuts}. A download has {download}."))
    }
}

/// Stands before the sink for HTML. It passes on the first rows of each table, and keeps the
/// figure and the working.
pub struct Screen<'a> {
    html: &'a mut dyn Sink,
    /// The most that a cell can take once it is shortened.
    longest: usize,
    /// The rows that the open table may still have; `None` if it is a record.
    room: Option<usize>,
    bytes: usize,
    pub rows_left_out: usize,
    pub figure: Option<Figure>,
    pub working: Vec<Passage>,
    pub steps_left_out: usize,
}

impl<'a> Screen<'a> {
    pub fn new(html: &'a mut dyn Sink, shortens: bool) -> Self {
        Self {
            html,
            longest: if shortens { short::WHOLE } else { usize::MAX },
            room: None,
            bytes: 0,
            rows_left_out: 0,
            figure: None,
            working: Vec::new(),
            steps_left_out: 0,
        }
    }
}

fn length(cell: &Value) -> usize {
    match cell {
        Value::Integer(number) => number.bit_length() as usize / 3,
        Value::Fraction(top, bottom) => (top.bit_length() + bottom.bit_length()) as usize / 3,
        Value::Numeral(text) | Value::Decimal(text) | Value::Text(text) => text.len(),
        Value::Integers(numbers) => numbers.iter().map(|n| n.bit_length() as usize / 3).sum(),
        Value::Null | Value::Blank(_) | Value::Bool(_) | Value::List(_) | Value::Object(_) => 0,
    }
}

impl Sink for Screen<'_> {
    fn wants(&self, part: Part) -> bool {
        matches!(part, Part::Prose | Part::Tables | Part::Stepped)
    }

    fn words(&mut self, text: &str) {
        self.html.words(text);
    }

    fn sentence(&mut self, text: &str) {
        self.html.sentence(text);
    }

    fn record(&mut self, fields: Vec<(Column, Value)>) -> io::Result<()> {
        self.html.record(fields)
    }

    fn start_list(&mut self, key: &'static str, lead: Option<&'static str>) {
        self.html.start_list(key, lead);
    }

    fn item(&mut self, value: Value) -> io::Result<()> {
        self.html.item(value)
    }

    fn end_list(&mut self) {
        self.html.end_list();
    }

    fn start_table(&mut self, head: Head) {
        self.room = (!matches!(head.shape, Shape::One)).then_some(MAX_ROWS);
        self.html.start_table(head);
    }

    fn row(&mut self, row: Row) -> io::Result<()> {
        if let Some(room) = &mut self.room {
            let cells = row.cells.iter().map(length);
            let bytes: usize = cells
                .map(|bytes| bytes.min(self.longest) + CELL_BYTES)
                .sum();
            if *room == 0 || self.bytes + bytes > MAX_ROW_BYTES {
                (*room, self.rows_left_out) = (0, self.rows_left_out + 1);
                return Ok(());
            }
            (*room, self.bytes) = (*room - 1, self.bytes + bytes);
        }
        self.html.row(row)
    }

    fn end_table(&mut self, is_whole: bool) {
        self.html.end_table(is_whole);
    }

    fn working(&mut self, passages: &[&Passage]) -> io::Result<()> {
        self.working = passages.iter().take(MAX_ROWS).copied().cloned().collect();
        self.steps_left_out = passages.len() - self.working.len();
        Ok(())
    }

    fn figure(&mut self, figure: Figure) {
        self.figure = Some(figure);
    }

    fn spill(&mut self) -> io::Result<()> {
        self.html.spill()
    }

    fn flush(&mut self) -> io::Result<()> {
        self.html.flush()
    }

    fn finish(&mut self, is_whole: bool) -> io::Result<()> {
        self.html.finish(is_whole)
    }
}

/// Keeps the lines that fit, of output in any format.
#[derive(Debug, Default)]
pub struct Lines {
    kept: Vec<u8>,
    line: Vec<u8>,
    count: usize,
    left_out: usize,
}

impl Lines {
    fn end_line(&mut self) {
        if self.count < MAX_LINES && self.kept.len() + self.line.len() <= MAX_BYTES {
            self.count += 1;
            self.kept.append(&mut self.line);
        } else {
            self.left_out += 1;
            self.line.clear();
        }
    }

    /// What is kept, and how many lines are not.
    pub fn finish(mut self) -> (String, usize) {
        if !self.line.is_empty() {
            self.end_line();
        }
        (String::from_utf8_lossy(&self.kept).into(), self.left_out)
    }
}

impl Write for Lines {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            // One byte too many is enough to show that a line does not fit.
            let room = (MAX_BYTES + 1).saturating_sub(self.line.len());
            self.line.extend(&piece[..piece.len().min(room)]);
            if piece.ends_with(b"\n") {
                self.end_line();
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
