//! What starts with a backslash.

use super::words::greek;
use super::{Lexer, bad};
use crate::quote::printable;
use crate::token::{Bracket, Function, Relation, Token};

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
        "}" | "rbrace" | "rbrack" | "rangle" => Token::Close,
        "vert" | "lvert" | "rvert" => Token::Bar,
        "overline" | "bar" => Token::Overline,
        "lt" => Token::Relation(Relation::Below),
        "gt" => Token::Relation(Relation::Above),
        "le" | "leq" | "leqslant" | "leqq" => Token::Relation(Relation::AtMost),
        "ge" | "geq" | "geqslant" | "geqq" => Token::Relation(Relation::AtLeast),
        "ne" | "neq" => Token::Relation(Relation::Unequal),
        "equiv" => Token::Relation(Relation::Congruent),
        "mod" | "bmod" | "pmod" | "pod" | "%" => Token::Mod,
        "land" | "wedge" | "\\" => Token::And,
        "quad" | "qquad" => Token::Gap,
        "dots" | "ldots" | "cdots" | "ddots" | "dotsc" => bad(DOTS),
        "pm" | "mp" => bad(super::TWO_SIGNS),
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
            "(" | ")" | "[" | "]" | "," | ";" | ":" | "!" | " " | "\n" | "space" | "thinspace"
            | "enspace" | "displaystyle" | "textstyle" | "nonumber" | "notag" | "large"
            | "Large" | "rm" | "bf" => None,
            "left" | "right" | "big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl"
            | "Bigr" | "biggl" | "biggr" | "Biggl" | "Biggr" => {
                self.eat(".");
                None
            }
            "text" | "textrm" | "mbox" | "mathrm" | "mathit" | "mathbf" | "operatorname"
            | "boxed" => {
                self.run(char::is_whitespace);
                if self.eat("{") {
                    self.braces.push(false);
                }
                None
            }
            "begin" | "end" | "tag" | "label" | "hspace" => {
                self.run(|c| c == '*' || c == ' ');
                let argument = match self.eat("{") {
                    true => self.run(|c| c != '}'),
                    false => self.run(|c| c.is_ascii_digit()),
                };
                self.eat("}");
                let is_known = ENVIRONMENTS.contains(&argument.trim_end_matches('*'));
                (command == "begin" && !is_known).then(|| {
                    bad(format!(
                        "{} is not a known environment",
                        printable(&argument)
                    ))
                })
            }
            "not" if self.eat("=") => Some(Token::Relation(Relation::Unequal)),
            "ln" | "log" => self.logarithm(start),
            "in" => Some(self.set()),
            "pi" if self.has_unknowns => Some(bad("π is not allowed in an equation in integers")),
            "ell" => Some(self.named('ℓ')),
            _ => Some(match greek(&command) {
                Some(letter) => self.named(letter),
                None => meaning(&command).unwrap_or_else(|| {
                    bad(format!("\\{} is not a known command", printable(&command)))
                }),
            }),
        }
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
