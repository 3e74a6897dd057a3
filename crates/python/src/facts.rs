//! The sink for a result's attributes. It touches nothing of Python's, so any thread may fill it.

use std::io;
use varga_report::{Column, Head, Key, Part, Row, Sink, Value};

/// Values by key. A table is a list of objects.
#[derive(Default)]
pub struct Facts {
    pub all: Vec<(Key, Value)>,
    /// The key of a list that is to stay empty.
    unwanted: Option<&'static str>,
    /// Those of the current table, each with its key if it is for programs.
    columns: Vec<Option<Key>>,
    /// The place of the current list among all.
    list: usize,
}

/// A row's cells under their keys, and then the facts of its note.
pub fn fields(keys: &[Option<Key>], row: Row) -> Vec<(Key, Value)> {
    let cells = keys.iter().zip(row.cells);
    let cells = cells.filter_map(|(key, cell)| Some((key.clone()?, cell)));
    let noted = row.note.facts.into_iter();
    cells
        .chain(noted.map(|(key, fact)| (key.into(), fact)))
        .collect()
}

impl Facts {
    pub fn without(unwanted: Option<&'static str>) -> Self {
        Self {
            unwanted,
            ..Self::default()
        }
    }
}

impl Sink for Facts {
    fn wants(&self, part: Part) -> bool {
        part == Part::Facts
    }

    fn fact(&mut self, key: &str, value: Value) {
        self.all.push((key.to_owned().into(), value));
    }

    fn start_list(&mut self, key: &'static str, _: Option<&'static str>) {
        self.list = self.all.len();
        self.all.push((key.into(), Value::List(Vec::new())));
    }

    fn item(&mut self, value: Value) -> io::Result<()> {
        if let Some((key, Value::List(items))) = self.all.get_mut(self.list)
            && self.unwanted != Some(key)
        {
            items.push(value);
        }
        Ok(())
    }

    fn start_table(&mut self, head: Head) {
        let key = |column: &Column| Some(column.key()?.to_owned().into());
        self.columns = head.columns.iter().map(key).collect();
        self.start_list(head.key, None);
    }

    fn row(&mut self, row: Row) -> io::Result<()> {
        self.item(Value::Object(fields(&self.columns, row)))
    }

    fn continue_as(&mut self, key: &'static str) {
        self.start_list(key, None);
    }
}
