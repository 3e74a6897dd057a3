//! An equation in one unknown. People get its roots. Programs get those too, beside the pairs in
//! which a second unknown can be anything.

use super::{Question, Settled};
use crate::answer::Tell;
use crate::failure::Outcome;
use crate::solve::Solve;
use crate::work::Work;
use varga::{Budget, Integer, Point};
use varga_report::{Part, Report, Value};

pub struct Roots {
    alone: Settled,
    pairs: Box<dyn Tell>,
}

impl Roots {
    pub fn new(pairs: Solve, alone: Question, work: &Work) -> Outcome<Self> {
        Ok(Self {
            alone: alone.work(work)?,
            pairs: Solve {
                working: false,
                ..pairs
            }
            .work(work)?,
        })
    }
}

impl Tell for Roots {
    fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        if report.wants(Part::Prose) {
            return self.alone.tell(budget, report);
        } else if report.wants(Part::Facts) {
            report.fact("roots", self.alone.roots(budget)?.map(Value::list));
            self.alone.explain(budget, report)?;
        }
        self.pairs.tell(budget, report)
    }

    fn whole(&self) -> Outcome<()> {
        self.pairs.whole()
    }

    fn solutions(&self) -> Option<([&str; 2], &[Point<Integer>])> {
        self.pairs.solutions()
    }
}
