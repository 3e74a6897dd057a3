//! The words of SymPy, Mathematica, Maple and plain text, and the names of letters.

use super::{Lexer, bad};
use crate::name::{LOWERED_DIGITS, Name};
use crate::quote::printable;
use crate::token::{Bracket, Domain, Function, Relation, Token};

/// In the order of their code points, from α and from Α.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
                     omicron pi rho - sigma tau upsilon phi chi psi omega";

/// The Greek letter with this name, which is a capital if the name starts with one.
pub fn greek(word: &str) -> Option<char> {
    let word = word.strip_prefix("var").unwrap_or(word);
    let place = GREEK
        .split(' ')
        .position(|name| name.eq_ignore_ascii_case(word))?;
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
        "integer" => Token::Function(Function::Same),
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
const IDLE: [&str; 11] = [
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
            return Some(self.named(first));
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
        let joined = self.sees("diop_") || self.sees("real_");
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
        // SymPy's S(1)/2. Among unknowns S is one of them, unless the text has more than two.
        if word == "S" && is_call && !self.has_unknowns {
            return Some(Token::Function(Function::Same));
        }
        if !is_word {
            (self.product_end, self.at) = (self.at, start + 1);
            return Some(self.named(first));
        }
        Some(match (meaning(&word.to_ascii_lowercase()), greek(&word)) {
            (Some(Token::Function(Function::Log)), _) => return self.logarithm(start),
            (Some(token), _) => token,
            _ if !self.has_unknowns && !is_call => self.named(word),
            (_, Some(letter)) if self.has_unknowns => self.named(letter),
            _ if is_call && (self.has_unknowns || word.len() > 2 && word != "phi") => {
                bad(format!("{} is not a known function", printable(&word)))
            }
            _ if self.has_unknowns => bad(format!(
                "{} is not a known word, and as a product it has a third unknown",
                printable(&word)
            )),
            _ => self.named(word),
        })
    }

    /// Gives the bases of `log2(x)`, `log₂ x` and Maple's `log[2](x)` as that of `log_2 x`.
    pub(super) fn logarithm(&mut self, start: usize) -> Option<Token> {
        self.push(start, Token::Function(Function::Log));
        let (at, lowered) = (self.at, self.lowered());
        let digits = (0..)
            .take_while(|&ahead| self.peek(ahead).is_ascii_digit())
            .count();
        let inside = (1..)
            .take_while(|&ahead| self.peek(ahead).is_ascii_digit())
            .count();
        if !lowered.is_empty() {
            self.push(at, Token::Under);
            self.push(at, super::whole(&lowered));
        } else if digits > 0 && matches!(self.peek(digits), '(' | '[') {
            self.push(at, Token::Under);
        } else if self.peek(0) == '['
            && self.peek(inside + 1) == ']'
            && self.peek(inside + 2) == '('
        {
            self.push(at, Token::Under);
            self.at += 1;
            self.push(at, Token::Open(Bracket::Round));
        }
        None
    }

    fn lowered(&mut self) -> String {
        let run = self.run(|c| LOWERED_DIGITS.contains(&c));
        super::plain_digits(&run, &LOWERED_DIGITS)
    }

    /// A name, with any subscript that follows.
    pub(super) fn named(&mut self, stem: impl ToString) -> Token {
        let mut name = Name::new(stem);
        // In `\frac n2` the digit is the next argument.
        let before = self.lexemes.last().map(|lexeme| &lexeme.token);
        let is_argument = matches!(
            before,
            Some(Token::Function(Function::Frac | Function::Binom))
        );
        let digits = |lexer: &mut Self| lexer.run(|c| c.is_ascii_digit());
        name.subscript = if self.eat("_{") {
            let inside = self
                .run(|c| c.is_ascii_alphanumeric() || c == ' ')
                .replace(' ', "");
            if inside.is_empty() || !self.eat("}") {
                return bad("a subscript may hold only letters and digits");
            }
            inside
        } else if self.eat("__") || self.eat("_") {
            match self.peek(0) {
                '0'..='9' => digits(self),
                letter if letter.is_ascii_alphabetic() => {
                    self.at += 1;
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
        let is_braced = self.eat("{");
        let name = self.run(char::is_alphabetic);
        let is_closed = !is_braced || self.eat("}");
        let mark = if self.eat("^{") || self.eat("_{") {
            let inside = self.run(|c| c != '}');
            self.eat("}");
            inside.replace(' ', "")
        } else {
            let _ = self.eat("^") || self.eat("_");
            self.run(|c| "+*02²⁺₊₀".contains(c))
        };
        match (name.as_str(), mark.as_str(), domain(&name.to_lowercase())) {
            (_, "", Some(domain)) => Token::In(domain),
            _ if !is_closed => bad("this set is not known; write Z, or bounds such as x > 0"),
            ("Z" | "ℤ", "" | "2" | "²", _) => Token::In(None),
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
