//! What space means: the end of a clause, or the edge of an equation's label.

use super::is_minus;
use crate::token::{Bracket, Label, Lexeme, Space, Token};
use std::collections::BTreeMap;

/// The most characters between a label's brackets.
const LABEL_LENGTH: usize = 12;
const SIGNS: [&str; 9] = ["*", "∗", "★", "⋆", "†", "‡", "\\ast", "\\star", "\\dagger"];
const ROMAN: [&str; 8] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii"];

/// Puts `and` for each wide space between two statements.
pub fn part_clauses(lexemes: &mut Vec<Lexeme>) {
    if lexemes.iter().all(|lexeme| lexeme.space < Space::Column) {
        return;
    }
    let logical = |lexeme: &Lexeme| lexeme.token.is_logical();
    let first = lexemes.iter().position(logical).unwrap_or(usize::MAX);
    let last = lexemes.iter().rposition(logical).unwrap_or(0);
    for (index, lexeme) in std::mem::take(lexemes).into_iter().enumerate() {
        let ends =
            |before: &Lexeme| before.token.ends_value() || matches!(before.token, Token::In(_));
        if lexeme.space >= Space::Column
            && first < index
            && index <= last
            && lexemes.last().is_some_and(ends)
            && matches!(
                lexeme.token,
                Token::Name(_) | Token::Number { .. } | Token::Bar
            )
        {
            lexemes.push(Lexeme::new(Token::And, lexeme.at, lexeme.space));
        }
        lexemes.push(lexeme);
    }
}

/// Marks each bracket that starts or ends a clause and holds what could be a label. Only the parser
/// can tell whether a function wants it as an argument.
pub fn mark_labels(lexemes: &mut [Lexeme], chars: &[char], has_unknowns: bool) {
    let has_statement = lexemes.iter().any(|lexeme| lexeme.token.is_logical());
    let shapes = shapes(lexemes, chars, has_statement || has_unknowns);
    for (&start, &(end, shape)) in &shapes {
        let Some(space) = separation(lexemes, &shapes, [start, end], has_statement) else {
            continue;
        };
        lexemes[start].label = match (shape, space) {
            (Shape::Sign, _) | (_, Space::Column | Space::Wide) => Some(Label::Sure),
            (_, Space::None) | (Shape::Difference, Space::Thin) => None,
            (Shape::Number | Shape::Letters, Space::Medium) if has_statement => Some(Label::Likely),
            _ => Some(Label::Doubtful),
        };
    }
}

/// By the index of an opening bracket, that of its partner and the shape of what they hold.
type Shapes = BTreeMap<usize, (usize, Shape)>;

/// The brackets that look like labels, other than those inside a value.
fn shapes(lexemes: &[Lexeme], chars: &[char], may_have_letters: bool) -> Shapes {
    let (mut shapes, mut letters, mut start) = (Shapes::new(), None, 0);
    while let Some(lexeme) = lexemes.get(start) {
        let before = lexemes[..start].last().map(|before| &before.token);
        let holds_clauses = lexeme.holds_statement || before == Some(&Token::Solver);
        let Some(end) = lexeme.partner.filter(|&end| end > start && !holds_clauses) else {
            start += 1;
            continue;
        };
        let is_argument = matches!(before, Some(Token::Function(_)));
        if lexeme.token != Token::Open(Bracket::Curly) && !is_argument {
            let is_known = |letter: char| {
                let counts = letters.get_or_insert_with(|| letter_counts(lexemes));
                !may_have_letters
                    || counts[letter as usize]
                        > letter_counts(&lexemes[start..end])[letter as usize]
            };
            let is_brace = |token: &&Token| {
                matches!(
                    token,
                    Token::Open(Bracket::Curly) | Token::Close(Bracket::Curly)
                )
            };
            let mut inside = lexemes[start + 1..end]
                .iter()
                .map(|one| &one.token)
                .filter(|token| !is_brace(token));
            let shape = match (inside.next(), inside.next()) {
                (Some(Token::Number { .. }), None) => Some(Shape::Number),
                _ => shape(&chars[lexeme.at + 1..lexemes[end].at], is_known),
            };
            shapes.extend(shape.map(|shape| (start, (end, shape))));
        }
        start = end + 1;
    }
    shapes
}

/// The space between a bracket and the clause that it starts or ends. That is wide if the bracket
/// could be no factor in any case.
fn separation(
    lexemes: &[Lexeme],
    shapes: &Shapes,
    [start, end]: [usize; 2],
    has_statement: bool,
) -> Option<Space> {
    let (before, after) = (lexemes[..start].last(), &lexemes[end + 1]);
    let opened = before
        .and_then(|before| before.partner)
        .filter(|&opened| opened < start);
    let is_first = before.is_none_or(|before| {
        before.token.is_separator()
            || matches!(before.token, Token::Open(_))
            || opened.is_some_and(|opened| lexemes[opened].label.is_some())
    });
    // A second label may follow.
    let beyond = match shapes.get(&(end + 1)) {
        Some(&(last, _)) if after.space > Space::None && !is_first => &lexemes[last + 1],
        _ => after,
    };
    let is_last = beyond.token.ends_clause() || beyond.holds_statement;
    match (is_first, is_last) {
        (true, true) => {
            let is_set_off = lexemes[start].space.max(after.space) >= Space::Column;
            let is_alone = before.is_none() && after.token == Token::End;
            let is_final = after.token == Token::End && (has_statement || opened.is_some());
            (!is_alone && (is_set_off || is_final)).then_some(Space::Wide)
        }
        (true, false) if matches!(after.token, Token::Plus | Token::Minus) => {
            // `(2) - x` subtracts, but `(2) -x` may not.
            let is_unary = after.space > lexemes[end + 2].space;
            is_unary.then_some(if after.space < Space::Column {
                Space::Thin
            } else {
                after.space
            })
        }
        (true, false) => {
            // In `(a) (b) = 6` neither is a label.
            let is_twin = matches!(shapes[&start].1, Shape::Letters)
                && matches!(shapes.get(&(end + 1)), Some((last, Shape::Letters)) if !lexemes[last + 1].token.starts_clause());
            (after.token.starts_clause() && !is_twin).then_some(after.space)
        }
        (false, true) => {
            let is_complete = opened.is_some_and(|opened| {
                let is_modulus = lexemes[opened].token == Token::Open(Bracket::Curly)
                    && opened > 0
                    && lexemes[opened - 1].token == Token::Mod;
                lexemes[opened].holds_statement || is_modulus
            });
            Some(if is_complete {
                Space::Wide
            } else {
                lexemes[start].space
            })
        }
        (false, false) => None,
    }
}

#[derive(Clone, Copy)]
enum Shape {
    /// `(*)` or `(2.1.3)`, which is no value.
    Sign,
    /// `(2)` or `(2.1)`.
    Number,
    /// `(a)`, `(2b)` or `(iv)`, where the letters are no unknowns of the text.
    Letters,
    /// `(3-1)`.
    Difference,
}

fn shape(inside: &[char], mut is_known: impl FnMut(char) -> bool) -> Option<Shape> {
    if inside.len() > 3 * LABEL_LENGTH {
        return None;
    }
    let text = String::from_iter(inside.iter().map(|&c| if is_minus(c) { '-' } else { c }));
    let text = text.trim().trim_end_matches("\\right").trim_end();
    if text.is_empty() {
        return None;
    }
    let unsigned = SIGNS
        .iter()
        .fold(text, |rest, sign| rest.trim_end_matches(sign));
    let bare = unsigned.trim_end_matches(['\'', '′']);
    let is_numbered = |text: &str, mark: char| {
        let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|c| c.is_ascii_digit());
        text.len() <= LABEL_LENGTH && text.split(mark).all(is_digits)
    };
    let is_early = |c: char| matches!(c, 'a'..='h' | 'A'..='H');
    let lettered = bare.strip_suffix(is_early);
    if unsigned.is_empty() {
        Some(Shape::Sign)
    } else if is_numbered(bare, '.') {
        let is_value = bare == text && bare.matches('.').count() < 2;
        Some(if is_value { Shape::Number } else { Shape::Sign })
    } else if is_numbered(bare, '-') {
        Some(Shape::Difference)
    } else if bare
        .strip_prefix(is_early)
        .and_then(|rest| rest.strip_prefix('.'))
        .is_some_and(|rest| is_numbered(rest, '.'))
    {
        Some(Shape::Sign)
    } else if lettered.is_some_and(|rest| rest.is_empty() || is_numbered(rest, '.'))
        || ROMAN.iter().any(|roman| roman.eq_ignore_ascii_case(bare))
    {
        let mut letters = bare.chars().filter(char::is_ascii_alphabetic);
        (!letters.any(&mut is_known)).then_some(Shape::Letters)
    } else {
        None
    }
}

/// How often each ASCII letter is a name.
fn letter_counts(lexemes: &[Lexeme]) -> [u32; 128] {
    let mut counts = [0; 128];
    for lexeme in lexemes {
        if let Token::Name(name) = &lexeme.token
            && let &[letter] = name.stem.as_bytes()
        {
            counts[usize::from(letter)] += 1;
        }
    }
    counts
}
