//! The arguments of `varga table`.

use crate::settings::Settings;
use crate::shield::{typed, typed_path};
use crate::values::{one_of, optional};
use clap::Args;
use clap::builder::{PossibleValue, TypedValueParser};
use std::path::{Path, PathBuf};
use varga::Budget;
use varga_commands::table::{Field, Shard, Source};
use varga_commands::{Failure, Outcome, Request};
use varga_notation::Reader;

/// Opens the file of `table --input`, given its path, the `--column` and the shard.
pub type Open<'a> = &'a dyn Fn(&Path, Option<&str>, Shard) -> Outcome<Source>;

fn field() -> impl TypedValueParser<Value = Field> {
    one_of(Field::ALL.iter().map(|&field| {
        (
            PossibleValue::new(field.name()).help(field.meaning()),
            field,
        )
    }))
}

fn shard(text: &str, reader: &Reader) -> Outcome<Shard> {
    let [index, count] = reader.pair("--shard", text, "/", "1/4")?;
    let count = reader.count("the N of --shard I/N", count, 1..=u32::MAX.into())?;
    let index = reader.count("the I of --shard I/N", index, 1..=count)?;
    Ok(Shard::new(index as u32, count as u32).expect("both were read within their ranges"))
}

/// Write a row for each D in a range or in a file
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  varga table 2..20
  varga table 10^9..10^9+10 --columns d,norm,regulator --format csv
  varga table 2..100 --rhs -8 --shard 1/4")]
pub struct Table {
    /// Each non-square D from A to B inclusive
    #[arg(value_name = "A..B", value_parser = typed, required_unless_present = "input", conflicts_with = "input")]
    range: Option<String>,
    /// Each D in a list, CSV or TSV file; - for standard input
    #[arg(long, value_name = "FILE", value_parser = typed_path())]
    input: Option<PathBuf>,
    /// The column of the file that holds D, by name or by number [default: the one named D]
    #[arg(long, value_name = "NAME", value_parser = typed, conflicts_with = "range")]
    column: Option<String>,
    /// The columns to compute and write, with commas between them
    #[arg(
        long,
        value_name = "LIST",
        value_parser = field(),
        value_delimiter = ',',
        ignore_case = true,
        default_value = "d,x,y"
    )]
    columns: Vec<Field>,
    /// The right side N of x² − Dy² = N
    #[arg(long, value_name = "N", value_parser = typed, default_value = "1")]
    rhs: String,
    /// Look only for solutions with x and y up to B
    #[arg(long, value_name = "B", value_parser = typed)]
    max: Option<String>,
    /// Write only share I of N; the N shares together hold each row once
    #[arg(long, value_name = "I/N", value_parser = typed)]
    shard: Option<String>,
}

impl Table {
    pub fn request(&self, settings: &Settings, budget: &Budget, open: Open) -> Outcome<Request> {
        // The table as a whole has no clock, so its arguments are given the time of one row.
        let budget = settings
            .time
            .into_iter()
            .fold(budget.clone(), Budget::with_time_limit);
        let reader = Reader::new(settings.input_digits, &budget);
        let mut table = varga_commands::table::Table::default();
        table.columns = self.columns.clone();
        let rhs = reader.product("--rhs", &self.rhs)?;
        (table.rhs, table.hints) = (rhs.value, rhs.hints);
        table.max = optional(&self.max, |text| reader.at_least("--max", text, 0))?;
        table.row_time = settings.time;
        table.input_digits = settings.input_digits;
        table.workers = settings.threads.unwrap_or(0);
        let shard = self
            .shard
            .as_ref()
            .map_or(Ok(Shard::WHOLE), |text| shard(text, &reader))?;
        let source = match (&self.range, &self.input) {
            (Some(range), _) => {
                let [first, last] = reader.pair("A..B", range, "..", "2..100")?;
                let first = reader.at_least("A", first, 0)?;
                Source::range(
                    first,
                    reader.integer("B", last.trim_start_matches('='))?,
                    shard,
                )?
            }
            (None, Some(path)) => open(path, self.column.as_deref(), shard)?,
            (None, None) => return Err(Failure::input("give a range A..B, or --input FILE")),
        };
        Ok(Request::Table(table, source))
    }
}
