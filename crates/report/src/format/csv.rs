//! CSV: the first table, record or working. The part `b` of an object `a` is the column `a_b`.

use super::output::Output;
use crate::sink::{Part, Press, Sink};
use crate::table::{Column, Head, Row, Shape};
use crate::value::Value;
use crate::working::Passage;
use std::io;
use std::sync::Arc;

/// Where a reader that was told of another separator, and so ignores our quotes, starts a cell.
const SEPARATORS: [char; 5] = [';', '\t', '\n', '\r', '|'];

/// Text that no spreadsheet runs: an apostrophe goes wherever a cell could start with a formula.
fn escape(text: &str, out: &mut String) {
    let is_quoted = text.contains([',', ';', '"', '\n', '\r', '\t']);
    let is_number = text
        .strip_prefix('-')
        .is_some_and(|size| !size.is_empty() && size.bytes().all(|byte| byte.is_ascii_digit()));
    out.extend(is_quoted.then_some('"'));
    let (mut starts_cell, mut starts_word) = (!is_number, false);
    for (at, c) in text.char_indices() {
        // Readers that split at spaces run only what starts with an equals sign.
        let is_formula = starts_cell && matches!(c, '=' | '+' | '-' | '@')
            || starts_word && c == '=' && !text[at + 1..].starts_with(' ');
        out.extend(is_formula.then_some('\''));
        out.extend((c == '"').then_some('"'));
        out.push(c);
        starts_cell = SEPARATORS.contains(&c) || starts_cell && (c.is_whitespace() || c == '"');
        starts_word = c == ' ' || starts_word && c == '"';
    }
    out.extend(is_quoted.then_some('"'));
}

struct Lines(Vec<Column>);

impl Lines {
    fn head(&self, first: &[Value], out: &mut String) {
        let mut names = Vec::new();
        for (index, column) in self.0.iter().enumerate() {
            match (column.key(), first.get(index)) {
                (Some(key), Some(Value::Object(parts))) => {
                    names.extend(parts.iter().map(|(part, _)| format!("{key}_{part}")));
                }
                (key, _) => names.extend(key.map(String::from)),
            }
        }
        out.extend([&names.join(","), "\n"]);
    }
}

impl Press for Lines {
    fn row(&self, row: Row, out: &mut String) {
        let mut separator = "";
        let mut write = |cell: &Value| {
            out.push_str(std::mem::replace(&mut separator, ","));
            match cell {
                Value::Text(text) => escape(text, out),
                Value::Integers(_) => escape(&cell.to_string(), out),
                number => number.write(out),
            }
        };
        for (column, cell) in self.0.iter().zip(&row.into_cells()) {
            match (column.key(), cell) {
                (None, _) => {}
                (_, Value::Object(parts)) => parts.iter().for_each(|(_, part)| write(part)),
                _ => write(cell),
            }
        }
        out.push('\n');
    }
}

pub struct Csv<'w> {
    out: Output<'w>,
    /// The first table, while it is open.
    lines: Option<Arc<Lines>>,
    has_head: bool,
}

impl<'w> Csv<'w> {
    pub fn new(out: Output<'w>) -> Self {
        Self {
            out,
            lines: None,
            has_head: false,
        }
    }

    fn head(&mut self, first: &[Value]) {
        if let Some(lines) = self.lines.as_ref().filter(|_| !self.has_head) {
            lines.head(first, &mut self.out.text);
            self.has_head = true;
        }
    }
}

impl Sink for Csv<'_> {
    fn wants(&self, part: Part) -> bool {
        matches!(part, Part::Tables | Part::Repeats)
    }

    fn record(&mut self, fields: Vec<(Column, Value)>) -> io::Result<()> {
        super::document::record_as_table(self, fields)
    }

    fn working(&mut self, passages: &[&Passage]) -> io::Result<()> {
        self.start_table(Head {
            key: "",
            columns: ["step", "title", "text", "arithmetic"]
                .map(Column::new)
                .into(),
            shape: Shape::Many,
        });
        for step in passages {
            let [title, text] = [&step.title, &step.text].map(Value::text);
            let arithmetic = Value::Text(step.arithmetic.join("; "));
            self.row([step.number.into(), title, text, arithmetic].into())?;
        }
        self.end_table(true);
        Ok(())
    }

    fn start_table(&mut self, head: Head) {
        self.lines = (!self.has_head).then(|| Arc::new(Lines(head.columns)));
        if let Shape::Stream(usual) = head.shape {
            self.head(&usual);
        }
    }

    fn row(&mut self, row: Row) -> io::Result<()> {
        self.head(&row.cells);
        if let Some(lines) = &self.lines {
            lines.row(row, &mut self.out.text);
        }
        self.out.spill()
    }

    fn press(&self) -> Option<Arc<dyn Press>> {
        Some(self.lines.clone()?)
    }

    fn pressed(&mut self, rows: &str) -> io::Result<()> {
        self.out.write(rows)
    }

    fn end_table(&mut self, is_whole: bool) {
        if is_whole {
            self.head(&[]);
        }
        self.lines = None;
    }

    fn flush(&mut self) -> io::Result<()> {
        self.head(&[]);
        self.out.write("")
    }

    fn finish(&mut self, _: bool) -> io::Result<()> {
        self.out.finish(self.has_head, "")
    }
}

#[cfg(test)]
mod tests {
    fn escaped(text: &str) -> String {
        let mut out = String::new();
        super::escape(text, &mut out);
        out
    }

    #[test]
    fn text_stays_text_whatever_it_is_split_at() {
        assert_eq!(escaped("=SUM(A1,\"x\")"), "\"'=SUM(A1,\"\"x\"\")\"");
        assert_eq!(escaped("x;=1+1;"), "\"x;'=1+1;\"");
        for plain in ["m + 8 = 3v", "|m² − D|: 3 < 14", "scale by -1/2", "-12"] {
            assert_eq!(escaped(plain), plain);
        }
        for separator in [';', '\t', '|', '\n', ' '] {
            let signs = if separator == ' ' { "=" } else { "=+-@" };
            for (padding, sign) in ["", " ", "\""]
                .iter()
                .flat_map(|p| signs.chars().map(move |s| (p, s)))
            {
                let line = escaped(&format!("x{separator}{padding}{sign}1+1{separator}"));
                let mut cells = line.split(separator);
                let is_formula = |cell: &str| cell.trim_start_matches([' ', '"']).starts_with(sign);
                assert!(!cells.any(is_formula), "{line}");
            }
        }
    }
}
