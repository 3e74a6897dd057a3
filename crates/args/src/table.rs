//! The arguments of `varga table`.

use crate::arg::{Arg, one_of, optional, typed};
use crate::negative::{typed_path, typed_text};
use crate::settings::Settings;
use clap::Args;
use clap::builder::{PossibleValue, TypedValueParser};
use std::path::{Path, PathBuf};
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
#[derive(Clone, Debug, Default, Args)]
#[command(after_help = "\
Examples:
  varga table 2..20
  varga table 10^9..10^9+10 --columns d,norm,regulator --format csv
  varga table 2..100 --rhs -8 --shard 1/4")]
pub struct Table {
    /// Each non-square D from A to B inclusive
    #[arg(value_name = "A..B", value_parser = typed_text, required_unless_present = "input", conflicts_with = "input")]
    pub range: Option<String>,
    /// Each D in a list, CSV or TSV file; - for standard input
    #[arg(long, value_name = "FILE", value_parser = typed_path())]
    pub input: Option<PathBuf>,
    /// The column of the file that holds D, by name or by number [default: the one named D]
    #[arg(long, value_name = "NAME", value_parser = typed_text, conflicts_with = "range")]
    pub column: Option<String>,
    /// The columns to compute and write, with commas between them
    #[arg(
        long,
        value_name = "LIST",
        value_parser = field(),
        value_delimiter = ',',
        ignore_case = true,
        default_value = "d,x,y"
    )]
    pub columns: Vec<Field>,
    /// The right side N of x² − Dy² = N
    #[arg(long, value_name = "N", value_parser = typed, default_value = "1")]
    pub rhs: Option<Arg>,
    /// Look only for solutions with x and y up to B
    #[arg(long, value_name = "B", value_parser = typed)]
    pub max: Option<Arg>,
    /// Write only share I of N; the N shares together hold each row once
    #[arg(long, value_name = "I/N", value_parser = typed_text)]
    pub shard: Option<String>,
}

impl Table {
    /// What is asked of each D.
    ///
    /// # Errors
    /// An argument cannot be read.
    pub fn table(
        &self,
        settings: &Settings,
        reader: &Reader,
    ) -> Outcome<varga_commands::table::Table> {
        let rhs = optional(&self.rhs, |arg| arg.product("--rhs", reader))?;
        let (rhs, hints) = rhs.unwrap_or((1.into(), Vec::new()));
        Ok(varga_commands::table::Table {
            columns: self.columns.clone(),
            rhs,
            hints,
            max: optional(&self.max, |arg| arg.at_least("--max", 0, reader))?,
            row_time: settings.time,
            input_digits: settings.input_digits,
            workers: settings.threads.unwrap_or(0),
        })
    }

    pub(crate) fn request(
        &self,
        settings: &Settings,
        reader: &Reader,
        open: Open,
    ) -> Outcome<Request> {
        let table = self.table(settings, reader)?;
        let shard = self
            .shard
            .as_ref()
            .map_or(Ok(Shard::WHOLE), |text| shard(text, reader))?;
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
