//! Choices of the user's own that the method cannot follow.

use crate::Step;
use alloc::boxed::Box;
use core::fmt;
use varga_arith::Int;

/// The roots of a starting triple share a factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NotCoprime;

impl fmt::Display for NotCoprime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the roots of the starting triple must be coprime")
    }
}

impl varga_arith::StdError for NotCoprime {}

/// A multiplier that was given is no positive root of its step's kuṭṭaka.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NoRoot<T> {
    pub(crate) index: usize,
    pub(crate) multiplier: T,
    /// The step that the rule would take there.
    pub(crate) step: Box<Step<T>>,
}

impl<T> NoRoot<T> {
    /// Its place among the given multipliers, counted from 0.
    pub fn index(&self) -> usize {
        self.index
    }
}

impl<T: Int> fmt::Display for NoRoot<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (triple, choice) = (self.step.previous(), self.step.choice());
        let (size, least) = (triple.k().absolute(), self.step.least_multiplier());
        let first = (least.clone() - T::from(1)).floor_mod(&size) + T::from(1);
        let [second, third] = [1, 2].map(|times| T::from(times) * &size + &first);
        write!(
            f,
            "{} cannot be the multiplier of step {}: from {triple}, m must be positive and |k| \
             must divide ym + x, so m is one of {first}, {second}, {third}, …; ",
            self.multiplier,
            self.index + 1
        )?;
        match choice.low() {
            Some(low) => write!(f, "those beside √D are {low} and {}", choice.high()),
            None => f.write_str("all are above √D"),
        }
    }
}

impl<T: Int> varga_arith::StdError for NoRoot<T> {}
