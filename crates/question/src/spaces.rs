//! Solutions with two or more free parameters: the planes of linear systems, and cones.

use crate::forms::{as_wall, matrix, walls};
use crate::sieve::{Sieve, forbidding_modulus};
use crate::solver::{Conditions, Solver};
use crate::source::{Source, Stream};
use crate::{Event, Family, Found, Lattice, Reason, Vector};
use varga_arith::Integer;
use varga_linear::{Region, content, dot, size};
use varga_notation::{Condition, Form};
use varga_ternary::{Ternary, Verdict, Walk};

impl Solver<'_> {
    /// Two or more parameters are free.
    pub fn region(&mut self, lattice: Lattice, mut open: Vec<Condition>) -> Found {
        let walls = walls(&open, lattice.point.len());
        let region = Region::new(lattice.clone(), walls.clone());
        let is_bounded = region.is_bounded(self.budget)?;
        open.retain(|condition| as_wall(condition).is_none());
        let source = Source::new(
            Stream::Region(region.points(self.budget)?.into()),
            open.clone().into(),
        );
        // One solution brings endlessly many, along any direction in which the region has no end.
        let repeats = open
            .iter()
            .all(|one| one.is_periodic() || matches!(one, Condition::NonZero(_)));
        let is_cone =
            size(&lattice.point) == 0 && open.iter().all(|one| is_projective(one, &lattice));
        let endless = |point: &Vector| repeats || is_cone && is_inside(&walls, point);
        self.probed(source, is_bounded, &endless, (&lattice, &open))?;
        self.family(Family::Lattice(lattice));
        Ok(())
    }

    /// Three parameters lie on a cone with its vertex at the origin.
    pub fn cone(&mut self, lattice: &Lattice, form: &Form, conditions: &Conditions) -> Found {
        let matrix = matrix(form, 3);
        let ternary = Ternary::new([1, 2, 3].map(|i| [1, 2, 3].map(|j| matrix[i][j].clone())));
        let (verdict, primes) = ternary
            .expect("it has no factors")
            .solve(self.hints, self.budget)?;
        self.keep([lattice.point.clone()], conditions);
        let cone = match verdict {
            Verdict::Zeros(cone) => Ok(cone),
            Verdict::Definite => Err(Reason::Definite),
            Verdict::Forbidden(prime) => Err(Reason::Prime(prime)),
        };
        self.answer.probable_primes.extend(primes);
        let point = |cone: &varga_ternary::Cone| {
            cone.branches[0]
                .iter()
                .map(|form| form[0].clone())
                .collect()
        };
        self.note(|| {
            Event::Cone(
                lattice.clone(),
                form.clone(),
                cone.as_ref().map(point).map_err(Clone::clone),
            )
        });
        let Ok(cone) = cone.map_err(|reason| self.reasons.push(reason)) else {
            return Ok(());
        };
        let mapped = |formulas: &Vec<[Integer; 3]>| {
            let terms = [0, 1, 2].map(|k| lattice.at(&[0, 1, 2].map(|i| formulas[i][k].clone())));
            (0..lattice.point.len())
                .map(|place| [0, 1, 2].map(|k| terms[k][place].clone()))
                .collect()
        };
        let branches: Vec<_> = cone.branches.iter().map(mapped).collect();
        let walls = walls(conditions, lattice.point.len());
        let is_coprime = |one: &Condition| matches!(one, Condition::Gcd(forms, value) if *value == 1 && forms.iter().all(Form::has_no_constant));
        let walk = Walk::new(&branches, walls.clone(), !conditions.iter().any(is_coprime));
        let is_open = |one: &&Condition| one.as_zero().is_none() && as_wall(one).is_none();
        let open: Vec<_> = conditions.iter().filter(is_open).cloned().collect();
        // Near any point there are endlessly many with the same remainders.
        let repeats = open.iter().all(|one| {
            is_projective(one, lattice)
                || is_coprime(one) && Sieve::common_multiple(lattice, Some(form), one).is_some()
        });
        let region = Region::new(lattice.clone(), walls.clone());
        if region
            .ranges(&[lattice.coordinate(0)], self.budget)?
            .is_none()
        {
            return Ok(());
        }
        let is_bounded = region.is_bounded(self.budget)?;
        let source = Source::new(Stream::Cone(walk), open.into());
        self.probed(
            source,
            is_bounded,
            &|point| repeats && is_inside(&walls, point),
            (lattice, conditions),
        )?;
        self.family(Family::Cone(branches[0].clone()));
        Ok(())
    }

    /// Adds a source, after a look at its first points for an end, or for one that shows that
    /// there is none.
    fn probed(
        &mut self,
        mut source: Source,
        is_bounded: bool,
        endless: &dyn Fn(&Vector) -> bool,
        case: (&Lattice, &[Condition]),
    ) -> Found {
        source.finite = if is_bounded {
            Some(true)
        } else {
            source.probe(endless, self.budget)?
        };
        if source.finite.is_none()
            && let Some(modulus) = forbidding_modulus(case.0, case.1, self.budget)?
        {
            self.reasons.push(Reason::Modulus(modulus));
            return Ok(());
        }
        self.answer.sources.push(source);
        Ok(())
    }
}

/// Whether a point stays within the walls as it is multiplied, and so do those near it.
fn is_inside(walls: &[Vector], point: &Vector) -> bool {
    walls
        .iter()
        .all(|wall| dot(&wall[1..], point) > 0 || content(&wall[1..]) == 0)
}

/// Whether a condition that holds at a point holds at endlessly many in nearly its direction.
fn is_projective(condition: &Condition, lattice: &Lattice) -> bool {
    match condition {
        Condition::Gcd(forms, _) => *forms == crate::forms::unknowns(lattice.point.len()),
        other => other.is_periodic() || matches!(other, Condition::NonZero(_)),
    }
}
