//! From bytes to rows: the encoding, the line ends, and quoted cells that run over several lines.
//!
//! The csv crate splits each row. It is not left to find the rows too, since it would let an
//! unclosed quote swallow the rest of the file without a word.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::io::{self, BufRead, BufReader, Read};
use varga_commands::{Failure, Outcome};

/// The most bytes in one row.
const ROW_LENGTH: usize = 4_000_000;
pub const DELIMITERS: [u8; 4] = [b'\t', b';', b',', b'|'];

/// One row that is not blank, with the number of the line where it starts.
#[derive(Clone, Debug)]
pub struct Line {
    pub number: u64,
    pub text: String,
}

impl Line {
    /// Whether it starts with # and a space, which nothing but a comment does. A spreadsheet may
    /// have put it in quotes.
    pub fn is_remark(&self) -> bool {
        self.text
            .trim_start()
            .trim_start_matches('"')
            .starts_with("# ")
    }

    /// Whether it starts with #, and is not a spreadsheet's error value such as #N/A or #WERT!.
    pub fn is_comment(&self) -> bool {
        let is_error = |rest: &str| {
            let cell = rest
                .split(|c| u8::try_from(c).is_ok_and(|byte| DELIMITERS.contains(&byte)))
                .next()
                .unwrap_or(rest)
                .trim_end();
            let shouts = cell.ends_with(['!', '?'])
                && !cell.contains(|c: char| c.is_lowercase() || c == ' ');
            shouts || ["N/A", "N/D", "N/B", "NV"].contains(&cell)
        };
        self.is_remark()
            || self
                .text
                .trim_start()
                .strip_prefix('#')
                .is_some_and(|rest| !is_error(rest))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    CellStart,
    Plain,
    Quoted,
    AfterQuote,
    Comment,
}

pub struct Lines {
    source: Box<dyn BufRead + Send>,
    /// The number of the line that is being read.
    number: u64,
    after_carriage_return: bool,
    ended: bool,
}

fn unreadable(error: io::Error) -> Failure {
    Failure::Input(format!("cannot read the input: {error}"))
}

impl Lines {
    pub fn new(mut source: impl Read + Send + 'static) -> Outcome<Self> {
        let mut start = Vec::new();
        source
            .by_ref()
            .take(4)
            .read_to_end(&mut start)
            .map_err(unreadable)?;
        let encoding = match start[..] {
            [b'P', b'K', 3, 4] | [0xd0, 0xcf, 0x11, 0xe0] => {
                return Err(Failure::input(
                    "the input is a spreadsheet's own file or an archive; save it as CSV",
                ));
            }
            [0x1f, 0x8b, ..] => {
                return Err(Failure::input("the input is compressed; unpack it first"));
            }
            [0xff, 0xfe, 0, 0] | [0, 0, ..] | [_, 0, 0, 0] => {
                return Err(Failure::input(
                    "the input is UTF-32 or not text; save it as UTF-8",
                ));
            }
            // UTF-16 without a byte-order mark. With one, the decoder sees to it.
            [_, 0, ..] => Some(UTF_16LE),
            [0, _, ..] => Some(UTF_16BE),
            _ => None,
        };
        let mut decoder = DecodeReaderBytesBuilder::new();
        let decoded = decoder
            .encoding(encoding)
            .utf8_passthru(true)
            .strip_bom(true)
            .build(io::Cursor::new(start).chain(source));
        Ok(Self {
            source: Box::new(BufReader::new(decoded)),
            number: 1,
            after_carriage_return: false,
            ended: false,
        })
    }

    /// The next byte, with CRLF and CR turned into LF.
    fn byte(&mut self) -> Outcome<Option<u8>> {
        loop {
            let Some(&byte) = self.source.fill_buf().map_err(unreadable)?.first() else {
                return Ok(None);
            };
            self.source.consume(1);
            let second_half =
                std::mem::replace(&mut self.after_carriage_return, byte == b'\r') && byte == b'\n';
            if !second_half {
                let ends_line = matches!(byte, b'\r' | b'\n');
                self.number += u64::from(ends_line);
                return Ok(Some(if ends_line { b'\n' } else { byte }));
            }
        }
    }

    fn row(&mut self) -> Outcome<Line> {
        let number = self.number;
        let unclosed = || {
            Failure::Input(format!(
                "line {number}: a quote is never closed, so the rows after it cannot be told apart"
            ))
        };
        let (mut bytes, mut place) = (Vec::new(), Place::CellStart);
        loop {
            let byte = self.byte()?;
            self.ended = byte.is_none();
            place = match (place, byte) {
                (Place::Quoted, None) => return Err(unclosed()),
                (Place::Quoted, Some(b'"')) => Place::AfterQuote,
                (Place::Quoted, _) => Place::Quoted,
                (_, None | Some(b'\n')) => break,
                (Place::Comment, _) => Place::Comment,
                (Place::CellStart, Some(b' ')) if bytes.last() == Some(&b'#') => Place::Comment,
                (Place::CellStart, Some(b'#')) if bytes.is_empty() => Place::CellStart,
                (Place::CellStart | Place::AfterQuote, Some(b'"')) => Place::Quoted,
                (_, Some(byte)) if DELIMITERS.contains(&byte) => Place::CellStart,
                // What closed the quote was the start of another row's cell.
                (Place::AfterQuote, Some(byte)) if byte != b' ' && self.number > number => {
                    return Err(unclosed());
                }
                _ => Place::Plain,
            };
            bytes.extend(byte);
            if bytes.len() > ROW_LENGTH {
                return Err(Failure::Limit(format!(
                    "line {number}: the row is over the fixed limit of {ROW_LENGTH} bytes"
                )));
            }
        }
        // A row that is not UTF-8 is in some older code page. They all agree on digits, so the
        // choice matters only to other columns.
        let text = String::from_utf8(bytes).unwrap_or_else(|error| {
            WINDOWS_1252
                .decode_without_bom_handling(error.as_bytes())
                .0
                .into()
        });
        // Joined files leave byte-order marks inside, and old editors a Ctrl-Z at the end.
        Ok(Line {
            number,
            text: text.trim_matches(['\u{feff}', '\u{1a}']).into(),
        })
    }
}

impl Iterator for Lines {
    type Item = Outcome<Line>;

    fn next(&mut self) -> Option<Outcome<Line>> {
        while !self.ended {
            let row = self.row();
            self.ended |= row.is_err();
            let blank = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '"');
            if !row.as_ref().is_ok_and(|line| line.text.chars().all(blank)) {
                return Some(row);
            }
        }
        None
    }
}
