//! From characters to tokens.

mod latex;
mod numbers;
mod tidy;
mod words;

use crate::error::Cause;
use crate::mistake::{Mistake, Parsed};
use crate::quote::printable;
use crate::token::{Bracket, Function, Lexeme, Relation, Token};
use varga_arith::Integer;

/// The most characters in one expression or equation.
const INPUT_LENGTH: usize = 2_000_000;
const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const TWO_SIGNS: &str = "this stands for two questions; ask once with each sign";

/// A text's characters, and its tokens, of which the last is the end.
pub struct Lexed {
    pub chars: Vec<char>,
    pub lexemes: Vec<Lexeme>,
}

struct Lexer<'a> {
    chars: &'a [char],
    at: usize,
    lexemes: Vec<Lexeme>,
    /// Where letters are unknowns, `pi` is a product, and `2e+3` could be a number or a sum.
    has_unknowns: bool,
    has_comma: bool,
    is_latex: bool,
    /// Whether some unknown is written like `x1`.
    has_first_subscript: bool,
    /// The letters before this place are factors, not the start of a word.
    product_end: usize,
    /// For each open brace, whether it is a bracket, and not the edge of a change of font.
    braces: Vec<bool>,
}

pub fn lex(text: &str, has_unknowns: bool) -> Parsed<Lexed> {
    let chars: Vec<char> = text.chars().take(INPUT_LENGTH + 1).map(narrowed).collect();
    if chars.len() > INPUT_LENGTH {
        let message = format!("it is over the fixed limit of {INPUT_LENGTH} characters");
        return Err(Mistake::Over(Cause::Size, message));
    }
    let dollars = chars.iter().filter(|&&c| c == '$').count();
    let mut lexer = Lexer {
        chars: &chars,
        at: 0,
        lexemes: Vec::new(),
        has_unknowns,
        has_comma: chars.contains(&','),
        is_latex: dollars % 2 == 0 && (dollars > 0 || chars.contains(&'\\')),
        has_first_subscript: has_unknowns
            && (1..chars.len()).any(|at| is_first_subscript(&chars, at)),
        product_end: 0,
        braces: Vec::new(),
    };
    while lexer.at < chars.len() {
        let start = lexer.at;
        if let Some(token) = lexer.token() {
            lexer.push(start, token);
        }
    }
    lexer.push(chars.len(), Token::End);
    let lexemes = tidy::tidied(lexer.lexemes);
    Ok(Lexed { chars, lexemes })
}

/// Devanagari digits, and full-width digits and signs, as ASCII. A full-width letter is a letter
/// of its own.
fn narrowed(c: char) -> char {
    match c {
        '०'..='९' => char::from(b'0' + (u32::from(c) - u32::from('०')) as u8),
        '！'..='～' if !c.is_alphabetic() => char::from((u32::from(c) - 0xfee0) as u8),
        _ => c,
    }
}

/// Whether a lone 0 or 1 is here, after a letter that is a word by itself and no part of a numeral.
fn is_first_subscript(chars: &[char], at: usize) -> bool {
    let before = |back| {
        at.checked_sub(back)
            .map_or(' ', |place: usize| chars[place])
    };
    let in_numeral = match before(1) {
        'e' | 'E' => before(2).is_ascii_digit() || before(2) == '.',
        'x' | 'X' => before(2) == '0' && !before(3).is_ascii_digit(),
        _ => false,
    };
    matches!(chars[at], '0' | '1')
        && before(1).is_alphabetic()
        && !before(2).is_alphabetic()
        && !in_numeral
        && !chars.get(at + 1).is_some_and(char::is_ascii_digit)
}

fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '–' | '‐' | '‑')
}

fn bad(why: impl Into<String>) -> Token {
    Token::Bad(why.into())
}

fn decimal(digits: &str) -> Integer {
    digits.parse().expect("a run of digits is an integer")
}

pub fn whole(digits: &str) -> Token {
    Token::Number {
        digits: decimal(digits),
        exponent: 0,
        has_point: false,
    }
}

fn plain_digits(run: &str, styled: &[char; 10]) -> String {
    let plain = |c| {
        styled
            .iter()
            .zip('0'..='9')
            .find(|(styled, _)| **styled == c)
    };
    run.chars()
        .filter_map(plain)
        .map(|(_, digit)| digit)
        .collect()
}

impl Lexer<'_> {
    fn push(&mut self, at: usize, token: Token) {
        self.lexemes.push(Lexeme {
            token,
            at,
            partner: None,
            holds_statement: false,
        });
    }

    fn peek(&self, ahead: usize) -> char {
        self.chars.get(self.at + ahead).copied().unwrap_or('\0')
    }

    fn next_visible(&self) -> char {
        let mut rest = self.chars[self.at..].iter();
        rest.find(|c| !c.is_whitespace()).copied().unwrap_or('\0')
    }

    fn sees(&self, text: &str) -> bool {
        text.chars()
            .enumerate()
            .all(|(ahead, c)| self.peek(ahead) == c)
    }

    /// Passes ASCII text, if it is next.
    fn eat(&mut self, text: &str) -> bool {
        let found = self.sees(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn run(&mut self, belongs: impl Fn(char) -> bool) -> String {
        let rest = &self.chars[self.at..];
        let length = rest.iter().take_while(|&&c| belongs(c)).count();
        self.at += length;
        rest[..length].iter().collect()
    }

    fn raised(&mut self) -> Integer {
        let run = self.run(|c| RAISED_DIGITS.contains(&c));
        decimal(&plain_digits(&run, &RAISED_DIGITS))
    }

    /// `None` for what only lays the text out.
    fn token(&mut self) -> Option<Token> {
        let (start, c) = (self.at, self.peek(0));
        if c.is_ascii_digit() || c == '.' && self.peek(1).is_ascii_digit() {
            return Some(self.number());
        }
        if RAISED_DIGITS.contains(&c) {
            return Some(Token::Raised(self.raised()));
        }
        if c.is_alphabetic() {
            return self.letters();
        }
        self.at += 1;
        Some(match c {
            _ if c.is_whitespace() => return None,
            '\u{200b}' | '\u{2061}' | '\u{2062}' => return None,
            '$' | '~' if self.is_latex => return None,
            '\\' => return self.command(start),
            '.' if self.eat("..") => bad(latex::DOTS),
            '…' | '⋯' => bad(latex::DOTS),
            // The full stop of a sentence.
            '.' if matches!(self.next_visible(), '\0' | '$') => return None,
            '.' if ["\\]", "\\)", " \\]", "\\end", " \\end", "\n\\"]
                .iter()
                .any(|end| self.sees(end)) =>
            {
                return None;
            }
            '⁻' if RAISED_DIGITS.contains(&self.peek(0)) => Token::Raised(-self.raised()),
            '+' => Token::Plus,
            _ if is_minus(c) => Token::Minus,
            '*' if self.eat("*") => Token::Power,
            '*' | '×' | '·' | '⋅' | '∗' => Token::Times,
            '/' | '÷' | '⁄' | '∕' => Token::Over,
            '^' => Token::Power,
            '_' => Token::Under,
            '(' => Token::Open(Bracket::Round),
            '[' | '⟨' => Token::Open(Bracket::Square),
            '{' => {
                self.braces.push(true);
                Token::Open(Bracket::Curly)
            }
            '}' if self.braces.pop() == Some(false) => return None,
            ')' | ']' | '}' | '⟩' => Token::Close,
            '√' => Token::Function(Function::Root(2)),
            '∛' => Token::Function(Function::Root(3)),
            '∜' => Token::Function(Function::Root(4)),
            '=' => {
                self.eat("=");
                Token::Relation(Relation::Equal)
            }
            '!' if self.eat("=") => Token::Relation(Relation::Unequal),
            '<' if self.eat(">") => Token::Relation(Relation::Unequal),
            '<' if self.eat("=") => Token::Relation(Relation::AtMost),
            '>' if self.eat("=") => Token::Relation(Relation::AtLeast),
            '<' => Token::Relation(Relation::Below),
            '>' => Token::Relation(Relation::Above),
            '≤' | '⩽' | '≦' => Token::Relation(Relation::AtMost),
            '≥' | '⩾' | '≧' => Token::Relation(Relation::AtLeast),
            '≠' => Token::Relation(Relation::Unequal),
            '≡' => Token::Relation(Relation::Congruent),
            '∈' => self.set(),
            '%' => Token::Mod,
            '|' => Token::Bar,
            ',' | '、' => Token::Comma,
            ';' => Token::Semicolon,
            // Alone in LaTeX, it only aligns.
            '&' if !self.eat("&") && self.is_latex => Token::Gap,
            '&' | '∧' => Token::And,
            '±' | '∓' => bad(TWO_SIGNS),
            _ => bad(format!("{} has no meaning here", printable(&c.to_string()))),
        })
    }
}
