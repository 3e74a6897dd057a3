//! Limits fit for a phone.

use crate::question::Question;
use clap::Arg;
use std::io::{self, Write};
use std::time::Duration;
use varga::Budget;
use varga_args::{CommandLine, Settings};
use varga_commands::Failure;

pub const TIME: Duration = Duration::from_secs(20);
const DIGITS: u64 = 5_000_000;
const MEMORY_MIB: u64 = 256;
/// No flag goes past this, since an address has only 32 bits.
const MOST_MEMORY_MIB: u64 = 1024;
const FILE_MIB: usize = 64;
/// The time for a picture, after the answer is found.
pub const FIGURE_TIME: Duration = Duration::from_secs(2);

pub fn statement() -> String {
    format!(
        "A question may take {} seconds and {MEMORY_MIB} MiB of memory, and a number may have {} \
         million digits. The flags --time-limit, --max-memory (to {MOST_MEMORY_MIB}) and \
         --max-digits raise these. A download holds at most {FILE_MIB} MiB.",
        TIME.as_secs(),
        DIGITS / 1_000_000
    )
}

/// The help that the words ask for, with the page's limits, and without what is for a shell.
pub fn help(words: impl IntoIterator<Item = String>) -> String {
    let usual = |value: u64| move |flag: Arg| flag.default_value(value.to_string());
    let grammar = CommandLine::grammar()
        .mut_arg("time_limit", usual(TIME.as_secs()))
        .mut_arg("max_digits", usual(DIGITS))
        .mut_arg("max_memory", usual(MEMORY_MIB))
        .mut_arg("threads", |flag| flag.hide(true))
        .mut_subcommand("completions", |command| command.hide(true))
        .mut_subcommand("man", |command| command.hide(true));
    let help = grammar.try_get_matches_from(words).err();
    help.map(|help| help.render().to_string())
        .unwrap_or_default()
}

/// Puts the page's limits in place of those that the question leaves to their defaults.
pub fn fit(settings: &mut Settings, question: &Question) {
    if question.flag("time-limit").is_none() {
        settings.time = Some(TIME);
    }
    if question.flag("max-digits").is_none() {
        settings.digits = DIGITS;
    }
    let most = question
        .flag("max-memory")
        .map_or(MEMORY_MIB, |_| MOST_MEMORY_MIB);
    settings.memory = settings.memory.min(most << 20);
    settings.threads = None;
}

/// Holds a writer to a clock, which a table as a whole does not have otherwise, and to a size.
pub struct Metered<'a> {
    out: &'a mut dyn Write,
    clock: Option<Budget>,
    room: Option<usize>,
    lines: u64,
}

impl<'a> Metered<'a> {
    pub fn new(out: &'a mut dyn Write, clock: Option<Budget>, is_file: bool) -> Self {
        Self {
            out,
            clock,
            room: is_file.then_some(FILE_MIB << 20),
            lines: 0,
        }
    }
}

impl Write for Metered<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(room) = &mut self.room {
            *room = room.checked_sub(bytes.len()).ok_or_else(|| {
                io::Error::other(format!("a download holds at most {FILE_MIB} MiB"))
            })?;
        }
        self.out.write_all(bytes)?;
        if let Some(clock) = &self.clock {
            self.lines += bytes.iter().filter(|&&byte| byte == b'\n').count() as u64;
            let ticked = clock.tick("lines", self.lines, None);
            ticked.map_err(|limit| io::Error::other(Failure::from(limit).to_string()))?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
