//! Running text of any length.

use super::escape::escape;
use super::formula::{self, Piece, WHOLE_WORD};
use super::width::{self, DIGIT};

/// A wider formula is set in parts, since TeX does not break one at a comma.
const WHOLE_FORMULA: usize = 55 * DIGIT;
/// A sentence is held back until it ends, or has so many bytes.
const HELD: usize = 1 << 12;
/// A long word may be broken after every ten digits. So many of those groups fill a line of the page, and one of the source.
const GROUPS_PER_LINE: usize = 6;
/// A line of the source ends at the first space after so many bytes.
const SOURCE_LINE: usize = 120;
/// A paragraph ends, with no gap, at the first end of such a line after so many.
const PARAGRAPH_LINES: usize = 200;

/// Where the text has got to.
#[derive(Debug, Default)]
pub struct Prose {
    held: String,
    bytes: usize,
    lines: usize,
}

impl Prose {
    /// Appends text. A newline in it is one at which the caller ends the paragraph.
    pub fn push(&mut self, text: &str, out: &mut String) {
        for line in text.split_inclusive('\n') {
            self.held += line.trim_end_matches('\n');
            if line.ends_with('\n') {
                self.flush(out);
                out.push('\n');
                *self = Self::default();
            } else if let Some(end) = self.held.rfind(' ').filter(|_| self.held.len() > HELD) {
                let rest = self.held.split_off(end + 1);
                self.flush(out);
                self.held = rest;
            }
        }
    }

    /// Writes what is held back.
    pub fn flush(&mut self, out: &mut String) {
        let held = std::mem::take(&mut self.held);
        for (index, piece) in formula::pieces(&held, WHOLE_FORMULA).iter().enumerate() {
            match index {
                0 => {}
                _ if self.bytes > SOURCE_LINE => self.end_line(out),
                _ => out.push(' '),
            }
            let start = out.len();
            match piece {
                Piece::Formula(formula, after) => formula::write(formula, after, out),
                Piece::Word(word) if width::of(word) <= WHOLE_WORD => escape(word, out),
                Piece::Word(word) => self.long_word(word, out),
            }
            self.bytes += out.len() - start + 1;
        }
    }

    fn long_word(&mut self, word: &str, out: &mut String) {
        for (index, group) in width::pieces(word, 10 * DIGIT).enumerate() {
            if index > 0 {
                out.push_str("\\allowbreak");
                match index % GROUPS_PER_LINE {
                    0 => self.end_line(out),
                    _ => out.push(' '),
                }
            }
            escape(group, out);
        }
    }

    fn end_line(&mut self, out: &mut String) {
        out.push('\n');
        (self.bytes, self.lines) = (0, (self.lines + 1) % PARAGRAPH_LINES);
        if self.lines == 0 {
            out.push_str("\\par\\vskip-\\parskip\n");
        }
    }
}
