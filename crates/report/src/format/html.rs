//! An HTML fragment, with no styles and no scripts.
//!
//! Prose is in `<p>`. Tables have the class `rows`, or `record` for names beside their values.
//! A cell of a column of numbers has the class `number`, one to write in `blank`, and a `<figure>`
//! that of its kind. A working is an `<ol>` of the class `working`.

use super::document::{Cell, Heading, Layout, Markup, Record, Step};
use crate::figure::Figure;
use crate::sink::Part;

const FOOT: &str = "</tbody>\n</table>\n";

/// Text that stays text, in an element or in an attribute.
fn escape(text: &str, out: &mut String) {
    for c in text.chars() {
        match c {
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '&' => out.push_str("&amp;"),
            '"' => out.push_str("&quot;"),
            '\'' => out.push_str("&#39;"),
            _ => out.push(c),
        }
    }
}

fn element(tag: &str, attributes: &str, text: &str, out: &mut String) {
    out.extend(["<", tag, attributes, ">"]);
    escape(text, out);
    out.extend(["</", tag, ">"]);
}

#[derive(Default)]
pub struct Html {
    in_paragraph: bool,
}

impl Html {
    /// Opens or closes a paragraph, unless it is so already.
    fn paragraph(&mut self, open: bool, out: &mut String) {
        if std::mem::replace(&mut self.in_paragraph, open) != open {
            out.push_str(if open { "<p>" } else { "</p>\n" });
        }
    }
}

impl Markup for Html {
    const PARTS: &[Part] = &[Part::Still];
    const GAP: &str = "";
    const RECORD: Option<Record> = Some(|fields, out| {
        out.text += "<table class=\"record\">\n<tbody>\n";
        for (name, cell) in fields {
            out.text += "<tr>";
            element("th", " scope=\"row\"", name, &mut out.text);
            element("td", "", &cell.text, &mut out.text);
            out.text += "</tr>\n";
        }
        out.text += FOOT;
        out.spill()
    });
    const AROUND_STEPS: [&str; 2] = ["<ol class=\"working\">\n", "</ol>\n"];

    type Layout = Rows;

    fn words(&mut self, text: &str, out: &mut String) {
        for line in text.split_inclusive('\n') {
            self.paragraph(true, out);
            escape(line.trim_end_matches('\n'), out);
            self.paragraph(!line.ends_with('\n'), out);
        }
    }

    fn step(&mut self, step: &Step, out: &mut String) {
        out.push_str(&match step.number {
            Some(number) => format!("<li value=\"{number}\"><p>"),
            None => "<li class=\"unnumbered\"><p>".into(),
        });
        element("strong", "", &format!("{}.", step.title), out);
        out.push(' ');
        escape(&step.text, out);
        out.push_str("</p>");
        for sum in &step.sums {
            element("p", " class=\"sum\"", sum, out);
        }
        out.push_str("</li>\n");
    }

    fn layout(headings: Vec<Heading>, _: &[Vec<Cell>], _: bool) -> Rows {
        Rows(headings)
    }

    fn figure(figure: &Figure, out: &mut String) {
        let (kind, svg) = (figure.kind, &*figure.svg);
        out.extend(["<figure class=\"", kind, "\">\n", svg, "\n</figure>\n"]);
    }

    fn close(&mut self, out: &mut String) {
        self.paragraph(false, out);
    }
}

pub struct Rows(Vec<Heading>);

impl Rows {
    fn cells<'a>(&self, tag: &str, cells: impl Iterator<Item = &'a Cell>, out: &mut String) {
        out.push_str("<tr>");
        for (cell, heading) in cells.zip(&self.0) {
            let class = heading.has_numbers.then_some(" class=\"number\"");
            let class = cell.is_blank().then_some(" class=\"blank\"").or(class);
            element(tag, class.unwrap_or_default(), &cell.text, out);
        }
        out.push_str("</tr>\n");
    }
}

impl Layout for Rows {
    fn head(&self, out: &mut String) {
        out.push_str("<table class=\"rows\">\n<thead>\n");
        self.cells("th", self.0.iter().map(|heading| &heading.name), out);
        out.push_str("</thead>\n<tbody>\n");
    }

    fn row(&self, row: &[Cell], out: &mut String) {
        self.cells("td", row.iter(), out);
    }

    fn foot(&self, out: &mut String) {
        out.push_str(FOOT);
    }
}
