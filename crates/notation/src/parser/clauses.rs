//! An equation with its conditions, and the calls that wrap them.

use super::{COMMA, Parser};
use crate::algebra::{Algebra, LONE_ROOT, Quotient, Quotients};
use crate::form::Condition;
use crate::mistake::{Parsed, mistake, placed};
use crate::name::Name;
use crate::polynomial::Polynomial;
use crate::token::{Domain, Relation, Token};

const NO_CHAIN: &str = "this cannot go on from the relation before it; put a comma between the two";
const NO_RELATION: &str = "this is neither an equation nor a condition, since it has no =, < or >";

/// What the clauses say, with the unknowns in the order they were met.
#[derive(Debug, Default)]
pub struct Statement {
    /// Each with where it starts.
    pub conditions: Vec<(usize, Condition<Polynomial>)>,
    /// The axes of the unknowns that were not typed.
    pub implied: Vec<usize>,
    /// The letters that were given a value, in words.
    pub given: Vec<String>,
    /// What is denied with one sign of a ±, and so holds in every case.
    pub denials: Vec<(usize, Condition<Polynomial>)>,
    /// Whether some unknown is said to be an integer.
    pub names_integers: bool,
    /// Where a sign is first open.
    pub sign_at: Option<usize>,
    /// The unknowns that a call has just listed.
    listed: Vec<Name>,
    /// The domain of every unknown, listed or not.
    domain: Domain,
    /// Where the first equation with no `=` is.
    bare_at: Option<usize>,
    /// Whether some equation has one.
    has_equals: bool,
    /// Whether the clauses here are a call's list.
    in_list: bool,
}

impl Statement {
    fn has_equation(&self) -> bool {
        let mut conditions = self.conditions.iter();
        conditions.any(|(_, condition)| condition.as_zero().is_some() || condition.is_periodic())
    }

    fn at_least(&mut self, at: usize, axis: usize, least: u8) {
        let (unknown, least) = (Polynomial::power(axis, 1), least > 0);
        let kind = if least {
            Condition::AboveZero
        } else {
            Condition::AtLeastZero
        };
        self.conditions.push((at, kind(unknown)));
    }

    /// Adds that `difference` stands in this relation to 0.
    pub(super) fn add(
        &mut self,
        at: usize,
        difference: Quotient,
        relation: Relation,
    ) -> Parsed<()> {
        let Quotient { top, bottom } = difference;
        let condition = match relation {
            Relation::Equal => Condition::Zero(top),
            Relation::Congruent | Relation::Incongruent => {
                return mistake(at, "this congruence needs its modulus, as in x ≡ 2 (mod 7)");
            }
            Relation::Unequal => Condition::NonZero(top.primitive()),
            _ if bottom.degree() > 0 => {
                return mistake(at, "an inequality can have no unknown in a denominator");
            }
            Relation::Above => Condition::AboveZero(top),
            Relation::AtLeast => Condition::AtLeastZero(top),
            Relation::Below => Condition::AboveZero(top.negated()),
            Relation::AtMost => Condition::AtLeastZero(top.negated()),
        };
        self.conditions.push((at, condition));
        Ok(())
    }
}

/// Whether the left side is the lesser; `None` for what is no bound.
fn is_ascending(token: &Token) -> Option<bool> {
    match token {
        Token::Relation(Relation::Below | Relation::AtMost) => Some(true),
        Token::Relation(Relation::Above | Relation::AtLeast) => Some(false),
        _ => None,
    }
}

impl Parser<Quotients> {
    /// The whole text.
    pub(super) fn statement(&mut self) -> Parsed<Statement> {
        let mut statement = Statement::default();
        self.clauses(&mut statement, false)?;
        if let Some(least) = statement.domain {
            for axis in self.algebra.axes() {
                if !statement.implied.contains(&axis) {
                    statement.at_least(0, axis, least);
                }
            }
        }
        // Only in a call's list can one of several equations go without its =.
        if let Some(at) = statement.bare_at.filter(|_| statement.has_equals) {
            return mistake(at, NO_RELATION);
        }
        self.end().map(|()| statement)
    }

    /// Clauses up to a closing bracket or the end. `in_call` allows those that only list unknowns.
    fn clauses(&mut self, statement: &mut Statement, in_call: bool) -> Parsed<()> {
        loop {
            self.skip_to_clause()?;
            if self.token().ends_clause() {
                return Ok(());
            }
            let may_list = in_call
                && statement.has_equation()
                && self.lexemes[self.index - 1].token == Token::Comma;
            let (start, at, known) = (self.index, self.at(), statement.conditions.len());
            self.clause(statement, may_list)?;
            self.set_denials_aside(statement, start, known)?;
            if self.algebra.radicand.is_some() {
                return mistake(at, LONE_ROOT);
            }
            statement
                .conditions
                .extend(self.algebra.sides.drain(..).map(|side| (at, side)));
            self.refuse_doubtful_comma()?;
            self.skip_labels()?;
            if !self.token().ends_clause() && !self.lexeme(0).holds_statement {
                return self.misplaced();
            }
        }
    }

    /// `x ≠ ±1` rules out both. The clause starts at that token, and after so many conditions.
    fn set_denials_aside(
        &mut self,
        statement: &mut Statement,
        start: usize,
        known: usize,
    ) -> Parsed<()> {
        let is_denial = |(_, condition): &(_, Condition<_>)| {
            matches!(condition, Condition::NonZero(_) | Condition::NoMultiple(..))
        };
        let has_sign = self.last_sign.is_some_and(|sign| sign >= start);
        // A bracket or a call that holds clauses has seen to each of them.
        self.last_sign = None;
        if has_sign && statement.conditions[known..].iter().any(is_denial) {
            let is_tied = self.tokens().any(|token| *token == Token::Either(true));
            if is_tied || !self.algebra.sides.is_empty() || !self.algebra.values.is_empty() {
                return mistake(
                    self.lexemes[start].at,
                    "this denial has a sign that could depend on another; write it once for each sign",
                );
            }
            let denials = statement.conditions.split_off(known);
            statement.denials.extend(denials);
        }
        Ok(())
    }

    fn refuse_doubtful_comma(&self) -> Parsed<()> {
        if *self.token() != Token::Comma {
            return Ok(());
        }
        let (at, before) = (
            self.at(),
            &self.lexemes[self.index.saturating_sub(3)..self.index],
        );
        let digits = self.chars[at + 1..]
            .iter()
            .take_while(|c| c.is_ascii_digit());
        if self.chars[at - 1].is_ascii_digit() && digits.count() == 3 {
            return mistake(at, COMMA);
        }
        if let [first, relation, last] = before
            && !matches!(first.token, Token::Name(_))
            && let (Token::Name(one), Token::Name(other)) = (&last.token, self.ahead(1))
            && one != other
            && is_ascending(&relation.token)
                .is_some_and(|way| is_ascending(self.ahead(2)) == Some(way))
        {
            return mistake(
                at,
                format!(
                    "this could put both {one} and {other} between the two numbers, or give each one bound; \
                 write a < {one} < b, a < {other} < b, or join the two bounds with \"and\""
                ),
            );
        }
        Ok(())
    }

    fn group(&mut self, statement: &mut Statement, in_call: bool) -> Parsed<()> {
        self.index += 1;
        self.nested(|parser| parser.clauses(statement, in_call))?;
        self.close()
    }

    /// Unknowns with commas between, in brackets or not, and how many tokens that is.
    fn names(&self) -> Option<(Vec<Name>, usize)> {
        let is_bracketed = matches!(self.token(), Token::Open(_));
        let (mut names, mut length) = (Vec::new(), usize::from(is_bracketed));
        while let Token::Name(name) = self.ahead(length) {
            names.push(name.clone());
            if matches!(self.ahead(length + 1), Token::Comma | Token::And)
                && matches!(self.ahead(length + 2), Token::Name(next) if !names.contains(next))
            {
                length += 2;
            } else {
                let is_closed = !is_bracketed || self.ahead(length + 1).is_close();
                return is_closed.then_some((names, length + 1 + usize::from(is_bracketed)));
            }
        }
        None
    }

    fn restrict(
        &mut self,
        statement: &mut Statement,
        names: &[Name],
        domain: Domain,
    ) -> Parsed<()> {
        let at = self.advance().0;
        statement.names_integers = true;
        let is_given = |name: &&Name| self.algebra.values.iter().any(|(known, _)| known == *name);
        let names: Vec<_> = names.iter().filter(|name| !is_given(name)).collect();
        for (name, least) in names.into_iter().filter_map(|name| Some((name, domain?))) {
            statement.at_least(at, placed(at, self.algebra.axis(name))?, least);
        }
        Ok(())
    }

    fn clause(&mut self, statement: &mut Statement, may_list: bool) -> Parsed<()> {
        let at = self.at();
        let is_last = |token: &Token| matches!(token, Token::Comma | Token::Close(_));
        if let Some((names, length)) = self.names() {
            match self.ahead(length).clone() {
                Token::In(domain) | Token::Domain(domain) => {
                    self.index += length;
                    return self.restrict(statement, &names, domain);
                }
                Token::And if matches!(self.ahead(length + 1), Token::Domain(_)) => {
                    self.index += length + 1;
                    let Token::Domain(domain) = *self.token() else {
                        unreachable!("it was just seen")
                    };
                    return self.restrict(statement, &names, domain);
                }
                Token::Is(property) if names.len() > 1 => {
                    self.index += length + 1;
                    let values = names
                        .iter()
                        .map(|name| self.apply(at, |algebra| algebra.name(name)));
                    let values = values.collect::<Parsed<_>>()?;
                    return self.property(statement, at, values, property);
                }
                next @ Token::Relation(relation) if names.len() > 1 => {
                    if is_ascending(&next).is_none() && relation != Relation::Unequal {
                        return self.chain(statement);
                    }
                    self.index += length + 1;
                    let bound = self.sum()?;
                    for name in &names {
                        let unknown = self.apply(at, |algebra| algebra.name(name))?;
                        self.compare(statement, at, [unknown, bound.clone()], &next)?;
                    }
                    return Ok(());
                }
                next if may_list && is_last(&next) => {
                    let is_set = |name: &&Name| {
                        ["N", "Q", "R", "C"].contains(&&*name.plain())
                            && !self.algebra.names.contains(name)
                    };
                    if let Some(set) = names
                        .iter()
                        .skip(usize::from(statement.listed.is_empty()))
                        .find(is_set)
                    {
                        return mistake(
                            at,
                            format!(
                                "{set} could be a domain; write Integers, PositiveIntegers or NonNegativeIntegers"
                            ),
                        );
                    }
                    self.index += length;
                    statement.listed = names;
                    return Ok(());
                }
                _ => {}
            }
        }
        match (self.token().clone(), self.ahead(1)) {
            (Token::Element, Token::Open(_)) => {
                self.index += 2;
                let Some((names, length)) = self.names() else {
                    return mistake(self.at(), "the unknowns should come here");
                };
                self.index += length;
                let (true, &Token::Domain(domain)) = (self.eat(&Token::Comma), self.token()) else {
                    return self.misplaced();
                };
                self.restrict(statement, &names, domain)?;
                self.close()
            }
            (Token::Solver, next) => {
                // In "solve (x+1)^2 = y" the bracket is a part of the equation.
                let after = self.lexeme(1).partner.map(|close| &self.lexemes[close + 1]);
                let is_call = matches!(next, Token::Open(_))
                    && after.is_none_or(|after| after.token.ends_clause() || after.label.is_some());
                self.index += 1;
                if is_call {
                    self.group(statement, true)
                } else {
                    self.chain(statement)
                }
            }
            // "for positive integers x and y"
            (Token::Domain(domain), Token::Name(_)) => {
                self.index += 1;
                let (names, length) = self.names().expect("a name is here");
                self.index += length - 1;
                self.restrict(statement, &names, domain)
            }
            (Token::Gcd, _) => self.gcd(statement),
            (Token::Mod, Token::Open(_)) => self.remainder_call(statement),
            (Token::Domain(domain), _) => {
                let listed = std::mem::take(&mut statement.listed);
                if !statement.has_equation() {
                    return mistake(at, "the equation should come before this");
                }
                self.restrict(statement, &listed, domain)?;
                statement.domain = statement.domain.max(domain);
                // FindInstance's count of instances.
                let is_count = may_list
                    && matches!(
                        [0, 1, 2].map(|k| self.ahead(k)),
                        [Token::Comma, Token::Number { .. }, Token::Close(_)]
                    );
                self.index += 2 * usize::from(is_count);
                Ok(())
            }
            (Token::Comparison(relation), _) => {
                self.index += 1;
                let (left, right) = self.arguments()?;
                let right = right.unwrap_or(Quotients::constant(0.into()));
                self.compare(statement, at, [left, right], &Token::Relation(relation))
            }
            (Token::Bar | Token::Abs, _) if self.sees_absolute_bound() => self.absolute(statement),
            (Token::Open(_), _) if self.sees_list() => {
                statement.in_list = true;
                let read = self.group(statement, false);
                statement.in_list = false;
                read
            }
            _ if self.lexeme(0).holds_statement => self.group(statement, false),
            _ => self.chain(statement),
        }
    }

    pub(super) fn difference(
        &mut self,
        at: usize,
        left: Quotient,
        right: Quotient,
    ) -> Parsed<Quotient> {
        self.apply(at, |algebra| algebra.add(left, Quotients::negated(right)))
    }

    pub(super) fn compare(
        &mut self,
        statement: &mut Statement,
        at: usize,
        [left, right]: [Quotient; 2],
        relation: &Token,
    ) -> Parsed<()> {
        let Token::Relation(relation) = *relation else {
            return self.misplaced();
        };
        let mut difference = self.difference(at, left, right)?;
        if relation == Relation::Equal {
            statement.has_equals = true;
            difference = self.apply(at, |algebra| algebra.squared(difference))?;
        }
        statement.add(at, difference, relation)
    }

    /// Whether the first argument of a call opens here, and is a list such as SymPy's `[x + y - 5, x*y - 6]`.
    fn sees_list(&self) -> bool {
        self.index >= 2
            && self.lexemes[self.index - 2].token == Token::Solver
            && self
                .lexeme(0)
                .partner
                .is_some_and(|end| self.lexemes[end + 1].token.ends_clause())
    }

    fn sees_absolute_bound(&self) -> bool {
        let end = match self.token() {
            Token::Abs => self.lexeme(1).partner,
            _ => (self.index + 1..self.lexemes.len())
                .find(|&index| self.lexemes[index].token == Token::Bar),
        };
        end.is_some_and(|end| is_ascending(&self.lexemes[end + 1].token) == Some(true))
    }

    /// `|x| < B`.
    fn absolute(&mut self, statement: &mut Statement) -> Parsed<()> {
        let (at, opener) = self.advance();
        let inside = self.between_bars(&opener)?;
        let (relation, bound) = (self.advance().1, self.sum()?);
        self.compare(statement, at, [inside.clone(), bound.clone()], &relation)?;
        self.compare(
            statement,
            at,
            [Quotients::negated(inside), bound],
            &relation,
        )
    }

    /// `a = b`, `a ≠ b` or `a = b = c`, perhaps with a modulus.
    fn equalities(&mut self, statement: &mut Statement, at: usize, first: Quotient) -> Parsed<()> {
        let (relation, mut sides) = (self.token().clone(), vec![first]);
        let holds = !matches!(
            relation,
            Token::Relation(Relation::Unequal | Relation::Incongruent)
        );
        let mut places = vec![at];
        while (holds || sides.len() < 2) && self.eat(&relation) {
            sides.push(self.inside()?);
            places.push(self.at());
        }
        if is_ascending(self.token()).is_some() {
            return mistake(self.at(), NO_CHAIN);
        }
        let modulus = self.sees_modulus().then(|| self.modulus()).transpose()?;
        for (pair, at) in sides.windows(2).zip(places) {
            let pair = [pair[0].clone(), pair[1].clone()];
            match &modulus {
                Some(modulus) => self.congruent(statement, at, pair, modulus, holds)?,
                None => self.compare(statement, at, pair, &relation)?,
            }
        }
        Ok(())
    }

    /// An equation, with or without its `= 0`, or bounds such as `1 < y ≤ 50`.
    fn chain(&mut self, statement: &mut Statement) -> Parsed<()> {
        self.refuse_item_number()?;
        if self.sees_plural() {
            return self.plural(statement);
        }
        let (start, at, mut left) = (self.index, self.at(), self.inside()?);
        if self.divisibility(statement, start, &left)? {
            return Ok(());
        }
        if !matches!(self.token(), Token::Relation(_)) {
            if !self.token().ends_clause() && !matches!(self.token(), Token::Open(_)) {
                return self.misplaced();
            }
            if !statement.in_list && statement.has_equation() {
                return mistake(at, NO_RELATION);
            }
            statement.bare_at = statement.bare_at.or((!statement.in_list).then_some(at));
            let zero = self.apply(at, |algebra| algebra.squared(left))?;
            return statement.add(at, zero, Relation::Equal);
        }
        let way = is_ascending(self.token());
        if way.is_none() {
            return self.equalities(statement, at, left);
        }
        loop {
            let (relation, right) = (self.advance().1, self.inside()?);
            self.compare(statement, at, [left, right.clone()], &relation)?;
            left = right;
            match is_ascending(self.token()) {
                None => return Ok(()),
                next if next == way => {}
                _ => return mistake(self.at(), NO_CHAIN),
            }
        }
    }
}
