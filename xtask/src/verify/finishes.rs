//! The ways to end the cycle, and the expansions that its rules follow.

use super::specimen::Specimen;
use super::{Checked, Theorem, all_hold};
use varga::arith::Int;
use varga::cakravala::{Finish, Rule};
use varga::scf::{Kind, Surd};
use varga::{Budget, Integer};

pub const THEOREMS: [Theorem; 4] = [
    (
        "the midpoint and Singh's finish give the least solution",
        least,
    ),
    ("the midpoint takes half the steps", half_the_steps),
    (
        "the closed formulas give the least solution, for odd x",
        formulas,
    ),
    ("each rule follows its expansion", expansions),
];

fn least(s: &Specimen) -> Checked {
    all_hold(s.rules.iter().chain([&Rule::Scf]).flat_map(|&rule| {
        [Finish::Midpoint, Finish::Integers].map(|finish| {
            s.wheel(rule).finish(finish).solve(&Budget::new()) == Ok(s.triple(s.end()))
        })
    }))
}

fn half_the_steps(s: &Specimen) -> Checked {
    all_hold(s.rules.iter().map(|&rule| {
        let last = s.wheel(rule).finish(Finish::Midpoint).steps().last();
        last.and_then(|step| step.convergent()) <= Some(s.cycle as u64 / 2 + 2)
    }))
}

/// For an even x they give a power of it.
fn formulas(s: &Specimen) -> Checked {
    let (wheel, budget) = (s.wheel(s.rules[0]).finish(Finish::Formula), Budget::new());
    let (end, least) = (wheel.solve(&budget)?, s.triple(s.end()));
    let last = wheel.steps().last().expect("there is a first step");
    let is_even = last.triple().k().absolute() == 4 && last.triple().x().floor_mod(&2.into()) == 0;
    let mut powers = if is_even { 2..=6 } else { 1..=1 };
    all_hold([powers.any(|exponent| least.pow(exponent, &budget).as_ref() == Ok(&end))])
}

/// The convergents of a₀ + e₁/(a₁ + …) are the triples of the cakravāla.
fn expansions(s: &Specimen) -> Checked {
    let kinds = [
        (Kind::NearestSquare, s.rules[0]),
        (Kind::NearestInteger, s.rules[2]),
        (Kind::Regular, Rule::Scf),
    ];
    let follows = |(kind, rule)| {
        let mut last = [[0, 1], [1, 0]].map(|pair| pair.map(Integer::from));
        let terms = Surd::from(&s.d).semiregular(kind)?;
        all_hold(s.steps(rule).zip(terms).map(|(step, term)| {
            let next =
                [0, 1].map(|i| term.a() * &last[1][i] + Integer::from(term.sign()) * &last[0][i]);
            last = [last[1].clone(), next];
            last[1].each_ref() == [step.triple().x(), step.triple().y()]
        }))
    };
    kinds.into_iter().map(follows).sum()
}
