//! Which bracket closes which.

use crate::mistake::{Parsed, mistake};
use crate::token::{Bracket, Lexeme, Token};

pub const NEVER_CLOSED: &str = "this bracket is never closed";
const CLOSES_NOTHING: &str = "this bracket closes nothing";

/// Gives each bracket its partner, and each opening one whether it holds a statement.
pub fn pair(lexemes: &mut [Lexeme]) -> Parsed<()> {
    let mut open: Vec<usize> = Vec::new();
    for index in 0..lexemes.len() {
        let mut is_statement = lexemes[index].token.is_logical();
        match lexemes[index].token {
            Token::Open(_) => open.push(index),
            Token::Close(kind) => match open.pop() {
                Some(start) if lexemes[start].token == Token::Open(kind) => {
                    (lexemes[start].partner, lexemes[index].partner) = (Some(index), Some(start));
                    is_statement = lexemes[start].holds_statement;
                }
                Some(start) => return mismatch(lexemes, start, index, kind),
                None => return mistake(lexemes[index].at, CLOSES_NOTHING),
            },
            _ => {}
        }
        if let Some(&start) = open.last() {
            lexemes[start].holds_statement |= is_statement;
        }
    }
    open.pop()
        .map_or(Ok(()), |start| mistake(lexemes[start].at, NEVER_CLOSED))
}

/// Blames the one of two unlike brackets whose kind does not come out even in the whole text.
fn mismatch(lexemes: &[Lexeme], start: usize, end: usize, closing: Bracket) -> Parsed<()> {
    let count = |token: Token| lexemes.iter().filter(|one| one.token == token).count();
    let has_spare_close = count(Token::Close(closing)) > count(Token::Open(closing));
    let has_spare_open = matches!(lexemes[start].token,
        Token::Open(kind) if count(Token::Open(kind)) > count(Token::Close(kind)));
    match (has_spare_open, has_spare_close) {
        (true, false) => mistake(lexemes[start].at, NEVER_CLOSED),
        (false, true) => mistake(lexemes[end].at, CLOSES_NOTHING),
        _ => mistake(
            lexemes[end].at,
            "this bracket is not of the kind that it would close",
        ),
    }
}
