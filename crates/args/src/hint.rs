//! The command that someone meant who typed only a question.

use varga::Budget;
use varga_notation::{Reader, printable};

/// No hint is worth long arithmetic.
const MOST_CHARACTERS: usize = 500;
const MOST_DIGITS: u64 = 1000;

/// The whole message for a `word` that stands where a command should, if it is a question.
pub fn for_question(word: &str) -> Option<String> {
    let budget = Budget::new();
    let reader = Reader::new(MOST_DIGITS, &budget);
    let shown = printable(word);
    let command = if word.len() > MOST_CHARACTERS {
        return None;
    } else if reader.congruences(&[word.into()]).is_ok() {
        "remainders"
    } else if reader.integer("D", word).is_ok() || word.contains('=') {
        "solve"
    } else if reader.number_or_expansion(word).is_ok() {
        "cf"
    } else if Reader::is_equation(word) && reader.equation(word).is_ok() {
        "solve"
    } else {
        return None;
    };
    let argument = if shown
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || "+-./:_".contains(c))
    {
        shown.clone()
    } else if shown.contains(['$', '\\', '!', '`', '"']) {
        format!("'{}'", shown.replace('\'', "'\\''"))
    } else {
        format!("\"{shown}\"")
    };
    Some(format!(
        "error: '{shown}' is not a command; to have it answered, type\n\n  varga {command} {argument}\n\n\
         For more information, try '--help'."
    ))
}
