//! The sheet that a route writes its steps on. Only those that are shown are put into words.

use std::fmt::Display;
use std::ops::Range;
use varga::arith::Int;
use varga::{Budget, Integer, Limit};
use varga_report::{Passage, Working};

/// Of a longer working, half so many steps are shown at each end.
const LENGTH: u64 = 60;
/// A route is given up after so many steps, or before a search through so many numbers.
const MOST_STEPS: u64 = 1_000_000;
/// Sums on longer numbers, of about a thousand digits, are left out.
const PENCIL_BITS: u64 = 3322;

/// Why a route stops before its end.
#[derive(Clone, Debug)]
pub enum Halt {
    /// The budget ran out.
    Limit(Limit),
    /// It is beyond anyone's patience.
    TooLong,
}

impl From<Limit> for Halt {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// How a route, or a part of one, ends.
pub type Done<T = ()> = Result<T, Halt>;

/// A working that ended elsewhere than the answer must not pass for a proof of it.
pub fn astray() -> Halt {
    Limit::Capacity("the working did not reach the answer, which is a fault in Varga").into()
}

/// The arithmetic of one step.
#[derive(Debug)]
pub struct Sums {
    lines: Vec<String>,
    is_full: bool,
    has_left_out: bool,
}

impl Sums {
    /// Adds an equality. It has spaces round a minus that subtracts, so any other is the sign of a
    /// number, which gets brackets where it needs them.
    pub fn add(&mut self, line: impl AsRef<str>) {
        let (mut text, mut rest) = (String::new(), line.as_ref());
        while let Some((before, after)) = rest.split_once('-') {
            text += before;
            rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
            let digits = &after[..after.len() - rest.len()];
            let starts = text.is_empty() || text.ends_with('(') || text.ends_with("= ");
            match digits.is_empty() || starts && !rest.starts_with('^') {
                true => text.extend(["-", digits]),
                false => text.extend(["(-", digits, ")"]),
            }
        }
        text += rest;
        let says_nothing = text.split_once(" = ").is_some_and(|(a, b)| a == b);
        if !says_nothing && self.lines.last() != Some(&text) {
            self.lines.push(text);
        }
    }

    /// Whether sums with these numbers are to be written. If not, the step says so.
    pub fn has_room<'a>(&mut self, numbers: impl IntoIterator<Item = &'a Integer>) -> bool {
        let mut numbers = numbers.into_iter();
        let has_room = self.is_full || numbers.all(|number| number.bit_length() <= PENCIL_BITS);
        self.has_left_out |= !has_room;
        has_room
    }

    /// Notes that some sums are too long to write.
    pub fn leave_out(&mut self) {
        self.has_left_out = true;
    }
}

/// One pass over a route.
#[derive(Debug)]
pub struct Sheet<'a> {
    pub(crate) budget: &'a Budget,
    is_full: bool,
    /// The steps, counted from 0, that are not put into words.
    unseen: Range<u64>,
    count: u64,
    bytes: u64,
    place: Option<usize>,
    passages: Vec<Passage>,
}

/// The steps of a route: all if they are few or wanted in `full`, else the first and the last.
///
/// # Errors
/// The budget ran out.
pub fn write(
    full: bool,
    budget: &Budget,
    route: &dyn Fn(&mut Sheet) -> Done,
) -> Result<Working, Limit> {
    let mut sheet = Sheet::new(budget, full, if full { 0..0 } else { LENGTH..u64::MAX });
    let mut end = route(&mut sheet);
    if end.is_ok() && sheet.count > sheet.passages.len() as u64 {
        sheet = Sheet::new(budget, full, LENGTH / 2..sheet.count - LENGTH / 2);
        end = route(&mut sheet);
    }
    match end {
        Ok(()) => {}
        Err(Halt::Limit(limit)) => return Err(limit),
        Err(Halt::TooLong) => sheet.passages.push(Passage {
            title: "Too long to work by hand".into(),
            text: format!(
                "This route takes over {MOST_STEPS} steps or trials, so it stops here. \
                 The answer was found by quicker methods, and does not rest on it."
            ),
            ..Passage::default()
        }),
    }
    Ok(Working(sheet.passages))
}

/// With a proper minus before each negative number.
fn signed(text: &str) -> String {
    let mut last = ' ';
    let sign = |c: char| match std::mem::replace(&mut last, c) {
        before if c == '-' && !before.is_alphanumeric() => '−',
        _ => c,
    };
    text.chars().map(sign).collect()
}

impl<'a> Sheet<'a> {
    fn new(budget: &'a Budget, is_full: bool, unseen: Range<u64>) -> Self {
        Self {
            budget,
            is_full,
            unseen,
            count: 0,
            bytes: 0,
            place: None,
            passages: Vec::new(),
        }
    }

    /// The next step goes with this step of the answer's figure.
    pub(crate) fn at(&mut self, place: usize) -> &mut Self {
        self.place = Some(place);
        self
    }

    /// Adds a step. `write` adds its sums and gives its text, if it is to be shown.
    pub(crate) fn step(
        &mut self,
        title: impl Display,
        write: impl Fn(&mut Sums) -> String,
    ) -> Done {
        self.add(&title, &write)
    }

    fn add(&mut self, title: &dyn Display, write: &dyn Fn(&mut Sums) -> String) -> Done {
        self.budget.tick("steps by hand", self.count, None)?;
        let place = self.place.take();
        if !self.unseen.contains(&self.count) {
            let mut sums = Sums {
                lines: Vec::new(),
                is_full: self.is_full,
                has_left_out: false,
            };
            let mut text = signed(&write(&mut sums));
            if sums.has_left_out {
                text += " Sums on numbers of over 1000 digits are left out.";
            }
            let lines = sums.lines.iter().chain([&text]);
            self.bytes += lines.map(|line| 64 + 3 * line.len() as u64).sum::<u64>();
            self.budget.admit_bytes(self.bytes)?;
            self.passages.push(Passage {
                number: Some(self.count + 1),
                title: signed(&title.to_string()),
                text,
                arithmetic: sums.lines,
                place,
            });
        }
        self.count += 1;
        self.afford(self.count)
    }

    /// Gives up, if so many things are too many to go through.
    pub(crate) fn afford(&self, count: impl Into<Integer>) -> Done {
        (count.into() <= MOST_STEPS)
            .then_some(())
            .ok_or(Halt::TooLong)
    }

    /// Whether sums with this number would be written.
    pub(crate) fn has_room(&self, number: &Integer) -> bool {
        self.is_full || number.bit_length() <= PENCIL_BITS
    }
}
