//! `varga table`: a row for each D, into a report or in batches.

mod choice;
mod field;
mod pipeline;
mod request;
mod row;
mod rows;
mod solutions;
mod source;
mod tally;

pub use choice::Choice;
pub use field::Field;
pub use request::{Listed, Modulus, Rights, Table};
pub use row::Row;
pub use rows::Rows;
pub use source::{Entry, Item, Shard, Source, Task, Tasks};
pub use tally::Tally;

use crate::answer::Tell;
use crate::failure::Outcome;
use crate::work::{Held, Work, started};
use varga::Budget;
use varga_report::{Column, Part, Report, Shape};

pub(crate) struct Tabulated {
    rows: Rows,
    source: Source,
    held: Held<Row>,
}

impl Table {
    /// What makes this table's rows, for a caller that has the values of D and wants no report.
    ///
    /// # Errors
    /// There is no column, one is named twice, or a modulus has none to reduce.
    pub fn rows(self, work: &Work) -> Outcome<Rows> {
        self.check()?;
        Ok(Rows::new(self, work))
    }

    pub(crate) fn work(self, source: Source, work: &Work) -> Outcome<Tabulated> {
        let rows = self.rows(work)?;
        // The lines of a file could not be read again if they proved too many to hold.
        let hold = if source.can_repeat() { work.hold } else { 0 };
        let held = Held::of(&Work { hold, ..*work }, Row::weight, || {
            walk(&rows, &source, work.budget)
        });
        Ok(Tabulated { rows, source, held })
    }
}

/// The rows, on the calling thread.
fn walk(rows: &Rows, source: &Source, budget: &Budget) -> impl Iterator<Item = Outcome<Row>> {
    let total = source.total(rows.request());
    // A task may have no row, so the budget is looked at for each task too.
    let all = source.tasks(rows.request()).flat_map(|task| {
        let task = task.and_then(|task| Ok(budget.check().map(|()| task)?));
        started(task.map(|task| rows.of(task, budget).map(Ok)))
    });
    (1..).zip(all).map(move |(done, row)| {
        budget.tick("rows", done, total.map(|total| total.max(done)))?;
        row
    })
}

impl Tabulated {
    fn introduce(&self, report: &mut Report) {
        let request = self.rows.request();
        request.introduce(report);
        if let Some(partial) = request.on_classes(report.names()) {
            report.notice(partial);
        }
        let shows_solutions = request.has_any(Field::OF_SOLUTION) && request.may_have_classes();
        if shows_solutions && self.source.skips_a_square(request) {
            report.notice("A range leaves out the squares, which may have solutions too.");
        }
    }
}

impl Tell for Tabulated {
    fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let Self { rows, source, held } = self;
        self.introduce(report);
        let (names, fields) = (report.names(), &rows.request().columns);
        let usual = fields
            .iter()
            .map(|field| field.usual(source.d_width(), rows.request()));
        let columns = fields.iter().map(|field| Column::new(field.name()));
        let mut table = report.table("rows", columns, Shape::Stream(usual.collect()));
        table.flush()?;
        let mut tally = Tally::default();
        match table.press().filter(|_| held.items().is_none()) {
            Some(press) => {
                let (tools, workers) = ((rows.clone(), press, names), rows.request().workers);
                let total = source.total(rows.request());
                pipeline::run(
                    source.tasks(rows.request()),
                    tools,
                    workers,
                    budget,
                    |text, part| {
                        tally.absorb(part);
                        table.pressed(text)?;
                        let total = total.map(|total| total.max(tally.rows));
                        Ok(budget.tick("rows", tally.rows, total)?)
                    },
                )?;
            }
            None => {
                for row in held.or(|| walk(rows, source, budget)) {
                    let row = row?;
                    tally.count(&row);
                    table.row(rows.told(row, names))?;
                }
            }
        }
        table.end()?;
        report.flush()?;
        let assumed = tally
            .on_assumptions(rows.request(), names)
            .filter(|_| !report.wants(Part::Facts));
        for remark in tally.remarks().into_iter().chain(assumed) {
            report.remark(remark);
        }
        tally.outcome()
    }

    fn whole(&self) -> Outcome<()> {
        self.held.whole()
    }
}
