//! Limits fit for a phone.

use crate::question::Question;
use clap::Arg;
use std::io::{self, Write};
use std::time::Duration;
use varga_args::{CommandLine, Settings};

pub const TIME: Duration = Duration::from_secs(20);
const DIGITS: u64 = 5_000_000;
const MEMORY_MIB: u64 = 256;
/// No flag goes past this, since an address has only 32 bits.
const MOST_MEMORY_MIB: u64 = 1024;
const FILE_MIB: usize = 64;
/// The bytes of a list that are kept for its downloads.
pub const HELD: u64 = 16 << 20;
/// The time for the links to related questions.
pub const LINK_TIME: Duration = Duration::from_secs(2);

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

/// Holds a writer to the size of a download.
pub struct Download<'a> {
    out: &'a mut dyn Write,
    room: usize,
}

impl<'a> Download<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self {
            out,
            room: FILE_MIB << 20,
        }
    }
}

impl Write for Download<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let full = || io::Error::other(format!("a download holds at most {FILE_MIB} MiB"));
        self.room = self.room.checked_sub(bytes.len()).ok_or_else(full)?;
        self.out.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
