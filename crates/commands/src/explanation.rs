//! The steps by hand of a result. They are written when they are first told, and then kept.

use crate::failure::Outcome;
use crate::work::Work;
use std::sync::OnceLock;
use std::time::Duration;
use varga::Budget;
use varga_report::{Part, Report, Working};
use varga_working::{Done, Sheet};

/// The time for steps that nobody asked for.
const OFFER_TIME: Duration = Duration::from_secs(1);

type Route<'a> = &'a dyn Fn(&mut Sheet) -> Done;

pub struct Explanation {
    pub is_asked: bool,
    is_full: bool,
    kept: OnceLock<Working>,
}

impl Explanation {
    pub fn new(is_asked: bool, work: &Work) -> Self {
        Self {
            is_asked,
            is_full: work.full,
            kept: OnceLock::new(),
        }
    }

    /// Tells the steps if they were asked for.
    pub fn tell(&self, budget: &Budget, report: &mut Report, route: Route) -> Outcome<()> {
        if !self.is_asked || !report.wants(Part::Tables) {
            return Ok(());
        } else if self.kept.get().is_none() {
            let working = varga_working::write(self.is_full, budget, route)?;
            self.kept.get_or_init(|| working);
        }
        Ok(report.working(self.kept.get().expect("it was just kept"))?)
    }

    /// For a command that is about its method: a reader who can step through them gets the steps
    /// unasked, if they come quickly.
    pub fn offer(&self, budget: &Budget, report: &mut Report, route: Route) -> Outcome<()> {
        if self.is_asked || !report.wants(Part::Stepped) {
            return self.tell(budget, report, route);
        }
        let budget = budget.clone().with_time_limit(OFFER_TIME);
        match varga_working::write(self.is_full, &budget, route) {
            Ok(working) => Ok(report.working(&working)?),
            Err(_) => Ok(()),
        }
    }
}

/// Whether the steps can stand beside a table of the working. Where only one table fits, it is that.
pub fn has_room(report: &Report) -> bool {
    report.wants(Part::Prose) || report.wants(Part::Facts)
}
