//! `varga table`: a row for each D, into a report or in batches.

mod field;
mod pipeline;
mod row;
mod source;
mod tally;

pub use field::Field;
pub use row::{Row, Rows};
pub use source::{Entry, Item, Shard, Source};
pub use tally::Tally;

use crate::answer::Tell;
use crate::failure::{Failure, Outcome};
use crate::work::{Held, Work};
use std::time::Duration;
use varga::{Budget, Integer};
use varga_notation::Reader;
use varga_report::{Column, Flag, Names, Part, Report, Shape, math, phrase};

/// Asks for the same things about many D.
///
/// The budget's limits on digits and memory hold for each row by itself. Its clock, if it has one,
/// and its cancellation stop the whole table.
#[derive(Clone, Debug)]
pub struct Table {
    /// What to compute.
    pub columns: Vec<Field>,
    /// The N of x² − Dy² = N.
    pub rhs: Integer,
    /// Numbers that may share a factor with N.
    pub hints: Vec<Integer>,
    /// Look only for solutions with x and y up to this.
    pub max: Option<Integer>,
    /// The time allowed for each row.
    pub row_time: Option<Duration>,
    /// The digits allowed in a value that is read from an [`Entry`].
    pub input_digits: u64,
    /// The threads that a telling starts. With none, or if the system gives none, the caller's does
    /// the work.
    pub workers: usize,
}

impl Default for Table {
    /// D and the least solution of x² − Dy² = 1, with no clock and no threads.
    fn default() -> Self {
        Self {
            columns: vec![Field::D, Field::X, Field::Y],
            rhs: 1.into(),
            hints: Vec::new(),
            max: None,
            row_time: None,
            input_digits: Reader::DEFAULT_MAX_DIGITS,
            workers: 0,
        }
    }
}

pub(crate) struct Tabulated {
    rows: Rows,
    source: Source,
    held: Held<Row>,
}

impl Table {
    /// What makes this table's rows, for a caller that has the values of D and wants no report.
    ///
    /// # Errors
    /// There is no column, or one is named twice.
    pub fn rows(self, work: &Work) -> Outcome<Rows> {
        let mut columns = self.columns.iter().enumerate();
        let twice = columns.find(|&(index, field)| self.columns[..index].contains(field));
        let fault = match twice {
            Some((_, field)) => format!(" names {} twice", field.name()),
            None if self.columns.is_empty() => " names nothing".into(),
            None => return Ok(Rows::new(self, work)),
        };
        Err(Failure::Input(phrase![Flag("columns", ""), fault]))
    }

    /// The sentence that a row has only a part of its equation's answer, unless that is plain: for
    /// N = ±1 there is one class, and the least solution gives all the others.
    pub fn on_classes(&self, names: &dyn Names) -> Option<String> {
        let shows_solution = |field: &_| matches!(field, Field::X | Field::Y | Field::Digits);
        (self.rhs != 1 && self.rhs != -1 && self.columns.iter().any(shows_solution)).then(|| {
            let solve = names.call("solve", "D", &[Flag("rhs", "N")]);
            format!("Each row has only the least solution. There may be other classes; {solve} lists them.")
        })
    }

    pub(crate) fn work(self, source: Source, work: &Work) -> Outcome<Tabulated> {
        let rows = self.rows(work)?;
        // The lines of a file could not be read again if they proved too many to hold.
        let hold = if source.is_range() { work.hold } else { 0 };
        let held = Held::of(&Work { hold, ..*work }, Row::weight, || {
            walk(&rows, &source, work.budget)
        });
        Ok(Tabulated { rows, source, held })
    }
}

/// The rows, on the calling thread.
fn walk(rows: &Rows, source: &Source, budget: &Budget) -> impl Iterator<Item = Outcome<Row>> {
    let total = source.total();
    let all = source
        .items()
        .filter_map(|item| item.map(|item| rows.of(item, budget)).transpose());
    (1..).zip(all).map(move |(done, row)| {
        budget.tick("rows", done, total.map(|total| total.max(done)))?;
        row
    })
}

impl Tabulated {
    fn introduce(&self, report: &mut Report) {
        let request = self.rows.request();
        report.say(format_args!("x² − Dy² = {}", math::signed(&request.rhs)));
        let is_of_unit = |field: &_| matches!(field, Field::Norm | Field::Regulator);
        if request.columns.iter().any(is_of_unit) {
            report.say("Norms and regulators are those of the fundamental unit of Z[√D].");
        }
        if let Some(partial) = request.on_classes(report.names()) {
            report.notice(partial);
            if self.source.skips_a_square() {
                report.notice("A range leaves out the squares, which may have solutions too.");
            }
        }
    }
}

impl Tell for Tabulated {
    fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let Self { rows, source, held } = self;
        self.introduce(report);
        let (names, fields) = (report.names(), &rows.request().columns);
        let usual = fields.iter().map(|field| field.usual(source.d_width()));
        let columns = fields.iter().map(|field| Column::new(field.name()));
        let mut table = report.table("rows", columns, Shape::Stream(usual.collect()));
        table.flush()?;
        let mut tally = Tally::default();
        match table.press().filter(|_| held.items().is_none()) {
            Some(press) => {
                let (tools, workers) = ((rows.clone(), press, names), rows.request().workers);
                let total = source.total();
                pipeline::run(source.items(), tools, workers, budget, |text, part| {
                    tally.absorb(part);
                    table.pressed(text)?;
                    let total = total.map(|total| total.max(tally.rows));
                    Ok(budget.tick("rows", tally.rows, total)?)
                })?;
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
            .on_assumptions(names)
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
