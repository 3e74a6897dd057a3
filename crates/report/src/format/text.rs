//! Plain text, with aligned tables.

use super::document::{Cell, Heading, Layout, Markup, Record, Step};
use crate::sink::Part;

/// A cell wider than this sticks out of its column, and does not widen it.
const MAX_WIDTH: usize = 64;

pub struct Text;

impl Markup for Text {
    const PARTS: &[Part] = &[];
    const HAS_LINES: bool = true;
    const RECORD: Option<Record> = Some(|fields, out| {
        fields.into_iter().try_for_each(|(name, cell)| {
            out.text.extend([name, " = ", &cell.text, "\n"]);
            out.spill()
        })
    });

    type Layout = Aligned;

    fn words(&mut self, text: &str, out: &mut String) {
        out.push_str(text);
    }

    fn step(&mut self, step: &Step, out: &mut String) {
        out.extend(step.number.map(|number| format!("{number}. ")));
        out.extend([&step.title, "\n"]);
        for sentence in step.text.split_inclusive(". ") {
            out.extend(["   ", sentence.trim_end(), "\n"]);
        }
        for sum in &step.sums {
            out.extend(["      ", sum, "\n"]);
        }
    }

    fn layout(headings: Vec<Heading>, sample: &[Vec<Cell>], _: bool) -> Aligned {
        let column = |(index, heading): (usize, Heading)| {
            let cells = sample.iter().map(|row| &row[index].text);
            let width = cells
                .map(|text| text.chars().take(MAX_WIDTH + 1).count())
                .filter(|&width| width <= MAX_WIDTH)
                .fold(heading.name.text.chars().count(), usize::max);
            (heading, width)
        };
        Aligned(headings.into_iter().enumerate().map(column).collect())
    }
}

/// Each column, with its width.
pub struct Aligned(Vec<(Heading, usize)>);

impl Layout for Aligned {
    fn head(&self, out: &mut String) {
        let names = self.0.iter().map(|(heading, _)| heading.name.clone());
        self.row(&names.collect::<Vec<_>>(), out);
    }

    fn row(&self, row: &[Cell], out: &mut String) {
        for (place, (cell, (heading, width))) in row.iter().zip(&self.0).enumerate() {
            let padding = width - cell.text.chars().take(*width).count();
            let before = if heading.has_numbers { padding } else { 0 };
            out.extend(std::iter::repeat_n(
                ' ',
                before + if place > 0 { 2 } else { 0 },
            ));
            out.push_str(&cell.text);
            out.extend(std::iter::repeat_n(' ', padding - before));
        }
        out.truncate(out.trim_end_matches(' ').len());
        out.push('\n');
    }
}
