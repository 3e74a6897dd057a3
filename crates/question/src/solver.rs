//! Takes a case apart: its linear equations leave a lattice, and the rest is solved on that.

use crate::cases::prepared;
use crate::curve::Curve;
use crate::divisors::few_divisors;
use crate::far::gathered;
use crate::forms::{factors, lowered, on};
use crate::sieve::{Sieve, never_holds};
use crate::source::Source;
use crate::{Answer, Event, Family, Found, Lattice, Reason, Residues, Vector, fractions};
use std::sync::Arc;
use varga_arith::{Budget, Integer, Proof};
use varga_factor::{Factoring, Factors};
use varga_linear::{content, size};
use varga_notation::{Condition, Form, System};
use varga_quadratic::Error;

/// So many turns of the work are recorded.
const MOST_EVENTS: usize = 400;

/// What is asked beside the text.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Every unknown that was typed is above 0.
    pub positive: bool,
    /// The unknowns have no common factor.
    pub primitive: bool,
    /// They may be fractions.
    pub rational: bool,
    /// Only those are listed whose absolute values, or numerators and denominators, are up to this.
    pub max: Option<Integer>,
    /// What the answer may rest on.
    pub proof: Proof,
    /// Whether to record the [events](Answer::events).
    pub record: bool,
}

pub(crate) type Conditions = Arc<[Condition]>;

pub(crate) struct Solver<'a> {
    pub options: &'a Options,
    pub hints: &'a [Integer],
    pub budget: &'a Budget,
    pub answer: Answer,
    /// Why a case had no solution, for each that had none before its conditions.
    pub reasons: Vec<Reason>,
    /// Whether solutions beyond the bound on the listing may be missing.
    pub is_cut: bool,
    /// The classes of the one unknown, while every case has them.
    pub residues: Option<Vec<Residues>>,
}

/// Finds what there is to know of a question's solutions, and how to list them.
///
/// # Errors
/// It is of a kind that is not solved, or the budget ran out.
pub fn solve(system: &System, options: &Options, budget: &Budget) -> Found<Answer> {
    let conditions = || system.cases.iter().flatten();
    if options.rational
        && (options.primitive
            || system.names_integers
            || conditions().any(Condition::needs_integers))
    {
        return Err(Error::BadQuery(
            "this question has a condition for integers, so it cannot be asked of fractions",
        ));
    }
    let unknowns = system.letters.len() + usize::from(options.rational);
    let mut solver = Solver {
        options,
        hints: &system.hints,
        budget,
        answer: Answer {
            families: Some(Vec::new()),
            overlaps: system.cases.len() > 1,
            max: options.max.clone().filter(|_| !options.rational),
            ..Answer::default()
        },
        reasons: Vec::new(),
        is_cut: false,
        residues: (unknowns == 1 && system.is_of_congruences()).then(Vec::new),
    };
    let cases: Vec<_> = system
        .cases
        .iter()
        .map(|case| prepared(case, system, options))
        .collect();
    for (index, case) in cases.iter().enumerate() {
        solver.note(|| Event::Case(index));
        solver.part(&Lattice::all(unknowns), &case[..].into())?;
    }
    let mut answer = solver.finish()?;
    if let Some(max) = options
        .max
        .as_ref()
        .filter(|_| options.rational && answer.solvable != Some(false))
    {
        answer.chosen = Some(vec![Source::points(fractions::within(
            &cases,
            unknowns - 1,
            max,
            budget,
        )?)]);
    }
    Ok(answer)
}

impl Solver<'_> {
    pub fn note(&mut self, event: impl FnOnce() -> Event) {
        if self.options.record && self.answer.events.len() < MOST_EVENTS {
            self.answer.events.push(event());
        }
    }

    pub fn family(&mut self, family: Family) {
        self.answer
            .families
            .iter_mut()
            .for_each(|all| all.push(family.clone()));
    }

    pub fn factors(&mut self, number: &Integer) -> Found<Factors> {
        let factors = Factoring::new(number, self.hints, self.budget)?.finish(self.budget)?;
        self.answer
            .probable_primes
            .extend(factors.probable_primes());
        Ok(factors)
    }

    /// Keeps those of some points that meet the conditions, and says whether there are any.
    pub fn keep(
        &mut self,
        points: impl IntoIterator<Item = Vector>,
        conditions: &Conditions,
    ) -> bool {
        let meets = |point: &Vector| conditions.iter().all(|condition| condition.holds(point));
        let kept: Vec<_> = points.into_iter().filter(meets).collect();
        let has_any = !kept.is_empty();
        self.answer
            .sources
            .extend(has_any.then(|| Source::points(kept)));
        has_any
    }

    /// The same, for points that lie on no family.
    pub fn points(&mut self, points: impl IntoIterator<Item = Vector>, conditions: &Conditions) {
        self.answer.has_strays |= self.keep(points, conditions);
    }

    /// The part of a lattice on which a linear form is a multiple of the modulus, or is 0.
    fn narrowed(
        &mut self,
        lattice: &Lattice,
        form: &[Integer],
        modulus: &Integer,
    ) -> Found<Option<Lattice>> {
        let part = lattice.meet(form, modulus, self.budget)?;
        self.note(|| Event::Linear(lattice.clone(), form.into(), modulus.clone(), part.clone()));
        if part.is_none() {
            self.reasons
                .push(match content(form[1..].iter().chain([modulus])) {
                    common if common == 0 => Reason::Contradiction,
                    _ if *modulus != 0 => Reason::Modulus(modulus.clone()),
                    common if lattice.basis.len() < lattice.point.len() => Reason::Modulus(common),
                    common => Reason::Divisor(common),
                });
        }
        Ok(part)
    }

    /// Solves the part of a lattice on which some linear forms in its parameters are 0.
    pub fn slice(&mut self, lattice: &Lattice, zeros: &[Vector], conditions: &Conditions) -> Found {
        let mut inner = Some(Lattice::all(lattice.basis.len()));
        for zero in zeros {
            let meet = |inner: Lattice| inner.meet(&inner.pull_back(zero), &0.into(), self.budget);
            inner = inner.map(meet).transpose()?.flatten();
        }
        inner.map_or(Ok(()), |inner| {
            self.part(&lattice.through(&inner), conditions)
        })
    }

    /// Solves a case within a lattice.
    pub fn part(&mut self, lattice: &Lattice, conditions: &Conditions) -> Found {
        let (mut lattice, mut quadratics) = (lattice.clone(), Vec::new());
        let equations: Vec<_> = conditions.iter().filter_map(Condition::as_zero).collect();
        let mut open = equations.iter();
        while let Some(equation) = open.next() {
            let form = on(equation, &lattice);
            let form = quadratics
                .iter()
                .find_map(|zero| lowered(&form, zero))
                .unwrap_or(form);
            if form.degree() == 2 {
                quadratics.push(form);
            } else if form != Form::default() {
                match self.narrowed(&lattice, &form.linear(lattice.basis.len()), &0.into())? {
                    Some(part) => {
                        (lattice, quadratics, open) = (part, Vec::new(), equations.iter())
                    }
                    None => return Ok(()),
                }
            }
        }
        let (lattice, rank) = (&lattice, lattice.basis.len());
        if conditions
            .iter()
            .any(|condition| never_holds(lattice, condition))
        {
            return Ok(());
        } else if let Some((divisor, multiple)) = few_divisors(lattice, conditions) {
            return self.by_divisors(lattice, divisor, &multiple, conditions);
        }
        let factored = |form: &Form| Some((form.clone(), factors(form, rank)?));
        // Divisors and common factors are settled on each line by itself.
        let wants_lines = conditions
            .iter()
            .any(|one| matches!(one, Condition::Gcd(..) | Condition::Divides(..)));
        match &quadratics[..] {
            [] => self.linear(lattice.clone(), conditions),
            [form, ..] if rank == 1 => {
                let mut roots = fractions::roots(form);
                roots.retain(|[_, bottom]| *bottom == 1);
                let roots: Vec<_> = roots.into_iter().map(|[root, _]| root).collect();
                self.note(|| Event::Roots(lattice.clone(), form.clone(), roots.clone()));
                self.reasons
                    .extend(roots.is_empty().then_some(Reason::NoRoot));
                self.points(
                    roots.into_iter().map(|root| lattice.at(&[root])),
                    conditions,
                );
                Ok(())
            }
            [form] if rank == 2 && !(wants_lines && factored(form).is_some()) => {
                self.conic(lattice, form, conditions)
            }
            all => match (all.iter().find_map(factored), all) {
                (Some((form, parts)), _) => self.by_factors(lattice, form, &parts, conditions),
                (None, [form])
                    if rank == 3
                        && size(&lattice.point) == 0
                        && form.terms().all(|([i, _], _)| i > 0) =>
                {
                    self.cone(lattice, form, conditions)
                }
                (None, _) => self.by_bounds(lattice, all, conditions),
            },
        }
    }

    /// An equation holds just where one of some sets of linear ones does.
    fn by_factors(
        &mut self,
        lattice: &Lattice,
        form: Form,
        parts: &[Vec<Vector>],
        conditions: &Conditions,
    ) -> Found {
        self.note(|| Event::Factors(lattice.clone(), form, parts.into()));
        self.answer.overlaps |= parts.len() > 1;
        if self.options.rational && matches!(parts, [both] if both.len() == 2) {
            self.reasons.push(Reason::NoSquare);
        }
        parts
            .iter()
            .try_for_each(|zeros| self.slice(lattice, zeros, conditions))
    }

    /// Tries each list of values for some linear forms in the parameters.
    pub fn trials(
        &mut self,
        lattice: &Lattice,
        forms: Vec<Vector>,
        lists: Vec<Vector>,
        conditions: &Conditions,
    ) -> Found {
        self.note(|| Event::Trials(lattice.clone(), forms.clone(), lists.clone()));
        (self.residues, self.answer.families) = (None, None);
        let reasons = self.reasons.len();
        for (done, values) in (0..).zip(&lists) {
            self.budget.tick("trials", done, Some(lists.len() as u64))?;
            let mut zeros = forms.clone();
            zeros
                .iter_mut()
                .zip(values)
                .for_each(|(zero, value)| zero[0] -= value);
            self.slice(lattice, &zeros, conditions)?;
        }
        self.reasons.truncate(reasons);
        Ok(())
    }

    /// No equation is left.
    fn linear(&mut self, mut lattice: Lattice, conditions: &Conditions) -> Found {
        let mut open = Vec::new();
        for condition in conditions.iter() {
            match condition {
                Condition::Multiple(form, modulus) if form.degree() < 2 => {
                    match self.narrowed(
                        &lattice,
                        &on(form, &lattice).linear(lattice.basis.len()),
                        modulus,
                    )? {
                        Some(part) => lattice = part,
                        None => return Ok(()),
                    }
                }
                Condition::Zero(_) => {}
                _ => open.push(condition.clone()),
            }
        }
        match &lattice.basis[..] {
            [] => self.points([lattice.point], conditions),
            [vector] => {
                let terms = lattice
                    .point
                    .iter()
                    .zip(vector)
                    .map(|(start, step)| [start.clone(), step.clone(), 0.into()]);
                let sieve = Sieve::new(self, &lattice, None, &open)?;
                self.curve(&Curve::new(terms.collect(), false), &sieve)?;
            }
            _ => self.region(lattice, open)?,
        }
        Ok(())
    }

    fn finish(mut self) -> Found<Answer> {
        let mut answer = std::mem::take(&mut self.answer);
        answer.sources = gathered(
            &answer.tracks,
            std::mem::take(&mut answer.sources),
            self.budget,
        )?;
        answer.probable_primes.sort();
        answer.probable_primes.dedup();
        answer.residues = self
            .residues
            .map(|sets| Residues::union(sets, self.budget))
            .transpose()?;
        let ends: Vec<_> = answer.sources.iter().map(|source| source.finite).collect();
        let is_endless = ends.contains(&Some(false));
        answer.finite =
            (is_endless || !self.is_cut && !ends.contains(&None)).then_some(!is_endless);
        answer.solvable = if is_endless {
            Some(true)
        } else {
            answer
                .has_first(self.budget)?
                .filter(|has| *has || !self.is_cut)
        };
        if let [reason @ (Reason::Prime(_) | Reason::Definite)] = &self.reasons[..] {
            answer.only_origin =
                Some(reason.clone()).filter(|_| answer.solvable == Some(true) && !answer.overlaps);
        }
        if answer.solvable == Some(false) {
            self.reasons.dedup();
            answer.finite = Some(true);
            answer.reason = Some(match &self.reasons[..] {
                [reason] if !answer.overlaps => reason.clone(),
                _ => Reason::Conditions,
            });
        }
        Ok(answer)
    }
}

impl Answer {
    /// `None` if only a listing within a bound is asked for, and it could not be decided.
    fn has_first(&self, budget: &Budget) -> Found<Option<bool>> {
        let mut doubt = None;
        for source in &self.sources {
            match source.clone().next(None, budget) {
                Ok(Some(_)) => return Ok(Some(true)),
                Ok(None) => {}
                Err(error @ Error::BadQuery(_)) => doubt = Some(error),
                Err(error) => return Err(error),
            }
        }
        match doubt {
            Some(error) if self.max.is_none() => Err(error),
            doubt => Ok(doubt.is_none().then_some(false)),
        }
    }
}
