//! From characters to tokens.

mod brackets;
mod latex;
mod numbers;
mod phrases;
mod spacing;
mod words;

use crate::error::Cause;
use crate::mistake::{Mistake, Parsed, mistake};
use crate::quote::printable;
use crate::token::{Bracket, Function, Lexeme, Relation, Space, Token};
use varga_arith::Integer;

/// The most characters in one expression or equation.
const INPUT_LENGTH: usize = 2_000_000;
const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
pub const TWO_SIGNS: &str = "this stands for two questions; ask once with each sign";

/// A text's characters, and its tokens, of which the last is the end.
pub struct Lexed {
    pub chars: Vec<char>,
    pub lexemes: Vec<Lexeme>,
    /// The first bracket without a partner, or else the first token without a meaning.
    pub fault: Parsed<()>,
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
    /// The space since the last token.
    space: Space,
    /// The font of the letters here, if it could tell one unknown from another.
    font: Option<&'static str>,
    /// The index of a token that has a font to itself, as in `\mathbf x`.
    lone_font: Option<(usize, &'static str)>,
    braces: Vec<Brace>,
}

/// A brace that is open.
struct Brace {
    at: usize,
    /// What it is the edge of, if it is no bracket: words, or a change of font.
    edge: Option<Space>,
    outer_font: Option<&'static str>,
}

pub fn lex(text: &str, has_unknowns: bool) -> Parsed<Lexed> {
    let mut chars = Vec::with_capacity(text.len().min(INPUT_LENGTH + 1));
    chars.extend(text.chars().take(INPUT_LENGTH + 1).map(narrowed));
    if chars.len() > INPUT_LENGTH {
        let message = format!("it is over the fixed limit of {INPUT_LENGTH} characters");
        return Err(Mistake::Over(Cause::Size, message));
    }
    let dollars = chars.iter().filter(|&&c| c == '$').count();
    let mut lexer = Lexer {
        chars: &chars,
        at: 0,
        lexemes: Vec::with_capacity(chars.len().min(64) + 1),
        has_unknowns,
        has_comma: chars.contains(&','),
        is_latex: dollars % 2 == 0 && (dollars > 0 || chars.contains(&'\\')),
        has_first_subscript: has_unknowns
            && (1..chars.len()).any(|at| is_first_subscript(&chars, at)),
        product_end: 0,
        space: Space::None,
        font: None,
        lone_font: None,
        braces: Vec::new(),
    };
    while lexer.at < chars.len() {
        let start = lexer.at;
        if let Some(token) = lexer.token() {
            lexer.push(start, token);
        }
    }
    lexer.push(chars.len(), Token::End);
    let unclosed = lexer.braces.iter().find(|brace| brace.edge.is_some());
    let unclosed = unclosed.map_or(Ok(()), |brace| mistake(brace.at, brackets::NEVER_CLOSED));
    let mut lexemes = lexer.lexemes;
    spacing::part_clauses(&mut lexemes);
    let fault = brackets::pair(&mut lexemes).and(unclosed).and_then(|()| {
        spacing::mark_labels(&mut lexemes, &chars, has_unknowns);
        first_bad(&lexemes)
    });
    Ok(Lexed {
        chars,
        lexemes,
        fault,
    })
}

/// A label may hold anything.
fn first_bad(lexemes: &[Lexeme]) -> Parsed<()> {
    let mut index = 0;
    while let Some(lexeme) = lexemes.get(index) {
        if let Token::Bad(why) = &lexeme.token {
            return mistake(lexeme.at, why);
        }
        index = lexeme.label.and(lexeme.partner).unwrap_or(index) + 1;
    }
    Ok(())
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
    let long = |_| digits.parse().expect("a run of digits is an integer");
    digits.parse::<u64>().map_or_else(long, Integer::from)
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
        let space = std::mem::replace(&mut self.space, Space::None);
        self.lexemes.push(Lexeme::new(token, at, space));
    }

    /// Gives a fraction as `\frac` has it. The last token is left to the caller.
    fn fraction(&mut self, at: usize, [top, bottom]: [Integer; 2]) -> Token {
        let (open, close) = (Token::Open(Bracket::Curly), Token::Close(Bracket::Curly));
        let [top, bottom] = [top, bottom].map(|part| whole(&part.to_string()));
        for token in [
            Token::Function(Function::Frac),
            open.clone(),
            top,
            close.clone(),
            open,
            bottom,
        ] {
            self.push(at, token);
        }
        close
    }

    /// Notes a space before the next token.
    fn spaced(&mut self, space: Space) -> Option<Token> {
        self.space = self.space.max(space);
        None
    }

    /// Notes the brace that was just passed.
    fn open_brace(&mut self, edge: Option<Space>) {
        self.braces.push(Brace {
            at: self.at - 1,
            edge,
            outer_font: self.font,
        });
    }

    fn close_brace(&mut self) -> Option<Token> {
        if let Some(brace) = self.braces.pop() {
            self.font = brace.outer_font;
            if let Some(space) = brace.edge {
                return self.spaced(space);
            }
        }
        Some(Token::Close(Bracket::Curly))
    }

    /// Whether dots or dashes lead from a value to a label, as in `= 13 ... (2)`. If so, passes them.
    fn leaders(&mut self, start: usize) -> bool {
        let is_leader = |c: char| is_minus(c) || ".…⋯—".contains(c);
        let rest = &self.chars[start..];
        if !self
            .lexemes
            .last()
            .is_some_and(|last| last.token.ends_value())
        {
            return false;
        }
        let length = rest.iter().take_while(|&&c| is_leader(c)).count();
        let blank = rest[length..].iter().take_while(|&&c| c == ' ').count();
        // In `x--(1)` two signs may be meant.
        let is_long =
            length > 2 || length == 2 && self.space > Space::None || "…⋯—".contains(rest[0]);
        let is_rule = length > 2 && is_minus(rest[0]);
        let leads = is_rule || is_long && rest.get(length + blank) == Some(&'(');
        if leads {
            self.at = start + length;
        }
        leads
    }

    /// Passes Mathematica's `(* … *)`, of which the bracket is read already. `(**)` is a label.
    fn comment(&mut self) -> Option<Token> {
        let rest = &self.chars[self.at + 1..];
        let Some(length) = rest.windows(2).position(|pair| pair == ['*', ')']) else {
            self.at = self.chars.len();
            return Some(bad("this comment's bracket is never closed by *)"));
        };
        self.at += length + 3;
        self.spaced(Space::Thin)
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
            _ if c.is_whitespace() => {
                let is_single = c == ' ' && self.peek(0) != ' '
                    || ('\u{2004}'..='\u{200a}').contains(&c)
                    || c == '\u{a0}';
                return self.spaced(if is_single {
                    Space::Thin
                } else {
                    Space::Medium
                });
            }
            '\u{200b}' | '\u{2061}' | '\u{2062}' => return None,
            '$' if self.is_latex => return self.spaced(Space::Wide),
            '~' if self.is_latex => return self.spaced(Space::Medium),
            '-' | '−' | '–' | '—' | '.' | '…' | '⋯' if self.leaders(start) => {
                return self.spaced(Space::Wide);
            }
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
            '+' if self.eat("/-") => Token::Either(false),
            '+' => Token::Plus,
            _ if is_minus(c) => Token::Minus,
            '*' if self.eat("*") => Token::Power,
            '*' | '×' | '·' | '⋅' | '∗' => Token::Times,
            '/' | '÷' | '⁄' | '∕' => Token::Over,
            '^' => Token::Power,
            '_' => Token::Under,
            '(' if self.peek(0) == '*' && !matches!(self.peek(1), '*' | ')') => {
                return self.comment();
            }
            '(' => Token::Open(Bracket::Round),
            '[' | '⟨' => Token::Open(Bracket::Square),
            '{' => {
                self.open_brace(None);
                Token::Open(Bracket::Curly)
            }
            '}' => return self.close_brace(),
            ')' => Token::Close(Bracket::Round),
            ']' | '⟩' => Token::Close(Bracket::Square),
            '√' => Token::Function(Function::Root(2)),
            '∛' => Token::Function(Function::Root(3)),
            '∜' => Token::Function(Function::Root(4)),
            '=' => {
                self.eat("=");
                Token::Relation(Relation::Equal)
            }
            '!' if self.eat("=") => Token::Relation(Relation::Unequal),
            '!' => Token::Factorial,
            '<' if self.eat(">") => Token::Relation(Relation::Unequal),
            '<' if self.eat("=") => Token::Relation(Relation::AtMost),
            '>' if self.eat("=") => Token::Relation(Relation::AtLeast),
            '<' => Token::Relation(Relation::Below),
            '>' => Token::Relation(Relation::Above),
            '≤' | '⩽' | '≦' => Token::Relation(Relation::AtMost),
            '≥' | '⩾' | '≧' => Token::Relation(Relation::AtLeast),
            '≠' => Token::Relation(Relation::Unequal),
            '≡' => Token::Relation(Relation::Congruent),
            '≢' => Token::Relation(Relation::Incongruent),
            '∣' | '∤' => Token::Divides(c == '∣'),
            '∈' => self.set(),
            '%' => Token::Percent,
            '|' => Token::Bar,
            ',' | '、' => Token::Comma,
            ';' => Token::Semicolon,
            // Alone in LaTeX, it only aligns.
            '&' if !self.eat("&") && self.is_latex => return self.spaced(Space::Column),
            '&' | '∧' => Token::And,
            '#' => bad("# has no meaning here; leave any comment out"),
            '±' | '∓' => Token::Either(c == '∓'),
            '¼'..='¾' | '⅐'..='⅞' => {
                let place = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
                    .chars()
                    .take_while(|&sign| sign != c)
                    .count();
                let tops = [1, 1, 3, 1, 1, 1, 1, 2, 1, 2, 3, 4, 1, 5, 1, 3, 5, 7];
                let bottoms = [4, 2, 4, 7, 9, 10, 3, 3, 5, 5, 5, 5, 6, 6, 8, 8, 8, 8];
                self.fraction(start, [tops[place], bottoms[place]].map(Integer::from))
            }
            _ => bad(format!("{} has no meaning here", printable(&c.to_string()))),
        })
    }
}
