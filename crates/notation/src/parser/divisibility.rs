//! Congruences among unknowns, and the other conditions that only integers can meet.

use super::{Parser, Statement};
use crate::algebra::{Algebra, Quotient, Quotients};
use crate::form::Condition;
use crate::mistake::{Parsed, mistake, placed};
use crate::name::Name;
use crate::polynomial::Polynomial;
use crate::token::{Property, Relation, Token};
use varga_arith::{Int, Integer};

const NO_DENOMINATOR: &str = "an unknown in a denominator has no meaning in this condition";

fn whole(at: usize, value: Quotient) -> Parsed<Polynomial> {
    match value.bottom.is_one() {
        true => Ok(value.top),
        false => mistake(
            at,
            "this condition is for whole numbers, so clear the denominator",
        ),
    }
}

impl Statement {
    /// That a value is, or is not, a whole multiple of a modulus.
    fn multiple(
        &mut self,
        at: usize,
        value: Quotient,
        modulus: &Integer,
        holds: bool,
    ) -> Parsed<()> {
        let Some(bottom) = value.bottom.as_constant() else {
            return mistake(at, NO_DENOMINATOR);
        };
        if *modulus <= 0 {
            return mistake(at, "the modulus or divisor of this must be positive");
        }
        let kind = if holds {
            Condition::Multiple
        } else {
            Condition::NoMultiple
        };
        self.conditions
            .push((at, kind(value.top, modulus * bottom)));
        Ok(())
    }
}

impl Parser<Quotients> {
    /// Whether `mod M` or `(mod M)` is here.
    pub(super) fn sees_modulus(&self) -> bool {
        *self.token() == Token::Mod
            || self.lexeme(0).holds_statement && *self.ahead(1) == Token::Mod
    }

    /// Two sides whose difference is a multiple of the modulus, or is none.
    pub(super) fn congruent(
        &mut self,
        statement: &mut Statement,
        at: usize,
        [left, right]: [Quotient; 2],
        modulus: &Integer,
        holds: bool,
    ) -> Parsed<()> {
        let mut difference = self.difference(at, left, right)?;
        if let Some(bottom) = difference
            .bottom
            .as_constant()
            .filter(|bottom| *bottom != 1 && bottom.common_divisor(modulus) == 1)
        {
            self.remark(format!("Dividing by {bottom} was read as multiplying by its inverse modulo {modulus}; for a whole quotient, write it with %."));
            difference.bottom = Polynomial::constant(1.into());
        }
        statement.multiple(at, difference, modulus, holds)
    }

    /// `Mod[x, M] == R`.
    pub(super) fn remainder_call(&mut self, statement: &mut Statement) -> Parsed<()> {
        let at = self.advance().0;
        let (value, modulus) = self.arguments()?;
        match modulus.as_ref().and_then(Quotients::as_integer) {
            Some(modulus) => self.remainder_is(statement, at, value, &modulus),
            None => mistake(at, "this needs an integer for its modulus"),
        }
    }

    /// What follows the remainder of a value.
    fn remainder_is(
        &mut self,
        statement: &mut Statement,
        at: usize,
        value: Quotient,
        modulus: &Integer,
    ) -> Parsed<()> {
        let (
            Token::Relation(relation @ (Relation::Equal | Relation::Congruent | Relation::Unequal)),
            place,
        ) = (self.token().clone(), self.lexeme(1).at)
        else {
            return mistake(self.at(), "== and the remainder should come here");
        };
        self.index += 1;
        let remainder = self.integer()?;
        if relation != Relation::Congruent
            && *modulus > 0
            && remainder.floor_mod(modulus) != remainder
        {
            return mistake(
                place,
                format!(
                    "a remainder on division by {modulus} is from 0 up, and less than that; for a congruence write ≡"
                ),
            );
        }
        let difference = self.difference(at, value, Quotients::constant(remainder.into()))?;
        statement.multiple(at, difference, modulus, relation != Relation::Unequal)
    }

    /// The rest of a clause whose first value, from the token at `start` on, is followed by a word
    /// or sign of divisibility. `false` if it is not.
    pub(super) fn divisibility(
        &mut self,
        statement: &mut Statement,
        start: usize,
        left: &Quotient,
    ) -> Parsed<bool> {
        let (at, token) = (self.lexemes[start].at, self.token().clone());
        if token == Token::Percent && self.has_loose(start, &[Token::Plus, Token::Minus]) {
            return mistake(
                self.at(),
                "% binds like *, so put the sum before it in brackets",
            );
        }
        self.index += 1;
        match token {
            Token::Percent | Token::Mod => {
                let modulus = if token == Token::Mod {
                    self.integer()?
                } else {
                    self.integer_from(Self::signed)?
                };
                self.remainder_is(statement, at, left.clone(), &modulus)?;
            }
            Token::Bar | Token::Divides(_) | Token::Divisible(_) => {
                let (mut divisor, mut multiple) = (left.clone(), self.sum()?);
                if matches!(token, Token::Divisible(_)) {
                    std::mem::swap(&mut divisor, &mut multiple);
                }
                let holds = !matches!(token, Token::Divides(false) | Token::Divisible(false));
                match Quotients::as_integer(&divisor) {
                    Some(modulus) => {
                        statement.multiple(at, multiple, &modulus.absolute(), holds)?
                    }
                    None if holds => {
                        let divisor = whole(at, divisor)?;
                        statement.conditions.push((
                            at,
                            Condition::Divides(divisor.clone(), whole(at, multiple)?),
                        ));
                        statement
                            .conditions
                            .push((at, Condition::NonZero(divisor.primitive())));
                    }
                    None => return mistake(at, "only a number can be said not to divide"),
                }
            }
            Token::Is(Property::Coprime) => {
                let other = self.sum()?;
                self.property(statement, at, vec![left.clone(), other], Property::Coprime)?;
            }
            Token::Is(property) => self.property(statement, at, vec![left.clone()], property)?,
            // An integer.
            Token::Domain(None) => match self.algebra.take_root(left) {
                Some(square) => self.property(statement, at, vec![square], Property::Square)?,
                None if left.bottom.degree() == 0 => {
                    statement.multiple(at, left.clone(), &1.into(), true)?
                }
                None => statement.conditions.push((
                    at,
                    Condition::Divides(left.bottom.clone(), left.top.clone()),
                )),
            },
            _ => {
                self.index -= 1;
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether a clause such as "2n + 1 and 3n + 1 are squares" starts here.
    pub(super) fn sees_plural(&self) -> bool {
        let mut rest = self.lexemes[self.index..]
            .iter()
            .map(|lexeme| &lexeme.token);
        rest.find(|token| {
            token.is_logical() || matches!(token, Token::Are | Token::Bar | Token::Semicolon)
        }) == Some(&Token::Are)
    }

    pub(super) fn plural(&mut self, statement: &mut Statement) -> Parsed<()> {
        let (at, mut values) = (self.at(), vec![self.sum()?]);
        while self.eat(&Token::Comma) | self.eat(&Token::And) {
            values.push(self.sum()?);
        }
        let (Token::Are, &Token::Is(property)) = (self.token(), self.ahead(1)) else {
            return self.misplaced();
        };
        self.index += 2;
        self.property(statement, at, values, property)
    }

    /// `gcd(x, y) = 1`.
    pub(super) fn gcd(&mut self, statement: &mut Statement) -> Parsed<()> {
        let (at, mut parts) = (self.advance().0, Vec::new());
        if !matches!(self.token(), Token::Open(_)) {
            return mistake(self.at(), "a bracket should come here");
        }
        while parts.is_empty() || *self.token() == Token::Comma {
            self.index += 1;
            parts.push(whole(self.at(), self.nested(Self::sum)?)?);
        }
        self.close()?;
        let value = self
            .eat(&Token::Relation(Relation::Equal))
            .then(|| self.integer())
            .transpose()?;
        let Some(value) = value.filter(|value| *value > 0 && parts.len() > 1) else {
            return mistake(
                at,
                "a gcd needs two or more arguments and a positive value, as in gcd(x, y) = 1",
            );
        };
        statement
            .conditions
            .push((at, Condition::Gcd(parts, value)));
        Ok(())
    }

    /// A new unknown that is not negative, with a letter that the text has not.
    fn implied(&mut self, statement: &mut Statement, at: usize) -> Parsed<Quotient> {
        let letters = "mkrstuvw"
            .chars()
            .map(Name::new)
            .chain((1..).map(|index: u32| Name {
                subscript: index.to_string(),
                ..Name::new('m')
            }));
        let is_used = |name: &Name| {
            self.algebra.names.contains(name)
                || self
                    .tokens()
                    .any(|token| matches!(token, Token::Name(other) if other.is_like(name)))
        };
        let name = letters
            .into_iter()
            .find(|name| !is_used(name))
            .expect("they are endless");
        let root = self.apply(at, |algebra| algebra.name(&name))?;
        statement
            .implied
            .push(placed(at, self.algebra.axis(&name))?);
        statement.add(at, root.clone(), Relation::AtLeast)?;
        Ok(root)
    }

    /// That some values are odd, or the like. Coprime ones are so in pairs.
    pub(super) fn property(
        &mut self,
        statement: &mut Statement,
        at: usize,
        values: Vec<Quotient>,
        property: Property,
    ) -> Parsed<()> {
        if property == Property::Coprime && values.len() != 2 {
            return mistake(
                at,
                "these could be coprime in pairs or all together; write gcd(x, y) = 1, or gcd(x, y, z) = 1",
            );
        } else if property == Property::Coprime {
            let parts = values
                .into_iter()
                .map(|value| whole(at, value))
                .collect::<Parsed<_>>()?;
            statement
                .conditions
                .push((at, Condition::Gcd(parts, 1.into())));
            return Ok(());
        }
        for value in values {
            let number = |value: u8| Quotients::constant(value.into());
            match property {
                Property::Compared(relation) => statement.add(at, value, relation)?,
                Property::Square | Property::Triangular => {
                    let root = self.implied(statement, at)?;
                    let figure = self.apply(at, |algebra| match property {
                        Property::Square => algebra.multiply(root.clone(), root),
                        _ => {
                            let next = algebra.add(root.clone(), number(1))?;
                            let twice = algebra.multiply(root, next)?;
                            algebra.divide(twice, number(2))
                        }
                    })?;
                    self.compare(
                        statement,
                        at,
                        [value, figure],
                        &Token::Relation(Relation::Equal),
                    )?;
                }
                _ => {
                    let even =
                        self.difference(at, value, number((property == Property::Odd).into()))?;
                    statement.multiple(at, even, &2.into(), true)?;
                }
            }
        }
        Ok(())
    }
}
