//! Polynomials of degree at most 2 in two unknowns, with rational coefficients. With no unknowns
//! they are the fractions.

use crate::parser::{Algebra, NO_LETTERS, Tried};
use varga_arith::{Int, Integer};

/// The powers of the two unknowns in each term: x², xy, y², x, y, 1.
const POWERS: [(u8, u8); 6] = [(2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0)];

/// In lowest terms, with a positive denominator.
#[derive(Clone, Debug)]
pub struct Polynomial {
    pub terms: [Integer; 6],
    pub denominator: Integer,
}

impl Polynomial {
    fn new(terms: [Integer; 6], denominator: Integer) -> Self {
        if denominator == 1 {
            return Self { terms, denominator };
        }
        let common = terms.iter().fold(denominator.clone(), |common, term| {
            common.common_divisor(term)
        });
        let common = if denominator < 0 { -common } else { common };
        Self {
            terms: terms.map(|term| term.over(&common)),
            denominator: denominator.over(&common),
        }
    }

    fn term(index: usize, coefficient: Integer, denominator: Integer) -> Self {
        let mut terms: [Integer; 6] = Default::default();
        terms[index] = coefficient;
        Self::new(terms, denominator)
    }

    fn is_constant(&self) -> bool {
        self.terms[..5].iter().all(|term| *term == 0)
    }
}

#[derive(Debug)]
pub struct Polynomials {
    /// The unknowns in the order they were met; `None` where none are allowed.
    pub letters: Option<Vec<char>>,
}

impl Algebra for Polynomials {
    type Value = Polynomial;

    fn has_unknowns(&self) -> bool {
        self.letters.is_some()
    }

    fn integer(value: Integer) -> Polynomial {
        Polynomial::term(5, value, 1.into())
    }

    fn letter(&mut self, letter: char) -> Tried<Polynomial> {
        let letters = self.letters.as_mut().ok_or(NO_LETTERS)?;
        if !letters.contains(&letter) {
            if let [first, second] = letters[..] {
                return Err(format!(
                    "{letter} is a third unknown, after {first} and {second}"
                ));
            }
            letters.push(letter);
        }
        Ok(Polynomial::term(
            if letters[0] == letter { 3 } else { 4 },
            1.into(),
            1.into(),
        ))
    }

    fn root(_: Polynomial) -> Tried<Polynomial> {
        Err("a square root is not allowed here".into())
    }

    fn add(left: Polynomial, right: Polynomial) -> Tried<Polynomial> {
        let term = |index: usize| {
            &left.terms[index] * &right.denominator + &right.terms[index] * &left.denominator
        };
        Ok(Polynomial::new(
            std::array::from_fn(term),
            &left.denominator * &right.denominator,
        ))
    }

    fn multiply(left: &Polynomial, right: &Polynomial) -> Tried<Polynomial> {
        fn present(polynomial: &Polynomial) -> impl Iterator<Item = (&Integer, (u8, u8))> {
            polynomial
                .terms
                .iter()
                .zip(POWERS)
                .filter(|(term, _)| **term != 0)
        }
        let mut terms: [Integer; 6] = Default::default();
        for (a, (ax, ay)) in present(left) {
            for (b, (bx, by)) in present(right) {
                let index = POWERS
                    .iter()
                    .position(|&powers| powers == (ax + bx, ay + by));
                terms[index.ok_or("this makes the degree more than 2")?] += a * b;
            }
        }
        Ok(Polynomial::new(
            terms,
            &left.denominator * &right.denominator,
        ))
    }

    fn invert(value: Polynomial) -> Tried<Polynomial> {
        if !value.is_constant() {
            return Err("this divides by an unknown; multiply both sides by it instead".into());
        }
        let [.., constant] = value.terms;
        if constant == 0 {
            return Err("this divides by zero".into());
        }
        Ok(Polynomial::term(5, value.denominator, constant))
    }

    fn as_integer(value: &Polynomial) -> Option<Integer> {
        (value.is_constant() && value.denominator == 1).then(|| value.terms[5].clone())
    }

    fn parts(value: &Polynomial) -> impl Iterator<Item = &Integer> {
        value.terms.iter().chain([&value.denominator])
    }
}
