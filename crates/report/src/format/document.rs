//! What the formats for people share: paragraphs, columns that are fitted to their first rows, and
//! the shortening of what is too long for a screen.

use super::output::{BUFFER, Output};
use crate::figure::Figure;
use crate::math;
use crate::short::{self, ENDS, Hint, WHOLE};
use crate::sink::{Part, Press, Sink};
use crate::table::{Column, Head, Row, Shape};
use crate::value::Value;
use crate::working::Passage;
use std::borrow::Cow;
use std::collections::VecDeque;
use std::io;
use std::sync::Arc;

/// Columns are fitted to at most this many rows, and the rest are streamed.
const SAMPLE_ROWS: usize = 200;

/// A value as it is shown.
#[derive(Clone, Debug)]
pub struct Cell {
    pub text: String,
    /// Then it needs no escaping.
    pub is_number: bool,
}

impl Cell {
    pub fn words(text: &str) -> Self {
        Self {
            text: text.into(),
            is_number: false,
        }
    }

    /// Whether it is room to write in.
    pub fn is_blank(&self) -> bool {
        self.text.starts_with(' ') && self.text.trim_start().is_empty()
    }

    fn new(value: Value, hint: Option<&Hint>) -> Self {
        let is_number = value.is_number();
        let short = match &value {
            Value::Blank(room) => Some(" ".repeat(*room)),
            Value::Integer(number) if hint.is_some() => short::hinted(number, hint),
            _ => None,
        };
        let mut text = short.unwrap_or_else(|| value.into_cell());
        if let Some(Cow::Owned(short)) = hint.map(|hint| short::text(&text, hint)) {
            text = short;
        }
        Self { text, is_number }
    }
}

/// A column that is shown.
#[derive(Clone, Debug)]
pub struct Heading {
    pub name: Cell,
    pub has_numbers: bool,
}

/// How one format writes one table.
pub trait Layout: Send + Sync + 'static {
    fn head(&self, out: &mut String);
    fn row(&self, row: &[Cell], out: &mut String);
    fn foot(&self, _out: &mut String) {}
}

/// Writes names beside their values.
pub type Record = fn(Vec<(&str, Cell)>, &mut Output) -> io::Result<()>;

/// A step of a working, as it is shown.
pub struct Step<'a> {
    pub number: Option<u64>,
    pub title: Cow<'a, str>,
    pub text: Cow<'a, str>,
    pub sums: Vec<String>,
}

/// What makes a [`Document`] one format.
pub trait Markup {
    const PARTS: &[Part];
    const OPENING: &str = "";
    const CLOSING: &str = "";
    /// What stands between paragraphs.
    const GAP: &str = "\n";
    /// Whether the sentences of a paragraph can be on lines of their own.
    const HAS_LINES: bool = false;
    /// How it writes a record, if not as a table of one row.
    const RECORD: Option<Record> = None;

    /// What stands before the steps of a working, and after them.
    const AROUND_STEPS: [&str; 2] = ["", ""];

    type Layout: Layout;

    /// Prose, in which a newline ends a sentence.
    fn words(&mut self, text: &str, out: &mut String);

    /// Fits columns to the rows of `sample`, which may be `all` that there are.
    fn layout(headings: Vec<Heading>, sample: &[Vec<Cell>], all: bool) -> Self::Layout;

    /// A step of a working.
    fn step(&mut self, step: &Step, out: &mut String);

    fn figure(_figure: &Figure, _out: &mut String) {}

    /// Ends any sentence that a failure has left open.
    fn close(&mut self, _out: &mut String) {}
}

pub fn record_as_table(sink: &mut impl Sink, fields: Vec<(Column, Value)>) -> io::Result<()> {
    let (columns, cells): (_, Vec<_>) = fields.into_iter().unzip();
    sink.start_table(Head {
        key: "",
        columns,
        shape: Shape::Many,
    });
    sink.row(cells.into())?;
    sink.end_table(true);
    sink.spill()
}

/// Picks the cells of a row that are for people.
#[derive(Clone, Default)]
struct Picker {
    columns: Vec<Column>,
    hint: Option<Arc<Hint>>,
}

impl Picker {
    fn cells(&self, row: Row) -> Vec<Cell> {
        let cells = row.into_cells().into_iter().zip(&self.columns);
        let shown = cells.filter(|(_, column)| column.heading().is_some());
        shown
            .map(|(value, _)| Cell::new(value, self.hint.as_deref()))
            .collect()
    }
}

struct Fitted<L>(Picker, L);

impl<L: Layout> Press for Fitted<L> {
    fn row(&self, row: Row, out: &mut String) {
        self.1.row(&self.0.cells(row), out);
    }
}

/// How far the open table has come.
enum Table<L> {
    /// It is to be written as a record.
    OfOneRow,
    /// The rows that are held back to fit the columns to, and their length.
    Sampling(Vec<Vec<Cell>>, usize),
    Fitted(Arc<Fitted<L>>),
}

/// A list in a sentence.
#[derive(Default)]
struct List {
    lead: &'static str,
    count: usize,
    /// For a screen: all its items, or its ends.
    held: VecDeque<String>,
}

pub struct Document<'w, M: Markup> {
    markup: M,
    out: Output<'w>,
    picker: Picker,
    table: Option<Table<M::Layout>>,
    list: List,
    has_prose: bool,
    has_table: bool,
    /// Whether whatever comes next starts a paragraph.
    gap: bool,
}

impl<'w, M: Markup> Document<'w, M> {
    pub fn new(markup: M, mut out: Output<'w>, hint: Option<String>) -> Self {
        out.text += M::OPENING;
        Self {
            markup,
            out,
            picker: Picker {
                columns: Vec::new(),
                hint: hint.map(|hint| Hint::new(hint).into()),
            },
            table: None,
            list: List::default(),
            has_prose: false,
            has_table: false,
            gap: false,
        }
    }

    fn start_block(&mut self) {
        if std::mem::take(&mut self.gap) {
            self.out.text += M::GAP;
        }
    }

    /// Fits the columns to a sample, and writes their head.
    fn fit(&mut self, sample: &[Vec<Cell>], all: bool) -> Arc<Fitted<M::Layout>> {
        let names = self.picker.columns.iter().filter_map(Column::heading);
        let headings = names.enumerate().map(|(index, name)| Heading {
            name: Cell::words(name),
            has_numbers: sample.iter().any(|row| row[index].is_number),
        });
        let layout = M::layout(headings.collect(), sample, all);
        self.pause();
        self.start_block();
        layout.head(&mut self.out.text);
        self.has_table = true;
        Arc::new(Fitted(self.picker.clone(), layout))
    }

    /// Writes the rows that were held back, which may be `all`. A table with no rows has no head.
    fn release(&mut self, all: bool) {
        let has_rows =
            |table: &mut _| matches!(table, Table::Sampling(rows, _) if !rows.is_empty());
        if let Some(Table::Sampling(sample, _)) = self.table.take_if(has_rows) {
            let fitted = self.fit(&sample, all);
            for row in sample {
                fitted.1.row(&row, &mut self.out.text);
            }
            self.table = Some(Table::Fitted(fitted));
        }
    }
}

impl<M: Markup> Sink for Document<'_, M> {
    fn wants(&self, part: Part) -> bool {
        matches!(part, Part::Prose | Part::Tables) || M::PARTS.contains(&part)
    }

    fn words(&mut self, text: &str) {
        self.start_block();
        let hint = self.picker.hint.as_ref();
        let shown = hint.map_or(text.into(), |hint| short::text(text, hint));
        self.markup.words(&shown, &mut self.out.text);
    }

    fn sentence(&mut self, text: &str) {
        self.words(&format!("{text}\n"));
        (self.has_prose, self.gap) = (true, !M::HAS_LINES);
    }

    fn pause(&mut self) {
        self.gap = self.has_prose || self.has_table;
    }

    fn record(&mut self, fields: Vec<(Column, Value)>) -> io::Result<()> {
        let Some(record) = M::RECORD else {
            return record_as_table(self, fields);
        };
        let (columns, values): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
        let fields = columns.iter().zip(values).filter_map(|(column, value)| {
            let name = column.heading().filter(|_| value != Value::Null)?;
            Some((name, Cell::new(value, self.picker.hint.as_deref())))
        });
        let fields: Vec<_> = fields.collect();
        self.start_block();
        record(fields, &mut self.out)
    }

    fn start_list(&mut self, _: &'static str, lead: Option<&'static str>) {
        self.list = List {
            lead: lead.unwrap_or_default(),
            ..List::default()
        };
    }

    fn item(&mut self, value: Value) -> io::Result<()> {
        let List { lead, count, held } = &mut self.list;
        let mut item = String::from(["", lead, ", "][(*count).min(2)]);
        value.write(&mut item);
        *count += 1;
        if self.picker.hint.is_none() {
            self.words(&item);
            return self.out.spill();
        }
        held.push_back(item);
        if *count > WHOLE {
            held.drain(ENDS..held.len() - ENDS);
        }
        Ok(())
    }

    fn end_list(&mut self) {
        let List {
            count, mut held, ..
        } = std::mem::take(&mut self.list);
        if let Some(hint) = self.picker.hint.as_ref().filter(|_| count > WHOLE) {
            held.insert(ENDS, format!(", … ({count} terms; {}) …", hint.give()));
        }
        held.iter().for_each(|item| self.words(item));
    }

    fn start_table(&mut self, head: Head) {
        self.picker.columns = head.columns;
        self.table = Some(match head.shape {
            Shape::One if M::RECORD.is_some() => Table::OfOneRow,
            Shape::One | Shape::Many => Table::Sampling(Vec::new(), 0),
            Shape::Stream(usual) => {
                Table::Fitted(self.fit(&[self.picker.cells(usual.into())], false))
            }
        });
    }

    fn row(&mut self, row: Row) -> io::Result<()> {
        match &mut self.table {
            Some(Table::OfOneRow) => {
                let columns = self.picker.columns.iter().cloned();
                return self.record(columns.zip(row.into_cells()).collect());
            }
            Some(Table::Sampling(sample, bytes)) => {
                let cells = self.picker.cells(row);
                *bytes += cells.iter().map(|cell| cell.text.len()).sum::<usize>();
                sample.push(cells);
                if sample.len() == SAMPLE_ROWS || *bytes > BUFFER {
                    self.release(false);
                }
            }
            Some(Table::Fitted(fitted)) => fitted.row(row, &mut self.out.text),
            None => {}
        }
        self.out.spill()
    }

    fn press(&self) -> Option<Arc<dyn Press>> {
        match &self.table {
            Some(Table::Fitted(fitted)) => Some(fitted.clone()),
            _ => None,
        }
    }

    fn pressed(&mut self, rows: &str) -> io::Result<()> {
        self.out.write(rows)
    }

    fn end_table(&mut self, _: bool) {
        self.release(true);
        if let Some(Table::Fitted(fitted)) = self.table.take() {
            fitted.1.foot(&mut self.out.text);
            self.pause();
        }
    }

    fn working(&mut self, passages: &[&Passage]) -> io::Result<()> {
        self.pause();
        self.start_block();
        self.out.text += M::AROUND_STEPS[0];
        let hint = self.picker.hint.clone();
        for (index, passage) in passages.iter().enumerate() {
            let shown =
                |text| (hint.as_ref()).map_or(Cow::from(text), |hint| short::text(text, hint));
            let sums = passage.arithmetic.iter();
            let step = Step {
                number: passage.number,
                title: shown(&*passage.title),
                text: shown(&*passage.text),
                sums: sums.map(|line| math::printed(&shown(line))).collect(),
            };
            self.out.text += if index > 0 { M::GAP } else { "" };
            self.markup.step(&step, &mut self.out.text);
            self.out.spill()?;
        }
        self.out.text += M::AROUND_STEPS[1];
        (self.has_prose, self.gap) = (true, true);
        Ok(())
    }

    fn figure(&mut self, figure: Figure) {
        M::figure(&figure, &mut self.out.text);
    }

    fn has_shortened(&self) -> bool {
        self.picker
            .hint
            .as_ref()
            .is_some_and(|hint| hint.is_given())
    }

    fn spill(&mut self) -> io::Result<()> {
        self.out.spill()
    }

    fn flush(&mut self) -> io::Result<()> {
        self.release(false);
        self.out.write("")
    }

    fn finish(&mut self, is_whole: bool) -> io::Result<()> {
        self.markup.close(&mut self.out.text);
        self.out.finish(is_whole || self.has_table, M::CLOSING)
    }
}
