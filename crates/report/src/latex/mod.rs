//! LaTeX that stays within the page, with no packages.
//!
//! TeX never breaks a number or a `tabular`, reads a line of its input at once, and holds a whole
//! paragraph in memory. So all of those are kept short here. The widths are those of Computer
//! Modern in the standard classes, in one column, at 10, 11 or 12 points.

mod grid;
mod prose;
mod width;

pub use grid::Grid;
pub use prose::Prose;

/// A line of digits has no spaces to stretch, so the right margin is ragged.
pub const OPENING: &str = "\\par\\begingroup\\raggedright\\parskip=\\smallskipamount\n";
pub const CLOSING: &str = "\\par\\endgroup\n";
