//! A result's side of the telling.

use crate::figure::Figure;
use crate::names::Names;
use crate::sink::{Part, Press, Sink};
use crate::table::{Column, Head, Row, Shape};
use crate::value::Value;
use crate::working::Working;
use std::fmt::{self, Display};
use std::io;
use std::sync::Arc;

/// One telling of a result to a sink. Prose is put into words only if the sink wants it.
///
/// A method that gives an `io::Result` may write, and fails only if the writer does.
pub struct Report<'a> {
    sink: &'a mut dyn Sink,
    names: &'static dyn Names,
    remarks: &'a mut dyn FnMut(&str),
}

impl<'a> Report<'a> {
    /// Lines that must not be missed, and that the sink has no room for, go to `remarks`.
    pub fn new(
        sink: &'a mut dyn Sink,
        names: &'static dyn Names,
        remarks: &'a mut dyn FnMut(&str),
    ) -> Self {
        Self {
            sink,
            names,
            remarks,
        }
    }

    /// What the reader calls options and commands.
    pub fn names(&self) -> &'static dyn Names {
        self.names
    }

    /// Whether such a thing is worth making.
    pub fn wants(&self, part: Part) -> bool {
        self.sink.wants(part) || part == Part::Tables && self.sink.wants(Part::Facts)
    }

    /// Part of a sentence.
    pub fn words(&mut self, text: impl Display) {
        if self.wants(Part::Prose) {
            self.sink.words(&text.to_string());
        }
    }

    /// A sentence, or the end of one.
    pub fn say(&mut self, text: impl Display) {
        if self.wants(Part::Prose) {
            self.sink.sentence(&text.to_string());
        }
    }

    /// A sentence that must not be missed, and that the facts also give.
    pub fn stress(&mut self, text: impl Display) {
        if self.wants(Part::Prose) || !self.wants(Part::Facts) {
            self.notice(text);
        }
    }

    /// A sentence that must not be missed: a remark, where there is no room for prose.
    pub fn notice(&mut self, text: impl Display) {
        match self.wants(Part::Prose) {
            true => self.say(text),
            false => self.remark(text),
        }
    }

    /// A line that is no part of the output, in any format.
    pub fn remark(&mut self, text: impl Display) {
        (self.remarks)(&text.to_string());
    }

    /// Starts a new paragraph.
    pub fn pause(&mut self) {
        self.sink.pause();
    }

    /// A value under its key.
    pub fn fact(&mut self, key: &str, value: impl Into<Value>) {
        if self.wants(Part::Facts) {
            self.sink.fact(key, value.into());
        }
    }

    /// Keys that have no value in this result.
    pub fn absent(&mut self, keys: &[&str]) {
        keys.iter().for_each(|key| self.fact(key, Value::Null));
    }

    /// States the equation, as prose and as a fact.
    pub fn equation(&mut self, equation: String) {
        self.say(&equation);
        self.fact("equation", Value::Text(equation));
    }

    /// A list of any length, as [`Sink::start_list`] describes it. Gives the count of its items,
    /// which are not made if the sink has no room for them.
    pub fn list<E: From<io::Error>>(
        &mut self,
        key: &'static str,
        lead: Option<&'static str>,
        items: impl Iterator<Item = Result<impl Into<Value>, E>>,
    ) -> Result<u64, E> {
        let mut count = 0;
        if self.wants(Part::Facts) || lead.is_some() && self.wants(Part::Prose) {
            self.sink.start_list(key, lead);
            for item in items {
                self.sink.item(item?.into())?;
                count += 1;
            }
            self.sink.end_list();
        }
        Ok(count)
    }

    /// Starts a table.
    pub fn table(
        &mut self,
        key: &'static str,
        columns: impl IntoIterator<Item = Column>,
        shape: Shape,
    ) -> Table<'_> {
        self.sink.start_table(Head {
            key,
            columns: columns.into_iter().collect(),
            shape,
        });
        Table {
            sink: self.sink,
            is_open: true,
        }
    }

    /// A few values that belong together.
    pub fn record(&mut self, fields: impl IntoIterator<Item = (Column, Value)>) -> io::Result<()> {
        self.sink.record(fields.into_iter().collect())
    }

    /// The steps by hand.
    pub fn working(&mut self, working: &Working) -> io::Result<()> {
        let (gap, mut passages) = (working.gap(self.names), Vec::from_iter(&working.0));
        if let Some((place, passage)) = &gap {
            passages.insert(*place, passage);
        }
        self.sink.working(&passages)
    }

    /// A figure, of a kind that is wanted.
    pub fn figure(&mut self, figure: Figure) {
        self.sink.figure(figure);
    }

    /// Lets long prose out, which would otherwise wait for the next table or the end.
    pub fn spill(&mut self) -> io::Result<()> {
        self.sink.spill()
    }

    /// Writes what is waiting, so that it need not wait for long work.
    pub fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }

    /// Ends the telling; see [`Sink::finish`].
    pub fn finish(self, is_whole: bool) -> io::Result<()> {
        self.sink.finish(is_whole)
    }
}

impl fmt::Debug for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Report").finish_non_exhaustive()
    }
}

/// A table that is being told. If it is dropped before its [`end`](Self::end), it was cut short.
pub struct Table<'a> {
    sink: &'a mut dyn Sink,
    is_open: bool,
}

impl Table<'_> {
    /// Adds a row, with a value for each column.
    pub fn row(&mut self, row: impl Into<Row>) -> io::Result<()> {
        self.sink.row(row.into())
    }

    /// See [`Sink::press`].
    pub fn press(&self) -> Option<Arc<dyn Press>> {
        self.sink.press()
    }

    /// Adds rows that the press has rendered.
    pub fn pressed(&mut self, rows: &str) -> io::Result<()> {
        self.sink.pressed(rows)
    }

    /// Writes the rows so far, and all before them. The columns are then fitted to those rows.
    pub fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }

    /// As a fact, the rows from here on go in a list of their own.
    pub fn continue_as(&mut self, key: &'static str) {
        self.sink.continue_as(key);
    }

    /// Ends a table that has all its rows.
    pub fn end(mut self) -> io::Result<()> {
        self.is_open = false;
        self.sink.end_table(true);
        self.sink.spill()
    }
}

impl Drop for Table<'_> {
    fn drop(&mut self) {
        if self.is_open {
            self.sink.end_table(false);
        }
    }
}

impl fmt::Debug for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Table").finish_non_exhaustive()
    }
}
