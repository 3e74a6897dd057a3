//! The classes of positive solutions, in the order of their least members.

use crate::{Coset, Generators, Member, Stopped, UnitAction};
use malachite::Integer;
use varga_arith::{Budget, Int, Limit, Point};

/// The least positive solution of each class, in rising order; while the cycle is not known, only
/// those within the distance that was searched.
///
/// Solutions are ordered by their distance, and positive just when it is above 0. The classes are
/// those of the equation without its scale, which may be fewer than those of the equation as given.
#[derive(Debug)]
pub struct Classes {
    /// Its members are those solutions.
    pub generators: Generators,
    /// Which power of the least solution for d leads from one member of a class to the next.
    pub stride: Integer,
}

impl Classes {
    /// Orders the generators that were found.
    pub fn new(generators: Generators, budget: &Budget) -> Result<Self, Stopped> {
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
            least = classes.in_the_order(least, budget)?;
        }
        classes.generators.members = classes.sorted(least, budget)?;
        Ok(classes)
    }

    fn is_positive(&self, member: &Member, budget: &Budget) -> Result<bool, Limit> {
        if member.distance().abs() > member.tolerance() {
            return Ok(member.distance() > 0.0);
        }
        // So near to 0 the solution is small, and its signs are there to be read.
        let compact = self.generators.compact(member, budget)?;
        let point: Point<Integer> = compact.expand(&budget.roomy())?;
        Ok(*point.x() > 0 && *point.y() > 0)
    }

    /// How the unit acts on the numbers whose y′ is a multiple of `conductor`.
    fn action(&self, conductor: &Integer, budget: &Budget) -> Result<UnitAction, Stopped> {
        let generators = &self.generators;
        let hints: Vec<_> = generators.local.parts().cloned().collect();
        let coset = Coset::of_order(conductor, &generators.equation.d);
        UnitAction::new(coset, &generators.unit(&1.into(), budget)?, &hints, budget)
    }

    /// The least multiples of the members by the unit whose y′ the conductor divides.
    fn in_the_order(
        &mut self,
        members: Vec<Member>,
        budget: &Budget,
    ) -> Result<Vec<Member>, Stopped> {
        let mut action = self.action(&self.generators.equation.conductor, budget)?;
        let (generators, mut kept) = (&mut self.generators, Vec::new());
        for (done, member) in (0..).zip(&members) {
            budget.tick("classes", done, Some(members.len() as u64))?;
            let residue = action.residue(&generators.compact(member, budget)?, budget)?;
            for class in action.exponents(&residue, budget)? {
                let mut j = class.remainder().clone();
                while j < action.period {
                    budget.check()?;
                    kept.push(generators.advanced(member, &j));
                    j += class.modulus();
                }
            }
        }
        generators.probable_primes.extend(action.probable_primes);
        self.stride = action.period;
        Ok(kept)
    }

    /// Sorts by distance, and by the digits of x wherever distances are too close to tell apart.
    fn sorted(&self, mut members: Vec<Member>, budget: &Budget) -> Result<Vec<Member>, Limit> {
        members.sort_by(|a, b| a.distance().total_cmp(&b.distance()));
        let tolerances = members.iter().map(Member::tolerance);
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

    /// How many classes the equation has as it was given.
    ///
    /// Its unit is a power of the one here, and splits each class into that many.
    pub fn count(&mut self, budget: &Budget) -> Result<u64, Stopped> {
        let (equation, mut count) = (
            &self.generators.equation,
            Integer::from(self.generators.members.len()),
        );
        if equation.scale != 1 {
            let action = self.action(&(&equation.scale * &equation.conductor), budget)?;
            count *= action.period.over(&self.stride);
            self.generators
                .probable_primes
                .extend(action.probable_primes);
        }
        Ok(u64::try_from(&count)
            .map_err(|_| Limit::Capacity("there are more than 2^64 classes"))?)
    }
}
