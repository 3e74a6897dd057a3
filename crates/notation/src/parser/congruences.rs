//! Congruences, as they are written.

use super::Parser;
use crate::algebra::{Algebra, Fractions};
use crate::mistake::{Parsed, mistake, placed};
use crate::name::Name;
use crate::reader::{Congruence, Ratio};
use crate::token::{Bracket, Relation, Token};
use malachite::Rational;
use varga_arith::{Int, Integer};

const PERCENT: &str = "% gives one remainder, and binds like *; write x % 7 == 2, or x ≡ 2 (mod 7)";

impl Parser<Fractions> {
    /// `unknown` is the name that all of them must use, once one has.
    pub fn congruences(&mut self, unknown: &mut Option<Name>) -> Parsed<Vec<Congruence>> {
        self.begin()?;
        let mut all = Vec::new();
        loop {
            self.skip_to_clause()?;
            if *self.token() == Token::End && !all.is_empty() {
                return Ok(all);
            }
            match self.token() {
                Token::Crt => all.extend(self.crt()?),
                _ => all.push(self.congruence(unknown)?),
            }
            self.skip_labels()?;
            let at = self.at();
            if *self.token() == Token::Comma
                && self.chars.get(at + 1).is_some_and(char::is_ascii_digit)
                || !self.token().is_separator() && *self.token() != Token::End
            {
                return self.misplaced();
            }
        }
    }

    fn unknown(&mut self, unknown: &mut Option<Name>) -> Parsed<bool> {
        let Token::Name(name) = self.token() else {
            return Ok(false);
        };
        let known = unknown.get_or_insert_with(|| name.clone());
        placed(self.at(), name.refuse_other_form(known))?;
        if known != name {
            return mistake(
                self.at(),
                format!("{name} is a second unknown, after {known}"),
            );
        }
        self.index += 1;
        Ok(true)
    }

    /// Passes `=` or `≡`, and gives which.
    fn equals(&mut self) -> Parsed<Relation> {
        match self.advance() {
            (_, Token::Relation(relation @ (Relation::Equal | Relation::Congruent))) => {
                Ok(relation)
            }
            (at, _) => mistake(at, "≡ or = should come here, after the unknown alone"),
        }
    }

    /// What follows an operator that gives the unknown's remainder r: the rest of k·r + c = R.
    fn remainder_equation(&mut self, modulus: Integer) -> Parsed<Congruence> {
        let (at, mut scale, mut offset) = (self.at(), Rational::from(1), Rational::from(0));
        while matches!(self.token(), Token::Times | Token::Over) {
            let (operator, at, factor) = (self.advance().1, self.at(), self.signed()?);
            scale = self.apply(at, |algebra| match operator {
                Token::Times => algebra.multiply(scale, factor),
                _ => algebra.divide(scale, factor),
            })?;
        }
        if self.sees_factor() {
            let doubt = "this could be in the modulus or after it; put the modulus in brackets";
            return mistake(self.at(), doubt);
        }
        if matches!(self.token(), Token::Plus | Token::Minus) {
            offset = self.sum()?;
        }
        if scale == 0 {
            return mistake(at, "this leaves nothing of the unknown");
        }
        let is_congruent = self.equals()? == Relation::Congruent;
        let remainder = (Rational::from(self.integer()?) - offset) / scale;
        // A modulus below 1 is for the caller to refuse.
        let is_met = is_congruent || modulus <= 0 || remainder >= 0 && remainder < modulus;
        Ok(match Fractions::as_integer(&remainder) {
            Some(remainder) if is_met => Congruence::Class { remainder, modulus },
            _ if modulus <= 0 => return mistake(at, "the modulus before this must be positive"),
            _ => Congruence::Never {
                remainder: Ratio::new(remainder),
                modulus,
            },
        })
    }

    /// Mathematica's `Mod[x, M] == R`, or PARI's `Mod(R, M)`.
    fn mod_call(&mut self, unknown: &mut Option<Name>) -> Parsed<Congruence> {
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
        self.close()?;
        match given {
            Some(remainder) => Ok(Congruence::Class { remainder, modulus }),
            None => self.remainder_equation(modulus),
        }
    }

    /// The modulus of `x mod M = R`. Maple's `mod` takes the whole sum, and Pascal's binds like `*`.
    fn modulus_of_operator(&mut self) -> Parsed<Integer> {
        let (start, modulus) = (self.index, self.integer()?);
        if self.has_loose(
            start,
            &[Token::Plus, Token::Minus, Token::Times, Token::Over],
        ) {
            let text = self.text_since(start);
            self.remark(format!(
                "All of {text} was read as the modulus; for arithmetic on the remainder, write % for mod."
            ));
        }
        Ok(modulus)
    }

    /// `(x % M == R)` or `(x % M) == R`.
    fn bracketed(&mut self, unknown: &mut Option<Name>) -> Parsed<Congruence> {
        let after = self.lexeme(0).partner.map(|end| &self.lexemes[end + 1]);
        let is_whole =
            after.is_some_and(|after| after.token.ends_clause() || after.label.is_some());
        self.index += 1;
        if is_whole {
            let congruence = self.congruence(unknown)?;
            return self.close().map(|()| congruence);
        }
        self.unknown(unknown)?;
        if !self.eat(&Token::Percent) {
            return mistake(self.at(), "the unknown must stand alone");
        }
        let modulus = self.integer_from(Self::signed)?;
        self.close()?;
        self.remainder_equation(modulus)
    }

    fn congruence(&mut self, unknown: &mut Option<Name>) -> Parsed<Congruence> {
        match (self.token(), self.ahead(1)) {
            (Token::Mod, Token::Open(_)) => return self.mod_call(unknown),
            (Token::Open(_), Token::Name(_)) => return self.bracketed(unknown),
            _ => {}
        }
        let start = self.index;
        let has_unknown = self.unknown(unknown)?;
        if has_unknown {
            if self.eat(&Token::Percent) {
                let modulus = self.integer_from(Self::signed)?;
                return self.remainder_equation(modulus);
            }
            if self.eat(&Token::Mod) {
                let modulus = self.modulus_of_operator()?;
                return self.remainder_equation(modulus);
            }
            self.equals()?;
        }
        let remainder = self.integer()?;
        if *self.token() == Token::Percent {
            // Only a bare `R % M` means the same however tightly % binds.
            let is_bare = !has_unknown && !self.has_loose(start, &[Token::Plus, Token::Minus]);
            let (at, modulus) = (self.advance().0, self.integer_from(Self::signed)?);
            if !is_bare || matches!(self.token(), Token::Plus | Token::Minus) {
                return mistake(at, PERCENT);
            }
            return Ok(Congruence::Class { remainder, modulus });
        }
        let modulus = self.modulus()?;
        Ok(Congruence::Class { remainder, modulus })
    }

    /// `crt([…], […])`. SymPy has the moduli first, and all others the remainders.
    fn crt(&mut self) -> Parsed<Vec<Congruence>> {
        let (at, mut lists) = (self.advance().0, [Vec::new(), Vec::new()]);
        for (index, list) in lists.iter_mut().enumerate() {
            if !matches!(
                [self.token(), self.ahead(1)],
                [Token::Open(_) | Token::Comma, Token::Open(_)]
            ) || (index == 0) == (*self.token() == Token::Comma)
            {
                return mistake(
                    self.at(),
                    "two lists should come here, as in crt([2, 3], [3, 5])",
                );
            }
            self.index += 1;
            while list.is_empty() || *self.token() == Token::Comma {
                self.index += 1;
                list.push(self.integer()?);
            }
            self.close()?;
        }
        self.close()?;
        let [first, second] = &lists;
        if first.len() != second.len() {
            return mistake(at, "the two lists of this differ in length");
        }
        let is_fixed =
            self.chars[at..].starts_with(&['C', 'h']) || self.chars[at..].starts_with(&['c', 'h']);
        let are_reduced = |[remainders, moduli]: &[&Vec<Integer>; 2]| {
            remainders
                .iter()
                .zip(*moduli)
                .all(|(r, m)| r.absolute() < *m)
        };
        let Some([remainders, moduli]) = [[first, second], [second, first]]
            .into_iter()
            .find(|pair| is_fixed || are_reduced(pair))
        else {
            return mistake(
                at,
                "the moduli could be the first list, as in SymPy, or the second, as in Sage; write each as R:M",
            );
        };
        if !is_fixed {
            let [taken, other] = if remainders == first {
                ["second list, as in Sage", "SymPy"]
            } else {
                ["first list, as in SymPy", "Sage"]
            };
            self.remark(format!("The moduli were read as the {taken}, since they are the greater; for {other}'s order, write each as R:M."));
        }
        let class = |(remainder, modulus): (&Integer, &Integer)| Congruence::Class {
            remainder: remainder.clone(),
            modulus: modulus.clone(),
        };
        Ok(remainders.iter().zip(moduli).map(class).collect())
    }
}

impl<A: Algebra> Parser<A> {
    pub(super) fn integer(&mut self) -> Parsed<Integer> {
        self.integer_from(Self::sum)
    }

    pub(super) fn integer_from(
        &mut self,
        read: fn(&mut Self) -> Parsed<A::Value>,
    ) -> Parsed<Integer> {
        let (at, value) = (self.at(), read(self)?);
        A::as_integer(&value).map_or_else(|| mistake(at, "this is not an integer"), Ok)
    }

    /// `mod M` or `(mod M)`.
    pub(super) fn modulus(&mut self) -> Parsed<Integer> {
        let is_bracketed = self.lexeme(0).holds_statement;
        self.index += usize::from(is_bracketed);
        if !self.eat(&Token::Mod) {
            return mistake(self.at(), "mod and the modulus should come here");
        }
        if let (Token::Open(Bracket::Curly), Some(end)) = (self.token(), self.lexeme(0).partner)
            && let next = &self.lexemes[end + 1]
            && matches!(next.token, Token::Plus | Token::Minus | Token::Open(_))
            && next.label.is_none()
        {
            return mistake(
                next.at,
                "this could be in the modulus or after it; put all of the modulus in the braces",
            );
        }
        let modulus = self.integer()?;
        if is_bracketed {
            self.close()?;
        }
        Ok(modulus)
    }

    /// Whether one of these tokens was passed after the one at `start`, outside all brackets.
    pub(super) fn has_loose(&self, start: usize, tokens: &[Token]) -> bool {
        let mut index = start;
        while index < self.index {
            let lexeme = &self.lexemes[index];
            if index > start && tokens.contains(&lexeme.token) {
                return true;
            }
            index = lexeme.partner.unwrap_or(index) + 1;
        }
        false
    }
}
