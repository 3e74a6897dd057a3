//! Where the values of D come from, and which of them are one shard's.

use super::field::width;
use super::{Listed, Table};
use crate::failure::{Failure, Outcome};
use std::fmt;
use std::sync::Mutex;
use varga::Integer;
use varga::arith::Int;
use varga_notation::{Error, Reader};

/// One row's D, as it was written in a file.
#[derive(Clone, Debug)]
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

/// One D.
#[derive(Clone, Debug)]
pub enum Item {
    /// A D of a range that meets any conditions, and its place there. A square has no row.
    Counted(Integer, Integer),
    /// The same, if a sieve has left it in doubt whether it meets them.
    Doubtful(Integer, Integer),
    /// A D of a list, and its place there.
    Listed(Integer, u64),
    /// A D that is still text.
    Written(Entry),
}

/// What gives the rows of one equation.
#[derive(Debug)]
pub enum Task {
    /// Its D, and its N if the table has several.
    Equation(Item, Option<Integer>),
    /// The end of a stretch of the sieve. It has no row, but lets a long search be stopped.
    Pause,
}

impl Task {
    /// About how much memory it holds.
    pub(super) fn bytes(&self) -> usize {
        let bytes = |n: &Integer| n.bit_length() as usize / 8;
        let Self::Equation(item, n) = self else {
            // What was found before it should not wait for more.
            return usize::MAX / 2;
        };
        n.as_ref().map_or(0, bytes)
            + match item {
                Item::Counted(d, _) | Item::Doubtful(d, _) | Item::Listed(d, _) => bytes(d),
                Item::Written(entry) => 2 * entry.text.len(),
            }
    }
}

/// A table's tasks, in order. An error among them ends it.
pub type Tasks = Box<dyn Iterator<Item = Outcome<Task>> + Send>;

fn task(item: Item) -> Outcome<Task> {
    Ok(Task::Equation(item, None))
}

/// One of several shares of a source. Dealing the values out in turn gives each share a like part
/// of the large D, and needs no look at the end of the input.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    pub(crate) skipped: u64,
    pub(crate) count: u64,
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
pub struct Source(Kind, Shard);

enum Kind {
    Range(Integer, Integer),
    List(Vec<Item>),
    /// They can be read only once.
    Entries(Mutex<Option<Tasks>>),
}

impl Source {
    /// Each non-square D from `first` to `last` inclusive.
    pub fn range(first: Integer, last: Integer, shard: Shard) -> Self {
        Self(Kind::Range(first, last), shard)
    }

    /// These.
    pub fn list(items: Vec<Item>, shard: Shard) -> Self {
        Self(Kind::List(items), shard)
    }

    /// The rows of a file. An error among them ends the table.
    pub fn entries(
        entries: impl Iterator<Item = Outcome<Entry>> + Send + 'static,
        shard: Shard,
    ) -> Self {
        let tasks = entries.map(|entry| task(Item::Written(entry?)));
        Self(Kind::Entries(Mutex::new(Some(Box::new(tasks)))), shard)
    }

    pub(super) fn can_repeat(&self) -> bool {
        !matches!(self.0, Kind::Entries(_))
    }

    /// Whether a square is among the values of a range that no condition narrows.
    pub(super) fn skips_a_square(&self, request: &Table) -> bool {
        matches!(&self.0, Kind::Range(first, last) if *last >= 0 && last.isqrt().squared() >= *first)
            && request
                .choice
                .as_ref()
                .is_none_or(|choice| choice.may_keep_squares())
    }

    /// The shard's equations: for each D, one for each N.
    pub fn tasks(&self, request: &Table) -> Tasks {
        let (rights, mut shard) = (request.rhs.clone(), self.1);
        let mut tasks: Tasks = match (&self.0, request.choice.clone()) {
            (Kind::Range(first, last), None) => {
                let (first, last) = (first.clone(), last.clone());
                // With one N, the other shards' values need not be made.
                let Shard { skipped, count } = match rights.only() {
                    Some(_) => std::mem::replace(&mut shard, Shard::WHOLE),
                    None => Shard::WHOLE,
                };
                let values = (0..)
                    .map(move |turn| skipped + turn * count)
                    .map(move |offset| (&first + Integer::from(offset), offset + 1))
                    .take_while(move |(d, _)| *d <= last);
                Box::new(values.map(|(d, place)| task(Item::Counted(d, place.into()))))
            }
            (Kind::Range(first, last), Some(choice)) => {
                let stretches = choice.stretches(first.clone(), last.clone());
                let before = first - Integer::from(1);
                Box::new(stretches.flat_map(move |(values, is_sure)| {
                    let before = before.clone();
                    let item = if is_sure {
                        Item::Counted
                    } else {
                        Item::Doubtful
                    };
                    let tasks = values.into_iter().map(move |d| {
                        let place = &d - &before;
                        task(item(d, place))
                    });
                    tasks.chain([Ok(Task::Pause)])
                }))
            }
            (Kind::List(items), _) => Box::new(items.clone().into_iter().map(task)),
            (Kind::Entries(tasks), _) => {
                let spent = || Err(Failure::input("the input has been read already"));
                let tasks = tasks.lock().ok().and_then(|mut tasks| tasks.take());
                tasks.unwrap_or_else(|| Box::new(std::iter::once(spent())))
            }
        };
        if rights.only().is_none() {
            tasks = Box::new(tasks.flat_map(move |task| -> Tasks {
                let Ok(Task::Equation(item, _)) = task else {
                    return Box::new(std::iter::once(task));
                };
                let each = rights.clone().each();
                Box::new(each.map(move |n| Ok(Task::Equation(item.clone(), Some(n)))))
            }));
        }
        if shard.count == 1 {
            return tasks;
        }
        let mut turns = (0..shard.count).cycle();
        Box::new(tasks.filter(move |task| {
            !matches!(task, Ok(Task::Equation(..))) || turns.next() == Some(shard.skipped)
        }))
    }

    /// About how many rows there are, if that is known.
    pub(super) fn total(&self, request: &Table) -> Option<u64> {
        let root = |n: &Integer| if *n > 0 { n.isqrt() } else { 0.into() };
        let values = match &self.0 {
            _ if request.choice.is_some() || request.listed != Listed::Least => return None,
            Kind::Range(first, last) => last - first + Integer::from(1) - root(last) + root(first),
            Kind::List(items) => items.len().into(),
            Kind::Entries(_) => return None,
        };
        Some(u64::try_from(&(values * request.rhs.count())).ok()? / self.1.count)
    }

    /// The usual width of D.
    pub(super) fn d_width(&self) -> usize {
        match &self.0 {
            Kind::Range(first, last) => width(first).max(width(last)),
            Kind::List(items) => match &items[..] {
                [Item::Listed(d, _)] => width(d),
                _ => 10,
            },
            Kind::Entries(_) => 10,
        }
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").finish_non_exhaustive()
    }
}
