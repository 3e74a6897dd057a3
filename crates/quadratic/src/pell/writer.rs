//! The forms in which a solution can be given: whole, modulo M, or in outline.

use crate::norm::{Classes, Wanted};
use crate::source::{Plain, Source};
use malachite::Integer;
use std::collections::VecDeque;
use std::marker::PhantomData;
use std::sync::Arc;
use varga_arith::{Budget, Int, Limit, Point};
use varga_forms::{compose_modulo, power_modulo};
use varga_unit::{Numeral, Outline};

type Written<T> = Result<Box<dyn Source<T>>, Limit>;

pub(super) trait Writer: Clone + Send + Sync + 'static {
    type Value: 'static;

    /// A solution that is at hand.
    fn point(&self, point: Point<Integer>) -> Point<Self::Value>;

    /// Solutions that are known by their classes.
    fn rising(
        &self,
        classes: Arc<Classes>,
        wanted: Wanted,
        budget: &Budget,
    ) -> Written<Self::Value>;
}

#[derive(Clone)]
pub(super) struct Whole<T>(pub PhantomData<T>);

impl<T: Numeral> Writer for Whole<T> {
    type Value = T;

    fn point(&self, point: Point<Integer>) -> Point<T> {
        let [x, y] = point.into_array();
        Point::new(T::from_integer(x), T::from_integer(y))
    }

    fn rising(&self, classes: Arc<Classes>, wanted: Wanted, budget: &Budget) -> Written<T> {
        Ok(Box::new(classes.rising(wanted, budget)?))
    }
}

/// Modulo this, and with no bound.
#[derive(Clone)]
pub(super) struct Residues(pub Integer);

impl Writer for Residues {
    type Value = Integer;

    fn point(&self, point: Point<Integer>) -> Point<Integer> {
        point.map(|part| part.floor_mod(&self.0))
    }

    fn rising(&self, classes: Arc<Classes>, wanted: Wanted, budget: &Budget) -> Written<Integer> {
        let (count, each_turn) = (classes.available(&wanted), classes.members().len());
        let (modulus, d, budget) = (self.0.clone(), classes.d(), budget.clone());
        let step = match classes.generators.cycle() {
            Some(_) => classes.step(&budget)?.residue(&modulus),
            None => None,
        };
        let step = step.unwrap_or_else(|| Point::new(1.into(), 0.into()));
        let mut latest = VecDeque::new();
        let residues = (0..count).map(move |done| {
            budget.tick("solutions", done, Some(count))?;
            let (start, factor) = if latest.len() == each_turn {
                (latest.pop_front(), step.clone())
            } else {
                let (turns, class) =
                    (&wanted.skip + Integer::from(done)).floor_div_mod(&each_turn.into());
                let least = classes
                    .unscaled(&classes.nth(&class), &budget)?
                    .residue(&modulus);
                (least, power_modulo(&step, &turns, &d, &modulus, &budget)?)
            };
            let point = compose_modulo(&start.expect("M is not 0"), &factor, &d, &modulus);
            latest.push_back(point.clone());
            let x = point.x() * &classes.generators.equation.scale;
            Ok(Point::new(x.floor_mod(&modulus), point.y().clone()))
        });
        Ok(Box::new(Plain(residues)))
    }
}

/// With so many digits from each end.
#[derive(Clone)]
pub(super) struct Outlines(pub usize);

impl Writer for Outlines {
    type Value = Outline;

    fn point(&self, point: Point<Integer>) -> Point<Outline> {
        point.map(|part| Outline::of(part, self.0))
    }

    fn rising(&self, classes: Arc<Classes>, wanted: Wanted, budget: &Budget) -> Written<Outline> {
        let (writer, budget) = (self.clone(), budget.clone());
        if wanted.bound.is_some() {
            // These are no longer than the bound, and must be compared with it.
            let points = classes.rising::<Integer>(wanted, &budget)?;
            return Ok(Box::new(Plain(
                points.map(move |point| Ok(writer.point(point?))),
            )));
        }
        let count = classes.available(&wanted);
        let outlines = (0..count).map(move |done| {
            budget.tick("solutions", done, Some(count))?;
            let member = classes.nth(&(&wanted.skip + Integer::from(done)));
            classes.given(&member, &budget)?.outline(writer.0, &budget)
        });
        Ok(Box::new(Plain(outlines)))
    }
}
