//! `varga table`.

mod pipeline;
mod row;
mod source;

use super::optional;
use crate::args::{ColumnName, Table};
use crate::context::Context;
use crate::failure::{Failure, Outcome, Verdict, remark};
use crate::monitor;
use crate::output::{Column, Format, Layout, Report, Value, math};
use clap::ValueEnum;
use row::Rows;
use source::Source;
use varga::quadratic::{Pell, Query};

fn name(column: &ColumnName) -> String {
    column
        .to_possible_value()
        .map_or_else(String::new, |value| value.get_name().into())
}

pub fn run(args: &Table, context: &Context, report: &mut Report) -> Outcome {
    let reader = context.reader();
    let n = reader.integer("--rhs", &args.rhs)?;
    let max = optional(&args.max, |text| reader.at_least("--max", text, 0))?;
    let columns = &args.columns;
    if let Some(repeated) =
        (0..columns.len()).find(|&index| columns[..index].contains(&columns[index]))
    {
        return Err(Failure::Input(format!(
            "--columns names {} twice",
            name(&columns[repeated])
        )));
    }
    let source = Source::open(args, &reader)?;

    // The rows are not there yet to fit the columns to, so a row of their usual widths stands in.
    let usual = |column: &ColumnName| match column {
        ColumnName::Note => Value::Null,
        ColumnName::D => Value::Number("0".repeat(source.d_width)),
        ColumnName::X | ColumnName::Y => Value::Number("0".repeat(20)),
        ColumnName::Regulator => Value::Number("0".repeat(source.d_width / 2 + 9)),
        ColumnName::Digits => {
            Value::Number("0".repeat((source.d_width / 2).max("no solution".len())))
        }
        _ => Value::Number("0".repeat(source.d_width / 2 + 2)),
    };
    let headings: Vec<_> = columns
        .iter()
        .map(|column| Column::new(name(column)))
        .collect();
    let layout = Layout::new(
        context.style,
        &headings,
        &[columns.iter().map(usual).collect()],
    );
    report.say(format_args!("x² − Dy² = {}", math::signed(&n)));
    report.pause();
    report.words("");
    let mut head = String::new();
    layout.head(&mut head);
    report.write(&head)?;

    let threads = context.threads();
    let rows = Rows {
        columns: columns.clone(),
        pell: Pell::new(0.into(), n),
        query: max.iter().cloned().fold(Query::new().count(1), Query::max),
        max,
        allowance: context.allowance.within_ulimit(threads, 2 * threads + 1),
        layout: layout.clone(),
        json: context.style.format == Format::Json,
    };
    let (total, mut tally) = (source.total, row::Tally::default());
    let ended = pipeline::run(source.items, rows, threads, |text, part| {
        tally.absorb(part);
        monitor::progress("rows", tally.rows, total.map(|total| total.max(tally.rows)));
        report.write(text)
    });
    if !matches!(ended, Err(Failure::Write(_))) {
        let mut foot = String::new();
        layout.foot(&mut foot);
        report.write(&foot)?;
    }
    ended?;
    if tally.probable {
        monitor::finish();
        remark(
            "That no solution is missing rests on a factor of N being prime, which is probable (Baillie-PSW).",
        );
    }
    tally.failure().map_or(Ok(Verdict::Answered), Err)
}
