//! The command that someone meant who typed only a question, or a word that is none.

use varga::Budget;
use varga_notation::{Question, Reader, printable};

/// No hint is worth long arithmetic.
const MOST_CHARACTERS: usize = 500;
const MOST_DIGITS: u64 = 1000;

/// The whole message for a `word` that stands where a command should, if it is a question.
pub fn for_question(word: &str) -> Option<String> {
    if word.len() > MOST_CHARACTERS {
        return None;
    }
    let line = match Reader::new(MOST_DIGITS, &Budget::new()).classify(word)? {
        Question::Integer | Question::Equation => format!("solve {}", argument(word)),
        Question::Assignment { d, n: None } => format!("solve {}", argument(d)),
        Question::Assignment { d, n: Some(n) } => {
            format!("solve {} --rhs {}", argument(d), argument(n))
        }
        Question::Congruences => format!("remainders {}", argument(word)),
        Question::Real => format!("cf {}", argument(word)),
    };
    Some(format!(
        "error: '{}' is not a command; to have it answered, type\n\n  varga {line}\n\n\
         For more information, try '--help'.",
        printable(word)
    ))
}

/// The whole message for any other word there, or for none, with the commands that are `similar`.
pub fn for_command(word: Option<&str>, similar: Option<String>, grammar: &clap::Command) -> String {
    let fault = word.map_or("no command is given".into(), |word| {
        format!("'{}' is not a command", printable(word))
    });
    // clap puts the likeliest last.
    let likeliest = similar.as_ref().and_then(|names| names.rsplit(", ").next());
    let similar = likeliest.map(|name| format!("; did you mean {name}?"));
    let names: Vec<_> = grammar
        .get_subcommands()
        .map(clap::Command::get_name)
        .collect();
    format!(
        "error: {fault}{}\n\nThe commands are {}.\n\nFor more information, try '--help'.",
        similar.unwrap_or_default(),
        names.join(", ")
    )
}

/// The text as one word of a shell.
fn argument(text: &str) -> String {
    let shown = printable(text);
    if shown
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || "+-./:_".contains(c))
    {
        shown
    } else if shown.contains(['$', '\\', '!', '`', '"']) {
        format!("'{}'", shown.replace('\'', "'\\''"))
    } else {
        format!("\"{shown}\"")
    }
}
