//! From bytes to lines: the encoding, and the line ends.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::io::{self, BufRead, BufReader, Read};
use varga_commands::{Failure, Outcome};

/// The most bytes in one row.
pub const ROW_LENGTH: usize = 4_000_000;

pub fn too_long(line: u64) -> Failure {
    Failure::beyond(format!(
        "line {line}: the row is over the fixed limit of {ROW_LENGTH} bytes"
    ))
}

/// One line, without its end.
pub struct Line {
    pub number: u64,
    pub text: String,
}

pub struct Lines {
    source: Box<dyn BufRead + Send>,
    /// How many have been read.
    number: u64,
    after_carriage_return: bool,
}

fn unreadable(error: io::Error) -> Failure {
    Failure::input(format!("cannot read the input: {error}"))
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
            number: 0,
            after_carriage_return: false,
        })
    }

    /// The next line, whether LF, CRLF, CR or the end of the input ends it.
    pub fn next(&mut self) -> Outcome<Option<Line>> {
        self.number += 1;
        let mut bytes = Vec::new();
        loop {
            let waiting = self.source.fill_buf().map_err(unreadable)?;
            if waiting.is_empty() && bytes.is_empty() {
                return Ok(None);
            }
            if std::mem::take(&mut self.after_carriage_return) && waiting.starts_with(b"\n") {
                self.source.consume(1);
                continue;
            }
            let end = waiting
                .iter()
                .position(|byte| matches!(byte, b'\r' | b'\n'));
            let length = end.unwrap_or(waiting.len());
            bytes.extend_from_slice(&waiting[..length]);
            if bytes.len() > ROW_LENGTH {
                return Err(too_long(self.number));
            }
            self.after_carriage_return = waiting.get(length) == Some(&b'\r');
            self.source.consume(length + usize::from(end.is_some()));
            if end.is_some() || length == 0 {
                break;
            }
        }
        // A line that is not UTF-8 is in some older code page. They all agree on digits, so the
        // choice matters only to other columns.
        let text = String::from_utf8(bytes).unwrap_or_else(|error| {
            WINDOWS_1252
                .decode_without_bom_handling(error.as_bytes())
                .0
                .into()
        });
        // Joined files leave byte-order marks inside, and old editors a Ctrl-Z at the end.
        Ok(Some(Line {
            number: self.number,
            text: text.trim_matches(['\u{feff}', '\u{1a}']).into(),
        }))
    }
}
