//! The head and the rows of a table, before any format.

use crate::value::{Key, Value};

/// A column of a table, or a field of a record.
#[derive(Clone, Debug)]
pub struct Column {
    key: Option<Key>,
    heading: Option<Key>,
}

impl Column {
    /// With one name for programs and people.
    pub fn new(name: impl Into<Key>) -> Self {
        let name = name.into();
        Self::named(name.clone(), name)
    }

    /// With a key for programs, and a heading for people.
    pub fn named(key: impl Into<Key>, heading: impl Into<Key>) -> Self {
        Self {
            key: Some(key.into()),
            heading: Some(heading.into()),
        }
    }

    /// With no heading, and so not shown to people.
    pub fn for_programs(key: impl Into<Key>) -> Self {
        Self {
            key: Some(key.into()),
            heading: None,
        }
    }

    /// With no key, and so not given to programs.
    pub fn for_people(heading: impl Into<Key>) -> Self {
        Self {
            key: None,
            heading: Some(heading.into()),
        }
    }

    /// Its name for programs, if it is for them.
    pub fn key(&self) -> Option<&str> {
        self.key.as_deref()
    }

    /// Its name for people, if it is for them.
    pub fn heading(&self) -> Option<&str> {
        self.heading.as_deref()
    }
}

/// What is known of a table before its rows.
#[derive(Clone, Debug)]
pub struct Head {
    /// The key of the list that its rows make.
    pub key: &'static str,
    /// A row has a value for each.
    pub columns: Vec<Column>,
    /// What rows to expect.
    pub shape: Shape,
}

/// What rows a table will have.
#[derive(Clone, Debug)]
pub enum Shape {
    /// Any number.
    Many,
    /// At most one.
    One,
    /// They are the whole result, and each stands by itself. The first are not to be kept waiting,
    /// so columns are fitted to this usual row.
    Stream(Vec<Value>),
}

/// A row of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    /// A value for each column.
    pub cells: Vec<Value>,
    /// What else is to be said of it.
    pub note: Note,
}

/// Why a row lacks some of its values, or what they rest on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Note {
    /// For a format that has only the cells: it stands in the first empty one.
    pub words: Option<String>,
    /// For one that has facts: more keys of the row.
    pub facts: Vec<(&'static str, Value)>,
}

impl From<Vec<Value>> for Row {
    fn from(cells: Vec<Value>) -> Self {
        Self {
            cells,
            note: Note::default(),
        }
    }
}

impl<const N: usize> From<[Value; N]> for Row {
    fn from(cells: [Value; N]) -> Self {
        Vec::from(cells).into()
    }
}

impl Row {
    /// The cells, with the words of the note among them.
    pub(crate) fn into_cells(self) -> Vec<Value> {
        let mut cells = self.cells;
        if let Some(words) = self.note.words {
            match cells.iter_mut().find(|cell| **cell == Value::Null) {
                Some(empty) => *empty = Value::Text(words),
                None => cells[0] = Value::Text(format!("{} ({words})", cells[0])),
            }
        }
        cells
    }
}
