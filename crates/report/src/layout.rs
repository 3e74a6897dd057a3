//! The rows of one table, in one format.

use crate::escape;
use crate::format::{Format, Style};
use crate::html;
use crate::latex::Grid;
use crate::value::{Value, write_json_object};
use std::borrow::Cow;

/// A cell wider than this sticks out of its column, and does not widen it.
const MAX_WIDTH: usize = 64;

/// A column of a table, or a field of a record.
#[derive(Clone, Debug)]
pub struct Column {
    /// Its name in JSON and CSV, if it is shown there.
    key: Option<String>,
    /// Its heading in the formats for people, if it is shown there.
    heading: Option<String>,
}

impl Column {
    /// With one name for programs and people.
    pub fn new(name: impl ToString) -> Self {
        Self::named(&name.to_string(), &name.to_string())
    }

    /// With a key for programs, and a heading for people.
    pub fn named(key: &str, heading: &str) -> Self {
        Self {
            key: Some(key.into()),
            heading: Some(heading.into()),
        }
    }

    /// Shown only in JSON and CSV.
    pub fn for_programs(key: &str) -> Self {
        Self {
            key: Some(key.into()),
            heading: None,
        }
    }

    /// Left out of JSON and CSV.
    pub fn for_people(heading: &str) -> Self {
        Self {
            key: None,
            heading: Some(heading.into()),
        }
    }

    /// An object as a column for each of its parts, since CSV cannot nest.
    pub(crate) fn spread(self, value: Value) -> Vec<(Self, Value)> {
        match (&self.key, value) {
            (Some(key), Value::Object(parts)) => parts
                .into_iter()
                .map(|(part, value)| (Self::for_programs(&format!("{key}_{part}")), value))
                .collect(),
            (_, value) => vec![(self, value)],
        }
    }
}

/// Why a row of a stream lacks some of its values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    /// For a format that has only the cells: it stands in the first empty one. `None` if a cell
    /// says it already.
    pub words: Option<String>,
    /// For JSON: more keys of the row.
    pub facts: Vec<(&'static str, Value)>,
}

#[derive(Clone, Debug)]
struct Shown {
    index: usize,
    name: String,
    width: usize,
    left: bool,
}

/// How the rows of one table are rendered. Any thread may render with it.
#[derive(Clone, Debug)]
pub struct Layout {
    style: Style,
    shown: Vec<Shown>,
    /// For LaTeX, which has more to fit than widths.
    grid: Option<Grid>,
}

impl Layout {
    /// Fits the columns to the rows in `sample`, which may be `all` that there are.
    pub(crate) fn new(style: Style, columns: &[Column], sample: &[Vec<Value>], all: bool) -> Self {
        let mut layout = Self {
            style,
            shown: Vec::new(),
            grid: None,
        };
        for (index, column) in columns.iter().enumerate() {
            let name = if matches!(style.format, Format::Json | Format::Csv) {
                &column.key
            } else {
                &column.heading
            };
            let Some(name) = name.clone() else { continue };
            let cells = || sample.iter().map(|row| &row[index]);
            let widths = cells().map(|cell| layout.plain(cell).chars().take(MAX_WIDTH + 1).count());
            let width = widths
                .filter(|&width| width <= MAX_WIDTH)
                .fold(name.chars().count(), usize::max);
            let left = !cells().any(|cell| matches!(cell, Value::Number(_)));
            layout.shown.push(Shown {
                index,
                name,
                width,
                left,
            });
        }
        if style.format == Format::Latex {
            let columns = layout
                .shown
                .iter()
                .map(|column| (column.name.clone(), column.left));
            let rows: Vec<_> = sample
                .iter()
                .map(|row| layout.picked(row).collect())
                .collect();
            layout.grid = Some(Grid::new(columns.collect(), &rows, all));
        }
        layout
    }

    fn picked<'a>(&'a self, row: &'a [Value]) -> impl Iterator<Item = &'a Value> {
        self.shown.iter().map(|column| &row[column.index])
    }

    pub(crate) fn plain<'a>(&self, cell: &'a Value) -> Cow<'a, str> {
        if self.style.shorten {
            escape::shortened(cell.as_cell())
        } else {
            cell.as_cell().into()
        }
    }

    /// The names and values of a row's cells.
    pub(crate) fn fields<'a>(
        &'a self,
        row: &'a [Value],
    ) -> impl Iterator<Item = (&'a str, &'a Value)> {
        self.shown
            .iter()
            .map(|column| (column.name.as_str(), &row[column.index]))
    }

    pub(crate) fn head(&self, out: &mut String) {
        let names: Vec<_> = self
            .shown
            .iter()
            .map(|column| Value::text(&column.name))
            .collect();
        let sides = |left, right| {
            self.shown
                .iter()
                .map(|column| if column.left { left } else { right })
                .collect::<String>()
        };
        match self.style.format {
            Format::Json | Format::Svg => {}
            Format::Text | Format::Csv => self.cells(names.iter(), out),
            Format::Markdown => {
                self.cells(names.iter(), out);
                out.extend(["|", &sides(" --- |", " ---: |"), "\n"]);
            }
            Format::Html => {
                let columns = self.shown.iter();
                html::head(columns.map(|column| (&*column.name, !column.left)), out);
            }
            Format::Latex => self.grid.iter().for_each(|grid| grid.head(out)),
        }
    }

    pub(crate) fn foot(&self, out: &mut String) {
        self.grid.iter().for_each(|grid| grid.foot(out));
        if self.style.format == Format::Html {
            out.push_str(html::FOOT);
        }
    }

    /// One row. In JSON it is an object, and what follows it is the caller's affair.
    pub(crate) fn row(&self, row: &[Value], out: &mut String) {
        if self.style.format == Format::Json {
            write_json_object(self.fields(row), out);
        } else if self.style.format == Format::Html {
            let cell = |column: &Shown| (self.plain(&row[column.index]), !column.left);
            html::row("td", self.shown.iter().map(cell), out);
        } else if let Some(grid) = &self.grid {
            grid.row(&self.picked(row).collect::<Vec<_>>(), out);
        } else {
            self.cells(self.picked(row), out);
        }
    }

    /// Appends a row of a [stream](crate::Report::start_stream) to `out`.
    pub fn line(&self, mut row: Vec<Value>, note: Option<Note>, out: &mut String) {
        if self.style.format == Format::Json {
            let facts = note.iter().flat_map(|note| &note.facts);
            write_json_object(
                self.fields(&row)
                    .chain(facts.map(|(key, value)| (*key, value))),
                out,
            );
            return out.push('\n');
        }
        if let Some(words) = note.and_then(|note| note.words) {
            match row.iter_mut().find(|cell| **cell == Value::Null) {
                Some(empty) => *empty = Value::Text(words),
                None => row[0] = Value::Text(format!("{} ({words})", row[0].as_cell())),
            }
        }
        self.row(&row, out);
    }

    fn cells<'a>(&self, cells: impl Iterator<Item = &'a Value>, out: &mut String) {
        let (start, between, end) = match self.style.format {
            Format::Svg => return,
            Format::Csv => ("", ",", "\n"),
            Format::Markdown => ("| ", " | ", " |\n"),
            _ => ("", "  ", "\n"),
        };
        for (place, (cell, column)) in cells.zip(&self.shown).enumerate() {
            out.push_str(if place == 0 { start } else { between });
            match (self.style.format, cell) {
                (Format::Text, _) => {
                    let text = self.plain(cell);
                    let padding =
                        " ".repeat(column.width - text.chars().take(column.width).count());
                    out.extend(if column.left {
                        [&*text, &padding]
                    } else {
                        [&padding, &*text]
                    });
                }
                (Format::Csv, Value::Text(text)) => escape::csv(text, out),
                (Format::Markdown, Value::Text(text)) => escape::markdown(text, out),
                _ => out.push_str(cell.as_cell()),
            }
        }
        if self.style.format == Format::Text {
            out.truncate(out.trim_end_matches(' ').len());
        }
        out.push_str(end);
    }
}
