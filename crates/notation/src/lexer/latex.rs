//! What starts with a backslash.

use super::brackets::NEVER_CLOSED;
use super::words::greek;
use super::{Lexer, bad};
use crate::quote::printable;
use crate::token::{Bracket, Function, Relation, Space, Token};

const ENVIRONMENTS: [&str; 10] = [
    "equation",
    "align",
    "aligned",
    "gather",
    "gathered",
    "split",
    "cases",
    "eqnarray",
    "math",
    "displaymath",
];

const UPRIGHT: &str = "\\mathrm";
const BOLD: &str = "\\mathbf";

pub const DOTS: &str =
    "dots do not say what follows; mark a period as in [1; (2)], or leave them out";

fn meaning(command: &str) -> Option<Token> {
    Some(match command {
        "frac" | "dfrac" | "tfrac" | "cfrac" => Token::Function(Function::Frac),
        "binom" | "dbinom" | "tbinom" => Token::Function(Function::Binom),
        "over" => Token::Infix(Function::Frac),
        "choose" => Token::Infix(Function::Binom),
        "sqrt" => Token::Function(Function::Radical),
        "surd" => Token::Function(Function::Root(2)),
        "exp" => Token::Function(Function::Exp),
        "cdot" | "times" | "ast" | "cdotp" => Token::Times,
        "div" => Token::Over,
        "{" | "lbrace" => Token::Open(Bracket::Curly),
        "lbrack" | "langle" => Token::Open(Bracket::Square),
        "}" | "rbrace" => Token::Close(Bracket::Curly),
        "rbrack" | "rangle" => Token::Close(Bracket::Square),
        "vert" | "lvert" | "rvert" => Token::Bar,
        "overline" | "bar" => Token::Overline,
        "lt" => Token::Relation(Relation::Below),
        "gt" => Token::Relation(Relation::Above),
        "le" | "leq" | "leqslant" | "leqq" => Token::Relation(Relation::AtMost),
        "ge" | "geq" | "geqslant" | "geqq" => Token::Relation(Relation::AtLeast),
        "ne" | "neq" => Token::Relation(Relation::Unequal),
        "equiv" => Token::Relation(Relation::Congruent),
        "mod" | "bmod" | "pmod" | "pod" => Token::Mod,
        "%" => Token::Percent,
        "land" | "wedge" => Token::And,
        "dots" | "ldots" | "cdots" | "ddots" | "dotsc" => bad(DOTS),
        "pm" | "mp" => Token::Either(command == "mp"),
        "mid" | "nmid" => Token::Divides(command == "mid"),
        "gcd" => Token::Gcd,
        _ => return None,
    })
}

impl Lexer<'_> {
    /// Reads a command, of which the backslash at `start` is read already.
    pub(super) fn command(&mut self, start: usize) -> Option<Token> {
        let mut command = self.run(|c| c.is_ascii_alphabetic());
        if command.is_empty() {
            command = self.chars.get(self.at).into_iter().collect();
            self.at += command.chars().count();
        }
        if command == "["
            && let Some(token) = self.wolfram()
        {
            return Some(token);
        }
        match command.as_str() {
            "!" | "displaystyle" | "textstyle" | "nonumber" | "notag" | "large" | "Large" => None,
            "," | "thinspace" => self.spaced(Space::Thin),
            ";" | ":" | " " | "\n" | "space" | "enspace" => self.spaced(Space::Medium),
            "(" | ")" | "[" | "]" | "quad" | "qquad" | "hfill" | "eqno" => self.spaced(Space::Wide),
            "dots" | "ldots" | "cdots" if self.next_visible() == '(' => self.spaced(Space::Wide),
            "\\" => {
                // The height of the break, as in \\[2pt].
                let length = (1..9).find(|&ahead| self.peek(ahead) == ']').unwrap_or(0);
                let unit = || String::from_iter([self.peek(length - 2), self.peek(length - 1)]);
                if self.peek(0) == '['
                    && length > 3
                    && ["pt", "mm", "cm", "em", "ex"].contains(&&*unit())
                {
                    self.at += length + 1;
                }
                Some(Token::And)
            }
            "rm" | "bf" => {
                self.font = Some(if command == "rm" { UPRIGHT } else { BOLD });
                None
            }
            "left" | "right" | "big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl"
            | "Bigr" | "biggl" | "biggr" | "Biggl" | "Biggr" => {
                self.eat(".");
                None
            }
            "text" | "textrm" | "mbox" => self.group(Space::Medium, None),
            // Round a part of a value, a box groups.
            "boxed" if self.box_is_operand() => None,
            "mathit" | "boxed" => self.group(Space::None, None),
            "mathrm" | "operatorname" => self.group(Space::None, Some(UPRIGHT)),
            "mathbf" => self.group(Space::None, Some(BOLD)),
            "begin" | "end" | "tag" | "label" | "hspace" => {
                self.run(|c| c == '*' || c == ' ');
                let argument = match self.peek(0) {
                    '{' => self.braced()?,
                    _ => self.run(|c| c.is_ascii_digit()),
                };
                let is_known = ENVIRONMENTS.contains(&argument.trim_end_matches('*'));
                match command.as_str() {
                    "begin" if !is_known => Some(bad(format!(
                        "{} is not a known environment",
                        printable(&argument)
                    ))),
                    "hspace" | "label" => self.spaced(Space::Column),
                    _ => self.spaced(Space::Wide),
                }
            }
            "not" if self.eat("=") => Some(Token::Relation(Relation::Unequal)),
            "not" if self.eat("\\equiv") => Some(Token::Relation(Relation::Incongruent)),
            "ln" | "log" => self.logarithm(start),
            "in" => Some(self.set()),
            "pi" if self.has_unknowns => Some(bad("π is not allowed in an equation in integers")),
            "ell" => Some(self.named('ℓ')),
            _ => Some(match greek(&command) {
                Some(letter) => self.greek_named(letter, &command),
                None => meaning(&command).unwrap_or_else(|| {
                    bad(format!("\\{} is not a known command", printable(&command)))
                }),
            }),
        }
    }

    /// Whether what stands before or after the box that opens here binds more tightly than a sum.
    fn box_is_operand(&self) -> bool {
        let is_sign = |token: &Token| matches!(token, Token::Plus | Token::Minus);
        let is_bound_before = self.lexemes.last().is_some_and(|last| match last.token {
            // Before a space, a bracket with no sum in it may be a label.
            Token::Close(_) => {
                self.space == Space::None || self.lexemes.iter().any(|one| is_sign(&one.token))
            }
            Token::Number { .. } | Token::Raised(_) | Token::Name(_) | Token::Function(_) => true,
            Token::Minus | Token::Times | Token::Over | Token::Power => true,
            _ => false,
        });
        let mut depth = 0;
        let end = self.chars[self.at..].iter().position(|&c| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            c == '}' && depth == 0
        });
        let after = end.map_or(&[][..], |end| &self.chars[self.at + end + 1..]);
        let mut visible = after.iter().copied().skip_while(|c| c.is_whitespace());
        let is_bound_after = match visible.next() {
            Some('\\') => {
                let command: String = visible.take_while(char::is_ascii_alphabetic).collect();
                matches!(
                    meaning(&command),
                    Some(Token::Times | Token::Over | Token::Function(_))
                ) || greek(&command).is_some()
                    || ["left", "ln", "log", "ell"].contains(&&*command)
            }
            // After a space, this may be a label.
            Some('(') => after[0] == '(',
            next => next.is_some_and(|c| c.is_alphanumeric() || "^*/%·⋅×÷√".contains(c)),
        };
        is_bound_before && self.space < Space::Medium || is_bound_after
    }

    /// Starts the argument of a command that changes only how it looks.
    fn group(&mut self, edge: Space, font: Option<&'static str>) -> Option<Token> {
        self.run(char::is_whitespace);
        if self.eat("{") {
            self.open_brace(Some(edge));
            self.font = font;
        } else {
            self.lone_font = font.map(|font| (self.lexemes.len(), font));
        }
        self.spaced(edge)
    }

    /// Passes the braces that open here, and gives what they hold. If they are never closed, that
    /// is a fault.
    pub(super) fn braced(&mut self) -> Option<String> {
        let (start, mut depth) = (self.at, 0);
        let length = self.chars[start..].iter().position(|&c| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            depth == 0
        });
        let Some(length) = length else {
            self.push(start, bad(NEVER_CLOSED));
            self.at += 1;
            return None;
        };
        self.at += length + 1;
        Some(self.chars[start + 1..start + length].iter().collect())
    }

    /// Mathematica's named characters, such as `\[Alpha]`.
    fn wolfram(&mut self) -> Option<Token> {
        let start = self.at;
        let name = self.run(|c| c.is_ascii_alphabetic());
        if name.is_empty() || !self.eat("]") {
            self.at = start;
            return None;
        }
        let letter = greek(name.strip_prefix("Capital").unwrap_or(&name.to_lowercase()));
        Some(match (name.as_str(), letter) {
            ("Pi", _) if self.has_unknowns => bad("π is not allowed in an equation in integers"),
            (_, Some(letter)) => self.named(letter),
            ("Element", _) => self.set(),
            ("And", _) => Token::And,
            ("Equal", _) => Token::Relation(Relation::Equal),
            ("NotEqual", _) => Token::Relation(Relation::Unequal),
            ("LessEqual", _) => Token::Relation(Relation::AtMost),
            ("GreaterEqual", _) => Token::Relation(Relation::AtLeast),
            _ => bad(format!("\\[{}] is not a known character", printable(&name))),
        })
    }
}
