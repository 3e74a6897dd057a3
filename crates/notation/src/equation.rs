//! An equation, ready to be solved.

use crate::form::Condition;
use crate::intersection::common_zeros;
use crate::mistake::{Parsed, mistake};
use crate::name::Name;
use crate::polynomial::Polynomial;
use crate::system::Case;
use std::collections::BTreeSet;
use std::ops::Bound;
use varga_arith::{Budget, Int, Integer, Point};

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
    /// The letters that were given a value, and are no unknowns: `D = 61`.
    pub given: Vec<String>,
}

/// The least and the greatest value of an unknown.
type Ends = [Option<Integer>; 2];

/// Narrows the ends by a condition, if that compares one unknown with a number.
fn narrow(ends: &mut [Ends; 2], condition: &Condition<Polynomial>) -> Option<()> {
    let (part, least) = match condition {
        Condition::AboveZero(part) => (part, 1),
        Condition::AtLeastZero(part) => (part, 0),
        _ => return None,
    };
    // slope·t + spare ≥ 0.
    let spare = part.coefficient([]) - Integer::from(least);
    match part.axes()[..] {
        [axis] if part.degree() == 1 => {
            let (slope, [least, most]) =
                (part.coefficient([[1, 0], [0, 1]][axis]), &mut ends[axis]);
            match spare.floor_div(&slope.absolute()) {
                steps if slope > 0 => *least = least.take().max(Some(-steps)),
                steps => *most = most.take().into_iter().chain([steps]).min(),
            }
            Some(())
        }
        _ => None,
    }
}

impl Equation {
    /// Whether just one unknown was typed, and it has not cancelled.
    pub fn has_one_unknown(&self) -> bool {
        self.supplied.len() == 1 && self.coefficients[..5].iter().any(|k| *k != 0)
    }

    /// Refuses what is no one equation in two unknowns, with only bounds and exceptions.
    pub(crate) fn admits(cases: &[Case]) -> Parsed<()> {
        let (statement, algebra) = &cases[0];
        let order = Vec::from_iter(algebra.axes());
        if let [first, second, third, ..] = order[..] {
            let [first, second, third] = [first, second, third].map(|axis| &algebra.names[axis]);
            return mistake(
                algebra.third_at.unwrap_or(0),
                format!("{third} is a third unknown, after {first} and {second}"),
            );
        } else if let Some(at) = statement.sign_at {
            return mistake(
                at,
                "only `solve` takes both signs of this; ask once with each sign",
            );
        }
        let mut has_equation = false;
        for (at, condition) in &statement.conditions {
            match condition.map(|part| part.permuted(&order)) {
                Condition::Zero(_) if std::mem::replace(&mut has_equation, true) => {
                    return mistake(*at, "this is a second equation, which only `solve` takes");
                }
                Condition::Zero(_) => {}
                Condition::NonZero(part) if part.degree() > 0 => {}
                other if narrow(&mut Default::default(), &other).is_some() => {}
                _ => {
                    return mistake(
                        *at,
                        "only `solve` takes a condition that does not compare one unknown with a number",
                    );
                }
            }
        }
        has_equation
            .then_some(())
            .map_or_else(|| mistake(0, "there is no equation in it"), Ok)
    }

    pub(crate) fn new(cases: &[Case], hints: &BTreeSet<Integer>, budget: &Budget) -> Parsed<Self> {
        Self::admits(cases)?;
        let (statement, algebra) = &cases[0];
        let mut named: Vec<_> = algebra
            .axes()
            .map(|axis| (algebra.names[axis].clone(), axis))
            .collect();
        let is_free = |name: &Name| !algebra.names.iter().any(|known| known.is_like(name));
        let spare = ['y', 'x'].map(Name::new).into_iter().filter(is_free);
        let supplied: Vec<_> = spare.take(2 - named.len()).collect();
        named.extend(supplied.iter().map(|name| (name.clone(), usize::MAX)));
        named.sort_by(|one, other| one.0.rank().cmp(&other.0.rank()));
        let (names, order) = (
            [0, 1].map(|place| named[place].0.clone()),
            [named[0].1, named[1].1],
        );

        let is_cleared = !algebra.divisors.is_empty();
        let mut nonzero: BTreeSet<_> = algebra
            .divisors
            .iter()
            .map(|part| part.permuted(&order).primitive())
            .collect();
        let (mut at, mut curve, mut bounds) = (0, Polynomial::default(), <[Ends; 2]>::default());
        for (place, condition) in &statement.conditions {
            match condition.map(|part| part.permuted(&order)) {
                Condition::Zero(part) => (at, curve) = (*place, part),
                Condition::NonZero(part) => drop(nonzero.insert(part.primitive())),
                other => drop(narrow(&mut bounds, &other)),
            }
        }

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
            return algebra.refuse_degree(at);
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
            given: statement.given.clone(),
            letters: names.each_ref().map(Name::plain),
            symbols: names.each_ref().map(Name::to_string),
            supplied: supplied.iter().map(Name::plain).collect(),
            coefficients: POWERS.map(|powers| curve.coefficient(powers)),
            hints: hints.iter().cloned().collect(),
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
pub(crate) fn without(
    mut curve: Polynomial,
    divisor: &Polynomial,
    budget: &Budget,
) -> Parsed<Polynomial> {
    loop {
        let common = curve.common_divisor(divisor, budget)?;
        if common.degree() == 0 {
            return Ok(curve);
        }
        curve = curve.over(&common, budget)?;
    }
}

fn range(name: &Name, bounds: &Ends) -> Option<String> {
    let text = match bounds {
        [None, None] => return None,
        [Some(least), None] => format!("{name} ≥ {least}"),
        [None, Some(most)] => format!("{name} ≤ {most}"),
        [Some(least), Some(most)] => format!("{least} ≤ {name} ≤ {most}"),
    };
    Some(text.replace('-', "−"))
}
