//! Where the values of D come from, and which of them are one shard's.

use crate::failure::{Failure, Outcome};
use std::fmt;
use std::sync::Mutex;
use varga::Integer;
use varga::arith::Int;
use varga_notation::{Error, Reader};

/// One row's D, as it was written in a file.
#[derive(Debug)]
pub struct Entry {
    /// The line where the row starts.
    pub line: u64,
    /// The cell.
    pub text: String,
    /// The cell as an expression, or why it cannot be trusted.
    pub plain: Result<String, String>,
}

impl Entry {
    /// The D that it stands for.
    ///
    /// # Errors
    /// It stands for none.
    pub fn value(&self, reader: &Reader) -> Outcome<Integer> {
        Ok(match &self.plain {
            Ok(plain) => reader.integer("D", plain)?,
            Err(why) => Err(Error::unreadable("D", &self.text, why))?,
        })
    }
}

/// What gives one row.
#[derive(Debug)]
pub enum Item {
    /// A D of a range, and its place there. A square has no row.
    Counted(Integer, u64),
    /// A D of a list, and its place there.
    Listed(Integer, u64),
    /// A D that is still text.
    Written(Entry),
}

impl Item {
    /// About how much memory it holds.
    pub(super) fn bytes(&self) -> usize {
        match self {
            Self::Counted(d, _) | Self::Listed(d, _) => d.bit_length() as usize / 8,
            Self::Written(entry) => 2 * entry.text.len(),
        }
    }
}

pub type Items = Box<dyn Iterator<Item = Outcome<Item>> + Send>;

/// One of several shares of a source. Dealing the values out in turn gives each share a like part
/// of the large D, and needs no look at the end of the input.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    skipped: u64,
    count: u64,
}

impl Shard {
    /// The only share of one.
    pub const WHOLE: Self = Self {
        skipped: 0,
        count: 1,
    };

    /// Every `count`-th value from the `index`-th; `None` unless `index` is from 1 to `count`.
    pub fn new(index: u32, count: u32) -> Option<Self> {
        (1..=count).contains(&index).then(|| Self {
            skipped: (index - 1).into(),
            count: count.into(),
        })
    }
}

/// The values of D for a table, which are taken only as they are needed.
pub struct Source(Kind);

enum Kind {
    Range(Integer, Integer, Shard),
    /// They can be read only once.
    Entries(Mutex<Option<Items>>),
}

impl Source {
    /// Each non-square D from `first` to `last` inclusive.
    ///
    /// # Errors
    /// The range starts below 0, or runs backwards.
    pub fn range(first: Integer, last: Integer, shard: Shard) -> Outcome<Self> {
        if first < 0 {
            return Err(Failure::input("the range starts below 0"));
        }
        if first > last {
            return Err(Failure::input(format_args!(
                "the range {} runs backwards; write the smaller end first",
                varga_notation::quoted(&format!("{first}..{last}"))
            )));
        }
        Ok(Self(Kind::Range(first, last, shard)))
    }

    /// The rows of a file. An error among them ends the table.
    pub fn entries(
        entries: impl Iterator<Item = Outcome<Entry>> + Send + 'static,
        shard: Shard,
    ) -> Self {
        let ours = (0..)
            .zip(entries)
            .filter(move |(turn, entry)| entry.is_err() || turn % shard.count == shard.skipped);
        let items = ours.map(|(_, entry)| entry.map(Item::Written));
        Self(Kind::Entries(Mutex::new(Some(Box::new(items)))))
    }

    pub(super) fn is_range(&self) -> bool {
        matches!(self.0, Kind::Range(..))
    }

    /// Whether a square is among the values of a range.
    pub(super) fn skips_a_square(&self) -> bool {
        matches!(&self.0, Kind::Range(first, last, _) if last.isqrt().squared() >= *first)
    }

    pub(super) fn items(&self) -> Items {
        match &self.0 {
            Kind::Range(first, last, shard) => {
                let (first, last, Shard { skipped, count }) = (first.clone(), last.clone(), *shard);
                let items = (0..)
                    .map(move |turn| skipped + turn * count)
                    .map(move |offset| (&first + Integer::from(offset), offset + 1))
                    .take_while(move |(d, _)| *d <= last)
                    .map(|(d, place)| Ok(Item::Counted(d, place)));
                Box::new(items)
            }
            Kind::Entries(items) => {
                let spent = || Err(Failure::input("the input has been read already"));
                let items = items.lock().ok().and_then(|mut items| items.take());
                items.unwrap_or_else(|| Box::new(std::iter::once(spent())))
            }
        }
    }

    /// About how many rows there are, if that is known.
    pub(super) fn total(&self) -> Option<u64> {
        let Kind::Range(first, last, shard) = &self.0 else {
            return None;
        };
        let squares = last.isqrt() - first.isqrt();
        let total = u64::try_from(&(last - first + Integer::from(1) - squares)).ok()?;
        Some(total / shard.count)
    }

    /// The usual width of D.
    pub(super) fn d_width(&self) -> usize {
        match &self.0 {
            Kind::Range(_, last, _) => last.digit_count().min(64) as usize,
            Kind::Entries(_) => 10,
        }
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").finish_non_exhaustive()
    }
}
