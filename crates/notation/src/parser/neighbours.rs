//! What two values mean when no sign stands between them: a product, a label, or nothing sure.

use super::Parser;
use crate::algebra::Algebra;
use crate::mistake::{Parsed, mistake};
use crate::token::{Bracket, Function, Label, Lexeme, Space, Token};

/// How the value on the left ends.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Left {
    /// A numeral or an exponent.
    Digits,
    Letter,
    Bracket,
}

/// How the value on the right starts.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Right {
    Letter,
    Function,
    Group(Bracket, Holds),
}

/// What is in a bracket.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Holds {
    Numeral,
    Letter,
    /// Arithmetic on numerals.
    Constant,
    Expression,
}

/// The neighbours that people multiply with no sign.
fn multiplies(left: Left, right: Right) -> bool {
    use {Bracket::*, Holds::*};
    match (left, right) {
        // 2x, xy, (x+1)y, 2√3, x\frac{1}{2}
        (_, Right::Letter | Right::Function) => true,
        // 3(x+1), n[n+1], (a+b)(a-b)
        (_, Right::Group(_, Expression)) => true,
        // x(10^6+3), x{y}
        (Left::Letter, Right::Group(Round | Curly, Constant) | Right::Group(Curly, Letter)) => true,
        // 2(3), (a)(b), 2[10^6+3]
        (
            Left::Digits | Left::Bracket,
            Right::Group(Round, _) | Right::Group(_, Letter | Constant),
        ) => true,
        _ => false,
    }
}

impl<A: Algebra> Parser<A> {
    /// Whether another value starts here, with no sign before it.
    pub(super) fn sees_factor(&self) -> bool {
        let lexeme = self.lexeme(0);
        match lexeme.token {
            Token::Open(_) => !lexeme.holds_statement && lexeme.label.is_none(),
            Token::Name(_) | Token::Function(_) | Token::Abs => true,
            // A bar without a partner says "divides".
            Token::Bar if !self.is_between_bars => {
                let rest = self.lexemes[self.index..]
                    .iter()
                    .map(|lexeme| &lexeme.token);
                let clause = rest.take_while(|token| !token.is_separator() && !token.is_logical());
                clause.filter(|token| **token == Token::Bar).count() % 2 == 0
            }
            _ => false,
        }
    }

    /// Refuses the value that [starts here](Self::sees_factor), unless it multiplies the one before.
    pub(super) fn admit_neighbour(&mut self) -> Parsed<()> {
        let (before, at) = (&self.lexemes[self.index - 1], self.at());
        if self.lexeme(0).space == Space::Wide {
            return mistake(
                at,
                "this is set apart from what comes before it; put * for a product, or a comma before a condition",
            );
        }
        let left = match before.token {
            Token::Name(_) => Left::Letter,
            Token::Close(_) => Left::Bracket,
            _ => Left::Digits,
        };
        let right = self.right(left);
        if !multiplies(left, right) {
            let other = match (left, right) {
                (Left::Letter, Right::Group(Bracket::Round, _)) => {
                    "an index, a function's argument"
                }
                (_, Right::Group(Bracket::Curly, _)) => "a part of what comes before it",
                (Left::Letter, _) => "an index",
                _ => "an index, a citation",
            };
            return mistake(
                at,
                format!(
                    "this could be {other} or a factor; put * before a factor, and write an index as in x_1"
                ),
            );
        }
        if matches!(
            (&before.token, self.token()),
            (Token::Raised(_), Token::Function(Function::Root(2)))
        ) && self.lexeme(0).space == Space::None
        {
            let raised = self.text_since(self.index - 1);
            self.remark(format!(
                "The {raised} before a root was read as an exponent; for the root's index, write root(x, n)."
            ));
        }
        self.refuse_mixed_number()
    }

    fn right(&self, left: Left) -> Right {
        let (&Token::Open(bracket), Some(end)) = (self.token(), self.lexeme(0).partner) else {
            let is_letter = matches!(self.token(), Token::Name(_));
            return if is_letter {
                Right::Letter
            } else {
                Right::Function
            };
        };
        let is_letter =
            |lexeme: &Lexeme| matches!(lexeme.token, Token::Name(_) | Token::Function(_));
        // TeX's writers put braces round the base of a power.
        let is_base = bracket == Bracket::Curly
            && left != Left::Letter
            && self.lexemes[end + 1].token == Token::Power;
        let holds = match &self.lexemes[self.index + 1..end] {
            [one] if is_letter(one) => Holds::Letter,
            [_] if !is_base => Holds::Numeral,
            all if all.iter().any(is_letter) => Holds::Expression,
            _ => Holds::Constant,
        };
        Right::Group(bracket, holds)
    }

    /// At the start of a clause, as in `2. x^2 - 3y^2 = 13`.
    pub(super) fn refuse_item_number(&self) -> Parsed<()> {
        let next = self.lexeme(1);
        let is_unary = next.token == Token::Minus && self.lexeme(2).space == Space::None;
        if matches!(
            self.token(),
            Token::Number {
                has_point: true,
                exponent: 0,
                ..
            }
        ) && next.space > Space::None
            && (next.token.starts_clause() || is_unary)
        {
            let doubt = "this could be the number of an exercise or a factor; leave it out, or put * after it";
            return mistake(self.at(), doubt);
        }
        Ok(())
    }

    /// `2\frac{1}{3}` is 7/3 to some, and 2/3 to others.
    fn refuse_mixed_number(&self) -> Parsed<()> {
        let token = |back: usize| {
            self.index
                .checked_sub(back)
                .map(|index| &self.lexemes[index].token)
        };
        let is_numeral = |token: &Token| matches!(token, Token::Number { .. });
        let is_numeric =
            |ahead: usize| is_numeral(self.ahead(ahead + 1)) && self.ahead(ahead + 2).is_close();
        if *self.token() == Token::Function(Function::Frac)
            && token(1).is_some_and(is_numeral)
            && token(2) != Some(&Token::Power)
            && (is_numeral(self.ahead(1)) || is_numeric(1) && is_numeric(4))
        {
            return mistake(
                self.at(),
                "this could be a mixed number or a product; put + or * before it",
            );
        }
        Ok(())
    }

    /// Passes any labels of an equation that are here.
    pub(super) fn skip_labels(&mut self) -> Parsed<()> {
        while let (Some(label), Some(end)) = (self.lexeme(0).label, self.lexeme(0).partner) {
            self.skip_label(label, end)?;
        }
        Ok(())
    }

    fn skip_label(&mut self, label: Label, end: usize) -> Parsed<()> {
        if label == Label::Doubtful {
            return mistake(
                self.at(),
                "this could be a label or a factor; leave a label out, and write * for a product",
            );
        }
        let start = std::mem::replace(&mut self.index, end + 1);
        if label == Label::Likely {
            let text = self.text_of(start, self.lexemes[end].at + 1);
            self.remark(format!(
                "{text} was read as a label, and left out; for a factor, write * beside it."
            ));
        }
        self.lexemes[start..=end]
            .iter_mut()
            .for_each(|lexeme| lexeme.token = Token::Passed);
        Ok(())
    }

    /// Passes what stands between two clauses.
    pub(super) fn skip_to_clause(&mut self) -> Parsed<()> {
        while self.token().is_separator() || self.lexeme(0).label.is_some() {
            self.index += usize::from(self.token().is_separator());
            self.skip_labels()?;
        }
        Ok(())
    }

    /// `1/2x` is x/2, but few would agree on `1/xy` or `1/2pi`. The divisor is from `start` on.
    pub(super) fn admit_divisor(&mut self, start: usize, divisor: &A::Value) -> Parsed<()> {
        if !self.sees_factor() {
            return Ok(());
        }
        let is_named = |token: &Token| {
            matches!(
                token,
                Token::Name(_) | Token::Function(Function::Log | Function::Exp)
            )
        };
        let is_tight = self.lexeme(0).space == Space::None;
        let is_open = if A::HAS_UNKNOWNS {
            A::as_constant(divisor).is_none()
        } else {
            is_named(&self.lexemes[start].token) || is_named(self.token()) && is_tight
        };
        if is_open {
            let doubt =
                "this could be in the denominator or after the fraction; write a/(b*c) or (a/b)*c";
            return mistake(self.at(), doubt);
        }
        if is_tight || !A::HAS_UNKNOWNS {
            let (b, c) = (self.text_since(start), self.next_factor());
            self.remark(format!(
                "In /{b}{c} only {b} was read as the denominator; for all of it, write /({b}{c})."
            ));
        }
        Ok(())
    }

    /// The text of the factor that starts here, without any exponent.
    fn next_factor(&self) -> String {
        let functions = (0..).take_while(|&ahead| matches!(self.ahead(ahead), Token::Function(_)));
        let last = (self.index + functions.count()).min(self.lexemes.len() - 2);
        let mut end = self.lexemes[last].partner.unwrap_or(last).max(last);
        if last > self.index && self.lexemes[end + 1].token == Token::Open(Bracket::Curly) {
            end = self.lexemes[end + 1].partner.unwrap_or(end);
        }
        self.text_of(self.index, self.lexemes[end + 1].at)
    }
}
