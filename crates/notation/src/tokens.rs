//! From characters to tokens.

use crate::error::Cause;
use crate::mistake::{Mistake, Parsed, mistake};
use crate::quote::printable;
use varga_arith::Integer;

/// The most characters in one expression or equation.
const INPUT_LENGTH: usize = 2_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// digits·10^exponent.
    Number {
        digits: Integer,
        exponent: i64,
    },
    /// Raised digits, as in x².
    Raised(Integer),
    Letter(char),
    Root,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Open,
    Close,
    Equals,
    End,
}

const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

fn raised_digit(c: char) -> Option<char> {
    RAISED_DIGITS
        .iter()
        .zip('0'..='9')
        .find_map(|(&raised, plain)| (raised == c).then_some(plain))
}

fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '–' | '‐' | '‑')
}

/// Gives tokens one at a time, each with the index of its first character.
#[derive(Debug)]
pub struct Tokens {
    chars: Vec<char>,
    at: usize,
    /// Where letters are unknowns, `2e+3` could be a number or a sum.
    has_unknowns: bool,
}

impl Tokens {
    pub fn new(text: &str, has_unknowns: bool) -> Parsed<Self> {
        let chars: Vec<char> = text.chars().take(INPUT_LENGTH + 1).collect();
        if chars.len() > INPUT_LENGTH {
            let message = format!("it is over the fixed limit of {INPUT_LENGTH} characters");
            return Err(Mistake::Over(Cause::Size, message));
        }
        Ok(Self {
            chars,
            at: 0,
            has_unknowns,
        })
    }

    fn peek(&self, ahead: usize) -> char {
        self.chars.get(self.at + ahead).copied().unwrap_or('\0')
    }

    fn eat(&mut self, word: &str) -> bool {
        let found = word
            .chars()
            .enumerate()
            .all(|(ahead, c)| self.peek(ahead).eq_ignore_ascii_case(&c));
        self.at += if found { word.len() } else { 0 };
        found
    }

    /// A run of digits, with any underscores between them dropped.
    fn digits(&mut self, radix: u32) -> String {
        let mut digits = String::new();
        while self.peek(0).is_digit(radix) {
            digits.push(self.peek(0));
            self.at += if self.peek(1) == '_' && self.peek(2).is_digit(radix) {
                2
            } else {
                1
            };
        }
        digits
    }

    pub fn next(&mut self) -> Parsed<(usize, Token)> {
        while self.peek(0).is_whitespace() {
            self.at += 1;
        }
        let (start, c) = (self.at, self.peek(0));
        let token = if start == self.chars.len() {
            Token::End
        } else if c.is_ascii_digit() || c == '.' && self.peek(1).is_ascii_digit() {
            self.number()?
        } else if raised_digit(c).is_some() {
            let digits: String = self.chars[start..]
                .iter()
                .map_while(|&c| raised_digit(c))
                .collect();
            self.at += digits.len();
            Token::Raised(decimal(&digits))
        } else if self.eat("**") {
            Token::Power
        } else if self.eat("==") {
            Token::Equals
        } else if self.eat("sqrt") {
            Token::Root
        } else {
            self.at += 1;
            match c {
                '+' => Token::Plus,
                '*' | '×' | '·' | '⋅' | '∗' => Token::Times,
                '/' | '÷' | '⁄' => Token::Over,
                '^' => Token::Power,
                '(' | '[' | '{' => Token::Open,
                ')' | ']' | '}' => Token::Close,
                '=' => Token::Equals,
                '√' => Token::Root,
                ',' => {
                    return mistake(
                        start,
                        "a comma has no meaning here; group digits with _, as in 1_000_003",
                    );
                }
                _ if is_minus(c) => Token::Minus,
                _ if c.is_alphabetic() => Token::Letter(c),
                _ => {
                    return mistake(
                        start,
                        format!("{} has no meaning here", printable(&c.to_string())),
                    );
                }
            }
        };
        Ok((start, token))
    }

    fn number(&mut self) -> Parsed<Token> {
        if self.peek(2).is_ascii_hexdigit() && self.eat("0x") {
            let digits = varga_arith::BigInt::parse_bytes(self.digits(16).as_bytes(), 16)
                .unwrap_or_default();
            return Ok(Token::Number {
                digits: varga_arith::from_bigint(&digits),
                exponent: 0,
            });
        }
        let whole = self.digits(10);
        let has_point = self.peek(1) != '.' && self.eat(".");
        let fraction = if has_point {
            self.digits(10)
        } else {
            String::new()
        };
        if has_point && self.peek(0) == '(' {
            let digits = (1..)
                .take_while(|&ahead| self.peek(ahead).is_ascii_digit())
                .count();
            if self.peek(digits + 1) == ')' {
                return mistake(
                    self.at,
                    "this could be a repeating decimal or a product; write a fraction, or put * before it",
                );
            }
        }
        let mut exponent = 0i64;
        let signed = self.peek(1) == '+' || is_minus(self.peek(1));
        if self.peek(0).eq_ignore_ascii_case(&'e')
            && self.peek(1 + usize::from(signed)).is_ascii_digit()
        {
            if signed && self.has_unknowns {
                return mistake(
                    self.at,
                    "this e could be an unknown or an exponent; write 2*e + 3, or 2*10^3",
                );
            }
            let sign = if is_minus(self.peek(1)) { -1 } else { 1 };
            self.at += 1 + usize::from(signed);
            exponent = sign * self.digits(10).parse::<i64>().unwrap_or(i64::MAX);
        }
        Ok(Token::Number {
            exponent: exponent.saturating_sub(fraction.len() as i64),
            digits: decimal(&(whole + &fraction)),
        })
    }
}

fn decimal(digits: &str) -> Integer {
    digits.parse().expect("a run of digits is an integer")
}
