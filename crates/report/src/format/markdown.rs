//! Markdown, with pipe tables.

use super::document::{Cell, Heading, Layout, Markup, Step};
use crate::sink::Part;

/// Text that stays text: never markup, a formula or a link.
fn escape(text: &str, out: &mut String) {
    let has_link = text.contains("://") || text.contains("www.");
    for c in text.chars() {
        match c {
            '<' => out.push_str("&lt;"),
            '&' => out.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '>' | '|' | '#' | '~' | '$' | '@' | '!' => {
                out.extend(['\\', c])
            }
            ':' | '.' if has_link => out.extend(['\\', c]),
            _ => out.push(c),
        }
    }
}

pub struct Markdown;

impl Markup for Markdown {
    const PARTS: &[Part] = &[Part::Repeats];

    type Layout = Pipes;

    fn words(&mut self, text: &str, out: &mut String) {
        escape(text, out);
    }

    /// Not an item of a list, since readers number those anew.
    fn step(&mut self, step: &Step, out: &mut String) {
        out.push_str("**");
        out.extend(step.number.map(|number| format!("{number}. ")));
        escape(&step.title, out);
        out.push_str(".** ");
        escape(&step.text, out);
        out.push_str(if step.sums.is_empty() { "\n" } else { "\n\n" });
        for sum in &step.sums {
            out.extend(["- ", sum, "\n"]);
        }
    }

    fn layout(headings: Vec<Heading>, _: &[Vec<Cell>], _: bool) -> Pipes {
        Pipes(headings)
    }
}

pub struct Pipes(Vec<Heading>);

impl Layout for Pipes {
    fn head(&self, out: &mut String) {
        let names = self.0.iter().map(|heading| heading.name.clone());
        self.row(&names.collect::<Vec<_>>(), out);
        let rule = |heading: &Heading| {
            if heading.has_numbers {
                "| ---: "
            } else {
                "| --- "
            }
        };
        out.extend(self.0.iter().map(rule).chain(["|\n"]));
    }

    fn row(&self, row: &[Cell], out: &mut String) {
        for cell in row {
            out.push_str("| ");
            match cell.is_number {
                true => out.push_str(&cell.text),
                false => escape(&cell.text, out),
            }
            out.push(' ');
        }
        out.push_str("|\n");
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_stays_text() {
        let mut out = String::new();
        super::escape("<b>[a](http://b)|", &mut out);
        assert_eq!(out, "&lt;b\\>\\[a\\](http\\://b)\\|");
    }
}
