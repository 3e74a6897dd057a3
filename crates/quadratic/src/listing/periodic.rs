//! Solutions whose order repeats: some seeds take turns, and one power of the unit steps them all.

use malachite::Integer;
use std::f64::consts::LN_10;
use std::sync::Arc;
use varga_arith::{Budget, Int, Limit};
use varga_forms::Affine;
use varga_norm::{Classes, Generators, Member, distance_for, ln};
use varga_unit::Compact;

/// One end of a hyperbola, as seen from the reduced equation.
pub(super) struct Branch {
    /// From x′ + y′√d to the solution.
    pub map: Affine,
    /// Whether the distance falls along it, so that it steps by the inverse of the unit.
    pub falls: bool,
    /// Which of x and y is the larger far along it, and ln of that less |δ|, too high by under 2.
    pub axis: usize,
    pub lead: f64,
}

/// A solution that is not yet built.
#[derive(Clone)]
pub(super) struct Term {
    pub member: Member,
    pub branch: Arc<Branch>,
}

impl Term {
    /// The digits of its size, to within one or two.
    pub fn rough_digits(&self) -> f64 {
        (self.member.distance().abs() + self.branch.lead) / LN_10
    }
}

pub(crate) struct Periodic {
    pub generators: Arc<Generators>,
    /// The first turn, in order.
    pub(super) seeds: Vec<Term>,
    /// Which power of the least solution for d leads from one turn to the next.
    pub(super) stride: Integer,
}

impl Periodic {
    /// The positive solutions of x² − Dy² = N. Their least members all lie within one period.
    pub fn of_classes(Classes { generators, stride }: Classes) -> Self {
        let equation = &generators.equation;
        let branch = Arc::new(Branch {
            map: Affine {
                denominator: equation.conductor.clone(),
                ..Affine::identity().scaled(&(&equation.scale * &equation.conductor), &1.into())
            },
            falls: false,
            axis: 0,
            lead: ln(&equation.n) / 2.0 + ln(&equation.scale),
        });
        let seed = |member: &Member| Term {
            member: member.clone(),
            branch: branch.clone(),
        };
        Self {
            seeds: generators.members.iter().map(seed).collect(),
            generators: Arc::new(generators),
            stride,
        }
    }

    /// The distance of one turn; endless while the cycle is not known.
    pub(super) fn period(&self) -> f64 {
        self.generators.period() * ln(&self.stride).exp()
    }

    pub(super) fn compact(&self, term: &Term, budget: &Budget) -> Result<Compact, Limit> {
        self.generators.compact(&term.member, budget)
    }

    /// The unit for one turn. The cycle must be known.
    pub(super) fn step(&self, budget: &Budget) -> Result<Compact, Limit> {
        self.generators.unit(&self.stride, budget)
    }
}

/// The part of a periodic list that is asked for, and how much of it is given.
#[derive(Clone)]
pub(crate) struct Stretch {
    pub(super) periodic: Arc<Periodic>,
    pub(super) skip: Integer,
    /// How many there are to give, or a few more if there is a bound.
    pub(super) count: u64,
    /// Whether the query gave a count.
    pub(super) is_counted: bool,
    /// On x and y, which are then positive.
    pub(super) bound: Option<Integer>,
    pub(super) done: u64,
}

impl Stretch {
    pub(super) fn new(
        periodic: Arc<Periodic>,
        skip: Integer,
        count: Option<u64>,
        bound: Option<Integer>,
    ) -> Self {
        let is_endless = periodic.generators.cycle().is_some() && !periodic.seeds.is_empty();
        let mut most = u64::MAX;
        if bound.is_some() || !is_endless {
            let (reach, period) = (
                bound.as_ref().map_or(f64::MAX, distance_for),
                periodic.period(),
            );
            let rooms = periodic
                .seeds
                .iter()
                .map(|seed| reach - seed.member.distance());
            let each = rooms
                .filter(|room| *room >= 0.0)
                .map(|room| (room / period) as u64 + 1);
            most = u64::try_from(&(Integer::from(each.sum::<u64>()) - &skip)).unwrap_or(0);
        }
        Self {
            periodic,
            skip,
            count: count.unwrap_or(u64::MAX).min(most),
            is_counted: count.is_some(),
            bound,
            done: 0,
        }
    }

    pub(super) fn is_open(&self) -> bool {
        self.done < self.count
    }

    /// How many solutions one turn has.
    pub(super) fn turn(&self) -> u64 {
        self.periodic.seeds.len() as u64
    }

    /// The seed for one of its solutions, and after how many turns that comes.
    pub(super) fn seed(&self, index: u64) -> (&Term, Integer) {
        let (turns, place) = (&self.skip + Integer::from(index)).floor_div_mod(&self.turn().into());
        (
            &self.periodic.seeds[place.as_i128().unwrap_or(0) as usize],
            turns,
        )
    }

    /// One of its solutions, counting from 0.
    pub(super) fn term(&self, index: u64) -> Term {
        let (Term { member, branch }, turns) = self.seed(index);
        let exponent = turns * &self.periodic.stride;
        let exponent = if branch.falls { -exponent } else { exponent };
        Term {
            member: self.periodic.generators.advanced(member, &exponent),
            branch: branch.clone(),
        }
    }
}
