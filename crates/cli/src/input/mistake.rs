//! Errors that point at their place.

use crate::failure::Failure;

/// How much of a long input a message shows.
const SHOWN: usize = 70;

#[derive(Debug)]
pub enum Mistake {
    /// What is wrong, and at which character.
    At(usize, String),
    Limit(Failure),
}

pub type Parsed<T> = Result<T, Mistake>;

pub fn mistake<T>(at: usize, what: impl Into<String>) -> Parsed<T> {
    Err(Mistake::At(at, what.into()))
}

/// A character that cannot move a terminal's cursor or turn the text round.
fn harmless(c: char) -> char {
    match c {
        '\t' | '\n' | '\r' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ if c.is_control() => '\u{fffd}',
        _ => c,
    }
}

/// The user's text on one line, cut short if it is long.
pub fn printable(text: &str) -> String {
    let mut chars = text.chars().map(harmless);
    let start: String = chars.by_ref().take(SHOWN).collect();
    if chars.next().is_some() {
        start + "…"
    } else {
        start
    }
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", printable(text))
}

/// The first line of every complaint about a value.
pub fn unreadable(name: &str, text: &str, why: &str) -> String {
    format!("cannot read {name} from {}: {why}", quoted(text))
}

impl Mistake {
    /// The first line says what is wrong; those after it show where, and what is `expected`.
    pub fn explain(self, name: &str, text: &str, expected: &str) -> Failure {
        let heading = |what: String| unreadable(name, text, &what);
        match self {
            Self::Limit(failure) => failure.reworded(heading),
            Self::At(at, what) => {
                let skipped = at.saturating_sub(SHOWN - 10);
                let shown = printable(&text.chars().skip(skipped).collect::<String>());
                let lead = if skipped > 0 { "…" } else { "" };
                let indent = " ".repeat(at - skipped + lead.chars().count());
                let place = if text.trim().is_empty() {
                    String::new()
                } else {
                    format!("\n  {lead}{shown}\n  {indent}^")
                };
                Failure::Input(format!("{}{place}\nexpected {expected}", heading(what)))
            }
        }
    }
}
