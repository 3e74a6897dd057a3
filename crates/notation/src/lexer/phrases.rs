//! Conditions in words: "is a square", "odd", "in positive integers".

use super::{Lexer, bad};
use crate::token::{Property, Relation, Token};

/// Words that may lead up to a phrase, in this order, and add nothing to it.
const LEADS: [&[&str]; 4] = [
    &["is", "are", "be", "being", "in"],
    &["not"],
    &["both", "all", "a", "an", "the"],
    &["perfect"],
];

/// The longer of two phrases that start alike is first. The flag says whether a "not" came before.
fn phrases(is_denied: bool) -> impl Iterator<Item = (&'static [&'static str], Token)> {
    let naturals = "the natural numbers could start at 0 or at 1; write x >= 0 or x > 0";
    let parity = |is_odd: bool| {
        Token::Is(if is_odd != is_denied {
            Property::Odd
        } else {
            Property::Even
        })
    };
    let deniable: [(&[_], _); 4] = [
        (
            &["divisible by", "multiple of"],
            Token::Divisible(!is_denied),
        ),
        (
            &["divides", "divisor of", "factor of"],
            Token::Divides(!is_denied),
        ),
        (&["odd integers", "odd"], parity(true)),
        (&["even integers", "even"], parity(false)),
    ];
    let others: [(&[_], _); 16] = [
        (&["does not divide"], Token::Divides(false)),
        (
            &["square number", "squares", "square"],
            Token::Is(Property::Square),
        ),
        (
            &["triangular number", "triangular"],
            Token::Is(Property::Triangular),
        ),
        (
            &[
                "coprime to",
                "coprime",
                "relatively prime to",
                "relatively prime",
            ],
            Token::Is(Property::Coprime),
        ),
        (
            &["positive integers", "positive integer"],
            Token::Domain(Some(1)),
        ),
        (
            &[
                "nonnegative integers",
                "non-negative integers",
                "nonnegative integer",
                "non-negative integer",
            ],
            Token::Domain(Some(0)),
        ),
        (&["integers", "integer"], Token::Domain(None)),
        (
            &["positive"],
            Token::Is(Property::Compared(Relation::Above)),
        ),
        (
            &["negative"],
            Token::Is(Property::Compared(Relation::Below)),
        ),
        (
            &["nonnegative", "non-negative"],
            Token::Is(Property::Compared(Relation::AtLeast)),
        ),
        (
            &["nonzero", "non-zero"],
            Token::Is(Property::Compared(Relation::Unequal)),
        ),
        (&["such that"], Token::Semicolon),
        (
            &["natural numbers", "natural number", "naturals"],
            bad(naturals),
        ),
        (
            &["rational numbers", "rationals"],
            bad("fractions are asked for by the option `rational`"),
        ),
        (
            &["primes", "prime"],
            bad("being prime is no condition that can be solved for"),
        ),
        (
            &["cubes", "cube"],
            bad("a cube makes the degree more than 2"),
        ),
    ];
    deniable
        .into_iter()
        .chain(others.into_iter().filter(move |_| !is_denied))
}

impl Lexer<'_> {
    /// Passes these words and the space after them, if they are here.
    fn eat_words(&mut self, words: &str) -> bool {
        let is_here = words.chars().enumerate().all(|(ahead, c)| self.peek(ahead) == c)
            && !self.peek(words.len()).is_alphabetic()
            // `integer(n)` is a call.
            && !(words == "integer" && self.peek(words.len()) == '(');
        if is_here {
            self.at += words.len();
            self.run(|c| c == ' ');
        }
        is_here
    }

    /// Reads a phrase, if one starts here.
    pub(super) fn phrase(&mut self) -> Option<Token> {
        if !self.peek(1).is_ascii_lowercase() {
            return None;
        }
        let start = self.at;
        let leads = LEADS.map(|words| words.iter().find(|word| self.eat_words(word)).copied());
        let found = phrases(leads[1].is_some())
            .find(|(words, _)| words.iter().any(|words| self.eat_words(words)));
        match found.map(|(_, token)| token) {
            None => self.at = start,
            Some(_) if leads[1].is_some() && matches!(leads[2], Some("both" | "all")) => {
                return Some(bad(
                    "\"not both\" leaves a choice, which is no one condition; for a common factor, write gcd(x, y) = 1",
                ));
            }
            Some(token) => {
                // In "x^2 = 2y^2 + 1 in positive integers" it speaks of all unknowns.
                if leads[0] == Some("in") && matches!(token, Token::Domain(_)) {
                    self.push(start, Token::And);
                } else if leads[0] == Some("are") && matches!(token, Token::Is(_)) {
                    self.push(start, Token::Are);
                }
                return Some(token);
            }
        }
        None
    }
}
