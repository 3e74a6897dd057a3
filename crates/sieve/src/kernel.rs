//! What the spare rows add to the lattice of the square core, and the units that they close.
//!
//! A spare row is x·A for a vector x of fractions. Modulo 1 these generate a group, whose order is
//! the index of A's lattice in that of all the rows. A combination whose x is whole is a unit.

use crate::dense::denominator;
use malachite::Integer;
use varga_arith::Int;
use varga_forms::Real;

/// What is added up along with the rows.
pub trait Trail: Clone {
    fn add_multiple(&mut self, other: &Self, factor: &Integer);
}

/// A distance, less x times the distances of A's rows.
impl Trail for Real {
    fn add_multiple(&mut self, other: &Self, factor: &Integer) {
        Real::add_multiple(self, other, factor);
    }
}

/// How many times each of some ideals is taken; those past the end are not.
impl Trail for Vec<Integer> {
    fn add_multiple(&mut self, other: &Self, factor: &Integer) {
        self.resize(self.len().max(other.len()), 0.into());
        for (ours, theirs) in self.iter_mut().zip(other) {
            *ours += theirs * factor;
        }
    }
}

/// A combination of rows.
#[derive(Clone, Debug)]
pub struct Combination<T> {
    /// x times the common denominator, modulo that.
    pub residues: Vec<Integer>,
    pub trail: T,
}

impl<T: Trail> Combination<T> {
    fn add(&mut self, other: &Self, factor: &Integer, modulus: &Integer) {
        for (ours, theirs) in self.residues.iter_mut().zip(&other.residues) {
            *ours = (theirs * factor + &*ours).floor_mod(modulus);
        }
        self.trail.add_multiple(&other.trail, factor);
    }

    fn scale(&mut self, factor: &Integer, modulus: &Integer) {
        if *factor != 1 {
            self.add(&self.clone(), &(factor - Integer::from(1)), modulus);
        }
    }
}

/// The combination that generates all that is possible at one place, once those before are 0.
#[derive(Debug)]
struct Stage<T> {
    place: usize,
    generator: Combination<T>,
    /// The gcd of its residue there and the modulus.
    common: Integer,
    /// What it must be multiplied by to have that gcd there.
    inverse: Integer,
}

impl<T: Trail> Stage<T> {
    /// Makes a residue 0 that `common` divides.
    fn clear(&self, other: &mut Combination<T>, modulus: &Integer) {
        let times = other.residues[self.place].over(&self.common) * &self.inverse;
        other.add(
            &self.generator,
            &-times.floor_mod(&modulus.over(&self.common)),
            modulus,
        );
    }
}

#[derive(Debug)]
pub struct Kernel<T> {
    pub modulus: Integer,
    stages: Vec<Stage<T>>,
    /// The order of the group.
    pub index: Integer,
    /// The trails of a basis of the combinations whose x is whole.
    units: Vec<T>,
}

impl<T: Trail> Kernel<T> {
    /// Brings the combinations to echelon form.
    pub fn new(mut rows: Vec<Combination<T>>, modulus: Integer) -> Self {
        let (mut stages, mut index) = (Vec::new(), Integer::from(1));
        for place in 0..rows.first().map_or(0, |row| row.residues.len()) {
            if rows.iter().all(|row| row.residues[place] == 0) {
                continue;
            }
            let (first, others) = rows.split_first_mut().expect("there is a row");
            let common = |row: &Combination<T>| row.residues[place].common_divisor(&modulus);
            for other in &*others {
                // A few additions do what Euclid's cofactors would, and keep the distances short.
                let wanted = common(first).common_divisor(&other.residues[place]);
                while common(first) != wanted {
                    first.add(other, &1.into(), &modulus);
                }
            }
            let (common, inverse) = first.residues[place].bezout(&modulus);
            let order = modulus.over(&common);
            let stage = Stage {
                place,
                generator: first.clone(),
                common,
                inverse,
            };
            others
                .iter_mut()
                .for_each(|other| stage.clear(other, &modulus));
            first.scale(&order, &modulus);
            index *= order;
            stages.push(stage);
        }
        Self {
            modulus,
            stages,
            index,
            units: rows.into_iter().map(|row| row.trail).collect(),
        }
    }

    /// The least k for which k times the combination is in the lattice, and the trail that is
    /// left when it is taken out.
    pub fn order(&self, mut row: Combination<T>) -> (Integer, T) {
        let mut order = Integer::from(1);
        let mut stages = self.stages.iter().peekable();
        for place in 0..row.residues.len() {
            let stage = stages.next_if(|stage| stage.place == place);
            let step = stage.map_or(&self.modulus, |stage| &stage.common);
            let factor = step.over(&step.common_divisor(&row.residues[place]));
            row.scale(&factor, &self.modulus);
            order *= factor;
            if let Some(stage) = stage {
                stage.clear(&mut row, &self.modulus);
            }
        }
        (order, row.trail)
    }

    /// Generators of the group over a multiple of the modulus, each with a new trail.
    pub fn generators<U>(&self, modulus: &Integer, trail: impl Fn(&T) -> U) -> Vec<Combination<U>> {
        let factor = modulus.over(&self.modulus);
        let scaled = |Stage { generator, .. }: &Stage<T>| Combination {
            residues: (generator.residues.iter().map(|residue| residue * &factor)).collect(),
            trail: trail(&generator.trail),
        };
        self.stages.iter().map(scaled).collect()
    }
}

impl Kernel<Real> {
    /// The gcd of the units' distances, which is 0 if they all are; `None` if they are too rough.
    ///
    /// No regulator is below 0.48, so a remainder under ¼ whose error is under ⅛ is 0.
    pub fn regulator(&self) -> Option<Real> {
        let mut gcd = Real::default();
        for unit in &self.units {
            let close = Integer::from(1) << unit.bits.saturating_sub(2);
            if unit.radius >= &close >> 1u32 {
                return None;
            }
            if unit.centre.absolute() < close {
                continue;
            }
            let unit = unit.times(&unit.centre.sgn().into());
            if gcd.centre == 0 {
                gcd = unit;
                continue;
            }
            // Adding 0 brings the two to the same number of places.
            let (unit, common) = (unit.clone().plus(&gcd, 0), gcd.plus(&unit, 0));
            let q = denominator(
                &unit.centre,
                &common.centre,
                &(Integer::from(1) << (unit.bits - 2)),
            );
            let multiple = unit.times(&q);
            let p = multiple.nearest_quotient(&common);
            if multiple.plus(&common, -p).error() >= 0.125 {
                return None;
            }
            // Dividing by the cofactor shrinks the error, where the last remainder has the greatest.
            gcd = common.over(&q);
        }
        Some(gcd)
    }
}
