//! `varga table`: a row for each D, into a report or one at a time.

mod field;
mod pipeline;
mod row;
mod source;
mod tally;

pub use field::Field;
pub use row::{Row, Rows};
pub use source::{Entry, Shard, Source};

use crate::failure::{Failure, Outcome, Verdict};
use crate::math;
use crate::tell::assuming;
use std::time::Duration;
use tally::Tally;
use varga::quadratic::{Pell, Query};
use varga::{Budget, Integer, Proof};
use varga_notation::Reader;
use varga_report::{Column, Report};

/// Asks for the same things about many D.
///
/// The budget's limits on digits and memory hold for each row by itself. Its clock, if it has one,
/// and its cancellation stop the whole table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    /// What to compute.
    pub columns: Vec<Field>,
    /// The N of x² − Dy² = N.
    pub rhs: Integer,
    /// Numbers that may share a factor with N.
    pub hints: Vec<Integer>,
    /// Look only for solutions with x and y up to this.
    pub max: Option<Integer>,
    /// What may be assumed.
    pub proof: Proof,
    /// The time allowed for each row.
    pub row_time: Option<Duration>,
    /// The digits allowed in a value that is read from an [`Entry`].
    pub input_digits: u64,
    /// The threads to start. With none, or if the system gives none, the caller's does the work.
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
            proof: Proof::default(),
            row_time: None,
            input_digits: Reader::DEFAULT_MAX_DIGITS,
            workers: 0,
        }
    }
}

impl Table {
    /// What makes this table's rows, for a caller that has the values of D and wants no report.
    ///
    /// ```
    /// use varga_commands::table::{Field, Table};
    ///
    /// let mut table = Table::default();
    /// table.columns = vec![Field::Period];
    /// let (rows, budget) = (table.rows()?, varga::Budget::new());
    /// assert_eq!(rows.row(61.into(), 1, &budget).cells[0].as_cell(), "11");
    /// assert!(rows.row(49.into(), 2, &budget).failure.is_some());
    /// # Ok::<(), varga_commands::Failure>(())
    /// ```
    ///
    /// # Errors
    /// There is no column, or one is named twice.
    pub fn rows(&self) -> Outcome<Rows> {
        let columns = &self.columns;
        if columns.is_empty() {
            return Err(Failure::input("--columns names nothing"));
        }
        if let Some(index) =
            (0..columns.len()).find(|&index| columns[..index].contains(&columns[index]))
        {
            let name = columns[index].name();
            return Err(Failure::Input(format!("--columns names {name} twice")));
        }
        Ok(Rows {
            columns: columns.clone(),
            pell: Pell::new(0.into(), self.rhs.clone()).with_hints(self.hints.clone()),
            query: self
                .max
                .iter()
                .cloned()
                .fold(Query::new().count(1).proof(self.proof), Query::max),
            max: self.max.clone(),
            proof: self.proof,
            time: self.row_time,
            input_digits: self.input_digits,
        })
    }

    pub(crate) fn tell(&self, source: Source, budget: &Budget, report: &mut Report) -> Outcome {
        let rows = self.rows()?;
        let (headings, usual): (Vec<_>, _) = self
            .columns
            .iter()
            .map(|field| (Column::new(field.name()), field.usual(source.d_width)))
            .unzip();
        report.say(format_args!("x² − Dy² = {}", math::signed(&self.rhs)));
        if self
            .columns
            .iter()
            .any(|field| matches!(field, Field::Norm | Field::Regulator))
        {
            report.say("Norms and regulators are those of the fundamental unit of Z[√D].");
        }
        let layout = report.start_stream(&headings, usual)?;

        let mut tally = Tally::default();
        let ended = pipeline::run(
            source.items,
            (rows, layout.clone()),
            self.workers,
            budget,
            |text, part| {
                tally.absorb(part);
                report.stream(text)?;
                let total = source.total.map(|total| total.max(tally.rows));
                Ok(budget.tick("rows", tally.rows, total)?)
            },
        );
        if !matches!(ended, Err(Failure::Write(_))) {
            report.end_stream(&layout)?;
        }
        ended?;
        if tally.probable {
            report.remark(
                "Some rows rest on a factor of D or N being prime, which is probable (Baillie-PSW).",
            );
        }
        if let Some(assumed) = tally.assumes {
            let claim = format!(
                "In {}, that no smaller unit exists",
                math::counted(tally.assuming, "row")
            );
            report.remark_on_notes(assuming(&claim, assumed));
        }
        tally.failure().map_or(Ok(Verdict::Answered), Err)
    }
}
