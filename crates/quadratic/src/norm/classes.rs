//! The classes of positive solutions, in the order of their least members.

use super::{Generators, Member};
use crate::Error;
use crate::region::Region;
use crate::surd::ln;
use crate::way_back::{Coset, WayBack};
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, Point};
use varga_unit::Compact;

/// The least positive solution of each class, in rising order; while the cycle is not known, only
/// those within the distance that was searched.
///
/// Solutions are ordered by their distance, and positive just when it is above 0. The classes are
/// those of the equation without its scale, which may be fewer than those of the equation as given.
#[derive(Debug)]
pub(crate) struct Classes {
    pub generators: Generators,
    /// Which power of the least solution for d leads from one member of a class to the next.
    stride: Integer,
}

impl Classes {
    pub fn new(generators: Generators, budget: &Budget) -> Result<Self, Error> {
        let mut classes = Self {
            generators,
            stride: 1.into(),
        };
        let mut least = Vec::new();
        for member in std::mem::take(&mut classes.generators.members) {
            let generators = &classes.generators;
            if classes.is_positive(&member, budget)? {
                least.push(member);
            } else if generators.cycle().is_some() {
                least.push(generators.advanced(&member, &1.into()));
            }
        }
        if classes.generators.equation.conductor != 1 && !least.is_empty() {
            least = classes.leading_back(least, budget)?;
        }
        classes.generators.members = classes.sorted(least, budget)?;
        Ok(classes)
    }

    fn is_positive(&self, member: &Member, budget: &Budget) -> Result<bool, Limit> {
        if member.distance().abs() > self.generators.tolerance(member) {
            return Ok(member.distance() > 0.0);
        }
        // So near to 0 the solution is small, and its signs are there to be read.
        let compact = self.generators.compact(member, budget)?;
        let point: Point<Integer> = compact.expand(&budget.roomy())?;
        Ok(Region::positive().contains(&point))
    }

    /// How the unit acts on the numbers whose y′ is a multiple of `conductor`.
    fn way_back(&self, conductor: &Integer, budget: &Budget) -> Result<WayBack, Error> {
        let generators = &self.generators;
        let hints: Vec<_> = generators.local.parts().cloned().collect();
        let coset = Coset::of_order(conductor, &generators.equation.d);
        WayBack::new(coset, &generators.unit(&1.into(), budget)?, &hints, budget)
    }

    /// The least multiples of the members by the unit whose y′ the conductor divides.
    fn leading_back(
        &mut self,
        members: Vec<Member>,
        budget: &Budget,
    ) -> Result<Vec<Member>, Error> {
        let mut way = self.way_back(&self.generators.equation.conductor, budget)?;
        let (generators, mut kept) = (&mut self.generators, Vec::new());
        for (done, member) in (0..).zip(&members) {
            budget.tick("classes", done, Some(members.len() as u64))?;
            let residue = way.residue(&generators.compact(member, budget)?);
            for class in way.exponents(&residue, budget)? {
                let mut j = class.remainder().clone();
                while j < way.period {
                    budget.check()?;
                    kept.push(generators.advanced(member, &j));
                    j += class.modulus();
                }
            }
        }
        generators.probable_primes.extend(way.probable_primes);
        self.stride = way.period;
        Ok(kept)
    }

    /// Sorts by distance, and by the digits of x wherever distances are too close to tell apart.
    fn sorted(&self, mut members: Vec<Member>, budget: &Budget) -> Result<Vec<Member>, Limit> {
        members.sort_by(|a, b| a.distance().total_cmp(&b.distance()));
        let tolerances = members
            .iter()
            .map(|member| self.generators.tolerance(member));
        let tolerance = tolerances.fold(0.0, f64::max);
        // Distances past the range of a double are all infinite, and so differ by no number.
        let apart = |a: &Member, b: &Member| b.distance() - a.distance() > 2.0 * tolerance;
        for close in members.chunk_by_mut(|a, b| !apart(a, b)) {
            let mut width = 40;
            while close.len() > 1 {
                let keyed = |member: &Member| {
                    let outline = self
                        .generators
                        .compact(member, budget)?
                        .outline(width, budget)?;
                    let x = outline.x();
                    Ok((
                        (x.digit_count().clone(), x.first().to_owned()),
                        member.clone(),
                    ))
                };
                let mut keyed = close.iter().map(keyed).collect::<Result<Vec<_>, Limit>>()?;
                keyed.sort_by(|a, b| a.0.cmp(&b.0));
                if keyed.windows(2).all(|pair| pair[0].0 != pair[1].0) {
                    close
                        .iter_mut()
                        .zip(keyed)
                        .for_each(|(slot, (_, member))| *slot = member);
                    break;
                }
                width *= 4;
            }
        }
        Ok(members)
    }

    pub fn members(&self) -> &[Member] {
        &self.generators.members
    }

    /// The distance between neighbours in one class; endless while the cycle is not known.
    pub fn period(&self) -> f64 {
        self.generators.period() * ln(&self.stride).exp()
    }

    /// The solution with this index among all, from 0: the classes simply take turns, since their
    /// least members all lie within one period.
    pub fn nth(&self, index: &Integer) -> Member {
        let (turns, class) = index.floor_div_mod(&self.members().len().into());
        let least = &self.members()[class.as_i128().unwrap_or(0) as usize];
        self.generators.advanced(least, &(turns * &self.stride))
    }

    /// x + y√D for the equation as it was given.
    pub fn given(&self, member: &Member, budget: &Budget) -> Result<Compact, Limit> {
        let generators = &self.generators;
        Ok(generators.narrowed(
            generators.compact(member, budget)?,
            &generators.equation.scale,
        ))
    }

    /// The same for the equation without its scale, whose D is [`Self::d`].
    pub fn unscaled(&self, member: &Member, budget: &Budget) -> Result<Compact, Limit> {
        Ok(self
            .generators
            .narrowed(self.generators.compact(member, budget)?, &1.into()))
    }

    /// The least solution of x² − Dy² = 1 for that D.
    pub fn step(&self, budget: &Budget) -> Result<Compact, Limit> {
        Ok(self
            .generators
            .narrowed(self.generators.unit(&self.stride, budget)?, &1.into()))
    }

    /// D without the square of the scale.
    pub fn d(&self) -> Integer {
        self.generators.equation.conductor.squared() * &self.generators.equation.d
    }

    /// How many classes the equation has as it was given.
    ///
    /// Its unit is a power of the one here, and splits each class into that many.
    pub fn count(&mut self, budget: &Budget) -> Result<u64, Error> {
        let (equation, mut count) = (
            &self.generators.equation,
            Integer::from(self.members().len()),
        );
        if equation.scale != 1 {
            let way = self.way_back(&(&equation.scale * &equation.conductor), budget)?;
            count *= way.period.over(&self.stride);
            self.generators.probable_primes.extend(way.probable_primes);
        }
        Ok(u64::try_from(&count)
            .map_err(|_| Limit::Capacity("there are more than 2^64 classes"))?)
    }
}
