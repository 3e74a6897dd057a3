//! The cycle of kuṭṭaka and bhāvanā.

use crate::guide::Guide;
use crate::{Finish, Links, NoRoot, NotCoprime, Reason, Rule, Step};
use alloc::vec::Vec;
use core::mem::replace;
use varga_arith::{Budget, Int, Limit, NonSquare};
use varga_bhavana::{Shortcut, Triple};

/// The cakravāla for one D: its rule, its start, and how it ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cakravala<T> {
    d: NonSquare<T>,
    rule: Rule,
    start: Triple<T>,
    multipliers: Vec<T>,
    shortcut: bool,
    finish: Finish,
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
            multipliers: Vec::new(),
            shortcut: true,
            finish: Finish::default(),
        }
    }

    /// Sets the rule.
    #[must_use]
    pub fn rule(mut self, rule: Rule) -> Self {
        self.rule = rule;
        self
    }

    /// Sets whether the steps stop where the [`Finish`] can start, or run on to k = 1.
    #[must_use]
    pub fn shortcut(mut self, shortcut: bool) -> Self {
        self.shortcut = shortcut;
        self
    }

    /// Sets how the cycle is cut short.
    ///
    /// ```
    /// use varga_cakravala::{BigInt, Cakravala, Finish, NonSquare};
    ///
    /// let mut steps = Cakravala::new(NonSquare::new(BigInt::from(97))?).finish(Finish::Midpoint).steps();
    /// assert_eq!(steps.by_ref().count(), 3);
    /// assert_eq!(steps.ending().unwrap().solution().to_string(), "(62809633, 6377352; 1)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn finish(mut self, finish: Finish) -> Self {
        self.finish = finish;
        self
    }

    /// Takes all these multipliers first, and then goes on by the rule. It reaches k = 1, but not
    /// always at the least solution.
    ///
    /// ```
    /// use varga_cakravala::{BigInt, Cakravala, NonSquare, Rule};
    ///
    /// let wheel = Cakravala::new(NonSquare::new(BigInt::from(103))?).rule(Rule::Narayana);
    /// let wheel = wheel.multipliers([10, 11, 7].map(BigInt::from))?;
    /// assert_eq!(wheel.steps().nth(2).unwrap().triple().to_string(), "(203, 20; 9)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// One is no positive root of the kuṭṭaka of its step.
    pub fn multipliers(mut self, given: impl IntoIterator<Item = T>) -> Result<Self, NoRoot<T>> {
        self.multipliers = given.into_iter().collect();
        let mut steps = self.steps();
        for (index, m) in self.multipliers.iter().enumerate() {
            let (x, y, k) = (steps.triple.x(), steps.triple.y(), steps.triple.k());
            if m.sgn() <= 0 || (y.times(m) + x).try_over(k).is_none() {
                return Err(NoRoot {
                    index,
                    multiplier: m.clone(),
                    step: steps.step(None).into(),
                });
            }
            steps.step(Some(m));
        }
        Ok(self)
    }

    /// Starts from the triple with these roots, whose signs are dropped. It reaches k = 1, but
    /// not always at the least solution. Any multipliers that were given are forgotten.
    ///
    /// # Errors
    /// The roots share a factor.
    pub fn start(mut self, x: &T, y: &T) -> Result<Self, NotCoprime> {
        if !x.common_divisor(y).is(1) {
            return Err(NotCoprime);
        }
        self.start = Triple::new(self.d.get().clone(), x.absolute(), y.absolute());
        self.multipliers.clear();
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
            ending: self.ending(0, &self.start, None),
            taken: 0,
            wheel: self.clone(),
        }
    }

    /// Bauval's steps under the rule, from the start up to an additive of ±1.
    pub fn links(&self) -> Links<T> {
        let (k, least) = (self.start.k().absolute(), least_multiplier(&self.start));
        Links::starting(self.d.clone(), self.rule, k, least)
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
        let mut steps = self.steps();
        for (done, step) in (0..).zip(&mut steps) {
            budget.tick("steps", done, None)?;
            budget.admit(step.triple.x())?;
        }
        let solution = steps.ending().expect("the steps have ended").solution();
        budget.admit(solution.x())?;
        Ok(solution.clone())
    }

    /// The last moves, if the steps end at this triple, once so many are `taken`.
    fn ending(
        &self,
        taken: usize,
        triple: &Triple<T>,
        step: Option<&Step<T>>,
    ) -> Option<Shortcut<T>> {
        // A zero root would lead only to the trivial solution (1, 0).
        let positive = triple.x().sgn() > 0 && triple.y().sgn() > 0;
        let may_end = taken >= self.multipliers.len() && (self.shortcut || triple.k().is(1));
        (positive && may_end).then(|| self.finish.moves(triple, step))?
    }
}

/// The lesser root is the dividend, the additive the divisor, the greater root the additive.
fn least_multiplier<T: Int>(triple: &Triple<T>) -> T {
    let divisor = triple.k().absolute();
    let [dividend, additive] = [triple.y(), triple.x()].map(|root| root.floor_mod(&divisor));
    varga_kuttaka::solve(&dividend, &divisor, &additive)
        .ok()
        .and_then(varga_kuttaka::Outcome::solution)
        .expect("coprime roots make y and k coprime")
        .multiplier()
        .clone()
}

/// The steps of a [`Cakravala`].
#[derive(Clone, Debug)]
pub struct Steps<T> {
    wheel: Cakravala<T>,
    triple: Triple<T>,
    guide: Guide<T>,
    taken: usize,
    ending: Option<Shortcut<T>>,
}

impl<T: Int> Steps<T> {
    /// The moves from the last step to k = 1, once that step is taken.
    pub fn ending(&self) -> Option<&Shortcut<T>> {
        self.ending.as_ref()
    }

    fn step(&mut self, given: Option<&T>) -> Step<T> {
        let (d, least_multiplier) = (&self.wheel.d, least_multiplier(&self.triple));
        let divisor = self.triple.k().absolute();
        let mut choice = self.wheel.rule.choose(d, &least_multiplier, &divisor);
        if let Some(m) = &given {
            choice.overrule(m);
        }
        if choice.reason() == Reason::Given {
            self.guide.rewind(d);
        }
        let triple = self
            .triple
            .lemma(choice.m())
            .expect("the kuṭṭaka keeps the roots whole");
        let landmarks = self.guide.visit(&triple, choice.reason() == Reason::Tie);
        let previous = replace(&mut self.triple, triple.clone());
        Step {
            previous,
            least_multiplier,
            choice,
            triple,
            landmarks,
        }
    }
}

impl<T: Int> Iterator for Steps<T> {
    type Item = Step<T>;

    fn next(&mut self) -> Option<Step<T>> {
        if self.ending.is_some() {
            return None;
        }
        let given = self.wheel.multipliers.get(self.taken).cloned();
        let step = self.step(given.as_ref());
        self.taken += 1;
        self.ending = self.wheel.ending(self.taken, &self.triple, Some(&step));
        Some(step)
    }
}
