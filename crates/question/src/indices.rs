//! After how many steps along an orbit a congruence holds.

use crate::forms::on;
use crate::orbit::Orbit;
use crate::sieve::{MOST_CLASSES, Sieve, Test};
use crate::solver::{Conditions, Solver};
use crate::{Found, Lattice, Residues, Vector};
use varga_arith::{Int, Integer, Point};
use varga_linear::{content, value};
use varga_norm::{Coset, UnitAction};
use varga_notation::Condition;

/// The X and Y, as linear forms, that make a hyperbola X² − dY² = N; and d.
fn reduction([a, b, c, d, e, _]: &[Integer; 6]) -> ([Vector; 2], Integer) {
    let delta = b.squared() - ((a * c) << 2u32);
    let common = content([a, b, c]);
    // 2ax + by + d and y, both less their values at the centre.
    let x = [d, &(a << 1u32), b].map(|k| k * &delta);
    let y = [b * d - ((a * e) << 1u32), 0.into(), delta.clone()].map(|k| k * &common);
    let shared = content(x.iter().chain(&y));
    (
        [x, y].map(|form| form.iter().map(|k| k.over(&shared)).collect()),
        delta.over(&common.squared()),
    )
}

impl Solver<'_> {
    /// For each orbit, the indices that the sieve lets through; and what is left to be tested point
    /// by point, with whether that depends on remainders alone.
    pub(crate) fn indices(
        &mut self,
        lattice: &Lattice,
        conic: &[Integer; 6],
        orbits: &[Orbit],
        sieve: &Sieve,
    ) -> Found<(Vec<Residues>, (Conditions, bool))> {
        let (mut all, mut rest) = (vec![Residues::all(); orbits.len()], sieve.others.clone());
        for test in sieve.tests.iter().filter(|_| !orbits.is_empty()) {
            let found = match test.forms.iter().all(|form| form.degree() < 2) {
                true => self
                    .by_logarithms(lattice, conic, orbits, test)?
                    .into_iter()
                    .map(Some)
                    .collect(),
                false => orbits
                    .iter()
                    .map(|orbit| self.by_walking(lattice, orbit, test))
                    .collect::<Found<Vec<_>>>()?,
            };
            for (indices, found) in all.iter_mut().zip(found) {
                test.apply(indices, found, &mut rest, self.budget)?;
            }
        }
        let is_curved = |one: &&Condition| matches!(one, Condition::AtLeastZero(form) | Condition::NonZero(form) if form.degree() == 2);
        rest.extend(sieve.conditions.iter().filter(is_curved).cloned());
        let repeats = sieve.repeats(&rest);
        Ok((all, (rest.into(), repeats)))
    }

    /// The step can be undone modulo any number, so the remainders come back to the seed's.
    fn by_walking(&self, lattice: &Lattice, orbit: &Orbit, test: &Test) -> Found<Option<Residues>> {
        let reduce = |point: Vector| -> Vector {
            point.iter().map(|k| k.floor_mod(&test.modulus)).collect()
        };
        let step: Vec<_> = orbit.steps()[0].iter().cloned().map(reduce).collect();
        let (seed, mut found) = (reduce(orbit.seed().into()), Vec::new());
        let mut point = seed.clone();
        for index in 0..10 * MOST_CLASSES {
            self.budget.check()?;
            found.extend(
                test.all_divisible(&lattice.at(&point))
                    .then(|| index.into()),
            );
            point = reduce(step.iter().map(|form| value(form, &point)).collect());
            if point == seed {
                return Ok(Some(Residues::new((index + 1).into(), found)));
            }
        }
        Ok(None)
    }

    /// Linear congruences leave a coset of a lattice, and the step multiplies X + Y√d by a unit.
    fn by_logarithms(
        &mut self,
        lattice: &Lattice,
        conic: &[Integer; 6],
        orbits: &[Orbit],
        test: &Test,
    ) -> Found<Vec<Residues>> {
        let mut part = Lattice::all(2);
        for form in &test.forms {
            match part.meet(
                &part.pull_back(&on(form, lattice).linear(2)),
                &test.modulus,
                self.budget,
            )? {
                Some(smaller) => part = smaller,
                None => return Ok(vec![Residues::none(); orbits.len()]),
            }
        }
        let (forms, d) = reduction(conic);
        let numbers = |orbit: &Orbit| {
            let (mut sequence, forms) = (orbit.sequence(false), &forms);
            std::iter::repeat_with(move || sequence.advance())
                .map(move |point| Point::new(value(&forms[0], &point), value(&forms[1], &point)))
        };
        // The unit may have halves, which its square or its cube has not.
        let first = numbers(&orbits[0]).next().expect("it is endless");
        let ([x, y], norm) = (
            [first.x(), first.y()],
            first.x().squared() - first.y().squared() * &d,
        );
        let quotient = |(stride, later): (usize, Point<Integer>)| {
            let parts = [
                later.x() * x - later.y() * y * &d,
                later.y() * x - later.x() * y,
            ];
            Some((
                stride,
                Point::new(parts[0].try_over(&norm)?, parts[1].try_over(&norm)?),
            ))
        };
        let (stride, unit) = numbers(&orbits[0])
            .enumerate()
            .skip(1)
            .find_map(quotient)
            .expect("it is endless");
        let [of_x, of_y] = forms
            .each_ref()
            .map(|form| part.pull_back(form))
            .map(|form| [1, 2, 0].map(|place| form[place].clone()));
        let hints = [self.hints, std::slice::from_ref(&test.modulus)].concat();
        let mut action =
            UnitAction::of_whole(Coset::new([&of_x, &of_y], &d), &unit, &hints, self.budget)?;
        self.answer
            .probable_primes
            .append(&mut action.probable_primes);
        let mut all = Vec::new();
        for orbit in orbits {
            let mut sets = Vec::new();
            for (start, number) in numbers(orbit).take(stride).enumerate() {
                let classes = action.exponents(&number, self.budget)?;
                sets.extend(
                    classes
                        .iter()
                        .map(|class| Residues::from(class).image(&start.into(), &stride.into())),
                );
            }
            all.push(Residues::union(sets, self.budget)?);
        }
        Ok(all)
    }
}
