//! The question as the working takes it, and the answer that the working has to reach.

use super::equation::borrowed;
use super::listing::Listing;
use super::{Problem, Solve, coefficients};
use crate::failure::{Failure, Outcome};
use crate::work::Work;
use std::cell::OnceCell;
use std::ops::Bound;
use varga::arith::Int;
use varga::quadratic::{Conic, Facts, Obstruction, Query};
use varga::{Budget, Integer, Limit};
use varga_report::short;
use varga_working::equation::{Listed, MOST_LISTED, Question};
use varga_working::{Done, Sheet};

fn obstacle(why: &Obstruction) -> Option<&Integer> {
    if let Obstruction::Reduced(why) = why {
        return obstacle(why);
    } else if let Obstruction::Congruence(modulus) = why {
        return Some(modulus);
    }
    None
}

/// The nearest integer that a bound allows, which lies `inward` of it.
fn closed(bound: &Bound<Integer>, inward: i32) -> Option<Integer> {
    match bound {
        Bound::Included(end) => Some(end.clone()),
        Bound::Excluded(end) => Some(end + Integer::from(inward)),
        Bound::Unbounded => None,
    }
}

impl Solve {
    /// `listed` keeps the answer from one pass over the route to the next.
    pub(super) fn by_hand(
        &self,
        sheet: &mut Sheet,
        facts: &Facts,
        listed: &OnceCell<Done<Listed>>,
        budget: &Budget,
    ) -> Done {
        let (own, free) = (
            OnceCell::new(),
            &[0, 1].map(|_| (Bound::Unbounded, Bound::Unbounded)),
        );
        let (conic, letters, hints, bounds, excluded) = match &self.problem {
            Problem::Pell(pell) => (
                own.get_or_init(|| Conic::new(coefficients(pell))),
                ["x", "y"],
                pell.hints(),
                free,
                &[][..],
            ),
            Problem::Conic(both) => {
                let (read, conic) = &**both;
                (
                    conic,
                    borrowed(&read.symbols),
                    &read.hints[..],
                    &read.bounds,
                    &read.excluded[..],
                )
            }
        };
        let (is_pell, max) = (matches!(self.problem, Problem::Pell(_)), &self.wanted.max);
        let positive = (is_pell || self.wanted.positive).then(|| Integer::from(1));
        let bounds = bounds.each_ref().map(|(least, most)| {
            let least = [
                closed(least, 1),
                positive.clone(),
                max.as_ref().map(|max| -max),
            ];
            let most = [closed(most, -1), max.clone()];
            [
                least.into_iter().flatten().max(),
                most.into_iter().flatten().min(),
            ]
        });
        let question = Question {
            conic,
            letters,
            hints,
            obstacle: facts.obstruction().and_then(obstacle),
            bounds,
            excluded,
            is_by_classes: is_pell,
            count: self.wanted.count(),
            nth: self.wanted.nth.as_ref(),
            modulus: self.modulus.as_ref(),
            last_title: "The answer",
            listed: &|| listed.get_or_init(|| self.listed(budget)).clone(),
        };
        question.solve(sheet)
    }

    /// The first solutions whole, even if the answer has them modulo some number.
    fn listed(&self, budget: &Budget) -> Done<Listed> {
        let whole = Self {
            modulus: None,
            ..self.clone()
        };
        let budget = &match self.modulus {
            Some(_) => budget.clone().with_max_digits(short::WHOLE as u64),
            None => budget.clone(),
        };
        let mut listed = Listed {
            is_cut: true,
            ..Listed::default()
        };
        match whole.list_into(&mut listed, &Work::new(budget)) {
            Err(Failure::Limit(stop)) if matches!(stop.limit(), Limit::Digits { .. }) => {}
            other => other?,
        }
        Ok(listed)
    }

    fn list_into(&self, listed: &mut Listed, work: &Work) -> Outcome<()> {
        let answer = self.in_binary(&self.query(Query::new(), work)?, work)?;
        let mut listing = Listing::new(self, &answer, work.budget);
        for point in &mut listing {
            let point = point?;
            let digits = point.x().bit_length().max(point.y().bit_length()) * 3 / 10;
            if listed.points.len() == MOST_LISTED || digits > short::WHOLE as u64 {
                return Ok(());
            }
            listed.points.push(point);
        }
        listed.is_cut = false;
        listed.is_all = match (self.wanted.count(), &self.wanted.nth, &self.wanted.max) {
            (Some(count), ..) => (listed.points.len() as u64) < count,
            (None, Some(_), _) => false,
            (None, None, Some(_)) => true,
            (None, None, None) => listing
                .settle()
                .map(|()| listing.answer.facts().finite() == Some(true))?,
        };
        Ok(())
    }
}
