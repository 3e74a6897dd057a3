//! Any invertible ideal, by way of a reduced one.

use crate::exact::Exact;
use crate::form::{Form, Ring};
use crate::ladder::ladder;
use crate::magnitude::Magnitude;
use crate::position::Position;
use crate::real::Real;
use crate::search::error_bound;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, NonSquare};

/// The ideal scale·[modulus, root + √D], where root² ≡ D (mod modulus) and modulus > 0.
#[derive(Clone, Debug)]
pub struct Ideal {
    /// The greatest integer that divides it.
    pub scale: Integer,
    /// The norm of what is left.
    pub modulus: Integer,
    /// A square root of D modulo that norm.
    pub root: Integer,
}

/// An ideal as a number, its tail, times a reduced ideal.
#[derive(Clone, Debug)]
pub struct Reduced {
    /// The reduced ideal.
    pub form: Form<Integer>,
    tail: Exact,
    /// The distance of the tail.
    pub shift: Real,
    /// Whether the norm of the tail is negative.
    pub negative: bool,
}

impl Ideal {
    /// Reduces it, in a number of steps that is linear in the length of its norm.
    pub fn reduce(&self, d: &NonSquare<Integer>, budget: &Budget) -> Result<Reduced, Limit> {
        let ring = Ring::new(d);
        let mut reduced =
            Position::<Integer, Exact>::at(ring.form(self.modulus.clone(), &self.root));
        reduced.reduce(&ring, budget)?;
        let length = Magnitude::of(&self.modulus).ln();
        let shift = -reduced.distance() - length / 2.0;
        // The reduced ideal is γ = (u + v√D)/modulus times this one, and 1/γ = ±(u − v√D)/q.
        let Exact { u, v, .. } = reduced.trail;
        Ok(Reduced {
            tail: Exact {
                u: u * &self.scale,
                v: -v * &self.scale,
                w: reduced.form.q.absolute(),
            },
            form: reduced.form,
            shift: Real::from_f64(shift, error_bound(d, shift.abs() + length + 1.0)),
            negative: reduced.negative,
        })
    }
}

impl Reduced {
    /// The [`ladder`] to a generator of the whole ideal at `distance`, if one lies there.
    pub fn ladder(
        &self,
        d: &NonSquare<Integer>,
        distance: &Real,
        budget: &Budget,
    ) -> Result<Option<Vec<Exact>>, Limit> {
        let mut factors = ladder(
            d,
            &self.form,
            &distance.clone().plus(&self.shift, -1),
            budget,
        )?;
        if let Some(last) = factors.as_mut().and_then(|factors| factors.last_mut()) {
            *last = last.times(&self.tail, d.get());
        }
        Ok(factors)
    }
}
