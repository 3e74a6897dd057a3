//! The text of the box as words, much as a shell would cut it. A backslash stays, for LaTeX.

use varga_commands::{Failure, Outcome};

/// Cuts at spaces outside quotation marks, which may be the curly ones of a phone's keyboard.
pub fn split(text: &str) -> Outcome<Vec<String>> {
    let (mut words, mut word) = (Vec::new(), None::<String>);
    let mut closers: &[char] = &[];
    for c in text.chars() {
        match c {
            _ if closers.contains(&c) => closers = &[],
            _ if !closers.is_empty() => word.get_or_insert_default().push(c),
            '"' | '“' | '”' => (closers, _) = (&['"', '”', '“'], word.get_or_insert_default()),
            // Within a word this mark is a prime.
            '\'' | '‘' if word.is_none() => (closers, word) = (&['\'', '’'], Some(String::new())),
            _ if c.is_whitespace() => words.extend(word.take()),
            _ => word.get_or_insert_default().push(c),
        }
    }
    if !closers.is_empty() {
        return Err(Failure::input("a quotation mark is not closed"));
    }
    words.extend(word);
    Ok(words.into_iter().map(with_plain_dashes).collect())
}

/// A phone turns the two hyphens of a flag into a long dash.
fn with_plain_dashes(word: String) -> String {
    match word.strip_prefix('—') {
        Some(name) if name.bytes().take_while(u8::is_ascii_lowercase).count() > 1 => {
            format!("--{name}")
        }
        _ => word,
    }
}

/// Text that [`split`] cuts into these words.
pub fn join<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    let quoted = |word: &str| {
        if word.contains(['"', '“', '”']) {
            format!("'{word}'")
        } else if word.is_empty() || word.contains(|c: char| c.is_whitespace() || c == '\'') {
            format!("\"{word}\"")
        } else {
            word.into()
        }
    };
    words.into_iter().map(quoted).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_hold_a_word_together() {
        let cases: [(&str, &[&str]); 5] = [
            (" solve  61 ", &["solve", "61"]),
            (
                "solve “x = 2 y” —count 3",
                &["solve", "x = 2 y", "--count", "3"],
            ),
            ("--rhs=\"1 + 2\" ''", &["--rhs=1 + 2", ""]),
            ("cf '\\frac{1}{2} \"'", &["cf", "\\frac{1}{2} \""]),
            ("x' —y", &["x'", "—y"]),
        ];
        for (text, words) in cases {
            assert_eq!(split(text).unwrap(), words);
            assert_eq!(split(&join(words.iter().copied())).unwrap(), words);
        }
        assert!(split("solve \"61").is_err());
    }
}
