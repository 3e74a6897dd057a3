//! A curve with some of its points taken out.

use super::Conic;
use crate::{Answer, Error, Obstruction, Query};
use malachite::Integer;
use std::ops::ControlFlow;
use varga_arith::Budget;

/// Solves for as many more points as there are holes, and chooses among them afterwards.
pub(super) fn solve(
    conic: &Conic,
    query: &Query,
    budget: &Budget,
) -> Result<Answer<Integer>, Error> {
    let holes = conic.holes.clone();
    let (mut skip, mut left) = (query.skip.clone(), query.count.unwrap_or(u64::MAX));
    let before = u64::try_from(&skip).unwrap_or(u64::MAX);
    let wider = Query {
        skip: 0.into(),
        count: query.count.map(|count| {
            count
                .max(1)
                .saturating_add(before)
                .saturating_add(holes.len() as u64)
        }),
        ..query.clone()
    };
    let whole = Conic {
        holes: Vec::new(),
        ..conic.clone()
    };
    let mut answer = whole.solve(&wider, budget)?;
    if answer.obstruction.is_some() {
        return Ok(answer);
    }

    // Whether it is solvable shows only at the first point that is no hole.
    let first = answer.find(|item| !item.as_ref().is_ok_and(|point| holes.contains(point)));
    let first = first
        .transpose()
        .map_err(|limit| answer.error().cloned().unwrap_or(limit.into()))?;
    if first.is_none() && query.max.is_none() {
        (answer.solvable, answer.finite) = (Some(false), Some(true));
        answer.obstruction = Some(Obstruction::OnlyExcluded);
    } else if first.is_none() && answer.finite != Some(false) {
        answer.solvable = None;
    }
    let first = first.filter(|_| left > 0);
    Ok(answer.sifted(first, move |point| {
        if holes.contains(point) {
            return ControlFlow::Continue(false);
        }
        if skip > 0 {
            skip -= Integer::from(1);
            return ControlFlow::Continue(false);
        }
        left -= 1;
        if left == 0 {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(true)
        }
    }))
}
