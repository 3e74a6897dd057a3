//! Points whose unknowns are polynomials in one t: lines and parabolas.
//!
//! The values of t are cut where any unknown, any sum or difference of two, or any inequality
//! changes its sign or its direction. Between two cuts the points then come in order.

use crate::conics::FAMILY_DIGITS;
use crate::sieve::{MOST_CLASSES, Sieve, Test};
use crate::solver::Solver;
use crate::source::{Source, Stream, key};
use crate::{Event, Family, Found, Residues, Vector};
use varga_arith::Integer;
use varga_modular::substitute;
use varga_notation::{Condition, Form};
use varga_quadratic::turning_points;

/// For each unknown, its coefficients of 1, t and t².
#[derive(Clone, Debug)]
pub struct Curve {
    terms: Vec<[Integer; 3]>,
    is_one_sided: bool,
}

impl Curve {
    pub fn new(terms: Vec<[Integer; 3]>, is_one_sided: bool) -> Self {
        Self {
            terms,
            is_one_sided,
        }
    }

    pub fn at(&self, t: &Integer) -> Vector {
        self.terms
            .iter()
            .map(|[c, b, a]| (a * t + b) * t + c)
            .collect()
    }

    /// With start + step·t for t.
    fn along(&self, start: &Integer, step: &Integer) -> Self {
        let moved = |[c, b, a]: &[Integer; 3]| {
            let [a, b, c] = substitute(&[a, b, c].map(Clone::clone), start, step);
            [c, b, a]
        };
        Self::new(self.terms.iter().map(moved).collect(), self.is_one_sided)
    }

    /// A form's coefficients of 1, t and t², unless it has a higher degree in t.
    fn polynomial(&self, form: &Form) -> Option<[Integer; 3]> {
        let [before, middle, after] = [-1, 0, 1].map(|t| form.at(&self.at(&t.into())));
        let terms = [
            middle.clone(),
            (&after - &before) >> 1u32,
            ((after + before) >> 1u32) - middle,
        ];
        let fitted = Self::new(vec![terms.clone()], false);
        [2, 3]
            .map(Integer::from)
            .iter()
            .all(|t| fitted.at(t)[0] == form.at(&self.at(t)))
            .then_some(terms)
    }
}

impl Solver<'_> {
    /// The t at which the forms of a test are all multiples of its modulus, if they can be found.
    fn classes(&mut self, curve: &Curve, test: &Test) -> Found<Option<Residues>> {
        let polynomials: Option<Vec<_>> = test
            .forms
            .iter()
            .map(|form| curve.polynomial(form))
            .collect();
        let Some(polynomials) = polynomials else {
            let all = (0u64..)
                .map(Integer::from)
                .take_while(|t| *t < test.modulus);
            let roots = all.filter(|t| test.all_divisible(&curve.at(t)));
            return Ok(
                (test.modulus <= MOST_CLASSES).then(|| Residues::new(test.modulus.clone(), roots))
            );
        };
        let mut all = Residues::all();
        for [c, b, a] in polynomials {
            let falling = [a, b, c];
            let (roots, primes) =
                Residues::roots(&falling, &test.modulus, self.hints, self.budget)?;
            self.answer.probable_primes.extend(primes);
            self.note(|| {
                Event::Classes(
                    curve.terms.clone(),
                    falling,
                    test.modulus.clone(),
                    roots.clone(),
                )
            });
            all = all.meet(&roots, self.budget)?;
        }
        Ok(Some(all))
    }

    pub(crate) fn curve(&mut self, curve: &Curve, sieve: &Sieve) -> Found {
        let (mut indices, mut rest) = (Residues::all(), sieve.others.clone());
        for test in &sieve.tests {
            let found = self.classes(curve, test)?;
            test.apply(&mut indices, found, &mut rest, self.budget)?;
            if indices.is_empty() {
                let is_all = self.residues.is_some() && test.is_wanted && sieve.tests.len() == 1;
                self.reasons
                    .extend(is_all.then(|| crate::Reason::Modulus(test.modulus.clone())));
                return Ok(());
            }
        }
        let [start, step, _] = &curve.terms[0];
        self.residues.take_if(|_| !rest.is_empty());
        self.residues
            .iter_mut()
            .for_each(|all| all.push(indices.image(start, step)));
        if indices.values().len() as u64 > FAMILY_DIGITS {
            self.answer.families = None;
        }
        for start in indices.values().iter().take(FAMILY_DIGITS as usize) {
            self.family(Family::Curve(
                curve.along(start, indices.modulus()).terms,
                curve.is_one_sided,
            ));
        }

        let (mut signs, mut polynomials) = (Vec::new(), curve.terms.clone());
        for condition in sieve.conditions.iter() {
            if let Condition::AtLeastZero(form) | Condition::NonZero(form) = condition {
                let polynomial = curve.polynomial(form);
                if polynomial.is_some() {
                    &mut signs
                } else {
                    &mut rest
                }
                .push(condition.clone());
                polynomials.extend(polynomial);
            }
        }
        for (i, one) in curve.terms.iter().enumerate() {
            for other in &curve.terms[..i] {
                polynomials.extend([
                    [0, 1, 2].map(|k| &one[k] + &other[k]),
                    [0, 1, 2].map(|k| &one[k] - &other[k]),
                ]);
            }
        }
        let mut cuts = turning_points(polynomials, [0.into()]);
        cuts.retain(|t| !curve.is_one_sided || *t >= 0);
        let at_cuts = cuts
            .iter()
            .filter(|t| !indices.along(t, &0.into()).is_empty());
        self.keep(at_cuts.map(|t| curve.at(t)), &sieve.conditions);

        let one = Integer::from(1);
        let mut runs = vec![(&cuts[cuts.len() - 1] + &one, 1, None)];
        runs.extend((!curve.is_one_sided).then(|| (&cuts[0] - &one, -1, None)));
        for pair in cuts.windows(2).filter(|pair| &pair[0] + &one < pair[1]) {
            let (low, high) = (&pair[0] + &one, &pair[1] - &one);
            let (last, rises) = (
                Some(&high - &low),
                key(curve.at(&low)) <= key(curve.at(&high)),
            );
            runs.push(if rises {
                (low, 1, last)
            } else {
                (high, -1, last)
            });
        }
        for (start, step, last) in runs {
            self.budget.check()?;
            if signs
                .iter()
                .all(|condition| condition.holds(&curve.at(&start)))
            {
                let indices = indices.along(&start, &step.into());
                let length = last.map(|last| indices.count_to(&last));
                let is_bounded = length.is_some();
                let mut source = Source::new(
                    Stream::Run(curve.along(&start, &step.into()), indices, length),
                    rest.clone().into(),
                );
                source.finite = if is_bounded {
                    Some(true)
                } else {
                    source.probe(&|_| sieve.repeats(&rest), self.budget)?
                };
                self.answer.sources.push(source);
            }
        }
        Ok(())
    }
}

impl Sieve {
    /// Whether all that is left to be tested point by point depends on remainders alone.
    pub fn repeats(&self, rest: &[Condition]) -> bool {
        rest.iter()
            .all(|one| self.tests.iter().any(|test| test.origin == *one))
    }
}
