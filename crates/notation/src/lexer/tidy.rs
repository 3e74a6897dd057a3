//! What can be said of a token only once the others are known.

use crate::token::{Lexeme, Token};

pub fn tidied(mut lexemes: Vec<Lexeme>) -> Vec<Lexeme> {
    if lexemes.iter().any(|lexeme| lexeme.token == Token::Gap) {
        lexemes = without_gaps(lexemes);
    }
    let mut open: Vec<usize> = Vec::new();
    for index in 0..lexemes.len() {
        let mut is_statement = lexemes[index].token.is_logical();
        if matches!(lexemes[index].token, Token::Open(_)) {
            open.push(index);
        } else if lexemes[index].token == Token::Close
            && let Some(start) = open.pop()
        {
            (lexemes[start].partner, lexemes[index].partner) = (Some(index), Some(start));
            is_statement = lexemes[start].holds_statement;
        }
        if let Some(&start) = open.last() {
            lexemes[start].holds_statement |= is_statement;
        }
    }
    lexemes
}

/// A wide space parts two statements, sets off the number of a displayed equation, or means nothing.
fn without_gaps(mut lexemes: Vec<Lexeme>) -> Vec<Lexeme> {
    let logical = |lexeme: &Lexeme| lexeme.token.is_logical();
    let first = lexemes.iter().position(logical).unwrap_or(usize::MAX);
    let last = lexemes.iter().rposition(logical).unwrap_or(0);
    let tail = lexemes.len().saturating_sub(5);
    if let [
        Token::Gap,
        Token::Open(_),
        Token::Number { .. } | Token::Times,
        Token::Close,
        _,
    ] = lexemes[tail..]
        .iter()
        .map(|lexeme| &lexeme.token)
        .collect::<Vec<_>>()[..]
        && lexemes[..tail]
            .last()
            .is_some_and(|before| before.token.ends_value() || before.token.is_separator())
    {
        lexemes.drain(tail..tail + 4);
    }
    let mut kept: Vec<Lexeme> = Vec::new();
    let mut gap = None;
    for (index, lexeme) in lexemes.into_iter().enumerate() {
        if lexeme.token == Token::Gap {
            gap = Some(lexeme);
            continue;
        }
        let parts = first < index
            && index <= last
            && kept.last().is_some_and(|before| before.token.ends_value())
            && matches!(
                lexeme.token,
                Token::Name(_) | Token::Number { .. } | Token::Bar
            );
        kept.extend(gap.take().filter(|_| parts).map(|gap| Lexeme {
            token: Token::And,
            ..gap
        }));
        kept.push(lexeme);
    }
    kept
}
