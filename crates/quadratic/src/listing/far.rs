//! The order of the far points of a hyperbola, found without building them.
//!
//! Up to a common factor, each of x and y is ±(B + B̄) + c, for a constant c and a large B in Z\[√d\]
//! whose norm is at most some H. Two such B are equal or differ by one part in 2H, since their
//! difference has a norm of at least 1. Far enough out that outweighs B̄ and c, so logarithms of
//! that precision decide. Where the B are equal, so are the B̄, and c decides. A unit multiplies
//! every B alike, which makes the order periodic.

use super::periodic::{Branch, Periodic, Term};
use super::rays::{Candidates, Ray};
use malachite::Integer;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::f64::consts::LN_10;
use std::sync::Arc;
use varga_arith::{Budget, Int, Limit, NonSquare};
use varga_forms::{Exact, Real};
use varga_unit::Compact;

/// A turn of more solutions than this is too long to sort, and they are all built to be ordered.
const LONGEST_TURN: u64 = 1 << 20;
/// The bits to spare, in sizes and in logarithms.
const GUARD: u64 = 64;

impl Candidates {
    /// The bits of H, and of its factor that does not come from N.
    fn heights(&self) -> [u64; 2] {
        let equation = &self.generators.equation;
        let terms = self.back[0].rows.iter().flat_map(|row| &row[..2]);
        let shape =
            2 * (terms.map(Int::bit_length).max().unwrap_or(0) + equation.d.bit_length()) + 2;
        [shape + equation.n.bit_length(), shape]
    }

    /// The length in bits from which a size is far, and beyond these numbers too; `None` if a turn
    /// is too long. The lesser of |x| and |y| is then far as well.
    pub(super) fn far_bits<'a>(&'a self, others: impl Iterator<Item = &'a Integer>) -> Option<u64> {
        let moduli = || {
            self.progressions
                .iter()
                .map(|each| each.exponents.modulus())
        };
        let stride = common_multiple(moduli());
        let turn: Integer = moduli().map(|modulus| stride.over(modulus)).sum();
        let constants = self.back[0].rows.iter().map(|row| &row[2]);
        let longest = constants.chain(others).map(Int::bit_length).max()?;
        (turn <= LONGEST_TURN).then(|| self.heights().iter().sum::<u64>() + longest + GUARD)
    }

    /// The points of these rays, each of which stands at its first far point.
    pub(super) fn periodic(&self, rays: &[&Ray], budget: &Budget) -> Result<Periodic, Limit> {
        let (generators, stride) = (
            &self.generators,
            common_multiple(rays.iter().map(|ray| &ray.step)),
        );
        let mut turn = Vec::new();
        for &ray in rays {
            let count =
                u64::try_from(&stride.over(&ray.step).absolute()).expect("the turn is short");
            budget.admit_bytes((turn.len() as u64 + count) * (800 + self.heights()[0] / 2))?;
            turn.extend((0..count).map(|steps| (ray, &ray.j + &ray.step * Integer::from(steps))));
        }
        if turn.len() > 1 {
            turn = self.sorted(turn, budget)?;
        }
        let mut branches = BTreeMap::new();
        let seeds = turn.into_iter().map(|(ray, j)| {
            let branch = branches.entry(ray.side()).or_insert_with(|| {
                let (axis, lead) = ray.end.lead();
                Arc::new(Branch {
                    map: self.back[usize::from(ray.negated)].clone(),
                    falls: ray.step < 0,
                    axis,
                    lead: lead + LN_10 / 2.0,
                })
            });
            Term {
                member: generators.advanced(&generators.members[ray.member], &j),
                branch: branch.clone(),
            }
        });
        Ok(Periodic {
            seeds: seeds.collect(),
            generators: generators.clone(),
            stride,
        })
    }

    /// By size, then by x, then by y.
    fn sorted<'a>(
        &self,
        turn: Vec<(&'a Ray, Integer)>,
        budget: &Budget,
    ) -> Result<Vec<(&'a Ray, Integer)>, Limit> {
        let (generators, gap) = (&self.generators, self.heights()[0] + 2);
        let (bits, longest) = (gap + GUARD, turn.iter().map(|(_, j)| j.bit_length()).max());
        let unit = generators.unit(&1.into(), budget)?;
        let period = unit.logarithm(bits + longest.unwrap_or(0), budget)?;
        let (mut distances, mut sides, mut keyed) = (BTreeMap::new(), BTreeMap::new(), Vec::new());
        for (done, (ray, j)) in (0..).zip(&turn) {
            budget.tick("classes", done, Some(turn.len() as u64))?;
            if let Entry::Vacant(slot) = distances.entry(ray.member) {
                let member = generators.compact(&generators.members[ray.member], budget)?;
                slot.insert(member.distance(bits, budget)?);
            }
            if let Entry::Vacant(slot) = sides.entry(ray.side()) {
                let [x, y] = [0, 1].map(|axis| self.coordinate(ray, axis, bits, budget));
                slot.insert([x?, y?]);
            }
            let distance = distances[&ray.member].clone().plus(&period, j.clone());
            let [x, y] = sides[&ray.side()].clone().map(|far| Far {
                ln: far.ln.plus(&distance, ray.step.sgn()),
                ..far
            });
            let size = std::cmp::max_by(x.absolute(), y.absolute(), |a, b| a.compare(b, gap));
            keyed.push(([size, x, y], (*ray, j.clone())));
        }
        keyed.sort_by(|(a, _), (b, _)| {
            let each = a.iter().zip(b).map(|(a, b)| a.compare(b, gap));
            each.fold(Ordering::Equal, Ordering::then)
        });
        Ok(keyed.into_iter().map(|(_, point)| point).collect())
    }

    /// x or y at the end that a ray runs to, as if at the distance 0.
    ///
    /// For θ = x′ + y′√d, ax′ + by′ is a multiple of θ(a√d + b) + θ̄(a√d − b), and θ̄ has the sign of n.
    fn coordinate(&self, ray: &Ray, axis: usize, bits: u64, budget: &Budget) -> Result<Far, Limit> {
        let (equation, falls) = (&self.generators.equation, ray.step < 0);
        let [a, b, c] = self.back[usize::from(ray.negated)].rows[axis].clone();
        let b = if falls { -b } else { b };
        let larger = if b.squared() > a.squared() * &equation.d {
            &b
        } else {
            &a
        };
        let d = NonSquare::new(equation.d.clone()).expect("the asymptotes are irrational");
        Ok(Far {
            sign: larger.sgn() * if falls { equation.n.sgn() } else { 1 },
            ln: Compact::new(
                &d,
                vec![Exact {
                    u: b,
                    v: a,
                    w: 1.into(),
                }],
            )
            .logarithm(bits, budget)?,
            constant: c,
        })
    }
}

/// sign·(B + B̄) + constant.
#[derive(Clone)]
struct Far {
    sign: i8,
    /// ln B, but for a term that all share.
    ln: Real,
    constant: Integer,
}

impl Far {
    fn absolute(&self) -> Self {
        Self {
            sign: 1,
            ln: self.ln.clone(),
            constant: &self.constant * Integer::from(self.sign),
        }
    }

    /// Logarithms that differ do so by at least 2 to the power −`gap`.
    fn compare(&self, other: &Self, gap: u64) -> Ordering {
        let Real {
            centre,
            radius,
            bits,
        } = self.ln.clone().plus(&other.ln, -1);
        assert!(
            radius.bit_length() + gap < bits,
            "the logarithms are precise enough"
        );
        let by_logarithm = if centre.absolute() > radius {
            centre.sgn() * self.sign
        } else {
            0
        };
        (self.sign, by_logarithm, &self.constant).cmp(&(other.sign, 0, &other.constant))
    }
}

fn common_multiple<'a>(numbers: impl Iterator<Item = &'a Integer>) -> Integer {
    numbers.fold(1.into(), |multiple, number| {
        number.over(&number.common_divisor(&multiple)).absolute() * multiple
    })
}
