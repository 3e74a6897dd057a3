//! The conditions on a curve or an orbit that come down to remainders.

use crate::forms::{matrix, on};
use crate::solver::{Conditions, Solver};
use crate::{Found, Lattice, Residues, Vector};
use std::collections::BTreeSet;
use varga_arith::{Budget, Int, Integer};
use varga_linear::{content, dot};
use varga_notation::{Condition, Form};

/// No more classes than this are written out to say which are not wanted.
pub const MOST_CLASSES: u64 = 100_000;

/// That some forms are all multiples of a modulus, or that they are not.
pub struct Test {
    pub forms: Vec<Form>,
    pub modulus: Integer,
    pub is_wanted: bool,
    /// The condition that it stands for.
    pub origin: Condition,
}

impl Test {
    pub fn all_divisible(&self, point: &[Integer]) -> bool {
        self.forms
            .iter()
            .all(|form| form.at(point).floor_mod(&self.modulus) == 0)
    }

    /// Narrows the indices, given those at which the forms are all multiples. If that would take
    /// too many classes, its condition is left to be tested point by point.
    pub fn apply(
        &self,
        indices: &mut Residues,
        found: Option<Residues>,
        rest: &mut Vec<Condition>,
        budget: &Budget,
    ) -> Found {
        let is_short = |found: &Residues| {
            found.modulus() * Integer::from(indices.values().len()) <= MOST_CLASSES
        };
        match found {
            Some(found) if self.is_wanted => *indices = indices.meet(&found, budget)?,
            Some(found) if is_short(&found) => {
                *indices = indices.meet(&found.complement(), budget)?
            }
            Some(found) if indices.meet(&found, budget)? == *indices => *indices = Residues::none(),
            _ if rest.contains(&self.origin) => {}
            _ => rest.push(self.origin.clone()),
        }
        Ok(())
    }
}

pub struct Sieve {
    pub conditions: Conditions,
    pub tests: Vec<Test>,
    /// Those that are neither tests, nor inequalities of any kind.
    pub others: Vec<Condition>,
}

impl Sieve {
    /// For one parameter, or for two on a conic.
    pub fn new(
        solver: &mut Solver,
        lattice: &Lattice,
        conic: Option<&Form>,
        conditions: &[Condition],
    ) -> Found<Self> {
        let (mut tests, mut others) = (Vec::new(), Vec::new());
        for origin in conditions {
            let mut test = |forms: &[Form], modulus: Integer, is_wanted: bool| {
                let (forms, origin) = (forms.to_vec(), origin.clone());
                tests.extend((modulus != 1 || !is_wanted).then_some(Test {
                    forms,
                    modulus,
                    is_wanted,
                    origin,
                }));
            };
            match (origin, Self::common_multiple(lattice, conic, origin)) {
                (Condition::Multiple(form, modulus), _) => {
                    test(std::slice::from_ref(form), modulus.clone(), true)
                }
                (Condition::NoMultiple(form, modulus), _) => {
                    test(std::slice::from_ref(form), modulus.clone(), false)
                }
                (Condition::Gcd(forms, value), Some(multiple)) => {
                    test(forms, value.clone(), true);
                    for prime in solver.factors(&multiple)?.powers.keys() {
                        test(forms, value * prime, false);
                    }
                }
                (Condition::Divides(divisor, multiple), _)
                    if on(divisor, lattice).degree() == 0 =>
                {
                    test(
                        std::slice::from_ref(multiple),
                        divisor.at(&lattice.point).absolute(),
                        true,
                    );
                }
                (Condition::AtLeastZero(_) | Condition::NonZero(_), _) => {}
                _ => others.push(origin.clone()),
            }
        }
        tests.sort_by_key(|test| !test.is_wanted);
        Ok(Self {
            conditions: conditions.into(),
            tests,
            others,
        })
    }

    /// The conditions that the tests stand for.
    pub fn periodic(&self) -> Vec<Condition> {
        let is_tested = |one: &&Condition| self.tests.iter().any(|test| test.origin == **one);
        self.conditions.iter().filter(is_tested).cloned().collect()
    }

    /// For a gcd of linear forms: a number, not 0, that every prime of the gcd divides. Modulo such
    /// a prime, the point lies where any two of the forms cross. On a cone it must be primitive.
    pub fn common_multiple(
        lattice: &Lattice,
        conic: Option<&Form>,
        condition: &Condition,
    ) -> Option<Integer> {
        let (Condition::Gcd(forms, _), rank) = (condition, lattice.basis.len()) else {
            return None;
        };
        let forms = forms
            .iter()
            .map(|form| on(form, lattice))
            .filter(|form| form.degree() < 2);
        // A cone has no constant terms.
        let skipped = usize::from(rank == 3);
        let forms: Vec<_> = forms
            .map(|form| form.linear(rank).split_off(skipped))
            .collect();
        let at_crossing = |(a, b): (&Vector, &Vector)| {
            let minor = |(i, j): (usize, usize)| &a[i] * &b[j] - &a[j] * &b[i];
            let Some(conic) = conic else {
                return minor((0, 1));
            };
            let crossing = [(1, 2), (2, 0), (0, 1)].map(minor);
            let rows = matrix(conic, rank).split_off(skipped);
            dot(
                &crossing,
                &Vector::from_iter(rows.iter().map(|row| dot(&row[skipped..], &crossing))),
            ) >> 1u32
        };
        let pairs = forms
            .iter()
            .enumerate()
            .flat_map(|(i, a)| forms[..i].iter().map(move |b| (a, b)));
        let constants = forms
            .iter()
            .filter(|form| skipped == 0 && content(&form[1..]) == 0)
            .map(|form| form[0].clone());
        Some(content(&Vec::from_iter(
            pairs.map(at_crossing).chain(constants),
        )))
        .filter(|multiple| *multiple != 0)
    }
}

/// A small modulus for which no point of the lattice meets the conditions.
pub fn forbidding_modulus(
    lattice: &Lattice,
    conditions: &[Condition],
    budget: &Budget,
) -> Found<Option<Integer>> {
    let mut moduli = BTreeSet::from([Integer::from(1)]);
    for condition in conditions {
        if let Condition::Multiple(_, own) | Condition::NoMultiple(_, own) = condition {
            let all = moduli
                .last()
                .map(|all| all.over(&all.common_divisor(own)) * own);
            moduli.extend(all.into_iter().chain([own.clone()]));
        }
    }
    let multiples = moduli
        .iter()
        .flat_map(|own| [1, 2, 3, 4, 5, 7, 8, 9].map(|more| own * Integer::from(more)));
    let rank = lattice.basis.len() as u32;
    for modulus in BTreeSet::from_iter(multiples) {
        let Some(m) = u64::try_from(&modulus).ok().filter(|m| {
            m.checked_pow(rank)
                .is_some_and(|count| count <= MOST_CLASSES)
        }) else {
            break;
        };
        budget.check()?;
        let may_hold = |point: &Vector, condition: &Condition| match condition {
            Condition::Zero(form) => form.at(point).floor_mod(&modulus) == 0,
            Condition::Multiple(form, own) => {
                form.at(point).floor_mod(&own.common_divisor(&modulus)) == 0
            }
            Condition::NoMultiple(_, own) => {
                modulus.try_over(own).is_none() || condition.holds(point)
            }
            Condition::Gcd(forms, value) => {
                let common = forms.iter().fold(modulus.clone(), |common, form| {
                    common.common_divisor(&form.at(point))
                });
                common == value.common_divisor(&modulus)
            }
            _ => true,
        };
        let mut points = (0..m.pow(rank)).map(|code| {
            lattice.at(&Vector::from_iter(
                (0..rank).map(|place| (code / m.pow(place) % m).into()),
            ))
        });
        if !points.any(|point| {
            conditions
                .iter()
                .all(|condition| may_hold(&point, condition))
        }) {
            return Ok(Some(modulus));
        }
    }
    Ok(None)
}

/// Whether a condition fails at every point of a lattice, by what its terms there have in common.
pub fn never_holds(lattice: &Lattice, condition: &Condition) -> bool {
    match condition {
        Condition::NonZero(form) | Condition::Divides(form, _) => {
            on(form, lattice) == Form::default()
        }
        Condition::Gcd(forms, value) => {
            let forms: Vec<_> = forms.iter().map(|form| on(form, lattice)).collect();
            let common = content(forms.iter().flat_map(|form| form.terms().map(|(_, k)| k)));
            value.try_over(&common).is_none()
                || common != *value && forms.iter().all(|form| form.degree() == 0)
        }
        _ => false,
    }
}
