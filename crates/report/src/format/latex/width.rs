//! How wide text is when it is set, at most. The unit is a twentieth of an em.

/// The width of a digit.
pub const DIGIT: usize = 10;

fn of_char(c: char) -> usize {
    match c {
        '0'..='9' => DIGIT,
        ' ' | ',' | 'i' | 'j' | 'l' | 'ī' | '·' | '′' => 7,
        '(' | ')' | '[' | ']' | '⌊' | '⌋' | '|' | '.' | ':' | ';' | '-' => 8,
        'f' | 'r' | 's' | 't' | 'ṛ' | 'ṣ' | 'ṭ' => 9,
        'a' | 'c' | 'e' | 'g' | 'o' | 'z' | 'ā' | '/' | '²' | '³' | '₀'..='₉' => 10,
        'm' | 'w' | '−' | '√' | '×' | '±' | '≡' | '≠' | '≤' | '≥' | '≈' | 'α'..='ω' => {
            17
        }
        'a'..='z' | 'ñ' | 'ṇ' => 12,
        'M' | 'W' | 'Α'..='Ω' => 21,
        '…' => 28,
        _ if c.is_ascii() => 17,
        // At worst it is spelled as its code point.
        _ => 110,
    }
}

pub fn of(text: &str) -> usize {
    text.chars().map(of_char).sum()
}

/// A word in pieces that are each as long as fits in `room`, and at least one character.
pub fn pieces(mut word: &str, room: usize) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let mut used = 0;
        let overflow = word.char_indices().find(|&(at, c)| {
            used += of_char(c);
            used > room && at > 0
        });
        let piece;
        (piece, word) = word.split_at(overflow.map_or(word.len(), |(at, _)| at));
        Some(piece).filter(|piece| !piece.is_empty())
    })
}
