//! The solutions in fractions whose numerators and denominators are within a bound.

use crate::forms::on;
use crate::{Found, Lattice, Vector};
use varga_arith::{Budget, Int, Integer};
use varga_linear::{content, scaled, unit};
use varga_notation::{Condition, Form};

/// The rational roots of a form in one unknown, which is not 0, each as numerator and positive
/// denominator.
pub fn roots(form: &Form) -> Vec<[Integer; 2]> {
    let [c, b, a] = &[[0, 0], [0, 1], [1, 1]].map(|term| form.coefficient(term));
    let mut roots: Vec<_> = match (b.squared() - ((a * c) << 2u32)).exact_root() {
        _ if *a == 0 => Vec::from_iter((*b != 0).then(|| [-c, b.clone()])),
        Some(root) => [-&root, root].map(|root| [root - b, a << 1u32]).into(),
        None => Vec::new(),
    };
    for root in &mut roots {
        let common = content(&*root) * Integer::from(root[1].sgn());
        *root = root.each_ref().map(|part| part.over(&common));
    }
    roots.dedup();
    roots
}

struct Search<'a> {
    conditions: &'a [Condition],
    /// For each unknown, the equations that have no later one.
    equations: Vec<Vec<Form>>,
    max: &'a Integer,
    found: &'a mut Vec<Vector>,
    budget: &'a Budget,
}

impl Search<'_> {
    /// Goes on from a point whose unknowns before `place` are chosen. Its last part is the denominator.
    fn extend(&mut self, point: &Vector, place: usize) -> Found {
        self.budget.check()?;
        let bottom = &point[point.len() - 1];
        if place == self.equations.len() {
            self.budget
                .admit_bytes(200 * (self.found.len() * point.len()) as u64)?;
            self.found.extend(
                self.conditions
                    .iter()
                    .all(|condition| condition.holds(point))
                    .then(|| point.clone()),
            );
            return Ok(());
        }
        let line = Lattice {
            point: point.clone(),
            basis: vec![scaled(&unit(point.len(), place), bottom)],
        };
        let equation = self.equations[place]
            .iter()
            .map(|form| on(form, &line))
            .find(|form| *form != Form::default());
        let max = self.max;
        let mut take = |[p, q]: [Integer; 2]| {
            let mut next = scaled(point, &q);
            next[place] = p * bottom;
            let common = content(&next);
            self.extend(
                &next.iter().map(|part| part.over(&common)).collect(),
                place + 1,
            )
        };
        if let Some(form) = equation {
            return roots(&form)
                .into_iter()
                .filter(|root| varga_linear::size(root) <= *max)
                .try_for_each(take);
        }
        let max = i64::try_from(max).unwrap_or(i64::MAX);
        let all = (1..=max).flat_map(|q| (-max..=max).map(move |p| [p, q].map(Integer::from)));
        all.filter(|fraction| content(fraction) == 1)
            .try_for_each(&mut take)
    }
}

/// Each unknown in turn is a root of an equation if one is left for it, and else any such fraction.
pub fn within(
    cases: &[Vec<Condition>],
    unknowns: usize,
    max: &Integer,
    budget: &Budget,
) -> Found<Vec<Vector>> {
    let mut found = Vec::new();
    for conditions in cases {
        let mut equations = vec![Vec::<Form>::new(); unknowns];
        let last = |form: &Form| {
            form.terms()
                .flat_map(|(place, _)| place)
                .filter(|place| (1..=unknowns).contains(place))
                .max()
        };
        for form in conditions.iter().filter_map(Condition::as_zero) {
            let mut form = form.clone();
            // A linear equation takes its last unknown out of any other that ends with it too.
            while let Some(place) = last(&form) {
                let Some(linear) = equations[place - 1]
                    .iter()
                    .find(|known| known.degree() == 1)
                else {
                    equations[place - 1].push(form);
                    break;
                };
                let (slopes, mut plane) = (linear.linear(unknowns + 1), Lattice::all(unknowns + 1));
                for (vector, slope) in plane.basis.iter_mut().zip(&slopes[1..]) {
                    *vector = scaled(vector, &slopes[place]);
                    vector[place - 1] -= slope;
                }
                form = on(&form, &plane);
            }
        }
        Search {
            conditions,
            equations,
            max,
            found: &mut found,
            budget,
        }
        .extend(&unit(unknowns + 1, unknowns), 0)?;
    }
    Ok(found)
}
