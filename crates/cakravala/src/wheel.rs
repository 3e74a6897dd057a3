//! The cycle of kuṭṭaka and bhāvanā.

use crate::guide::Guide;
use crate::{Reason, Rule, Step};
use core::fmt;
use core::mem::replace;
use varga_arith::{Budget, Int, Limit, NonSquare};
use varga_bhavana::Triple;

/// The cakravāla for one D: its rule, its start, and whether Brahmagupta's shortcut ends it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cakravala<T> {
    d: NonSquare<T>,
    rule: Rule,
    start: Triple<T>,
    shortcut: bool,
}

impl<T: Int> Cakravala<T> {
    /// Bhāskara's rule, from the square nearest to D, with the shortcut.
    pub fn new(d: NonSquare<T>) -> Self {
        // The step from (1, 0; 1) gives the customary first triple (m, 1; m² − D).
        let start = Triple::new(d.get().clone(), T::from(1), T::from(0));
        Self {
            d,
            rule: Rule::default(),
            start,
            shortcut: true,
        }
    }

    /// Sets the rule.
    #[must_use]
    pub fn rule(mut self, rule: Rule) -> Self {
        self.rule = rule;
        self
    }

    /// Sets whether the steps stop at the first k in {±1, ±2, ±4}, or run on to k = 1.
    #[must_use]
    pub fn shortcut(mut self, shortcut: bool) -> Self {
        self.shortcut = shortcut;
        self
    }

    /// Starts from the triple with these roots, whose signs are dropped. It reaches k = 1, but
    /// not always at the least solution.
    ///
    /// # Errors
    /// The roots share a factor.
    pub fn start(mut self, x: &T, y: &T) -> Result<Self, NotCoprime> {
        if !x.common_divisor(y).is(1) {
            return Err(NotCoprime);
        }
        self.start = Triple::new(self.d.get().clone(), x.absolute(), y.absolute());
        Ok(self)
    }

    /// The triple that the first step starts from.
    pub fn origin(&self) -> &Triple<T> {
        &self.start
    }

    /// The steps, made as they are asked for. There are none if the start needs none.
    ///
    /// Each costs time in proportion to the length of x, and there can be about √D of them.
    ///
    /// ```
    /// use varga_cakravala::{BigInt, Cakravala, NonSquare};
    ///
    /// let wheel = Cakravala::new(NonSquare::new(BigInt::from(67))?);
    /// let multipliers: Vec<_> = wheel.steps().map(|step| step.m().to_string()).collect();
    /// assert_eq!(multipliers, ["8", "7", "5", "9"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn steps(&self) -> Steps<T> {
        Steps {
            guide: Guide::new(&self.d, &self.start),
            triple: self.start.clone(),
            wheel: self.clone(),
        }
    }

    /// Runs to the end: the triple with k = 1.
    ///
    /// There are about √D steps on ever longer numbers, so the cost grows as D.
    ///
    /// ```
    /// use varga_cakravala::{BigInt, Budget, Cakravala, NonSquare};
    ///
    /// let wheel = Cakravala::new(NonSquare::new(BigInt::from(67))?);
    /// assert_eq!(wheel.solve(&Budget::new())?.to_string(), "(48842, 5967; 1)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The budget ran out.
    pub fn solve(&self, budget: &Budget) -> Result<Triple<T>, Limit> {
        let mut last = self.start.clone();
        for (done, step) in (0..).zip(self.steps()) {
            budget.tick("steps", done, None)?;
            last = step.triple;
            budget.admit(last.x())?;
        }
        let shortcut = last.shortcut().expect("the steps end at k = ±1, ±2 or ±4");
        budget.admit(shortcut.solution().x())?;
        Ok(shortcut.solution().clone())
    }

    fn ends_at(&self, triple: &Triple<T>) -> bool {
        // A zero root would lead only to the trivial solution (1, 0).
        let positive = triple.x().sgn() > 0 && triple.y().sgn() > 0;
        positive && (triple.k().is(1) || self.shortcut && triple.has_shortcut())
    }
}

/// The steps of a [`Cakravala`].
#[derive(Clone, Debug)]
pub struct Steps<T> {
    wheel: Cakravala<T>,
    triple: Triple<T>,
    guide: Guide<T>,
}

impl<T: Int> Iterator for Steps<T> {
    type Item = Step<T>;

    fn next(&mut self) -> Option<Step<T>> {
        if self.wheel.ends_at(&self.triple) {
            return None;
        }
        // The lesser root is the dividend, the additive the divisor, the greater root the additive.
        let divisor = self.triple.k().absolute();
        let [dividend, additive] =
            [self.triple.y(), self.triple.x()].map(|root| root.floor_mod(&divisor));
        let least_multiplier = varga_kuttaka::solve(&dividend, &divisor, &additive)
            .ok()
            .and_then(varga_kuttaka::Outcome::solution)
            .expect("coprime roots make y and k coprime")
            .multiplier()
            .clone();
        let choice = self
            .wheel
            .rule
            .choose(&self.wheel.d, &least_multiplier, &divisor);
        let triple = self
            .triple
            .lemma(choice.m())
            .expect("the kuṭṭaka keeps the roots whole");
        let landmarks = self.guide.visit(&triple, choice.reason() == Reason::Tie);
        let previous = replace(&mut self.triple, triple.clone());
        Some(Step {
            previous,
            least_multiplier,
            choice,
            triple,
            landmarks,
        })
    }
}

/// The roots of a starting triple share a factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NotCoprime;

impl fmt::Display for NotCoprime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the roots of the starting triple must be coprime")
    }
}

impl core::error::Error for NotCoprime {}
