//! Tables of any size.
//!
//! One that fits a page is one `tabular`. In any other each row is a `tabular` of its own, so that a
//! page can end after it, and the columns have fixed widths. Columns that the line has no room for
//! go under each row, and a row that would be very tall is written as lines of `name = value`.

use super::escape::escape;
use super::formula::{self, Piece};
use super::prose::Prose;
use super::width::{self, DIGIT};
use crate::format::document::{Cell, Heading, Layout};
use std::borrow::Cow;

/// About the most lines of one `tabular`: with some prose, it fits a page.
const PLAIN_LINES: usize = 36;
/// About the most lines of one cell.
const CELL_LINES: usize = 6;
/// A column is not narrowed below its longest word, or so much of a longer one.
const LEAST_OF_LONG_WORD: usize = 12 * DIGIT;

/// A size of type, the narrowest line that the standard classes give it, and the gap between columns.
#[derive(Clone, Copy, Debug)]
struct Type {
    command: &'static str,
    line: usize,
    gap: usize,
}

const TYPES: [Type; 4] = [
    Type {
        command: "\\normalsize",
        line: 65 * DIGIT,
        gap: 24,
    },
    Type {
        command: "\\small",
        line: 70 * DIGIT,
        gap: 20,
    },
    Type {
        command: "\\footnotesize",
        line: 77 * DIGIT,
        gap: 16,
    },
    Type {
        command: "\\scriptsize",
        line: 84 * DIGIT,
        gap: 12,
    },
];

#[derive(Clone, Debug)]
struct Track {
    name: String,
    left: bool,
    width: usize,
    /// Whether a cell may take several lines.
    wraps: bool,
}

#[derive(Clone, Debug)]
pub struct Grid {
    tracks: Vec<Track>,
    /// The names of the columns after those, which go under each row.
    folded: Vec<String>,
    size: Type,
    plain: bool,
    headed: bool,
}

/// The width of a cell. Past a few lines of the page it no longer matters.
fn measure(cell: &Cell) -> usize {
    if cell.is_blank() {
        return cell.text.len() * DIGIT;
    }
    let enough = CELL_LINES * 100 * DIGIT;
    let start = width::pieces(&cell.text, enough).next().unwrap_or_default();
    // A number's sign is a minus, which is wider than a hyphen.
    width::of(start) + DIGIT * usize::from(start.starts_with('-'))
}

fn longest_word(cell: &Cell) -> usize {
    match cell.is_number || cell.is_blank() {
        true => measure(cell),
        false => cell.text.split(' ').map(width::of).max().unwrap_or(0),
    }
}

/// Widens the columns toward what they want, all at one pace, until they fill the room.
fn stretch(widths: &mut [usize], wanted: &[usize], room: usize) {
    let mut spare = room.saturating_sub(widths.iter().sum());
    let mut order: Vec<_> = (0..widths.len()).collect();
    order.sort_by_key(|&index| wanted[index].saturating_sub(widths[index]));
    for (served, &index) in order.iter().enumerate() {
        let gain = wanted[index]
            .saturating_sub(widths[index])
            .min(spare / (order.len() - served));
        widths[index] += gain;
        spare -= gain;
    }
}

fn ems(width: usize) -> String {
    format!("{}em", width as f64 / (2 * DIGIT) as f64)
}

impl Grid {
    /// Fits columns to some rows, which may be `all`.
    pub fn new(headings: Vec<Heading>, rows: &[Vec<Cell>], all: bool) -> Self {
        let column = |heading: Heading| (heading.name.text, !heading.has_numbers);
        let columns: Vec<_> = headings.into_iter().map(column).collect();
        let widest = |measure: fn(&Cell) -> usize| -> Vec<usize> {
            let column = |(index, (name, _)): (usize, &(String, bool))| {
                let cells = rows.iter().map(|row| measure(&row[index]));
                // One more, against rounding.
                cells.fold(measure(&Cell::words(name)), usize::max) + 1
            };
            columns.iter().enumerate().map(column).collect()
        };
        let natural = widest(measure);
        let room = |size: &Type, count: usize| {
            size.line.saturating_sub(size.gap * count.saturating_sub(1))
        };
        let fits = |widths: &[usize], size: &Type| {
            widths.iter().sum::<usize>() <= room(size, widths.len())
        };
        let fitting = TYPES.into_iter().find(|size| fits(&natural, size));
        let size = fitting.unwrap_or(TYPES[TYPES.len() - 1]);

        let words = widest(longest_word);
        let mut widths: Vec<_> = words
            .iter()
            .map(|&word| word.min(LEAST_OF_LONG_WORD))
            .collect();
        while !fits(&widths, &size) {
            widths.pop();
        }
        let room = room(&size, widths.len());
        stretch(&mut widths, &words, room);
        stretch(&mut widths, &natural, room);
        if !all {
            // Later numbers may be longer, and later words may come where there were none.
            let later =
                |(&width, &(_, left)): (&usize, _)| if left { size.line } else { 2 * width };
            let later: Vec<_> = natural.iter().zip(&columns).map(later).collect();
            stretch(&mut widths, &later, room);
        }
        let track = |(index, ((name, left), width))| Track {
            name,
            left,
            width,
            wraps: natural.get(index).is_some_and(|natural| *natural > width),
        };
        let mut grid = Self {
            folded: columns[widths.len()..]
                .iter()
                .map(|(name, _)| name.clone())
                .collect(),
            tracks: columns
                .into_iter()
                .zip(widths)
                .enumerate()
                .map(track)
                .collect(),
            size,
            plain: false,
            headed: true,
        };
        grid.headed = !rows.iter().all(|row| grid.is_tall(row));
        let lines = |row: &Vec<Cell>| {
            let cells = row.iter().zip(&grid.tracks);
            // Words leave part of each line empty.
            let lines = cells.map(|(cell, track)| match measure(cell) {
                whole if whole <= track.width => 1,
                whole => (3 * whole / 2).div_ceil(track.width),
            });
            lines.max().unwrap_or(1)
        };
        let fits_page = rows.iter().map(lines).sum::<usize>() <= PLAIN_LINES;
        let is_even = grid.folded.is_empty() && !rows.iter().any(|row| grid.is_tall(row));
        grid.plain = all && fits_page && is_even;
        for track in grid.tracks.iter_mut().filter(|_| !grid.plain) {
            track.wraps = true;
        }
        grid
    }

    fn is_tall(&self, row: &[Cell]) -> bool {
        row.iter()
            .zip(&self.tracks)
            .any(|(cell, track)| measure(cell) > CELL_LINES * track.width)
    }

    fn cells(&self, row: &[Cell], out: &mut String) {
        for (place, (cell, track)) in row.iter().zip(&self.tracks).enumerate() {
            out.push_str(if place > 0 { " & " } else { "" });
            out.push_str(match (track.wraps, self.plain, track.left) {
                (false, ..) => "",
                (true, true, true) => "\\raggedright ",
                (true, true, false) => "\\raggedleft ",
                (true, false, true) => "\\L ",
                (true, false, false) => "\\R ",
            });
            match cell.is_number && measure(cell) < track.width {
                _ if cell.is_blank() => {
                    let room = ems(measure(cell).min(track.width));
                    out.extend(["\\rule[-1ex]{0pt}{4ex}\\hspace*{", &room, "}"]);
                }
                true => out.extend(["$", &cell.text, "$"]),
                false => wrapped(&as_words(cell), track.width.saturating_sub(1), out),
            }
        }
    }
}

impl Layout for Grid {
    fn head(&self, out: &mut String) {
        let shape = |track: &Track| match (track.wraps, track.left) {
            (false, true) => "l".into(),
            (false, false) => "r".into(),
            (true, _) => format!("p{{{}}}", ems(track.width)),
        };
        let shapes: String = self.tracks.iter().map(shape).collect();
        let names: Vec<_> = self
            .tracks
            .iter()
            .map(|track| Cell::words(&track.name))
            .collect();
        out.extend([
            "{",
            self.size.command,
            "\\tabcolsep=",
            &ems(self.size.gap / 2),
            "\n",
        ]);
        if self.plain {
            out.extend(["\\begin{tabular}{@{}", &shapes, "@{}}\n"]);
            self.row(&names, out);
            return out.push_str("\\hline\n");
        }
        out.push_str(
            "\\smallskip\\parskip=0pt\\lineskip=0pt\\let\\L\\raggedright\\let\\R\\raggedleft\n",
        );
        out.extend([
            "\\def\\row#1{\\begin{tabular}[t]{@{}",
            &shapes,
            "@{}}#1\\end{tabular}\\par}\n",
        ]);
        if self.headed {
            out.push_str("\\row{");
            self.cells(&names, out);
            out.push_str("\\tabularnewline\\hline}\\nopagebreak\n");
        }
    }

    fn row(&self, row: &[Cell], out: &mut String) {
        if self.plain {
            self.cells(row, out);
            // A ragged cell gives \\ another meaning.
            out.push_str(match self.tracks.last().is_some_and(|track| track.wraps) {
                true => " \\tabularnewline\n",
                false => " \\\\\n",
            });
        } else if self.is_tall(row) {
            let names = self
                .tracks
                .iter()
                .map(|track| &track.name)
                .chain(&self.folded);
            out.push_str("{\\normalsize\\smallskip\n");
            in_lines(names.zip(row), " = ", out);
            out.push_str("\\smallskip}\n");
        } else {
            out.push_str("\\row{");
            self.cells(row, out);
            out.push_str("}\n");
            if row[self.tracks.len()..]
                .iter()
                .any(|cell| !cell.text.is_empty())
            {
                out.push_str("\\nopagebreak{\\advance\\leftskip2em\n");
                in_lines(self.folded.iter().zip(&row[self.tracks.len()..]), ": ", out);
                out.push_str("\\smallskip}\n");
            }
        }
    }

    fn foot(&self, out: &mut String) {
        out.push_str(if self.plain {
            "\\end{tabular}\\par}\n"
        } else {
            "\\par}\n"
        });
    }
}

/// A paragraph for each cell that is not empty, with its name.
fn in_lines<'a>(cells: impl Iterator<Item = (&'a String, &'a Cell)>, sign: &str, out: &mut String) {
    for (name, cell) in cells.filter(|(_, cell)| !cell.text.is_empty()) {
        let mut prose = Prose::default();
        for part in [name, sign, &as_words(cell)] {
            prose.push(part, out);
        }
        prose.flush(out);
        out.push_str("\\par\n");
    }
}

fn as_words(cell: &Cell) -> Cow<'_, str> {
    match cell.is_number && cell.text.starts_with('-') {
        true => cell.text.replace('-', "−").into(),
        false => Cow::Borrowed(&cell.text),
    }
}

/// Text for a column, with a place to break wherever a word would leave it.
fn wrapped(text: &str, room: usize, out: &mut String) {
    for (place, piece) in formula::pieces(text, room).iter().enumerate() {
        out.push_str(if place > 0 { " " } else { "" });
        match piece {
            Piece::Formula(formula, after) => formula::write(formula, after, out),
            Piece::Word(word) => {
                for (index, piece) in width::pieces(word, room).enumerate() {
                    out.push_str(if index > 0 { "\\allowbreak " } else { "" });
                    escape(piece, out);
                }
            }
        }
    }
}
