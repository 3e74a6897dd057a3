//! As much of an answer as a browser can lay out at once, and a note of what is left out.

use std::io::{self, Write};

const MAX_ROWS: usize = 500;
const MAX_LINES: usize = 2000;
const MAX_BYTES: usize = 400_000;
/// The most that the markup round a table's rows takes on a line.
const MARKUP_BYTES: usize = 30;
/// How a report says that it shortened a number or a list.
const SHORTENED: &str = "--full shows all";
/// Even with that flag the screen may have no room, so the page says this.
const ELSEWHERE: &str = "a download has all";

/// Takes a report line by line. In HTML, each paragraph and each row is a line.
#[derive(Debug, Default)]
pub struct Screen {
    kept: String,
    line: Vec<u8>,
    lines: usize,
    /// The rows of the current table, kept or not.
    rows: usize,
    in_figure: bool,
    /// Whether the last row was left out, as all after it in its table then are.
    cut: bool,
    rows_left_out: usize,
    lines_left_out: usize,
}

impl Screen {
    fn end_line(&mut self) {
        let bytes = std::mem::take(&mut self.line);
        let line = String::from_utf8_lossy(&bytes);
        // The page has a wheel of its own, which turns.
        if self.in_figure || line.starts_with("<figure") {
            self.in_figure = !line.starts_with("</figure>");
            return;
        }
        let fits = self.lines < MAX_LINES && self.kept.len() + line.len() <= MAX_BYTES;
        if line.starts_with("<tr><td") {
            self.rows += 1;
            self.cut |= !fits || self.rows > MAX_ROWS;
            if self.cut {
                return self.rows_left_out += 1;
            }
        } else if line.len() <= MARKUP_BYTES && (line.starts_with("<t") || line.starts_with("</t"))
        {
            (self.rows, self.cut) = (0, false);
        } else if line.starts_with("<p>") && line.len() <= MAX_BYTES / 100 && self.lines < MAX_LINES
        {
            // A short sentence after a long table is often its conclusion.
        } else if !fits {
            return self.lines_left_out += 1;
        }
        self.lines += 1;
        self.kept += &line;
    }

    /// What is kept, and the note. Only if the answer `is_whole` would a download be.
    pub fn finish(mut self, is_whole: bool) -> (String, Option<String>) {
        if !self.line.is_empty() {
            self.end_line();
        }
        let counted = |count, noun| match count {
            0 => None,
            1 => Some(format!("1 {noun} is left out")),
            _ => Some(format!("{count} {noun}s are left out")),
        };
        let cuts = [
            counted(self.rows_left_out, "later row"),
            counted(self.lines_left_out, "line"),
            self.kept
                .contains(SHORTENED)
                .then(|| "long numbers and lists are shortened".into()),
        ];
        let cuts: Vec<_> = cuts.into_iter().flatten().collect();
        let download = match is_whole {
            true => "everything",
            false => "all that is found within the limits",
        };
        let note = (!cuts.is_empty()).then(|| {
            format!(
                "On screen, {}. A download has {download}.",
                cuts.join(", and ")
            )
        });
        (self.kept.replace(SHORTENED, ELSEWHERE), note)
    }
}

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            // One byte too many is enough to show that a line does not fit.
            let room = (MAX_BYTES + 1).saturating_sub(self.line.len());
            self.line.extend(&piece[..piece.len().min(room)]);
            if piece.ends_with(b"\n") {
                self.end_line();
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
