//! JSON: one object of facts, or an object a line for a stream. Every number is a string.
//!
//! An object that is cut short stays unclosed, so that no program takes it for a whole answer.

use super::output::Output;
use crate::sink::{Part, Press, Sink};
use crate::table::{Column, Head, Row, Shape};
use crate::value::Value;
use std::io;
use std::sync::Arc;

fn write(value: &Value, out: &mut String) {
    match value {
        Value::Null | Value::Blank(_) => out.push_str("null"),
        Value::Bool(_) => value.write(out),
        Value::Integer(_) | Value::Numeral(_) | Value::Fraction(..) | Value::Decimal(_) => {
            out.push('"');
            value.write(out);
            out.push('"');
        }
        Value::Text(text) => out.push_str(&serde_json::Value::from(&**text).to_string()),
        Value::Integers(numbers) => write(&Value::list(numbers), out),
        Value::List(items) => {
            out.push('[');
            for (index, item) in items.iter().enumerate() {
                out.push_str(if index > 0 { "," } else { "" });
                write(item, out);
            }
            out.push(']');
        }
        Value::Object(fields) => object(fields.iter().map(|(key, value)| (&**key, value)), out),
    }
}

fn object<'a>(fields: impl Iterator<Item = (&'a str, &'a Value)>, out: &mut String) {
    out.push('{');
    for (index, (key, value)) in fields.enumerate() {
        out.extend([if index > 0 { ",\"" } else { "\"" }, key, "\":"]);
        write(value, out);
    }
    out.push('}');
}

#[derive(Default)]
struct Objects {
    columns: Vec<Column>,
    is_stream: bool,
}

impl Press for Objects {
    fn row(&self, row: Row, out: &mut String) {
        let cells = self.columns.iter().zip(&row.cells);
        let cells = cells.filter_map(|(column, value)| Some((column.key()?, value)));
        let facts = row.note.facts.iter().map(|(key, value)| (*key, value));
        object(cells.chain(facts), out);
        out.push_str(if self.is_stream { "\n" } else { "" });
    }
}

pub struct Json<'w> {
    out: Output<'w>,
    has_key: bool,
    /// Whether the open list has one.
    has_item: bool,
    rows: Arc<Objects>,
}

impl<'w> Json<'w> {
    pub fn new(out: Output<'w>) -> Self {
        Self {
            out,
            has_key: false,
            has_item: false,
            rows: Arc::default(),
        }
    }

    fn key(&mut self, key: &str) {
        let lead = if self.has_key { ",\"" } else { "{\"" };
        self.out.text.extend([lead, key, "\":"]);
        self.has_key = true;
    }

    fn comma(&mut self) {
        if std::mem::replace(&mut self.has_item, true) {
            self.out.text.push(',');
        }
    }
}

impl Sink for Json<'_> {
    fn wants(&self, part: Part) -> bool {
        part == Part::Facts
    }

    fn fact(&mut self, key: &str, value: Value) {
        self.key(key);
        write(&value, &mut self.out.text);
    }

    fn start_list(&mut self, key: &'static str, _: Option<&'static str>) {
        self.key(key);
        self.out.text.push('[');
        self.has_item = false;
    }

    fn item(&mut self, value: Value) -> io::Result<()> {
        self.comma();
        write(&value, &mut self.out.text);
        self.out.spill()
    }

    fn end_list(&mut self) {
        self.out.text.push(']');
    }

    fn start_table(&mut self, head: Head) {
        let (columns, is_stream) = (head.columns, matches!(head.shape, Shape::Stream(_)));
        if !is_stream {
            self.start_list(head.key, None);
        }
        self.rows = Arc::new(Objects { columns, is_stream });
    }

    fn row(&mut self, row: Row) -> io::Result<()> {
        if !self.rows.is_stream {
            self.comma();
        }
        self.rows.row(row, &mut self.out.text);
        self.out.spill()
    }

    fn press(&self) -> Option<Arc<dyn Press>> {
        Some(self.rows.clone())
    }

    fn pressed(&mut self, rows: &str) -> io::Result<()> {
        self.out.write(rows)
    }

    fn continue_as(&mut self, key: &'static str) {
        self.end_list();
        self.start_list(key, None);
    }

    fn end_table(&mut self, is_whole: bool) {
        if is_whole && !self.rows.is_stream {
            self.end_list();
        }
    }

    fn spill(&mut self) -> io::Result<()> {
        self.out.spill()
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.write("")
    }

    fn finish(&mut self, is_whole: bool) -> io::Result<()> {
        let closing = if is_whole && self.has_key { "}\n" } else { "" };
        self.out.finish(is_whole || self.rows.is_stream, closing)
    }
}
