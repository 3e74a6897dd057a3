//! Expansions: `[1; (2)]`, `[1, [2]]`, `{1, {2}}`, `[1; \overline{2}]` and `[[1], [2]]`.

use super::Parser;
use crate::algebra::Fractions;
use crate::mistake::{Parsed, mistake};
use crate::token::{Bracket, Token};
use varga_arith::Integer;

fn is_comma(token: &Token) -> bool {
    matches!(token, Token::Comma | Token::Semicolon)
}

impl Parser<Fractions> {
    /// The bracket at `start`, if the one that matches it is at `end`.
    fn pair(&self, start: usize, end: usize) -> Option<Bracket> {
        match self.lexemes.get(start)? {
            lexeme if lexeme.partner != Some(end) => None,
            lexeme => match lexeme.token {
                Token::Open(bracket) => Some(bracket),
                _ => None,
            },
        }
    }

    /// The index of the last token before any label.
    fn last(&self) -> usize {
        let last = self.lexemes.len() - 2;
        let label = self.lexemes[last]
            .partner
            .filter(|&start| start > 0 && self.lexemes[start].label.is_some());
        label.map_or(last, |start| start - 1)
    }

    /// Whether the text is a list, and not a value in brackets.
    pub fn is_list(&self) -> bool {
        if self.fault.is_err() {
            // It is refused in any case, under the likelier name.
            return matches!(self.token(), Token::Open(Bracket::Square | Bracket::Curly))
                && self.tokens().any(is_comma);
        }
        let last = self.last();
        let Some(outer) = self
            .pair(0, last)
            .filter(|&bracket| bracket != Bracket::Round)
        else {
            return false;
        };
        let inside = || self.tokens().take(last).skip(1);
        let mut index = 1;
        while index < last {
            if is_comma(&self.lexemes[index].token) {
                return true;
            }
            index = self.lexemes[index].partner.unwrap_or(index) + 1;
        }
        let is_doubled = self.pair(1, last - 1) == Some(outer);
        let is_flat = outer == Bracket::Square
            && inside().all(|token| *token != Token::Open(outer))
            && (inside().all(|token| *token != Token::Open(Bracket::Round))
                || self.period_start().is_some());
        inside().all(Token::is_bare) && (is_doubled || is_flat || inside().any(is_comma))
    }

    /// Where the period's bracket opens, if there is one.
    fn period_start(&self) -> Option<usize> {
        let last = self.last() - 1;
        let start = self.lexemes[last].partner.filter(|&start| start < last)?;
        let (bracket, before) = (self.pair(start, last)?, &self.lexemes[start - 1].token);
        let is_list = Token::Open(bracket) == self.lexemes[0].token
            || bracket != Bracket::Curly
            || self.tokens().skip(start).any(is_comma);
        let is_period = *before == Token::Overline
            || is_list && (start == 1 || is_comma(before))
            || bracket == Bracket::Round && before.ends_value();
        is_period.then_some(start)
    }

    fn terms(&mut self) -> Parsed<Vec<Integer>> {
        let mut terms = Vec::new();
        while !matches!(
            self.token(),
            Token::Close(_) | Token::Overline | Token::Period
        ) {
            terms.push(self.integer()?);
            if !is_comma(self.token()) {
                break;
            }
            self.index += 1;
            if self.token().is_close() {
                return mistake(self.at(), "a term should come here");
            }
        }
        Ok(terms)
    }

    /// The prefix and the period of a text that [is a list](Self::is_list).
    pub fn list(&mut self) -> Parsed<[Vec<Integer>; 2]> {
        self.begin()?;
        let start = self.period_start();
        let end = start.unwrap_or(self.last());
        let is_maple = start
            .is_some_and(|start| start > 3 && self.pair(1, start - 2) == Some(Bracket::Square));
        let mut loose = self.lexemes[1..end].iter().skip(usize::from(is_maple));
        if let Some(lexeme) = loose
            .find(|lexeme| matches!(lexeme.token, Token::Open(Bracket::Round | Bracket::Square)))
        {
            return mistake(lexeme.at, "the period must come last");
        }
        if let Some(start) = start {
            // So that the bracket is not taken for a factor of the term before it.
            self.lexemes[start].token = Token::Period;
        }
        self.index = 1 + usize::from(is_maple);
        let prefix = self.terms()?;
        if is_maple {
            self.close()?;
            self.eat(&Token::Comma);
        }
        let mut period = Vec::new();
        if self.eat(&Token::Overline) && matches!(self.token(), Token::Number { .. }) {
            period.push(self.integer()?);
        } else if self.eat(&Token::Period) {
            period = self.terms()?;
            self.close()?;
        } else if self.lexemes[self.index - 1].token == Token::Overline {
            return mistake(self.at(), "the period must come last");
        }
        self.close()?;
        self.end().map(|()| [prefix, period])
    }
}
