//! A text is read once for each choice of its signs, and again if letters are given values.

use super::Parser;
use crate::algebra::{Algebra, Quotients};
use crate::lexer::TWO_SIGNS;
use crate::mistake::{Parsed, mistake};
use crate::name::Name;
use crate::system::{Case, System};
use crate::token::{Relation, Token};
use varga_arith::Budget;

/// The most signs that may be open in one text.
const MOST_CHOICES: u32 = 8;

/// Which sign is taken wherever two can be.
#[derive(Clone, Copy, Debug, Default)]
pub struct Choices {
    /// A bit for each choice.
    taken: u32,
    made: u32,
    /// Where the first is.
    first_at: Option<usize>,
    /// The one choice for every ± of a text that has a ∓.
    linked: Option<bool>,
}

impl<A: Algebra> Parser<A> {
    /// Whether the next open sign is the minus.
    pub(super) fn choose(&mut self, at: usize) -> Parsed<bool> {
        match &mut self.choices {
            None => mistake(at, TWO_SIGNS),
            Some(Choices {
                made: MOST_CHOICES, ..
            }) => mistake(at, format!("no more than {MOST_CHOICES} signs can be open")),
            Some(Choices {
                taken,
                made,
                first_at,
                ..
            }) => {
                first_at.get_or_insert(at);
                *made += 1;
                Ok(*taken >> (*made - 1) & 1 == 1)
            }
        }
    }

    /// The same for a ±, or a ∓ if it `is_reversed`.
    pub(super) fn choose_sign(&mut self, at: usize, is_reversed: bool) -> Parsed<bool> {
        self.last_sign = Some(self.index - 1);
        let count = |sign| {
            self.tokens()
                .filter(|token| **token == Token::Either(sign))
                .count()
        };
        let (are_linked, are_several) = (count(true) > 0, count(false) > 1);
        let is_minus = match self.choices.and_then(|choices| choices.linked) {
            Some(is_minus) => is_minus,
            None => self.choose(at)?,
        };
        if are_linked {
            self.choices
                .iter_mut()
                .for_each(|choices| choices.linked = Some(is_minus));
        } else if are_several {
            self.remark("Each ± was taken with either sign, whatever the others are; for signs that go together, ask once for each.".into());
        }
        Ok(is_minus != is_reversed)
    }

    /// What `read` gives for each choice of signs.
    pub fn each_choice<T>(&mut self, read: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let (mut all, mut taken) = (Vec::new(), 0);
        loop {
            self.rewind()?;
            self.choices = Some(Choices {
                taken,
                ..Choices::default()
            });
            all.push(read(self)?);
            taken += 1;
            if taken >> self.choices.map_or(0, |choices| choices.made) > 0 {
                return Ok(all);
            }
        }
    }

    fn rewind(&mut self) -> Parsed<()> {
        if self.choices.is_some() {
            let fresh = Self::new(&String::from_iter(&self.chars), self.limits.clone())?;
            let old = std::mem::replace(self, fresh);
            (self.hints, self.remarks) = (old.hints, old.remarks);
        }
        Ok(())
    }
}

impl Parser<Quotients> {
    /// The places of the clauses such as `D = 61`, for letters that stand elsewhere too.
    fn assignments(&self) -> Vec<(usize, Name)> {
        let is_clause = |(start, name): &(usize, Name)| {
            let mut end = start + 2;
            while !self.lexemes[end].token.ends_clause() {
                end = self.lexemes[end].partner.unwrap_or(end).max(end) + 1;
            }
            let has_letter = |token: &Token| matches!(token, Token::Name(_)) || token.is_logical();
            !self.lexemes[start + 2..end]
                .iter()
                .any(|lexeme| has_letter(&lexeme.token))
                && self
                    .tokens()
                    .filter(|token| matches!(token, Token::Name(other) if other == name))
                    .count()
                    > 1
        };
        let start = |(start, lexeme): (usize, &crate::token::Lexeme)| match &lexeme.token {
            Token::Name(name)
                if self.lexemes[start + 1].token == Token::Relation(Relation::Equal)
                    && self.lexemes[..start]
                        .last()
                        .is_none_or(|before| before.token.is_separator()) =>
            {
                Some((start, name.clone()))
            }
            _ => None,
        };
        self.lexemes
            .iter()
            .enumerate()
            .filter_map(start)
            .filter(is_clause)
            .collect()
    }

    fn case(&mut self, assignments: &[(usize, Name)]) -> Parsed<Case> {
        self.begin()?;
        let mut given = Vec::new();
        for (start, name) in assignments {
            if self.algebra.values.iter().all(|(known, _)| known != name) {
                self.index = start + 2;
                let value = self.sum()?;
                let text = Quotients::as_constant(&value)
                    .unwrap_or_default()
                    .to_string();
                given.push(format!("{name} = {}", text.replace('-', "−")));
                self.algebra.values.push((name.clone(), value));
                self.lexemes[*start..self.index]
                    .iter_mut()
                    .for_each(|lexeme| lexeme.token = Token::And);
            }
        }
        self.index = 0;
        let mut statement = self.statement()?;
        statement.given = given;
        statement.sign_at = self.choices.and_then(|choices| choices.first_at);
        Ok((
            statement,
            std::mem::replace(&mut self.algebra, Quotients::new(self.limits.clone())),
        ))
    }

    fn each_case(&mut self, assignments: &[(usize, Name)]) -> Parsed<Vec<Case>> {
        let mut cases = self.each_choice(|parser| parser.case(assignments))?;
        let denials: Vec<_> = cases
            .iter()
            .flat_map(|case| case.0.denials.clone())
            .collect();
        cases
            .iter_mut()
            .for_each(|case| case.0.conditions.extend_from_slice(&denials));
        Ok(cases)
    }

    /// The whole text. A letter with a value stays an unknown of a system, unless it is a capital
    /// among small letters, or is not squared and leaves a quadratic in two others, or the text needs it as a number.
    pub fn cases(&mut self, budget: &Budget) -> Parsed<Vec<Case>> {
        let mut assignments = if self.fault.is_ok() {
            self.assignments()
        } else {
            Vec::new()
        };
        let plain = self.each_case(&[]);
        if assignments.is_empty() {
            return plain;
        }
        if let Ok(cases) = &plain
            && let Ok(system) = System::new(cases, &self.hints, budget)
        {
            let equations = || {
                system.cases[0]
                    .iter()
                    .filter_map(|condition| condition.as_zero())
            };
            let is_capital = |letter: &str| letter.starts_with(char::is_uppercase);
            let leaves_conic = equations().any(|form| form.degree() == 2)
                && system.letters.len() >= assignments.len() + 2;
            let has_small = !system.letters.iter().all(|letter| is_capital(letter));
            let is_squared = |name: &Name| {
                let place = 1 + system
                    .letters
                    .iter()
                    .take_while(|letter| **letter != name.plain())
                    .count();
                equations().any(|form| form.coefficient([place, place]) != 0)
            };
            assignments.retain(|(_, name)| {
                leaves_conic && !is_squared(name) || has_small && is_capital(&name.stem)
            });
            if assignments.is_empty() || equations().count() <= assignments.len() {
                return plain;
            }
        }
        self.each_case(&assignments)
    }
}
