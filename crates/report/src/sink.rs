//! What hears a result.

use crate::figure::Figure;
use crate::table::{Column, Head, Row};
use crate::value::Value;
use crate::working::Passage;
use std::io;
use std::sync::Arc;

/// A kind of thing that a result can tell. What a sink does not want is not made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// Sentences.
    Prose,
    /// Values by key.
    Facts,
    /// Tables and records. A sink that wants facts hears these too.
    Tables,
    /// A table of what the prose and the facts have told already.
    Repeats,
    /// A figure that stands alone.
    Still,
    /// A figure to step through.
    Stepped,
}

/// Renders the rows of one table, on any thread.
pub trait Press: Send + Sync {
    /// Appends a row.
    fn row(&self, row: Row, out: &mut String);
}

/// Hears the events of one result, in order. It ignores those for which it has no method.
///
/// A method that gives an `io::Result` may write, and fails only if the writer does.
#[expect(unused_variables, reason = "the names document the methods")]
pub trait Sink {
    /// Whether it has room for such a thing.
    fn wants(&self, part: Part) -> bool;

    /// Part of a sentence.
    fn words(&mut self, text: &str) {}

    /// A sentence, or the end of one.
    fn sentence(&mut self, text: &str) {}

    /// What comes next is a new paragraph.
    fn pause(&mut self) {}

    /// A value under its key.
    fn fact(&mut self, key: &str, value: Value) {}

    /// A few values that belong together.
    fn record(&mut self, fields: Vec<(Column, Value)>) -> io::Result<()> {
        for (column, value) in fields {
            if let Some(key) = column.key() {
                self.fact(key, value);
            }
        }
        Ok(())
    }

    /// A fact that is a list of any length. With a `lead` it also stands in the current sentence:
    /// that follows its first item, and a comma each other.
    fn start_list(&mut self, key: &'static str, lead: Option<&'static str>) {}

    /// The list's next item.
    fn item(&mut self, value: Value) -> io::Result<()> {
        Ok(())
    }

    /// The list is whole.
    fn end_list(&mut self) {}

    /// A table, which as a fact is a list of objects.
    fn start_table(&mut self, head: Head) {}

    /// The table's next row.
    fn row(&mut self, row: Row) -> io::Result<()> {
        Ok(())
    }

    /// What renders the rows of a [stream](crate::Shape::Stream) elsewhere, if the sink writes text.
    fn press(&self) -> Option<Arc<dyn Press>> {
        None
    }

    /// Rows that its press has rendered, to be written at once.
    fn pressed(&mut self, rows: &str) -> io::Result<()> {
        Ok(())
    }

    /// The rows from here on are another fact, in the same table.
    fn continue_as(&mut self, key: &'static str) {}

    /// The table has all its rows, or else a limit has cut it short.
    fn end_table(&mut self, is_whole: bool) {}

    /// The steps by hand, which as a fact are the list `explanation`.
    fn working(&mut self, passages: &[&Passage]) -> io::Result<()> {
        self.start_list("explanation", None);
        (passages.iter()).try_for_each(|passage| self.item(passage.fact()))?;
        self.end_list();
        Ok(())
    }

    /// A figure of the kind that it wants.
    fn figure(&mut self, figure: Figure) {}

    /// Whether it has cut any number or list down to its ends.
    fn has_shortened(&self) -> bool {
        false
    }

    /// Writes what is waiting, if that is much.
    fn spill(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// Writes all that is waiting, since long work follows.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// The result has been told, or else a failure has cut it short. Then the rows so far are kept,
    /// but nothing is written that a program could take for a whole answer.
    fn finish(&mut self, is_whole: bool) -> io::Result<()> {
        Ok(())
    }
}
