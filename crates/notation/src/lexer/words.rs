//! The words of SymPy, Mathematica, Maple and plain text, and the names of letters.

use super::{Lexer, bad};
use crate::letters::plain;
use crate::name::{LOWERED_DIGITS, Name};
use crate::quote::printable;
use crate::token::{Domain, Function, Relation, Token};

/// In the order of their code points, from α and from Α.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
                     omicron pi rho - sigma tau upsilon phi chi psi omega";

/// The Greek letter with this name, which is a capital if the name starts with one.
pub fn greek(word: &str) -> Option<char> {
    let word = word.strip_prefix("var").unwrap_or(word);
    let place = GREEK
        .split(' ')
        .position(|name| name != "-" && name.eq_ignore_ascii_case(word))?;
    let first = if word.starts_with(char::is_uppercase) {
        'Α'
    } else {
        'α'
    };
    char::from_u32(u32::from(first) + place as u32)
}

/// The meaning of a word in lower case.
pub fn meaning(word: &str) -> Option<Token> {
    Some(match word {
        "sqrt" => Token::Function(Function::Root(2)),
        "cbrt" | "cuberoot" => Token::Function(Function::Root(3)),
        "root" | "surd" | "real_root" => Token::Function(Function::AnyRoot),
        "log" | "ln" => Token::Function(Function::Log),
        "exp" => Token::Function(Function::Exp),
        "binomial" => Token::Function(Function::Binomial),
        "rational" | "fraction" => Token::Function(Function::Quotient),
        "pow" | "power" => Token::Function(Function::Power),
        "integer" | "cf" | "contfrac" | "continuedfraction" | "continued_fraction" => {
            Token::Function(Function::Same)
        }
        "gcd" | "igcd" | "hcf" => Token::Gcd,
        "crt" | "crt_list" | "chineseremainder" | "chrem" => Token::Crt,
        "abs" => Token::Abs,
        "mod" | "modulo" => Token::Mod,
        "and" | "where" | "with" | "for" | "over" => Token::And,
        "solve" | "reduce" | "findinstance" | "solvevalues" | "isolve" | "diophantine"
        | "diop_solve" | "diop_linear" | "diop_quadratic" => Token::Solver,
        "element" => Token::Element,
        _ => Token::Domain(domain(word)?),
    })
}

fn domain(word: &str) -> Option<Domain> {
    match word {
        "integers" => Some(None),
        "positiveintegers" => Some(Some(1)),
        "nonnegativeintegers" => Some(Some(0)),
        _ => None,
    }
}

fn comparison(word: &str) -> Option<Relation> {
    Some(match word {
        "Eq" => Relation::Equal,
        "Ne" => Relation::Unequal,
        "Lt" => Relation::Below,
        "Le" => Relation::AtMost,
        "Gt" => Relation::Above,
        "Ge" => Relation::AtLeast,
        _ => return None,
    })
}

/// Such a word cannot be a product of two unknowns.
fn has_three_letters(word: &str) -> bool {
    let mut letters = word.chars();
    let first = letters.next();
    let second = letters.find(|&c| Some(c) != first);
    letters.any(|c| Some(c) != first && Some(c) != second)
}

/// What SymPy's calls may hold that does not bear on the question.
const IDLE: [&str; 13] = [
    "Find ",
    "find ",
    "sympy.",
    "sp.",
    "sym.",
    "math.",
    "S.",
    "syms=",
    "param=",
    "permute=True",
    "permute=False",
    "dict=True",
    "the ",
];

impl Lexer<'_> {
    /// Reads what starts with a letter.
    pub(super) fn letters(&mut self) -> Option<Token> {
        let (start, first) = (self.at, self.peek(0));
        if !first.is_ascii() || start < self.product_end {
            self.at += 1;
            return Some(match plain(first) {
                Some(_) => self.named(first),
                None => bad(format!(
                    "{first} is no plain letter, so it cannot be an unknown; write a power as x^2, an index as x_n, and a set as x ∈ Z"
                )),
            });
        }
        if self.has_unknowns && first != 'S' && !self.peek(1).is_ascii_alphabetic() {
            self.at += 1;
            return Some(self.named(first));
        }
        if let Some(token) = self.has_unknowns.then(|| self.phrase()).flatten() {
            return Some(token);
        }
        let idle = |word: &&str| self.sees(word) && !self.peek(word.len()).is_ascii_digit();
        if let Some(word) = IDLE
            .into_iter()
            .find(idle)
            .filter(|&word| word != "S." || self.peek(2).is_alphabetic())
        {
            self.at += word.len();
            return None;
        }
        let joined = self.sees("diop_")
            || self.sees("real_")
            || self.sees("continued_")
            || self.sees("CRT_");
        let word = self.run(|c| c.is_ascii_alphabetic() || joined && c == '_');
        let is_call = matches!(self.next_visible(), '(' | '[');
        let is_word = !self.has_unknowns || has_three_letters(&word);
        if let Some(relation) = comparison(&word).filter(|_| is_call && self.has_comma) {
            return Some(Token::Comparison(relation));
        }
        if word == "in"
            && self.peek(0) == ' '
            && "ZNℤℕ\\I".contains(self.next_visible())
            && start > 0
        {
            return Some(self.set());
        }
        if word == "or"
            && self.peek(0) == ' '
            && start > 0
            && self.chars[start - 1] == ' '
            && self.next_visible().is_alphanumeric()
        {
            return Some(bad("or joins two questions; ask each by itself"));
        }
        // SymPy's S(1)/2. In S(S+1)/2 it is an unknown.
        if word == "S" && is_call && (!self.has_unknowns || self.sees_constant()) {
            return Some(Token::Function(Function::Same));
        }
        if !is_word {
            (self.product_end, self.at) = (self.at, start + 1);
            return Some(self.named(first));
        }
        let letter = self.has_unknowns.then(|| greek(&word)).flatten();
        Some(match (meaning(&word.to_ascii_lowercase()), letter) {
            (Some(Token::Function(Function::Log)), _) => return self.logarithm(start),
            (Some(token), _) => token,
            _ if !self.has_unknowns && !is_call => self.named(word),
            (_, Some(letter)) => self.greek_named(letter, &word),
            _ if is_call && (self.has_unknowns || word.len() > 2 && word != "phi") => {
                bad(format!("{} is not a known function", printable(&word)))
            }
            _ if self.has_unknowns => bad(format!(
                "{} is not a known word; for a product of so many letters, put * between them",
                printable(&word)
            )),
            _ => self.named(word),
        })
    }

    /// Whether round brackets open here that hold only numerals and signs.
    fn sees_constant(&self) -> bool {
        let rest = self.chars[self.at..].iter().skip(1);
        let mut rest = rest.skip_while(|c| c.is_ascii_digit() || "+-*/^._ ".contains(**c));
        self.peek(0) == '(' && rest.next() == Some(&')')
    }

    /// Gives the bases of `log2(x)` and `log₂ x` as that of `log_2 x`.
    pub(super) fn logarithm(&mut self, start: usize) -> Option<Token> {
        self.push(start, Token::Function(Function::Log));
        let (at, lowered) = (self.at, self.lowered());
        let digits = (0..)
            .take_while(|&ahead| self.peek(ahead).is_ascii_digit())
            .count();
        if !lowered.is_empty() {
            self.push(at, Token::Under);
            self.push(at, super::whole(&lowered));
        } else if digits > 0 && matches!(self.peek(digits), '(' | '[') {
            self.push(at, Token::Under);
        }
        None
    }

    fn lowered(&mut self) -> String {
        let run = self.run(|c| LOWERED_DIGITS.contains(&c));
        super::plain_digits(&run, &LOWERED_DIGITS)
    }

    /// The Greek letter that `word` spells. `\phi` and `\varphi` have one key, but are two names.
    pub(super) fn greek_named(&mut self, letter: char, word: &str) -> Token {
        let mut token = self.named(letter);
        if let (Token::Name(name), true) = (&mut token, word.starts_with("var")) {
            name.style = Some(if name.style.is_some() {
                "\\var… in a font"
            } else {
                "\\var…"
            });
        }
        token
    }

    /// The digits of an index, as in `x[1]` or Mathematica's `x[[1]]`.
    fn index(&mut self) -> Option<String> {
        let start = self.at;
        let depth = usize::from(self.eat("[")) + usize::from(self.eat("["));
        if depth == 0 {
            return None;
        }
        let inside = self.run(|c| c.is_ascii_digit() || c == ' ');
        let digits = inside.trim();
        if !digits.is_empty() && !digits.contains(' ') && self.eat(&"]]"[..depth]) {
            return Some(digits.into());
        }
        self.at = start;
        None
    }

    /// A name, with any subscript that follows.
    pub(super) fn named(&mut self, stem: impl Into<String>) -> Token {
        let mut name = Name::new(stem);
        let lone_font = self
            .lone_font
            .filter(|&(index, _)| index == self.lexemes.len());
        name.style = lone_font.map(|(_, font)| font).or(self.font);
        // In `\frac n2` the digit is the next argument.
        let before = self.lexemes.last().map(|lexeme| &lexeme.token);
        let is_argument = matches!(
            before,
            Some(Token::Function(Function::Frac | Function::Binom))
        );
        let digits = |lexer: &mut Self| lexer.run(|c| c.is_ascii_digit());
        name.subscript = if self.sees("_{") {
            self.at += 1;
            let inside = self.braced().unwrap_or_default().replace(' ', "");
            if inside.is_empty() || !inside.chars().all(|c| c.is_ascii_alphanumeric()) {
                return bad("a subscript may hold only letters and digits");
            }
            inside
        } else if let Some(digits) = self.index() {
            digits
        } else if self.eat("__") || self.eat("_") {
            match self.peek(0) {
                '0'..='9' => digits(self),
                letter if letter.is_ascii_alphabetic() => {
                    self.at += 1;
                    // In x_ny_n, and anywhere in LaTeX, the subscript is one letter.
                    if !self.is_latex && self.peek(0).is_ascii_alphabetic() && self.peek(1) != '_' {
                        return bad(
                            "this subscript could be one letter or several; write x_{ab}, or x_a*b",
                        );
                    }
                    letter.into()
                }
                _ => return bad("a subscript should follow this"),
            }
        } else if self.has_unknowns && self.peek(0).is_ascii_digit() && !is_argument {
            let (at, digits) = (self.at, digits(self));
            // Digits after a letter are no exponent if they have one, or if some are 0 or 1.
            if !self.has_first_subscript && !"^²".contains(self.peek(0)) && !self.sees("**") {
                let (stem, digits) = (&name.stem, printable(&digits));
                let doubt = format!(
                    "{stem}{digits} could be a power that lost its raised digit, or a subscript; \
                     write {stem}^{digits} or {stem}_{digits}"
                );
                self.push(at, bad(doubt));
            }
            digits
        } else {
            self.lowered()
        };
        Token::Name(name)
    }

    /// The set after `∈`.
    pub(super) fn set(&mut self) -> Token {
        let blank = |lexer: &mut Self| lexer.run(char::is_whitespace);
        blank(self);
        let _ = ["\\mathbb", "\\mathbf", "\\Bbb", "\\"]
            .iter()
            .any(|font| self.eat(font));
        blank(self);
        let name = match self.peek(0) {
            '{' => self.braced().unwrap_or_default(),
            _ => self.run(char::is_alphabetic),
        };
        let is_lowered = self.eat("_");
        let mark = if (is_lowered || self.eat("^")) && self.peek(0) == '{' {
            self.braced().unwrap_or_default().replace(' ', "")
        } else {
            self.run(|c| "+*02²⁺₊₀".contains(c))
        };
        match (name.as_str(), mark.as_str(), domain(&name.to_lowercase())) {
            (_, "", Some(domain)) => Token::In(domain),
            ("Z" | "ℤ", "" | "2" | "²", _) if !is_lowered => Token::In(None),
            ("Z" | "ℤ" | "N" | "ℕ", "+" | "⁺" | "₊" | ">0", _) | ("N" | "ℕ", "*", _) => {
                Token::In(Some(1))
            }
            ("N" | "ℕ", "0" | "₀", _) | ("Z" | "ℤ", "\\ge0" | "\\geq0" | "≥0", _) => {
                Token::In(Some(0))
            }
            ("N" | "ℕ", ..) => {
                bad("the natural numbers could start at 0 or at 1; write x >= 0 or x > 0")
            }
            _ => bad("this set is not known; write Z, or bounds such as x > 0"),
        }
    }
}
