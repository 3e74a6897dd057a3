//! An equation with its conditions, and the calls that wrap them.

use super::{COMMA, Parser};
use crate::algebra::{Algebra, Quotient, Quotients};
use crate::mistake::{Parsed, mistake, placed};
use crate::name::Name;
use crate::polynomial::Polynomial;
use crate::token::{Domain, Relation, Token};
use varga_arith::{Int, Integer};

const NO_BOUND: &str =
    "a condition must compare one unknown with a number, as in x > 0 or 1 < y <= 50";

const NO_RELATION: &str = "this is neither the equation nor a condition, since it has no =, < or >";

/// What the clauses say, with the unknowns in the order they were met.
#[derive(Debug, Default)]
pub struct Statement {
    /// What is 0, and where the equation starts.
    pub equation: Option<(usize, Polynomial)>,
    /// What must not be 0.
    pub nonzero: Vec<Polynomial>,
    /// The least and the greatest value of each unknown.
    pub bounds: [[Option<Integer>; 2]; 2],
    /// The unknowns that a call has just listed.
    listed: Vec<Name>,
    /// The domain of every unknown, listed or not.
    domain: Domain,
    /// Whether the equation has no `=`.
    is_implied: bool,
}

impl Statement {
    fn at_least(&mut self, axis: usize, least: Integer) {
        let bound = &mut self.bounds[axis][0];
        *bound = bound.take().max(Some(least));
    }

    fn at_most(&mut self, axis: usize, most: Integer) {
        let bound = &mut self.bounds[axis][1];
        *bound = bound.take().into_iter().chain([most]).min();
    }

    /// Adds that `difference` stands in this relation to 0.
    fn add(&mut self, at: usize, difference: Quotient, relation: Relation) -> Parsed<()> {
        let Quotient { top, bottom } = difference;
        let (top, least) = match relation {
            Relation::Equal if self.is_implied => {
                return mistake(
                    self.equation.as_ref().map_or(at, |equation| equation.0),
                    NO_RELATION,
                );
            }
            Relation::Equal if self.equation.is_some() => {
                return mistake(
                    at,
                    "this is a second equation, and only one can be solved; a condition has < or >",
                );
            }
            Relation::Equal => {
                self.equation = Some((at, top));
                return Ok(());
            }
            Relation::Congruent => return mistake(at, "a congruence is for `varga remainders`"),
            _ if top.degree() == 0 => return mistake(at, NO_BOUND),
            Relation::Unequal => {
                self.nonzero.push(top.primitive());
                return Ok(());
            }
            Relation::Above => (top, 1),
            Relation::AtLeast => (top, 0),
            Relation::Below => (top.negated(), 1),
            Relation::AtMost => (top.negated(), 0),
        };
        if top.degree() > 1 || bottom.degree() > 0 || top.degree_in(0) == top.degree_in(1) {
            return mistake(at, NO_BOUND);
        }
        // slope·t + spare ≥ 0.
        let axis = top.degree_in(1) as usize;
        let slope = top.coefficient([[1, 0], [0, 1]][axis]);
        let spare = top.coefficient([0, 0]) - Integer::from(least);
        match spare.floor_div(&slope.absolute()) {
            steps if slope > 0 => self.at_least(axis, -steps),
            steps => self.at_most(axis, steps),
        }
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
    pub fn statement(&mut self) -> Parsed<Statement> {
        self.begin()?;
        let mut statement = Statement::default();
        self.clauses(&mut statement, false)?;
        if let Some(least) = statement.domain {
            for axis in 0..self.algebra.names.len() {
                statement.at_least(axis, least.into());
            }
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
                && statement.equation.is_some()
                && self.lexemes[self.index - 1].token == Token::Comma;
            self.clause(statement, may_list)?;
            self.refuse_doubtful_comma()?;
            self.skip_labels()?;
            if !self.token().ends_clause() && !self.lexeme(0).holds_statement {
                return self.misplaced();
            }
        }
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
        if let [.., relation, last] = before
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
            if names.len() < 3
                && *self.ahead(length + 1) == Token::Comma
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
        for (name, least) in names.iter().filter_map(|name| Some((name, domain?))) {
            statement.at_least(placed(at, self.algebra.axis(name))?, least.into());
        }
        Ok(())
    }

    fn clause(&mut self, statement: &mut Statement, may_list: bool) -> Parsed<()> {
        let at = self.at();
        let is_last = |token: &Token| matches!(token, Token::Comma | Token::Close(_));
        if let Some((names, length)) = self.names() {
            match self.ahead(length).clone() {
                Token::In(domain) => {
                    self.index += length;
                    return self.restrict(statement, &names, domain);
                }
                next @ Token::Relation(relation) if names.len() > 1 => {
                    if relation == Relation::Equal {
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
            (Token::Domain(domain), _) => {
                let listed = std::mem::take(&mut statement.listed);
                if statement.equation.is_none() {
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
            (Token::Bar | Token::Abs, _) => self.absolute(statement),
            _ if self.lexeme(0).holds_statement => self.group(statement, false),
            _ => self.chain(statement),
        }
    }

    fn compare(
        &mut self,
        statement: &mut Statement,
        at: usize,
        [left, right]: [Quotient; 2],
        relation: &Token,
    ) -> Parsed<()> {
        let Token::Relation(relation) = *relation else {
            return self.misplaced();
        };
        let difference = self.apply(at, |algebra| algebra.add(left, Quotients::negated(right)))?;
        statement.add(at, difference, relation)
    }

    /// `|x| < B`.
    fn absolute(&mut self, statement: &mut Statement) -> Parsed<()> {
        let (at, opener) = self.advance();
        let inside = if opener == Token::Bar {
            self.sum()?
        } else {
            self.atom()?
        };
        if opener == Token::Bar && !self.eat(&Token::Bar)
            || is_ascending(self.token()) != Some(true)
        {
            return mistake(
                at,
                "an absolute value is allowed only in a bound such as |x| < 10",
            );
        }
        let (relation, bound) = (self.advance().1, self.sum()?);
        self.compare(statement, at, [inside.clone(), bound.clone()], &relation)?;
        self.compare(
            statement,
            at,
            [Quotients::negated(inside), bound],
            &relation,
        )
    }

    /// An equation, with or without its `= 0`, or bounds such as `1 < y ≤ 50`.
    fn chain(&mut self, statement: &mut Statement) -> Parsed<()> {
        self.refuse_item_number()?;
        let (at, mut left) = (self.at(), self.inside()?);
        if !matches!(self.token(), Token::Relation(_)) {
            if !self.token().ends_clause() && !matches!(self.token(), Token::Open(_)) {
                return self.misplaced();
            }
            if statement.equation.is_some() {
                return mistake(at, NO_RELATION);
            }
            statement.add(at, left, Relation::Equal)?;
            statement.is_implied = true;
            return Ok(());
        }
        let way = is_ascending(self.token());
        loop {
            let (relation, right) = (self.advance().1, self.inside()?);
            self.compare(statement, at, [left, right.clone()], &relation)?;
            left = right;
            match is_ascending(self.token()) {
                None => return Ok(()),
                next if next == way => {}
                _ => {
                    return mistake(
                        self.at(),
                        "this cannot go on from the relation before it; put a comma between the two",
                    );
                }
            }
        }
    }
}
