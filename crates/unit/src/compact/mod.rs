//! Compact representations: a number of Z[√D] as a short ladder of small factors.

mod bounds;
mod expand;
mod logarithm;
mod outline;
mod residue;

pub use logarithm::Rounded;
pub use outline::Outline;

use malachite::Integer;
use varga_arith::{Budget, Int, Limit, NonSquare};
use varga_forms::{Exact, Magnitude, Ring};

/// One rung θ′ = θ²·γ, with γ = (u + v√D)/w > 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rung {
    u: Integer,
    v: Integer,
    w: Integer,
    /// The norm of θ′.
    norm: Integer,
}

impl Rung {
    /// u in γ = (u + v√D)/w.
    pub fn u(&self) -> &Integer {
        &self.u
    }

    /// v in γ = (u + v√D)/w.
    pub fn v(&self) -> &Integer {
        &self.v
    }

    /// w in γ = (u + v√D)/w.
    pub fn w(&self) -> &Integer {
        &self.w
    }

    /// Whether u and v√D pull opposite ways, so that their sum would lose precision.
    pub(crate) fn cancels(&self) -> bool {
        self.u.sgn() * self.v.sgn() < 0
    }
}

/// The compact representation of x + y√D: from θ = 1, each rung makes θ²·γ with a small γ, and
/// every θ on the way is in Z\[√D\].
///
/// A number with n digits has about log₂ n rungs. [`Cycle`](crate::Cycle) makes that
/// of the fundamental unit and of its powers.
#[derive(Clone, Debug)]
pub struct Compact {
    d: NonSquare<Integer>,
    /// Never empty.
    rungs: Vec<Rung>,
    /// ln of the larger of θ and its conjugate, roughly; infinite past the range of a double.
    estimate: f64,
    /// Whether the conjugate is the larger, unless the two are nearly equal.
    falls: bool,
}

impl Compact {
    /// The signs of the factors do not matter.
    #[doc(hidden)]
    pub fn new(d: &NonSquare<Integer>, factors: Vec<Exact>) -> Self {
        let ring = Ring::<Integer>::new(d);
        let (mut norm, mut distance) = (Integer::from(1), 0.0);
        let rungs = factors.into_iter().map(|Exact { u, v, w }| {
            let top_norm = u.squared() - v.squared() * d.get();
            let (u, v) = if (if top_norm > 0 { &u } else { &v }).sgn() < 0 {
                (-u, -v)
            } else {
                (u, v)
            };
            norm = (norm.squared() * &top_norm).over(&w.squared());
            let top_norm = Magnitude::of(&top_norm);
            distance = 2.0 * distance + (ring.size(&u, &v, top_norm) / top_norm.sqrt()).ln();
            Rung {
                u,
                v,
                w,
                norm: norm.clone(),
            }
        });
        Self {
            d: d.clone(),
            rungs: rungs.collect(),
            estimate: distance.abs() + Magnitude::of(&norm).ln() / 2.0,
            falls: distance < 0.0,
        }
    }

    fn factors(&self) -> Vec<Exact> {
        let rungs = self.rungs.iter().cloned();
        rungs
            .map(|Rung { u, v, w, .. }| Exact { u, v, w })
            .collect()
    }

    /// The absolute value of its product with a number, which must be in Z\[√D\].
    #[doc(hidden)]
    #[must_use]
    pub fn times(&self, factor: &Exact) -> Self {
        let mut factors = self.factors();
        let top = factors.last_mut().expect("there is a rung");
        *top = top.times(factor, self.d.get());
        Self::new(&self.d, factors)
    }

    /// The same number, whose y is a multiple of f, written with the root of `d` = f²D. Each θ below
    /// the top is taken f times, which puts it in that order.
    pub(crate) fn in_order(
        &self,
        d: &NonSquare<Integer>,
        f: &Integer,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let (top, squared) = (self.rungs.len() - 1, f.squared());
        budget.admit_bytes(self.rungs.len() as u64 * f.bit_length())?;
        let rung = |(level, Rung { u, v, w, norm }): (usize, &Rung)| {
            budget.check()?;
            let w = if level > 0 { w * &squared } else { w.clone() };
            let (w, norm) = if level == top {
                (w * f, norm.clone())
            } else {
                (w, norm * &squared)
            };
            Ok(Rung {
                u: u * f,
                v: v.clone(),
                w,
                norm,
            })
        };
        Ok(Self {
            d: d.clone(),
            rungs: self
                .rungs
                .iter()
                .enumerate()
                .map(rung)
                .collect::<Result<_, Limit>>()?,
            ..*self
        })
    }

    /// |x − y√D|.
    fn conjugate(&self) -> Self {
        let mut factors = self.factors();
        factors
            .iter_mut()
            .for_each(|factor| factor.v *= Integer::from(-1));
        Self::new(&self.d, factors)
    }

    /// The square: one more rung.
    pub(crate) fn squared(&self) -> Self {
        let (mut square, [u, v, w]) = (self.clone(), [1, 0, 1].map(Integer::from));
        square.rungs.push(Rung {
            u,
            v,
            w,
            norm: self.norm().squared(),
        });
        square.estimate *= 2.0;
        square
    }

    /// Twice the number.
    pub(crate) fn doubled(&self) -> Self {
        let mut twice = self.clone();
        let top = twice.rungs.last_mut().expect("there is a rung");
        (top.u, top.v, top.norm) = (&top.u << 1u32, &top.v << 1u32, &top.norm << 2u32);
        twice.estimate += std::f64::consts::LN_2;
        twice
    }

    pub(crate) fn d(&self) -> &NonSquare<Integer> {
        &self.d
    }

    /// The rungs, from the foot of the ladder up.
    pub fn rungs(&self) -> &[Rung] {
        &self.rungs
    }

    /// x² − Dy².
    pub fn norm(&self) -> &Integer {
        &self.rungs[self.rungs.len() - 1].norm
    }

    /// About how many digits x + y√D has.
    fn rough_digits(&self) -> f64 {
        self.estimate / std::f64::consts::LN_10
    }
}
