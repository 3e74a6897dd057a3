//! Where the values of D come from, and which of them are this shard's.

use crate::args::Table;
use crate::failure::{Failure, Outcome};
use crate::input::file::{Entries, Entry};
use crate::input::{Reader, quoted};
use std::fs::File;
use std::path::Path;
use varga::Integer;
use varga::arith::Int;

#[derive(Debug)]
pub enum Item {
    /// A D of a range, and its place there.
    Counted(Integer, u64),
    Written(Entry),
}

impl Item {
    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        match self {
            Self::Counted(d, _) => d.bit_length() as usize / 8,
            Self::Written(entry) => 2 * entry.text.len(),
        }
    }
}

pub type Items = Box<dyn Iterator<Item = Outcome<Item>> + Send>;

pub struct Source {
    pub items: Items,
    /// About how many there are, if that is known.
    pub total: Option<u64>,
    /// The usual width of D.
    pub d_width: usize,
}

/// Every `count`-th value, after the first `index`. Dealing them out in turn gives each shard a
/// like share of the large D, and needs no look at the end of the input.
#[derive(Clone, Copy)]
struct Shard {
    index: u64,
    count: u64,
}

impl Source {
    pub fn open(args: &Table, reader: &Reader) -> Outcome<Self> {
        let mut shard = Shard { index: 0, count: 1 };
        if let Some(text) = &args.shard {
            let [index, count] = reader.pair("--shard", text, "/", "1/4")?;
            shard.count = reader.count("the N of --shard I/N", count, 1..=u32::MAX.into())?;
            shard.index = reader.count("the I of --shard I/N", index, 1..=shard.count)? - 1;
        }
        match (&args.range, &args.input) {
            (Some(range), _) => Self::range(range, shard, reader),
            (None, Some(path)) => Self::file(path, args.column.as_deref(), shard),
            (None, None) => Err(Failure::input("give a range A..B, or --input FILE")),
        }
    }

    fn range(text: &str, Shard { index, count }: Shard, reader: &Reader) -> Outcome<Self> {
        let [first, last] = reader.pair("A..B", text, "..", "2..100")?;
        let (first, last) = (
            reader.at_least("A", first, 0)?,
            reader.integer("B", last.trim_start_matches('='))?,
        );
        if first > last {
            return Err(Failure::Input(format!(
                "the range {} runs backwards; write the smaller end first",
                quoted(text)
            )));
        }
        let squares = last.isqrt() - first.isqrt();
        let total = u64::try_from(&(&last - &first + Integer::from(1) - squares))
            .ok()
            .map(|total| total / count);
        let d_width = last.digit_count().min(64) as usize;
        let items = (0..)
            .map(move |turn| index + turn * count)
            .map(move |offset| (&first + Integer::from(offset), offset + 1));
        let items = items
            .take_while(move |(d, _)| *d <= last)
            .map(|(d, place)| Ok(Item::Counted(d, place)));
        Ok(Self {
            items: Box::new(items),
            total,
            d_width,
        })
    }

    fn file(path: &Path, column: Option<&str>, Shard { index, count }: Shard) -> Outcome<Self> {
        let entries = if path == Path::new("-") {
            Entries::new(std::io::stdin(), column)?
        } else {
            let unopened = |error| {
                Failure::Input(format!(
                    "cannot open {}: {error}",
                    quoted(&path.to_string_lossy())
                ))
            };
            Entries::new(File::open(path).map_err(unopened)?, column)?
        };
        let ours = (0..)
            .zip(entries)
            .filter(move |(turn, entry)| entry.is_err() || turn % count == index);
        Ok(Self {
            items: Box::new(ours.map(|(_, entry)| entry.map(Item::Written))),
            total: None,
            d_width: 10,
        })
    }
}
