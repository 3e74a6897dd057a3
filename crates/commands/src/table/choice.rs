//! `--where`: the D that a table keeps.

use crate::failure::Outcome;
use varga::arith::Int;
use varga::kuttaka::{Congruence, Remainders, remainders};
use varga::table::Filter;
use varga::{Budget, Integer};
use varga_notation::Condition;

/// Conditions on D.
#[derive(Clone, Debug)]
pub struct Choice {
    filter: Filter,
    /// D must also meet each condition of one of these.
    cases: Vec<Vec<Condition>>,
}

/// The class that the linear congruences among some conditions leave, if they leave any.
fn class(conditions: &[Condition]) -> Option<Congruence<Integer>> {
    let mut classes = Vec::new();
    for condition in conditions {
        if let Condition::Multiple(form, modulus) = condition
            && form.degree() < 2
        {
            let [constant, slope] = [0, 1].map(|place| form.coefficient([0, place]));
            classes.push(Congruence::linear(&slope, &-constant, modulus).ok()??);
        }
    }
    match remainders(&classes) {
        Ok(Remainders::Solved(class)) => Some(class),
        _ => None,
    }
}

impl Choice {
    /// The D that pass the filter and one of the cases, whose only unknown is D. The filter is given
    /// their residue classes, so that a sieve looks at no others.
    pub fn new(filter: Filter, cases: Vec<Vec<Condition>>) -> Self {
        let classes: Vec<_> = cases.iter().filter_map(|case| class(case)).collect();
        let moduli = classes.iter().map(|class| class.modulus().clone());
        let modulus = moduli.reduce(|all, one| all.common_divisor(&one));
        let remainders = classes.iter().map(|class| class.remainder().clone());
        let filter = filter.residues(remainders, modulus.unwrap_or(1.into()));
        Self {
            filter: filter.expect("moduli are positive"),
            cases,
        }
    }

    /// Whether a square above 1 may pass.
    pub(super) fn may_keep_squares(&self) -> bool {
        !self.filter.needs_sieve()
    }

    fn meets_a_case(&self, d: &Integer) -> bool {
        let holds = |condition: &Condition| condition.holds(std::slice::from_ref(d));
        self.cases.iter().any(|case| case.iter().all(holds))
    }

    /// If D is kept, whether that rests on a probable prime.
    pub(super) fn verdict(&self, d: &Integer, budget: &Budget) -> Outcome<Option<bool>> {
        if !self.meets_a_case(d) {
            return Ok(None);
        }
        let probable = self.filter.grounds(d, budget)?;
        Ok(probable.map(|primes| !primes.is_empty()))
    }

    /// What a sieve leaves of each stretch of a range, and whether all of that is surely kept.
    pub(super) fn stretches(
        self,
        first: Integer,
        last: Integer,
    ) -> impl Iterator<Item = (Vec<Integer>, bool)> {
        let stretches = self.filter.stretches(first, last);
        stretches.map(move |(mut values, is_sure)| {
            values.retain(|d| self.meets_a_case(d));
            (values, is_sure)
        })
    }
}
