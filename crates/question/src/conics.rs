//! Two parameters on a conic; and more equations than that, where a bound settles them.

use crate::curve::Curve;
use crate::forms::{conic, square, walls, without};
use crate::orbit::{Orbit, Track};
use crate::sieve::Sieve;
use crate::solver::{Conditions, Solver};
use crate::{Event, Family, Found, Lattice, Reason, Residues, Vector};
use std::collections::BTreeSet;
use std::ops::Bound;
use varga_arith::{Int, Integer};
use varga_linear::{Range, Region, unit};
use varga_notation::{Condition, Form};
use varga_quadratic::{Answer, Conic, Error, FamilyView, Query};

/// Past a discriminant of this length, the step along a hyperbola may be dear, and a bound spares it.
const SHORT_BITS: u64 = 24;
/// An unknown is tried at no more values than this.
const MOST_TRIALS: u64 = 1_000_000;
/// So few are tried at once, with no look for a parabola that would thin them.
const FEW_TRIALS: u64 = 100;
/// Families that take more digits than this to write down are left out.
pub const FAMILY_DIGITS: u64 = 2000;

const SEVERAL: &str = "two quadratic equations are solved only if a bound, or one of them alone, leaves finitely many solutions; give bounds such as 0 < x < 10^6";
const GENERAL: &str = "a quadratic equation in three or more unknowns is solved only if it is homogeneous in three, or if linear equations or narrow bounds leave two";

impl Solver<'_> {
    fn ask(&mut self, coefficients: [Integer; 6], query: Query) -> Found<Answer<Integer>> {
        let conic = Conic::new(coefficients).with_hints(self.hints.iter().cloned());
        let mut answer = conic.solve(&query.proof(self.options.proof), self.budget)?;
        answer.settle()?;
        self.answer
            .probable_primes
            .extend_from_slice(answer.probable_primes());
        self.answer.assumes = self.answer.assumes.or(answer.assumes());
        Ok(answer)
    }

    fn all_of(&self, answer: Answer<Integer>) -> Found<Vec<Vector>> {
        let (mut all, mut bytes) = (Vec::new(), 0);
        for point in answer {
            let point = point?.into_array();
            bytes += 400 + point[0].bit_length() + point[1].bit_length();
            self.budget.admit_bytes(bytes)?;
            all.push(point.into());
        }
        Ok(all)
    }

    /// The ranges of some forms in the parameters, within the bound on the listing if `is_cut`.
    fn ranges(
        &self,
        lattice: &Lattice,
        forms: &[Vector],
        conditions: &[Condition],
        is_cut: bool,
    ) -> Found<Vec<Range>> {
        let (unknowns, max) = (
            lattice.point.len(),
            self.answer.max.iter().filter(|_| is_cut),
        );
        let mut walls = walls(conditions, unknowns);
        walls.extend(max.flat_map(|max| square(max, unknowns)));
        let ranges = Region::new(lattice.clone(), walls).ranges(forms, self.budget)?;
        Ok(ranges.unwrap_or_else(|| vec![[Some(1.into()), Some(0.into())]; forms.len()]))
    }

    /// The points of a conic within two ranges, if they are finitely many.
    fn few(&mut self, coefficients: [Integer; 6], ranges: &[Range]) -> Found<Option<Vec<Vector>>> {
        let [x, y] = [0, 1].map(|axis| {
            ranges[axis]
                .clone()
                .map(|end| end.map_or(Bound::Unbounded, Bound::Included))
                .into()
        });
        let (x, y): ((_, _), (_, _)) = (x, y);
        let ends: Option<Vec<_>> = ranges.iter().flatten().cloned().collect();
        let max = ends.as_deref().map(varga_linear::size);
        let answer = self.ask(
            coefficients,
            max.into_iter()
                .fold(Query::new().x_in(x).y_in(y), Query::max),
        )?;
        (ends.is_some() || answer.finite() == Some(true))
            .then(|| self.all_of(answer))
            .transpose()
    }

    pub(crate) fn conic(
        &mut self,
        lattice: &Lattice,
        form: &Form,
        conditions: &Conditions,
    ) -> Found {
        self.note(|| Event::Conic(lattice.clone(), form.clone()));
        let coefficients = conic(form, [1, 2]);
        let [a, b, c, ..] = &coefficients;
        let is_long = (b.squared() - ((a * c) << 2u32)).bit_length() > SHORT_BITS;
        for is_cut in [false, true].into_iter().filter(|_| is_long) {
            let ranges = self.ranges(lattice, &[unit(3, 1), unit(3, 2)], conditions, is_cut)?;
            if ranges.iter().flatten().all(Option::is_some) {
                let points = self.few(coefficients, &ranges)?.into_iter().flatten();
                self.points(points.map(|point| lattice.at(&point)), conditions);
                (self.answer.families, self.is_cut) = (None, self.is_cut || is_cut);
                return Ok(());
            }
        }
        let answer = self.ask(coefficients.clone(), Query::new())?;
        self.reasons
            .extend(answer.obstruction().cloned().map(Reason::Conic));
        if answer.finite() == Some(true) {
            let points = self.all_of(answer)?;
            self.points(points.iter().map(|point| lattice.at(point)), conditions);
            return Ok(());
        }
        let families = answer.families();
        answer.error().cloned().map_or(Ok(()), Err)?;
        let open: Vec<_> = conditions
            .iter()
            .filter(|one| one.as_zero().is_none())
            .cloned()
            .collect();
        let (sieve, mut orbits) = (Sieve::new(self, lattice, Some(form), &open)?, Vec::new());
        for family in families.expect("all were asked for") {
            match family.view() {
                FamilyView::Polynomials(curve) => {
                    let [c, b, a] = [0, 1, 2].map(|k| [curve.x()[k].clone(), curve.y()[k].clone()]);
                    let terms = [lattice.at(&c), lattice.direction(&b), lattice.direction(&a)];
                    let terms = (0..lattice.point.len())
                        .map(|place| [0, 1, 2].map(|k| terms[k][place].clone()));
                    self.curve(&Curve::new(terms.collect(), curve.is_one_sided()), &sieve)?;
                }
                FamilyView::Orbit(orbit) => orbits.push(Orbit::new(orbit, &coefficients)),
                FamilyView::Plane => unreachable!("the form has degree 2"),
            }
        }
        self.orbits(lattice, &coefficients, &orbits, &sieve)
    }

    /// The orbits are in the lattice's parameters.
    fn orbits(
        &mut self,
        lattice: &Lattice,
        conic: &[Integer; 6],
        orbits: &[Orbit],
        sieve: &Sieve,
    ) -> Found {
        let (all, rest) = self.indices(lattice, conic, orbits, sieve)?;
        let period = Residues::common_modulus(&all);
        let count: Integer = all
            .iter()
            .map(|indices| indices.count_to(&(&period - Integer::from(1))))
            .sum();
        for (orbit, indices) in orbits.iter().zip(all) {
            let orbit = orbit.within(lattice, self.budget)?;
            self.note(|| Event::Indices(orbit.clone(), sieve.periodic(), indices.clone()));
            if period > 1
                && (&count + Integer::from(4)) * &period * Integer::from(orbit.trace().bit_length())
                    > 2 * FAMILY_DIGITS
            {
                self.answer.families = None;
            } else {
                for index in indices.below(&period) {
                    self.family(Family::Orbit(orbit.thinned(
                        &index,
                        &period,
                        self.budget,
                    )?));
                }
            }
            let track = Track {
                orbit,
                indices,
                conditions: sieve.conditions.clone(),
                rest: rest.clone(),
            };
            self.answer
                .tracks
                .extend((!track.indices.is_empty()).then_some(track));
        }
        Ok(())
    }

    /// The axes and the points of a parabola that the bounds on `narrow` cut short. It has at most
    /// two points for each value of that unknown, and most often none.
    fn on_parabola(
        &mut self,
        lattice: &Lattice,
        conics: &[([Integer; 6], Vec<Vector>)],
        narrow: &Vector,
        conditions: &Conditions,
        is_cut: bool,
    ) -> Found<Option<(Vec<Vector>, Vec<Vector>)>> {
        for (coefficients, axes) in conics.iter().filter(|(_, axes)| axes.contains(narrow)) {
            let [a, b, c, ..] = coefficients;
            // Longer ones could take longer to factor than the trials do.
            let is_short = coefficients.iter().all(|n| n.bit_length() <= SHORT_BITS);
            if is_short && b.squared() == (a * c) << 2u32 {
                let ranges = self.ranges(lattice, axes, conditions, is_cut)?;
                if let Some(points) = self.few(coefficients.clone(), &ranges)? {
                    return Ok(Some((axes.clone(), points)));
                }
            }
        }
        Ok(None)
    }

    /// Two or more quadratic equations, or one in too many parameters.
    pub(crate) fn by_bounds(
        &mut self,
        lattice: &Lattice,
        quadratics: &[Form],
        conditions: &Conditions,
    ) -> Found {
        let rank = lattice.basis.len();
        let of_two = |form: &Form, axes: &dyn Fn(usize) -> Vector| {
            let used: BTreeSet<_> = form
                .terms()
                .flat_map(|(place, _)| place)
                .filter(|place| *place > 0)
                .collect();
            let two @ [x, y] = <[usize; 2]>::try_from(Vec::from_iter(used))
                .ok()
                .filter(|_| form.degree() == 2)?;
            Some((conic(form, two), vec![axes(x), axes(y)]))
        };
        let typed = conditions.iter().filter_map(Condition::as_zero);
        let mut conics: Vec<_> = typed
            .filter_map(|form| of_two(form, &|place| lattice.coordinate(place - 1)))
            .collect();
        conics.extend(
            quadratics
                .iter()
                .filter_map(|form| of_two(form, &|place| unit(rank + 1, place))),
        );
        let pairs = quadratics
            .iter()
            .enumerate()
            .flat_map(|(i, one)| quadratics[..i].iter().map(move |other| (one, other)));
        let eliminated =
            pairs.flat_map(|(one, other)| (1..=rank).map(move |place| without(one, other, place)));
        conics.extend(eliminated.filter_map(|form| of_two(&form, &|place| unit(rank + 1, place))));
        let moves = |form: &Vector| form[1..].iter().any(|slope| *slope != 0);
        conics.retain(|(_, axes)| axes.iter().any(moves));
        let unknowns: Vec<_> = (0..lattice.point.len())
            .map(|place| lattice.coordinate(place))
            .filter(moves)
            .collect();
        for is_cut in [false, true] {
            let mut best = None::<(Vec<Vector>, Vec<Vector>)>;
            for (coefficients, axes) in &conics {
                let ranges = self.ranges(lattice, axes, conditions, is_cut)?;
                // A hyperbola has the fewest points within a bound.
                let is_dense = Conic::new(coefficients.clone())
                    .reduction()
                    .is_none_or(|reduced| *reduced.n() == 0);
                if best.is_none() && !is_dense {
                    best = self
                        .few(coefficients.clone(), &ranges)?
                        .map(|points| (axes.clone(), points));
                }
            }
            let ranges = unknowns
                .iter()
                .zip(self.ranges(lattice, &unknowns, conditions, is_cut)?);
            let widths = ranges
                .filter_map(|(form, [least, most])| Some((most? - least.as_ref()?, least?, form)));
            let narrowest = widths.min().filter(|(width, ..)| *width < MOST_TRIALS);
            if let (None, Some((width, _, form))) = (&best, &narrowest)
                && *width > FEW_TRIALS
            {
                best = self.on_parabola(lattice, &conics, form, conditions, is_cut)?;
            }
            let narrowest = narrowest.map(|(width, least, form)| {
                let steps = (0u64..).take_while(|step| width >= *step);
                let values = steps.map(|step| vec![&least + Integer::from(step)]);
                (vec![form.clone()], values.collect())
            });
            if let Some((forms, lists)) = best.or(narrowest) {
                self.is_cut |= is_cut;
                return self.trials(lattice, forms, lists, conditions);
            }
        }
        Err(Error::BadQuery(match quadratics.len() {
            _ if self.options.rational => {
                "in fractions, one quadratic equation is solved if the linear ones leave two unknowns"
            }
            1 => GENERAL,
            _ => SEVERAL,
        }))
    }
}
