//! The arguments of `varga table`.

use crate::arg::{Arg, one_of, optional, typed};
use crate::choice::choice;
use crate::negative::{typed_path, typed_text};
use crate::settings::Settings;
use clap::Args;
use clap::builder::{PossibleValue, TypedValueParser};
use std::path::{Path, PathBuf};
use varga::Integer;
use varga_commands::table::{Field, Item, Listed, Modulus, Rights, Shard, Source};
use varga_commands::{Failure, Outcome, Request};
use varga_notation::{Reader, quoted};
use varga_report::{Flag, phrase};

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

/// The value of `--shard`.
pub fn shard(text: Option<&str>, reader: &Reader) -> Outcome<Shard> {
    let Some(text) = text else {
        return Ok(Shard::WHOLE);
    };
    let [index, count] = reader.pair("--shard", text, "/", "1/4")?;
    let count = reader.count("the N of --shard I/N", count, 1..=u32::MAX.into())?;
    let index = reader.count("the I of --shard I/N", index, 1..=count)?;
    Ok(Shard::new(index as u32, count as u32).expect("both were read within their ranges"))
}

/// The ends of a range `A..B`, under their names; `None` if the text has no such dots.
fn range(text: &str, [a, b]: [&str; 2], reader: &Reader) -> Outcome<Option<[Integer; 2]>> {
    if !text.contains("..") {
        return Ok(None);
    }
    let [first, last] = reader.pair("A..B", text, "..", "2..100")?;
    let first = reader.integer(a, first)?;
    let last = reader.integer(b, last.trim_start_matches('='))?;
    if first > last {
        return Err(Failure::input(format_args!(
            "the range {} runs backwards; write the smaller end first",
            quoted(&format!("{first}..{last}"))
        )));
    }
    Ok(Some([first, last]))
}

/// The values of N, and the factors that were typed.
fn rights(rhs: &Arg, reader: &Reader) -> Outcome<(Rights, Vec<Integer>)> {
    if let Arg::Text(text) = rhs
        && let Some([first, last]) = range(text, ["--rhs"; 2], reader)?
    {
        return Ok((Rights::Range(first, last), Vec::new()));
    }
    let (all, hints) = rhs.either_sign("--rhs", reader)?;
    Ok((Rights::Listed(all), hints))
}

fn modulus(given: &Arg, reader: &Reader) -> Outcome<Modulus> {
    Ok(match given {
        Arg::Text(text) if text.trim().eq_ignore_ascii_case("d") => Modulus::D,
        _ => Modulus::Fixed(given.at_least("--mod", 1, reader)?),
    })
}

/// Write a row for each D in a range or in a file
#[derive(Clone, Debug, Default, Args)]
#[command(after_help = "\
Examples:
  varga table 2..20
  varga table 10^9..10^9+10 --columns d,norm,regulator --format csv
  varga table 2..100 --rhs -8 --shard 1/4
  varga table -100..-1 --where fundamental --columns d,class_number,class_group
  varga table 2..100 --where \"prime, d ≡ 1 (mod 4)\" --columns d,u --mod d
  varga table 13 --rhs -30..30 --all")]
pub struct Table {
    /// Each non-square D from A to B inclusive; or, where N varies, one D
    #[arg(value_name = "A..B", value_parser = typed_text, required_unless_present = "input", conflicts_with = "input")]
    pub range: Option<String>,
    /// Each D in a list, CSV or TSV file; - for standard input
    #[arg(long, value_name = "FILE", value_parser = typed_path())]
    pub input: Option<PathBuf>,
    /// The column of the file that holds D, by name or by number [default: the one named D]
    #[arg(long, value_name = "NAME", value_parser = typed_text, conflicts_with = "range")]
    pub column: Option<String>,
    /// Only the D that are prime, squarefree or fundamental, or meet a condition in d; with commas between
    #[arg(long = "where", value_name = "CONDITIONS", value_parser = typed_text)]
    pub conditions: Option<String>,
    /// The columns to compute and write, with commas between them [default: d,x,y, with rhs if N varies]
    #[arg(
        long,
        value_name = "LIST",
        value_parser = field(),
        value_delimiter = ',',
        ignore_case = true
    )]
    pub columns: Option<Vec<Field>>,
    /// The right side N of x² − Dy² = N; or ±N, or each N of a range A..B
    #[arg(long, value_name = "N", value_parser = typed, default_value = "1")]
    pub rhs: Option<Arg>,
    /// A row for each of the first K solutions
    #[arg(long, value_name = "K", value_parser = typed)]
    pub count: Option<Arg>,
    /// A row for each class of solutions; with --max, for each solution
    #[arg(long, conflicts_with = "count")]
    pub all: bool,
    /// Give x, y, t and u modulo M, however large they are; d stands for the row's D
    #[arg(long = "mod", value_name = "M", value_parser = typed)]
    pub modulus: Option<Arg>,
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
        let usual = varga_commands::table::Table::default();
        let rhs = optional(&self.rhs, |arg| rights(arg, reader))?;
        let (rhs, hints) = rhs.unwrap_or((usual.rhs, usual.hints));
        let mut columns = usual.columns;
        if rhs.only().is_none() {
            columns.insert(1, Field::Rhs);
        }
        let count = optional(&self.count, |arg| arg.ceiling("--count", reader))?;
        Ok(varga_commands::table::Table {
            columns: self.columns.clone().unwrap_or(columns),
            choice: (self.conditions.as_ref().map(|text| choice(text, reader))).transpose()?,
            listed: match count {
                Some(count) => Listed::First(count),
                None if self.all => Listed::All,
                None => Listed::Least,
            },
            modulus: optional(&self.modulus, |arg| modulus(arg, reader))?,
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
        let shard = shard(self.shard.as_deref(), reader)?;
        let source = match (&self.range, &self.input) {
            (Some(text), _) => match range(text, ["A", "B"], reader)? {
                Some([first, _]) if first < 0 && !table.takes_negative_d() => {
                    return Err(Failure::Input(phrase![
                        "the range starts below 0, which needs the column class_number or class_group, or another ",
                        Flag("rhs", "")
                    ]));
                }
                Some([first, last]) => Source::range(first, last, shard),
                // With one N, `100` or `2-100` is more likely meant for a range.
                None if table.rhs.only().is_some() => {
                    let refusal = reader.pair("A..B", text, "..", "2..100");
                    return Err(refusal.expect_err("it has no dots").into());
                }
                None => Source::list(vec![Item::Listed(reader.integer("D", text)?, 1)], shard),
            },
            (None, Some(path)) => open(path, self.column.as_deref(), shard)?,
            (None, None) => return Err(Failure::input("give a range A..B, or --input FILE")),
        };
        Ok(Request::Table(table, source))
    }
}
