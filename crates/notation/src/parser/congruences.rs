//! Congruences, as they are written.

use super::Parser;
use crate::algebra::{Algebra, Fractions};
use crate::mistake::{Parsed, mistake};
use crate::name::Name;
use crate::token::{Relation, Token};
use varga_arith::Integer;

impl Parser<Fractions> {
    /// Each remainder with its modulus. `unknown` is the name that all of them must use, once one has.
    pub fn congruences(&mut self, unknown: &mut Option<Name>) -> Parsed<Vec<[Integer; 2]>> {
        let mut all = Vec::new();
        loop {
            while self.token().is_separator() {
                self.index += 1;
            }
            if *self.token() == Token::End && !all.is_empty() {
                return Ok(all);
            }
            all.push(self.congruence(unknown)?);
            let at = self.at();
            if *self.token() == Token::Comma
                && self.chars.get(at + 1).is_some_and(char::is_ascii_digit)
                || !self.token().is_separator() && *self.token() != Token::End
            {
                return self.misplaced();
            }
        }
    }

    pub(super) fn integer(&mut self) -> Parsed<Integer> {
        let (at, value) = (self.at(), self.sum()?);
        Fractions::as_integer(&value).map_or_else(|| mistake(at, "this is not an integer"), Ok)
    }

    fn unknown(&mut self, unknown: &mut Option<Name>) -> Parsed<bool> {
        let Token::Name(name) = self.token() else {
            return Ok(false);
        };
        let known = unknown.get_or_insert_with(|| name.clone());
        if known != name {
            return mistake(
                self.at(),
                format!("{name} is a second unknown, after {known}"),
            );
        }
        self.index += 1;
        Ok(true)
    }

    /// `= R` or `≡ R`.
    fn remainder(&mut self) -> Parsed<Integer> {
        match self.advance() {
            (_, Token::Relation(Relation::Equal | Relation::Congruent)) => self.integer(),
            (at, _) => mistake(at, "≡ or = should come here, after the unknown alone"),
        }
    }

    fn congruence(&mut self, unknown: &mut Option<Name>) -> Parsed<[Integer; 2]> {
        let at = self.at();
        if matches!((self.token(), self.ahead(1)), (Token::Mod, Token::Open(_))) {
            // Mathematica's Mod[x, M] == R, or PARI's Mod(R, M).
            self.index += 2;
            let given = if self.unknown(unknown)? {
                None
            } else {
                Some(self.integer()?)
            };
            if !self.eat(&Token::Comma) {
                return mistake(self.at(), "a comma and the modulus should come here");
            }
            let modulus = self.integer()?;
            self.close(at)?;
            return Ok([given.map_or_else(|| self.remainder(), Ok)?, modulus]);
        }
        if matches!(
            (self.token(), self.ahead(1)),
            (Token::Number { .. }, Token::Name(_))
        ) {
            return mistake(
                at,
                "the unknown must stand alone; `varga kuttaka A M -R` solves Ax ≡ R (mod M)",
            );
        }
        let has_unknown = self.unknown(unknown)?;
        if has_unknown && self.eat(&Token::Mod) {
            let modulus = self.integer()?;
            return Ok([self.remainder()?, modulus]);
        }
        let remainder = if has_unknown {
            self.remainder()?
        } else {
            self.integer()?
        };
        let (opened, is_bracketed) = (self.at(), self.lexeme(0).holds_statement);
        self.index += usize::from(is_bracketed);
        if !self.eat(&Token::Mod) {
            return match self.token() {
                Token::Bad(_) => self.misplaced(),
                _ => mistake(self.at(), "mod and the modulus should come here"),
            };
        }
        let modulus = self.integer()?;
        if is_bracketed {
            self.close(opened)?;
        }
        Ok([remainder, modulus])
    }
}
