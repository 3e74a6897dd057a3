//! A whole question: equations, congruences and conditions in any number of unknowns.

use crate::algebra::Quotients;
use crate::equation::{Equation, without};
use crate::form::{Condition, Form};
use crate::mistake::{Parsed, mistake};
use crate::name::Name;
use crate::parser::{Parser, Statement};
use std::collections::BTreeSet;
use varga_arith::{Budget, Integer};

/// What a text asks to have solved.
#[derive(Clone, Debug)]
pub enum Asked {
    /// One equation in one or two unknowns, with no conditions but bounds and exceptions.
    Equation(Box<Equation>),
    /// Anything else.
    System(System),
}

/// A solution meets every condition of one of the cases.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct System {
    /// The unknowns in alphabetical order, in plain form: `x1`.
    pub letters: Vec<String>,
    /// What they are called in a formula: `x₁`.
    pub symbols: Vec<String>,
    /// One for each choice of signs.
    pub cases: Vec<Vec<Condition>>,
    /// The long integers that were typed as factors, which may spare the solver some factoring.
    pub hints: Vec<Integer>,
    /// The places, from 0, of the unknowns that were not typed, as the root in "is a square".
    pub implied: Vec<usize>,
    /// The letters that were given a value, and are no unknowns: `D = 61`.
    pub given: Vec<String>,
    /// Whether the text says that some unknown is an integer.
    pub names_integers: bool,
    /// Whether a square root was removed, by squaring or by giving it a letter.
    pub had_root: bool,
}

/// One reading of the text, with the parser that made it.
pub(crate) type Case = (Statement, Quotients);

impl System {
    /// x² − Dy² = N in positive integers, for any of several N.
    pub fn pell(d: &Integer, rights: &[Integer], hints: Vec<Integer>) -> Self {
        let case = |n: &Integer| {
            let positive =
                [1, 2].map(|place| Condition::AboveZero(Form::from_iter([([0, place], 1.into())])));
            let equation = Form::from_iter([([1, 1], 1.into()), ([2, 2], -d), ([0, 0], -n)]);
            [Condition::Zero(equation)]
                .into_iter()
                .chain(positive)
                .collect()
        };
        let letters = Vec::from(["x", "y"].map(String::from));
        Self {
            symbols: letters.clone(),
            letters,
            cases: rights.iter().map(case).collect(),
            hints,
            implied: Vec::new(),
            given: Vec::new(),
            names_integers: false,
            had_root: false,
        }
    }

    /// Whether it has no equation.
    pub fn is_of_congruences(&self) -> bool {
        self.cases
            .iter()
            .flatten()
            .all(|condition| condition.as_zero().is_none())
    }

    pub(crate) fn new(cases: &[Case], hints: &BTreeSet<Integer>, budget: &Budget) -> Parsed<Self> {
        let (first, Quotients { names, .. }) = &cases[0];
        let is_asked = |(_, condition): &(_, Condition<_>)| {
            condition.as_zero().is_some() || condition.needs_integers()
        };
        if !first.conditions.iter().any(is_asked) {
            return mistake(0, "there is no equation in it");
        }
        let order = cases[0].1.order();
        if order.is_empty() {
            return mistake(0, "there is no unknown in it");
        }
        let mut all = Vec::new();
        for (statement, algebra) in cases {
            let divisors = algebra
                .divisors
                .iter()
                .map(|divisor| (0, Condition::NonZero(divisor.clone())));
            let mut case = Vec::new();
            for (at, mut condition) in statement.conditions.iter().cloned().chain(divisors) {
                if let Condition::Zero(curve) = &mut condition {
                    for divisor in algebra
                        .divisors
                        .iter()
                        .filter(|_| !curve.is_zero())
                        .collect::<Vec<_>>()
                    {
                        *curve = without(std::mem::take(curve), divisor, budget)?;
                    }
                }
                let mut degree = 0;
                condition.map(|part| degree = degree.max(part.degree()));
                if degree > 2 {
                    return algebra.refuse_degree(at);
                }
                let condition = condition.map(|part| part.permuted(&order).form());
                if !case.contains(&condition) {
                    case.push(condition);
                }
            }
            case.sort_by_key(|condition: &Condition| condition.as_zero().is_none());
            if !all.contains(&case) {
                all.push(case);
            }
        }
        let sorted = || order.iter().map(|&axis| &names[axis]);
        Ok(Self {
            letters: sorted().map(Name::plain).collect(),
            symbols: sorted().map(Name::to_string).collect(),
            cases: all,
            names_integers: first.names_integers,
            had_root: order.len() < names.len(),
            hints: hints.iter().cloned().collect(),
            implied: (0..order.len())
                .filter(|&place| first.implied.contains(&order[place]))
                .collect(),
            given: cases
                .iter()
                .flat_map(|case| case.0.given.clone())
                .collect::<BTreeSet<_>>()
                .into_iter()
                .collect(),
        })
    }
}

impl Asked {
    pub(crate) fn read(parser: &mut Parser<Quotients>, budget: &Budget) -> Parsed<Self> {
        let cases = parser.cases(budget)?;
        let (statement, algebra) = &cases[0];
        let is_plain = Equation::admits(&cases).is_ok() && statement.implied.is_empty();
        // Only a lone unknown in a bare equation gets a second beside it.
        let is_bare = statement.given.is_empty() && algebra.names.len() == algebra.order().len();
        Ok(match is_plain && (is_bare || algebra.order().len() == 2) {
            true => Self::Equation(Equation::new(&cases, &parser.hints, budget)?.into()),
            false => Self::System(System::new(&cases, &parser.hints, budget)?),
        })
    }
}
