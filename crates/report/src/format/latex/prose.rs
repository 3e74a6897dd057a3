//! Running text of any length.

use super::escape::escape;
use super::width::{self, DIGIT};

/// A wider word may be broken, after every ten digits.
const WHOLE_WORD: usize = 30 * DIGIT;
/// So many of those groups fill a line of the page, and one of the source.
const GROUPS_PER_LINE: usize = 6;
/// A line of the source ends at the first space after so many bytes.
const SOURCE_LINE: usize = 120;
/// A paragraph ends, with no gap, at the first end of such a line after so many.
const PARAGRAPH_LINES: usize = 200;

/// Where the text has got to.
#[derive(Debug, Default)]
pub struct Prose {
    bytes: usize,
    lines: usize,
}

impl Prose {
    /// Appends text. A newline in it is one at which the caller ends the paragraph.
    pub fn push(&mut self, text: &str, out: &mut String) {
        for word in text.split_inclusive([' ', '\n']) {
            let start = out.len();
            if width::pieces(word, WHOLE_WORD).nth(1).is_none() {
                escape(word, out);
            } else {
                self.long_word(word, out);
            }
            self.bytes += out.len() - start;
            if word.ends_with('\n') {
                *self = Self::default();
            } else if word.ends_with(' ') && self.bytes > SOURCE_LINE {
                out.pop();
                self.end_line(out);
            }
        }
    }

    fn long_word(&mut self, word: &str, out: &mut String) {
        let bare = word.trim_end_matches([' ', '\n']);
        for (index, group) in width::pieces(bare, 10 * DIGIT).enumerate() {
            if index > 0 {
                out.push_str("\\allowbreak");
                match index % GROUPS_PER_LINE {
                    0 => self.end_line(out),
                    _ => out.push(' '),
                }
            }
            escape(group, out);
        }
        out.push_str(&word[bare.len()..]);
    }

    fn end_line(&mut self, out: &mut String) {
        out.push('\n');
        (self.bytes, self.lines) = (0, (self.lines + 1) % PARAGRAPH_LINES);
        if self.lines == 0 {
            out.push_str("\\par\\vskip-\\parskip\n");
        }
    }
}
