//! An equation, ready to be solved.

use crate::algebra::Quotients;
use crate::intersection::common_zeros;
use crate::mistake::{Parsed, mistake};
use crate::name::Name;
use crate::parser::{Parser, Statement};
use crate::polynomial::Polynomial;
use std::collections::BTreeSet;
use std::ops::Bound;
use varga_arith::{Budget, Integer, Point};

/// The powers of the two unknowns in each term: x², xy, y², x, y, 1.
const POWERS: [[u32; 2]; 6] = [[2, 0], [1, 1], [0, 2], [1, 0], [0, 1], [0, 0]];

/// ax² + bxy + cy² + dx + ey + f = 0, with the user's unknowns in alphabetical order for x and y.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equation {
    /// What x and y are called, in plain form: `x1`.
    pub letters: [String; 2],
    /// What they are called in a formula: `x₁`.
    pub symbols: [String; 2],
    /// The letters that the user did not write.
    pub supplied: Vec<String>,
    /// a to f.
    pub coefficients: [Integer; 6],
    /// The long integers that were typed as factors, which may spare the solver some factoring.
    pub hints: Vec<Integer>,
    /// The ranges of x and of y.
    pub bounds: [(Bound<Integer>, Bound<Integer>); 2],
    /// Whether unknowns stood in denominators, which were cleared.
    pub is_cleared: bool,
    /// Every integer point of the curve at which something is 0 that must not be.
    pub excluded: Vec<Point<Integer>>,
    /// The bounds, and what must not be 0, as they were read: `1 ≤ x`, `y − 2 ≠ 0`.
    pub conditions: Vec<String>,
}

impl Equation {
    pub(crate) fn read(parser: &mut Parser<Quotients>, budget: &Budget) -> Parsed<Self> {
        let Statement {
            equation,
            nonzero,
            mut bounds,
            ..
        } = parser.statement()?;
        let Some((at, mut curve)) = equation else {
            return mistake(0, "there is no equation in it");
        };
        let Quotients {
            names: written,
            divisors,
            cubic_at,
            ..
        } = &mut parser.algebra;
        let is_cleared = !divisors.is_empty();
        let mut nonzero: Vec<_> = std::mem::take(divisors)
            .into_iter()
            .chain(nonzero)
            .collect();

        let spare = ['y', 'x']
            .map(Name::new)
            .into_iter()
            .filter(|name| !written.iter().any(|known| known.is_like(name)));
        let supplied: Vec<_> = spare.take(2 - written.len()).collect();
        let all = [&written[..], &supplied].concat();
        let mut names = [all[0].clone(), all[1].clone()];
        if names[0].rank() > names[1].rank() {
            names.swap(0, 1);
            bounds.swap(0, 1);
            curve = curve.transposed();
            nonzero = nonzero
                .into_iter()
                .map(|part| part.transposed().primitive())
                .collect();
        }
        let nonzero = BTreeSet::from_iter(nonzero);

        if curve.is_zero() && !nonzero.is_empty() {
            return mistake(
                at,
                "the two sides are equal wherever they are defined, so there is nothing to solve",
            );
        }
        for divisor in &nonzero {
            curve = without(curve, divisor, budget)?;
        }
        if curve.degree() > 2 {
            let cleared = if is_cleared {
                " once the denominators are cleared"
            } else {
                ""
            };
            return mistake(
                cubic_at.unwrap_or(at),
                format!("this makes the degree more than 2{cleared}"),
            );
        }
        let mut excluded = BTreeSet::new();
        for divisor in &nonzero {
            excluded.extend(common_zeros(divisor, &curve, budget)?);
        }

        let ranges = names
            .iter()
            .zip(&bounds)
            .filter_map(|(name, bounds)| range(name, bounds));
        let others = nonzero
            .iter()
            .rev()
            .map(|part| format!("{} ≠ 0", part.written(&names)));
        let end = |end: Option<Integer>| end.map_or(Bound::Unbounded, Bound::Included);
        Ok(Self {
            conditions: ranges.chain(others).collect(),
            letters: names.each_ref().map(Name::plain),
            symbols: names.each_ref().map(Name::to_string),
            supplied: supplied.iter().map(Name::plain).collect(),
            coefficients: POWERS.map(|powers| curve.coefficient(powers)),
            hints: std::mem::take(&mut parser.hints).into_iter().collect(),
            bounds: bounds.map(|[least, most]| (end(least), end(most))),
            is_cleared,
            excluded: excluded
                .into_iter()
                .map(|[x, y]| Point::new(x, y))
                .collect(),
        })
    }
}

/// The curve without its parts that lie wholly where `divisor` is 0.
fn without(mut curve: Polynomial, divisor: &Polynomial, budget: &Budget) -> Parsed<Polynomial> {
    loop {
        let common = curve.common_divisor(divisor, budget)?;
        if common.degree() == 0 {
            return Ok(curve);
        }
        curve = curve.over(&common, budget)?;
    }
}

fn range(name: &Name, bounds: &[Option<Integer>; 2]) -> Option<String> {
    let text = match bounds {
        [None, None] => return None,
        [Some(least), None] => format!("{name} ≥ {least}"),
        [None, Some(most)] => format!("{name} ≤ {most}"),
        [Some(least), Some(most)] => format!("{least} ≤ {name} ≤ {most}"),
    };
    Some(text.replace('-', "−"))
}
