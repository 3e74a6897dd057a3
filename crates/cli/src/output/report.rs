//! One result, told once and rendered in any format as it is told.
//!
//! Prose is for text, Markdown and LaTeX; facts are for JSON; tables are for all. CSV holds the
//! first table only.

use super::escape::{self, ENDS};
use super::{Column, Format, Layout, Style, Value};
use crate::failure::{Failure, Outcome, Verdict, remark};
use crate::limits::TERMINAL_LENGTH;
use crate::monitor;
use std::collections::VecDeque;
use std::fmt::{Display, Write as _};
use std::io::{self, Write};
use varga::Budget;

/// Output is written once this much is waiting, and only between rows.
const BUFFER: usize = 1 << 16;
/// Columns are fitted to at most this many rows, and the rest are streamed.
const SAMPLE_ROWS: usize = 200;

pub struct Report {
    style: Style,
    budget: Budget,
    buffer: String,
    has_written: bool,
    has_key: bool,
    has_table: bool,
    /// Whether a blank line must come before whatever is next.
    gap: bool,
    has_prose: bool,
}

impl Report {
    pub fn new(style: Style, budget: Budget) -> Self {
        Self {
            style,
            budget,
            buffer: String::new(),
            has_written: false,
            has_key: false,
            has_table: false,
            gap: false,
            has_prose: false,
        }
    }

    fn shows_prose(&self) -> bool {
        matches!(
            self.style.format,
            Format::Text | Format::Markdown | Format::Latex
        )
    }

    /// Writes what is waiting, then `more`. Waiting on a slow reader is not counted as work.
    pub fn write(&mut self, more: &str) -> Outcome<()> {
        let write = || {
            let mut stdout = io::stdout().lock();
            stdout.write_all(self.buffer.as_bytes())?;
            stdout.write_all(more.as_bytes())?;
            stdout.flush()
        };
        let written = monitor::while_writing(|| self.budget.excuse(write));
        self.buffer.clear();
        self.has_written = true;
        written.map_err(Failure::Write)
    }

    pub fn write_if_full(&mut self) -> Outcome<()> {
        if self.buffer.len() >= BUFFER {
            self.write("")
        } else {
            Ok(())
        }
    }

    /// Leaves a blank line before whatever comes next.
    pub fn pause(&mut self) {
        self.gap = self.has_prose || self.has_table;
    }

    fn start_block(&mut self) {
        if std::mem::take(&mut self.gap) && self.shows_prose() {
            self.buffer.push('\n');
        }
    }

    /// Part of a line of prose.
    pub fn words(&mut self, text: &str) {
        self.start_block();
        match self.style.format {
            Format::Text if self.style.shorten => self.buffer += &escape::shortened(text),
            Format::Text => self.buffer += text,
            Format::Markdown => escape::markdown(text, &mut self.buffer),
            Format::Latex => escape::latex(text, &mut self.buffer),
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

    /// Prose that must not be missed, and so goes to stderr where the format has no room for it.
    pub fn stress(&mut self, text: impl Display) {
        if matches!(self.style.format, Format::Csv | Format::Svg) {
            remark(text)
        } else {
            self.say(text)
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
    pub fn facts(&mut self, key: &str, values: impl Iterator<Item = Value>) -> Outcome<()> {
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

    /// Says that there is no solution, and why.
    pub fn impossible(&mut self, what: &str, reason: impl Display) -> Verdict {
        self.fact("solvable", Value::Bool(false));
        self.fact("reason", Value::text(&reason));
        self.stress(format_args!("{what}: {reason}."));
        Verdict::NoSolution
    }

    /// Numbers of any count, streamed: a JSON list, or words with commas between. Gives the count.
    pub fn list(
        &mut self,
        key: &str,
        first_separator: &str,
        items: impl Iterator<Item = Outcome<impl Display>>,
    ) -> Outcome<u64> {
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
    pub fn table(&mut self, key: &str, columns: Vec<Column>) -> Table<'_> {
        if self.style.format == Format::Json {
            self.key(key);
            self.buffer.push('[');
        }
        let hidden = self.style.format == Format::Csv && self.has_table;
        Table {
            report: self,
            columns,
            sample: Vec::new(),
            sample_bytes: 0,
            layout: None,
            hidden,
            rows: 0,
        }
    }

    /// A result that has one row: lines of `name = value` in text, and keys of its own in JSON.
    pub fn record(&mut self, fields: Vec<(Column, Value)>) -> Outcome<()> {
        let (columns, row): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
        if !matches!(self.style.format, Format::Text | Format::Json) {
            let mut table = self.table("", columns);
            table.row(row)?;
            return table.end();
        }
        for (name, value) in Layout::new(self.style, &columns, &[]).fields(&row) {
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

    /// Ends the report. After a failure the rows so far are kept, but JSON is left unclosed or
    /// unwritten, so that no program takes it for a whole answer.
    pub fn finish(mut self, outcome: Outcome) -> Outcome {
        match &outcome {
            Ok(_) => self.buffer += if self.has_key { "}\n" } else { "" },
            Err(Failure::Write(_)) => return outcome,
            Err(_) if !self.has_written && (self.has_key || !self.has_table) => return outcome,
            Err(_) => {}
        }
        self.write("").and(outcome)
    }
}

/// A table that is being written.
pub struct Table<'a> {
    report: &'a mut Report,
    columns: Vec<Column>,
    sample: Vec<Vec<Value>>,
    sample_bytes: usize,
    layout: Option<Layout>,
    hidden: bool,
    rows: u64,
}

impl Table<'_> {
    pub fn row(&mut self, row: Vec<Value>) -> Outcome<()> {
        self.sample_bytes += row.iter().map(|cell| cell.as_cell().len()).sum::<usize>();
        self.sample.push(row);
        if self.layout.is_some() || self.sample.len() == SAMPLE_ROWS || self.sample_bytes > BUFFER {
            self.release();
        }
        self.report.write_if_full()
    }

    /// Renders the rows that were held back to fit the columns to.
    fn release(&mut self) {
        let report = &mut *self.report;
        // A table with no rows has a head only in CSV.
        if self.hidden || self.sample.is_empty() && report.style.format != Format::Csv {
            return self.sample.clear();
        }
        let layout = self.layout.get_or_insert_with(|| {
            let layout = Layout::new(report.style, &self.columns, &self.sample);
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
            self.release();
            self.report.buffer.push(']');
            self.report.key(key);
            self.report.buffer.push('[');
            self.rows = 0;
        }
    }

    pub fn end(mut self) -> Outcome<()> {
        self.release();
        if let Some(layout) = &self.layout {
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

impl Drop for Table<'_> {
    /// A table that a limit cuts short still shows the rows it had.
    fn drop(&mut self) {
        if !self.sample.is_empty() {
            self.release();
        }
    }
}
