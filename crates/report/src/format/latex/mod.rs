//! LaTeX that stays within the page, with no packages.
//!
//! TeX never breaks a number or a `tabular`, reads a line of its input at once, and holds a whole
//! paragraph in memory. So all of those are kept short here. The widths are those of Computer
//! Modern in the standard classes, in one column, at 10, 11 or 12 points.

mod escape;
mod formula;
mod grid;
mod prose;
mod width;

use super::document::{Cell, Heading, Markup, Step};
use crate::sink::Part;
use grid::Grid;
use prose::Prose;

#[derive(Default)]
pub struct Latex(Prose);

impl Markup for Latex {
    const PARTS: &[Part] = &[Part::Repeats];
    /// A line of digits has no spaces to stretch, so the right margin is ragged.
    const OPENING: &str = "\\par\\begingroup\\raggedright\\parskip=\\smallskipamount\n";
    const CLOSING: &str = "\\par\\endgroup\n";
    const AROUND_STEPS: [&str; 2] = ["\\begin{enumerate}\n", "\\end{enumerate}\n"];

    type Layout = Grid;

    fn words(&mut self, text: &str, out: &mut String) {
        self.0.push(text, out);
    }

    fn layout(headings: Vec<Heading>, sample: &[Vec<Cell>], all: bool) -> Grid {
        Grid::new(headings, sample, all)
    }

    fn step(&mut self, step: &Step, out: &mut String) {
        let label = step.number.map(|number| format!("{number}."));
        out.extend(["\\item[", &label.unwrap_or_default(), "] \\textbf{"]);
        self.0.push(&format!("{}.", step.title), out);
        self.0.flush(out);
        out.push_str("}\n");
        self.0.push(&format!("{}\n", step.text), out);
        for sum in &step.sums {
            out.push_str("\\par\\quad ");
            self.0.push(&format!("{sum}\n"), out);
        }
    }

    fn close(&mut self, out: &mut String) {
        self.0.flush(out);
    }
}
