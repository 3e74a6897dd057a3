//! One result, told once and rendered in any format as it is told.

use crate::escape::{self, ENDS, TERMINAL_LENGTH};
use crate::format::{Format, Style};
use crate::html;
use crate::latex::{self, Prose};
use crate::layout::{Column, Layout};
use crate::value::Value;
use crate::wheel::Wheel;
use std::collections::VecDeque;
use std::fmt::{self, Display, Write as _};
use std::io::{self, Write};

/// Output is written once this much is waiting, and only between rows.
const BUFFER: usize = 1 << 16;
/// Columns are fitted to at most this many rows, and the rest are streamed.
const SAMPLE_ROWS: usize = 200;

/// One result, on its way to a writer.
///
/// Prose is for text, Markdown, LaTeX and HTML; facts are for JSON; tables are for all. CSV holds the
/// first table only, and SVG only the picture. A method that gives an `io::Result` may write, and
/// fails only if the writer does.
pub struct Report<'w> {
    style: Style,
    out: &'w mut dyn Write,
    remarks: &'w mut dyn FnMut(&str),
    buffer: String,
    has_written: bool,
    has_key: bool,
    has_table: bool,
    /// Whether a blank line must come before whatever is next.
    gap: bool,
    has_prose: bool,
    /// Whether an HTML paragraph is open.
    in_paragraph: bool,
    latex: Prose,
}

impl<'w> Report<'w> {
    /// A report onto `out`. Lines that must not be missed, and that the format has no room for, go
    /// to `remarks`.
    pub fn new(format: Format, out: &'w mut dyn Write, remarks: &'w mut dyn FnMut(&str)) -> Self {
        Self {
            style: Style {
                format,
                shorten: false,
            },
            out,
            remarks,
            buffer: if format == Format::Latex {
                latex::OPENING
            } else {
                ""
            }
            .into(),
            has_written: false,
            has_key: false,
            has_table: false,
            gap: false,
            has_prose: false,
            in_paragraph: false,
            latex: Prose::default(),
        }
    }

    /// For a screen: text and HTML cut very long numbers and lists down to their ends, and say so.
    #[must_use]
    pub fn shortened(mut self, shorten: bool) -> Self {
        self.style.shorten = shorten && matches!(self.style.format, Format::Text | Format::Html);
        self
    }

    fn shows_prose(&self) -> bool {
        matches!(
            self.style.format,
            Format::Text | Format::Markdown | Format::Latex | Format::Html
        )
    }

    /// Writes what is waiting, then `more`.
    fn write(&mut self, more: &str) -> io::Result<()> {
        self.has_written = true;
        let written = [&self.buffer, more]
            .into_iter()
            .filter(|text| !text.is_empty())
            .try_for_each(|text| self.out.write_all(text.as_bytes()));
        self.buffer.clear();
        written.and_then(|()| self.out.flush())
    }

    /// Lets long prose out, which would otherwise wait for the next table or the end.
    pub fn write_if_full(&mut self) -> io::Result<()> {
        if self.buffer.len() >= BUFFER {
            self.write("")
        } else {
            Ok(())
        }
    }

    /// Writes what is waiting, so that it need not wait for long work.
    pub fn flush(&mut self) -> io::Result<()> {
        self.write("")
    }

    /// Leaves a blank line before whatever comes next.
    pub fn pause(&mut self) {
        self.gap = self.has_prose || self.has_table;
    }

    fn start_block(&mut self) {
        if std::mem::take(&mut self.gap) && self.shows_prose() && self.style.format != Format::Html
        {
            self.buffer.push('\n');
        }
    }

    /// Opens or closes a paragraph of HTML, unless it is so already.
    fn paragraph(&mut self, open: bool) {
        if std::mem::replace(&mut self.in_paragraph, open) != open {
            self.buffer += if open { "<p>" } else { "</p>\n" };
        }
    }

    /// Part of a line of prose.
    pub fn words(&mut self, text: &str) {
        self.start_block();
        match self.style.format {
            Format::Text if self.style.shorten => self.buffer += &escape::shortened(text),
            Format::Text => self.buffer += text,
            Format::Markdown => escape::markdown(text, &mut self.buffer),
            Format::Latex => self.latex.push(text, &mut self.buffer),
            Format::Html => {
                for line in text.split_inclusive('\n') {
                    let bare = line.trim_end_matches('\n');
                    let shown = match self.style.shorten {
                        true => escape::shortened(bare),
                        false => bare.into(),
                    };
                    self.paragraph(true);
                    html::escape(&shown, &mut self.buffer);
                    self.paragraph(bare.len() == line.len());
                }
            }
            _ => {}
        }
    }

    /// A line of prose, or the end of one.
    pub fn say(&mut self, text: impl Display) {
        if self.shows_prose() {
            self.words(&format!("{text}\n"));
            (self.has_prose, self.gap) = (true, self.style.format != Format::Text);
        }
    }

    /// Prose that must not be missed, and so becomes a remark where the format has no room for it.
    pub fn stress(&mut self, text: impl Display) {
        if matches!(self.style.format, Format::Csv | Format::Svg) {
            self.remark(text)
        } else {
            self.say(text)
        }
    }

    /// A line that is no part of the output, in any format.
    pub fn remark(&mut self, text: impl Display) {
        (self.remarks)(&text.to_string());
    }

    /// A remark on what the notes of a stream say in their facts, unless the format shows those.
    pub fn remark_on_notes(&mut self, text: impl Display) {
        if self.style.format != Format::Json {
            self.remark(text);
        }
    }

    /// Runs `tell`, which has only prose and facts to give, unless the format has room for neither.
    pub fn beside_tables<E>(
        &mut self,
        tell: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        match self.style.format {
            Format::Csv | Format::Svg => Ok(()),
            _ => tell(self),
        }
    }

    /// Runs `tell`, which gives as a table what was told already, in the formats that people choose
    /// for their tables.
    pub fn again_as_table<E>(
        &mut self,
        tell: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        match self.style.format {
            Format::Csv | Format::Markdown | Format::Latex => tell(self),
            _ => Ok(()),
        }
    }

    /// Draws the wheel; a format that has no room for a picture says so.
    pub fn picture(&mut self, wheel: &Wheel) {
        match self.style.format {
            Format::Svg => self.buffer += &wheel.svg(),
            Format::Html => html::figure(&wheel.svg(), &mut self.buffer),
            _ => self.remark("The picture is left out, since only SVG and HTML can show it."),
        }
    }

    /// Adds the wheel that `draw` gives, if any, in the format that has room for it beside tables.
    pub fn illustrate(&mut self, draw: impl FnOnce() -> Option<Wheel>) {
        if self.style.format == Format::Html
            && let Some(wheel) = draw()
        {
            self.picture(&wheel);
        }
    }

    fn key(&mut self, key: &str) {
        let lead = if std::mem::replace(&mut self.has_key, true) {
            ",\""
        } else {
            "{\""
        };
        self.buffer.extend([lead, key, "\":"]);
    }

    /// A key of the JSON object.
    pub fn fact(&mut self, key: &str, value: Value) {
        if self.style.format == Format::Json {
            self.key(key);
            value.write_json(&mut self.buffer);
        }
    }

    /// Keys that have no value in this result.
    pub fn absent(&mut self, keys: &[&str]) {
        keys.iter().for_each(|key| self.fact(key, Value::Null));
    }

    /// A JSON list whose items are made one at a time, and only if they are needed.
    pub fn facts(&mut self, key: &str, values: impl Iterator<Item = Value>) -> io::Result<()> {
        if self.style.format == Format::Json {
            self.key(key);
            self.buffer.push('[');
            for (index, value) in values.enumerate() {
                self.buffer += if index > 0 { "," } else { "" };
                value.write_json(&mut self.buffer);
                self.write_if_full()?;
            }
            self.buffer.push(']');
        }
        Ok(())
    }

    /// States the equation, in every format that has room for it.
    pub fn equation(&mut self, equation: String) {
        self.say(&equation);
        self.fact("equation", Value::Text(equation));
    }

    /// Numbers of any count, streamed: a JSON list, or words with commas between. Gives the count.
    pub fn list<E: From<io::Error>>(
        &mut self,
        key: &str,
        first_separator: &str,
        items: impl Iterator<Item = Result<impl Display, E>>,
    ) -> Result<u64, E> {
        let json = self.style.format == Format::Json;
        if json {
            self.key(key);
            self.buffer.push('[');
        }
        let (mut count, mut held) = (0, VecDeque::new());
        for item in items {
            let (item, separator) = (item?, ["", first_separator, ", "][count.min(2)]);
            count += 1;
            // Writing to a string cannot fail.
            let _ = if json {
                write!(
                    self.buffer,
                    "{}\"{item}\"",
                    if count > 1 { "," } else { "" }
                )
            } else if self.style.shorten {
                held.push_back(format!("{separator}{item}"));
                if count > TERMINAL_LENGTH {
                    held.drain(ENDS..held.len() - ENDS);
                }
                Ok(())
            } else if matches!(self.style.format, Format::Latex | Format::Html) {
                self.words(&format!("{separator}{item}"));
                Ok(())
            } else if self.shows_prose() {
                write!(self.buffer, "{separator}{item}")
            } else {
                Ok(())
            };
            self.write_if_full()?;
        }
        if count > TERMINAL_LENGTH && self.style.shorten {
            held.insert(ENDS, format!(", … ({count} terms; --full shows all) …"));
        }
        held.iter().for_each(|item| self.words(item));
        self.buffer += if json { "]" } else { "" };
        Ok(count as u64)
    }

    /// A table, which in JSON is a list of objects under `key`.
    pub fn table(&mut self, key: &str, columns: Vec<Column>) -> Table<'_, 'w> {
        if self.style.format == Format::Json {
            self.key(key);
            self.buffer.push('[');
        }
        let hidden = self.style.format == Format::Csv && self.has_table;
        Table {
            report: self,
            columns,
            nested: None,
            sample: Vec::new(),
            sample_bytes: 0,
            layout: None,
            hidden,
            in_lines: false,
            rows: 0,
        }
    }

    /// A result that has one row: lines of `name = value` in text, and keys of its own in JSON.
    pub fn record(&mut self, fields: Vec<(Column, Value)>) -> io::Result<()> {
        let (columns, row): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
        if self.style.format == Format::Html {
            let layout = Layout::new(self.style, &columns, &[], true);
            let known = layout
                .fields(&row)
                .filter(|(_, value)| **value != Value::Null);
            html::record(
                known.map(|(name, value)| (name, layout.plain(value))),
                &mut self.buffer,
            );
            return self.write_if_full();
        }
        if !matches!(self.style.format, Format::Text | Format::Json) {
            let mut table = self.table("", columns);
            table.row(row)?;
            return table.end();
        }
        for (name, value) in Layout::new(self.style, &columns, &[], true).fields(&row) {
            if self.style.format == Format::Json {
                self.key(name);
                value.write_json(&mut self.buffer);
            } else if *value != Value::Null {
                [name, " = ", value.as_cell(), "\n"]
                    .into_iter()
                    .for_each(|part| self.words(part));
            }
            self.write_if_full()?;
        }
        Ok(())
    }

    /// Starts a table that is the whole result, and whose rows may be rendered elsewhere, by
    /// [`Layout::line`]. In JSON it is an object a line. The columns are fitted to a `usual` row.
    pub fn start_stream(&mut self, columns: &[Column], usual: Vec<Value>) -> io::Result<Layout> {
        let layout = Layout::new(self.style, columns, &[usual], false);
        self.pause();
        self.start_block();
        layout.head(&mut self.buffer);
        self.write("").map(|()| layout)
    }

    /// Writes rendered rows of the stream at once.
    pub fn stream(&mut self, lines: &str) -> io::Result<()> {
        self.write(lines)
    }

    /// Ends the stream, whether or not it has all its rows.
    pub fn end_stream(&mut self, layout: &Layout) -> io::Result<()> {
        layout.foot(&mut self.buffer);
        self.write("")
    }

    /// Ends a whole result.
    pub fn finish(mut self) -> io::Result<()> {
        self.buffer += if self.has_key { "}\n" } else { "" };
        self.close()
    }

    /// Ends a result that was cut short. The rows so far are kept, but JSON is left unclosed or
    /// unwritten, so that no program takes it for a whole answer.
    pub fn abandon(mut self) -> io::Result<()> {
        if self.has_written || self.has_table && !self.has_key {
            self.close()?;
        }
        Ok(())
    }

    fn close(&mut self) -> io::Result<()> {
        self.paragraph(false);
        self.write(if self.style.format == Format::Latex {
            latex::CLOSING
        } else {
            ""
        })
    }
}

impl fmt::Debug for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Report")
            .field("style", &self.style)
            .finish_non_exhaustive()
    }
}

/// A table that is being written.
#[derive(Debug)]
pub struct Table<'a, 'w> {
    report: &'a mut Report<'w>,
    columns: Vec<Column>,
    /// The columns as they were given, once CSV has spread them.
    nested: Option<Vec<Column>>,
    sample: Vec<Vec<Value>>,
    sample_bytes: usize,
    layout: Option<Layout>,
    hidden: bool,
    in_lines: bool,
    rows: u64,
}

impl Table<'_, '_> {
    /// Says that there can be only one row, which text and HTML then write as a record.
    #[must_use]
    pub fn of_one_row(mut self, only_one: bool) -> Self {
        self.in_lines = only_one && matches!(self.report.style.format, Format::Text | Format::Html);
        self
    }

    /// Adds a row, with a value for each column. In CSV, the part `b` of an object `a` is the
    /// column `a_b`.
    pub fn row(&mut self, mut row: Vec<Value>) -> io::Result<()> {
        let is_nested = |cell: &Value| matches!(cell, Value::Object(_));
        if self.report.style.format == Format::Csv && row.iter().any(is_nested) {
            let given = self.nested.get_or_insert_with(|| self.columns.clone());
            let fields = given.iter().cloned().zip(row);
            (self.columns, row) = fields
                .flat_map(|(column, value)| column.spread(value))
                .unzip();
        }
        if self.in_lines {
            return self
                .report
                .record(self.columns.iter().cloned().zip(row).collect());
        }
        self.sample_bytes += row.iter().map(|cell| cell.as_cell().len()).sum::<usize>();
        self.sample.push(row);
        if self.layout.is_some() || self.sample.len() == SAMPLE_ROWS || self.sample_bytes > BUFFER {
            self.release(false);
        }
        self.report.write_if_full()
    }

    /// Writes the rows so far, and all before them. The columns are then fitted to those rows.
    pub fn flush(&mut self) -> io::Result<()> {
        self.release(false);
        self.report.flush()
    }

    /// Renders the rows that were held back to fit the columns to, which may be `all`.
    fn release(&mut self, all: bool) {
        let report = &mut *self.report;
        // A table with no rows has a head only in CSV.
        if self.hidden || self.sample.is_empty() && report.style.format != Format::Csv {
            return self.sample.clear();
        }
        let layout = self.layout.get_or_insert_with(|| {
            let layout = Layout::new(report.style, &self.columns, &self.sample, all);
            report.pause();
            report.start_block();
            layout.head(&mut report.buffer);
            report.has_table = true;
            layout
        });
        for row in self.sample.drain(..) {
            report.buffer += if report.style.format == Format::Json && self.rows > 0 {
                ","
            } else {
                ""
            };
            layout.row(&row, &mut report.buffer);
            self.rows += 1;
        }
    }

    /// In JSON, the rows from here on go in a list of their own. In other formats they just follow.
    pub fn continue_as(&mut self, key: &str) {
        if self.report.style.format == Format::Json {
            self.release(false);
            self.report.buffer.push(']');
            self.report.key(key);
            self.report.buffer.push('[');
            self.rows = 0;
        }
    }

    /// Ends a table that has all its rows.
    pub fn end(mut self) -> io::Result<()> {
        self.release(true);
        if let Some(layout) = self.layout.take() {
            layout.foot(&mut self.report.buffer);
            self.report.pause();
        }
        self.report.buffer += if self.report.style.format == Format::Json {
            "]"
        } else {
            ""
        };
        self.report.write_if_full()
    }
}

impl Drop for Table<'_, '_> {
    /// A table that a limit cuts short still shows the rows it had.
    fn drop(&mut self) {
        if !self.sample.is_empty() {
            self.release(true);
        }
        if let Some(layout) = &self.layout {
            layout.foot(&mut self.report.buffer);
        }
    }
}
