//! The points that a step along a hyperbola makes of one.
//!
//! If the step has the trace T, each unknown obeys uₙ₊₁ = T·uₙ − uₙ₋₁ + c. So the step S itself is a
//! root of (z − 1)(z² − Tz + 1), and any power of it is a combination of 1, S and S².

use crate::solver::Conditions;
use crate::{Found, Lattice, Recurrence, Residues, Vector};
use std::sync::Arc;
use varga_arith::{Budget, Int, Integer, Limit};
use varga_linear::{add, content, scaled, unit, value};

/// For each unknown, its new value as a linear form.
type Map = Vec<Vector>;

/// Three points in a row, which fix all later ones.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sequence {
    pub terms: [Vector; 3],
    pub trace: Integer,
}

/// zⁿ as a combination of 1, z and z², perhaps modulo a number.
fn power(
    trace: &Integer,
    n: &Integer,
    modulus: Option<&Integer>,
    budget: &Budget,
) -> Result<Vector, Limit> {
    if modulus.is_none() && *n > 2 {
        // The greater root of z² − Tz + 1 is at least |T| − 1, and at least 2.
        let digits =
            n * Integer::from(trace.bit_length().max(2) - 1) * Integer::from(3) / Integer::from(10);
        budget.admit_digits(u128::try_from(&digits).unwrap_or(u128::MAX), false)?;
        budget.admit_bytes(u64::try_from(&(digits << 4u32)).unwrap_or(u64::MAX))?;
    }
    let reduce = |k: Integer| modulus.map_or_else(|| k.clone(), |modulus| k.floor_mod(modulus));
    let sum = reduce(trace + Integer::from(1));
    let (cube, mut power) = ([1.into(), -&sum, sum], unit(3, 0));
    for bit in (0..n.bit_length()).rev() {
        budget.check()?;
        let shift = usize::from(n.shifted_down(bit).floor_mod(&2.into()) == 1);
        let mut product = vec![Integer::from(0); 5 + shift];
        for (i, part) in power.iter().enumerate() {
            add(&mut product[i + shift..], part, &power);
        }
        while let Some(top) = (product.len() > 3).then(|| product.pop()).flatten() {
            let start = product.len() - 3;
            add(&mut product[start..], &reduce(top), &cube);
        }
        power = product.into_iter().map(reduce).collect();
    }
    Ok(power)
}

fn combined(weights: &[Integer], vectors: [&Vector; 3]) -> Vector {
    let mut sum = vec![0.into(); vectors[0].len()];
    weights
        .iter()
        .zip(vectors)
        .for_each(|(weight, vector)| add(&mut sum, weight, vector));
    sum
}

impl Sequence {
    /// The point after n ≥ 0 steps, which may be off by multiples of any modulus.
    pub fn at(
        &self,
        n: &Integer,
        modulus: Option<&Integer>,
        budget: &Budget,
    ) -> Result<Vector, Limit> {
        Ok(combined(
            &power(&self.trace, n, modulus, budget)?,
            self.terms.each_ref(),
        ))
    }

    /// Goes on by one step, and gives the point that it has passed.
    pub fn advance(&mut self) -> Vector {
        let sum = &self.trace + Integer::from(1);
        let next = combined(&[1.into(), -&sum, sum], self.terms.each_ref());
        self.terms.rotate_left(1);
        std::mem::replace(&mut self.terms[2], next)
    }
}

/// An unknown after n steps is ((p + q√d)·εⁿ + (p − q√d)·ε⁻ⁿ + c)/r.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClosedForm {
    /// p and q.
    pub factor: [Integer; 2],
    /// c.
    pub constant: Integer,
    /// r, which is positive.
    pub denominator: Integer,
}

/// A seed, with all that repeated steps forwards and backwards make of it.
#[derive(Clone, Debug)]
pub struct Orbit {
    seed: Vector,
    steps: Arc<[Map; 2]>,
    trace: Integer,
    /// T² − 4 is a rational square times this.
    discriminant: Integer,
}

fn apply(map: &Map, point: &[Integer]) -> Vector {
    map.iter().map(|form| value(form, point)).collect()
}

/// Linear forms in the values of a map, as forms in its arguments.
fn after(forms: &[Vector], map: &Map) -> Map {
    let pulled = |form: &Vector| {
        let mut sum = scaled(&unit(map[0].len(), 0), &form[0]);
        form[1..]
            .iter()
            .zip(map)
            .for_each(|(times, row)| add(&mut sum, times, row));
        sum
    };
    forms.iter().map(pulled).collect()
}

impl Orbit {
    /// An orbit of the conic with these coefficients.
    pub fn new(orbit: &varga_quadratic::Orbit, [a, b, c, ..]: &[Integer; 6]) -> Self {
        let steps = [orbit.forward(), orbit.backward()].map(|step| {
            Map::from([step.x(), step.y()].map(|form| {
                [form.constant(), form.of_x(), form.of_y()]
                    .map(Clone::clone)
                    .into()
            }))
        });
        Self {
            seed: orbit.seed().clone().into_array().into(),
            trace: &steps[0][0][1] + &steps[0][1][2],
            steps: steps.into(),
            discriminant: b.squared() - ((a * c) << 2u32),
        }
    }

    /// The point from which steps are counted.
    pub fn seed(&self) -> &[Integer] {
        &self.seed
    }

    /// The step forwards and the one backwards. Each has a linear form for each unknown.
    pub fn steps(&self) -> &[Vec<Vector>; 2] {
        &self.steps
    }

    /// T.
    pub fn trace(&self) -> &Integer {
        &self.trace
    }

    /// The seed and the two points after it, forwards or backwards.
    pub(crate) fn sequence(&self, is_backward: bool) -> Sequence {
        let step = &self.steps[usize::from(is_backward)];
        let next = apply(step, &self.seed);
        Sequence {
            terms: [self.seed.clone(), next.clone(), apply(step, &next)],
            trace: self.trace.clone(),
        }
    }

    /// For each unknown, its recurrence from the seed on.
    pub fn recurrences(&self) -> Vec<Recurrence> {
        let [first, second, third] = self.sequence(false).terms;
        let each = first.into_iter().zip(second).zip(third);
        each.map(|((first, second), third)| Recurrence {
            coefficients: vec![self.trace.clone(), (-1).into()],
            constant: third - &self.trace * &second + &first,
            first: vec![first, second],
        })
        .collect()
    }

    /// s and d, where ε is (T + s√d)/2; and each unknown in terms of that.
    pub fn closed_forms(&self) -> ([Integer; 2], Vec<ClosedForm>) {
        let (t, two) = (&self.trace, Integer::from(2));
        let whole = t.squared() - Integer::from(4);
        let mut d = self.discriminant.common_divisor(&whole);
        if whole.over(&d).exact_root().is_none() {
            d = whole.clone();
        }
        for square in (2..100).map(|k: i32| Integer::from(k * k)) {
            while let Some(less) = d.try_over(&square) {
                d = less;
            }
        }
        let s = whole.over(&d).isqrt();
        let closed = |Recurrence {
                          constant: c, first, ..
                      }| {
            // Times T − 2, and with c added, the recurrence has no constant.
            let [w0, w1] = [0, 1].map(|n| (t - &two) * &first[n] + &c);
            let over = &s * &d;
            let parts = [
                &w0 * &over,
                &two * w1 - t * &w0,
                -(&two * c * &over),
                &two * (t - &two) * over,
            ];
            let common = content(&parts) * Integer::from(parts[3].sgn());
            let [p, q, constant, denominator] = parts.map(|part| part.over(&common));
            ClosedForm {
                factor: [p, q],
                constant,
                denominator,
            }
        };
        let forms = self.recurrences().into_iter().map(closed).collect();
        ([s, d], forms)
    }

    /// An orbit in a lattice's parameters, in its unknowns. The lattice must hold every integer
    /// point of its plane.
    pub(crate) fn within(&self, lattice: &Lattice, budget: &Budget) -> Found<Self> {
        let unknowns = lattice.point.len();
        let mut parameters = Map::new();
        for own in 0..2 {
            let mut slopes = Lattice::all(unknowns);
            for (place, vector) in lattice.basis.iter().enumerate() {
                let form = [&[-Integer::from(u8::from(place == own))], &vector[..]].concat();
                slopes = slopes
                    .meet(&slopes.pull_back(&form), &0.into(), budget)?
                    .expect("it has no gaps");
            }
            parameters.push(
                [
                    vec![-varga_linear::dot(&slopes.point, &lattice.point)],
                    slopes.point,
                ]
                .concat(),
            );
        }
        let coordinates: Vec<_> = (0..unknowns)
            .map(|place| lattice.coordinate(place))
            .collect();
        Ok(Self {
            seed: lattice.at(&self.seed),
            steps: self
                .steps
                .each_ref()
                .map(|step| after(&coordinates, &after(step, &parameters)))
                .into(),
            ..self.clone()
        })
    }

    /// The points after start + period·n steps, for 0 ≤ start < period.
    pub(crate) fn thinned(
        &self,
        start: &Integer,
        period: &Integer,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let (t, weights) = (&self.trace, power(&self.trace, period, None, budget)?);
        let raised = |step: &Map| {
            let rows = step.iter().zip(after(step, step)).enumerate();
            rows.map(|(place, (once, twice))| {
                combined(&weights, [&unit(once.len(), place + 1), once, &twice])
            })
            .collect()
        };
        let is_backward = start << 1u32 > *period;
        let steps = if is_backward {
            period - start
        } else {
            start.clone()
        };
        Ok(Self {
            seed: self.sequence(is_backward).at(&steps, None, budget)?,
            steps: self.steps.each_ref().map(raised).into(),
            trace: varga_linear::dot(
                &weights,
                &[2.into(), t.clone(), t.squared() - Integer::from(2)],
            ),
            discriminant: self.discriminant.clone(),
        })
    }
}

/// An orbit, with the points of it that count.
#[derive(Clone, Debug)]
pub struct Track {
    pub orbit: Orbit,
    /// The numbers of steps after which the congruences hold.
    pub indices: Residues,
    /// All that a point must meet.
    pub conditions: Conditions,
    /// Those of them that have to be tested point by point, and whether they depend on remainders alone.
    pub rest: (Conditions, bool),
}
