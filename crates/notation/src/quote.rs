//! A user's text, made fit to stand in a message.

/// How much of a long input a message shows.
pub const SHOWN: usize = 70;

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

/// [`printable`], in quotation marks.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", printable(text))
}
