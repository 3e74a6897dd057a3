//! Text on its way to a writer.

use std::io::{self, Write};

/// Text is written once this much is waiting.
pub const BUFFER: usize = 1 << 16;

/// It writes only when it is told to, so a run that is stopped leaves no half of a row.
pub struct Output<'w> {
    out: &'w mut dyn Write,
    pub text: String,
    has_written: bool,
}

impl<'w> Output<'w> {
    pub fn new(out: &'w mut dyn Write) -> Self {
        Self {
            out,
            text: String::new(),
            has_written: false,
        }
    }

    /// Writes what is waiting, then `more`.
    pub fn write(&mut self, more: &str) -> io::Result<()> {
        self.has_written = true;
        let written = [&self.text, more]
            .into_iter()
            .filter(|text| !text.is_empty())
            .try_for_each(|text| self.out.write_all(text.as_bytes()));
        self.text.clear();
        written.and_then(|()| self.out.flush())
    }

    pub fn spill(&mut self) -> io::Result<()> {
        match self.text.len() >= BUFFER {
            true => self.write(""),
            false => Ok(()),
        }
    }

    /// Writes the rest and `closing`, unless nothing was written yet and none of it is worth having.
    pub fn finish(&mut self, is_worth_having: bool, closing: &str) -> io::Result<()> {
        match is_worth_having || self.has_written {
            true => self.write(closing),
            false => Ok(()),
        }
    }
}
