//! How a command ends.

use std::sync::Arc;
use std::{fmt, io};
use varga::{Assumption, Limit};
use varga_notation::Cause;
use varga_report::{Flag, Names, Phrase, Shell, math, phrase};

/// A question that was answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The answer is in the report.
    Answered,
    /// It is proved to have no solution, and the report says why.
    NoSolution,
}

/// A question that was not. Each door words it with its own names for the options; `Display` has
/// those of the shell.
#[derive(Clone, Debug)]
pub enum Failure {
    /// A text gave no value.
    Unreadable(varga_notation::Error),
    /// The question is at fault.
    Input(Phrase),
    /// The budget, or a bound of the method, stopped the work.
    Limit(Box<Stop>),
    /// Something else was too much: for a picture, say, or for the system.
    Beyond(Phrase),
    /// Some rows of a table failed.
    Rows {
        /// How many did.
        failed: u64,
        /// How many there are.
        rows: u64,
        /// Whether any is at fault itself. That outranks a limit, as it needs mending first.
        any_bad: bool,
        /// Which was the first: its line, or its D.
        place: String,
        /// What went wrong there.
        first: Box<Failure>,
    },
    /// The writer failed.
    Write(Arc<io::Error>),
}

/// Work that a limit stopped.
#[derive(Clone, Debug)]
pub struct Stop {
    error: varga::Error,
    pub(crate) missing: Missing,
    /// What to ask instead.
    pub(crate) advice: Option<Phrase>,
}

/// What a limit left out.
#[derive(Clone, Debug)]
pub enum Missing {
    Answer,
    Families,
    /// A solution of a list, with about its digits and what that count assumes.
    Solution(Which, Option<f64>, Option<Assumption>),
}

#[derive(Clone, Copy, Debug)]
pub enum Which {
    Smallest,
    Chosen,
    Next,
}

/// How a command, or a part of one, ends.
pub type Outcome<T = Verdict> = Result<T, Failure>;

/// What raises a limit.
fn remedy(limit: &Limit, names: &dyn Names) -> Phrase {
    let raise = |name, value| phrase!["; raise it with ", Flag(name, value)];
    match limit {
        Limit::Time { .. } => phrase![raise("time-limit", "SECONDS"), " (0 for none)"],
        Limit::Digits { .. } => raise("max-digits", "N"),
        Limit::Memory { .. } => phrase![raise("max-memory", "MIB"), names.memory_proviso()],
        Limit::Cancelled => phrase![],
        Limit::Capacity(_) | _ => "; no flag raises this limit".into(),
    }
}

/// How far a sieve had come when the time ran out, and what keeps its work.
fn on_sieve(limit: &Limit, names: &dyn Names) -> Option<String> {
    let Limit::Time {
        sieved: Some(done), ..
    } = limit
    else {
        return None;
    };
    let how_far = match done {
        0 => "this run had not done 1% of the sieving".into(),
        100 => "the sieving was done, and the linear algebra was not".into(),
        _ => format!("the sieving was about {done}% done"),
    };
    let keep = format!(
        "; with {} it is kept, and a later run goes on from there",
        names.flag("relations", "DIR")
    );
    Some(how_far + if names.has_files() { &keep } else { "" })
}

/// The error with a door's name for its value, and what raises any limit that it met.
fn renamed(error: &varga_notation::Error, names: &dyn Names) -> (varga_notation::Error, String) {
    let remedy = match error.cause() {
        Cause::Text | Cause::Size => phrase![],
        Cause::Digits => phrase!["; raise it with ", Flag("max-input-digits", "N")],
        Cause::Budget(limit) => remedy(limit, names),
    };
    let flag = error.name().strip_prefix("--");
    let name = flag.map_or(error.name().into(), |flag| names.flag(flag, ""));
    (error.clone().named(name), remedy.worded(names))
}

impl Stop {
    /// The limit.
    pub fn limit(&self) -> &Limit {
        self.error.limit().expect("a stop is made of a limit")
    }

    fn cause(&self) -> String {
        let error = &self.error;
        let (which, digits, assumes) = match &self.missing {
            Missing::Answer => return error.to_string(),
            Missing::Families => return format!("the families were not written: {error}"),
            Missing::Solution(which, digits, assumes) => (which, digits, assumes),
        };
        let solution = |assumes: &Option<Assumption>| {
            assumes.map_or(String::new(), |what| format!("assuming {what}, "))
                + match which {
                    Which::Smallest => "there are solutions, but the smallest",
                    Which::Chosen => "that solution",
                    Which::Next => "the next solution",
                }
        };
        if let Limit::Digits {
            needed,
            exact,
            allowed,
            assumes,
            ..
        } = self.limit()
        {
            let (solution, bound) = (solution(assumes), if *exact { "" } else { "at least " });
            return format!("{solution} has {bound}{needed} digits, over the limit of {allowed}");
        }
        match digits {
            Some(digits @ ..1e15) => {
                let solution = solution(assumes);
                format!("{solution} has about {digits:.0} digits, and {error}")
            }
            _ => error.to_string(),
        }
    }
}

impl Failure {
    /// The question is at fault, for a reason that names no option.
    pub fn input(reason: impl fmt::Display) -> Self {
        Self::Input(reason.to_string().into())
    }

    /// Something other than the budget was too much, for a reason that names no option.
    pub fn beyond(reason: impl fmt::Display) -> Self {
        Self::Beyond(reason.to_string().into())
    }

    /// A library's error. If it is a limit, `explain` can say more of it.
    pub(crate) fn of(error: varga::Error, explain: impl FnOnce(&mut Stop)) -> Self {
        if error.limit().is_none() {
            return Self::input(error);
        }
        let mut stop = Box::new(Stop {
            error,
            missing: Missing::Answer,
            advice: None,
        });
        explain(&mut stop);
        Self::Limit(stop)
    }

    /// Whether the question is at fault, and neither a limit nor the writer.
    pub fn is_bad_input(&self) -> bool {
        match self {
            Self::Unreadable(error) => *error.cause() == Cause::Text,
            Self::Input(_) => true,
            Self::Rows { any_bad, .. } => *any_bad,
            Self::Limit(_) | Self::Beyond(_) | Self::Write(_) => false,
        }
    }

    /// What went wrong, on one line.
    pub fn headline(&self, names: &dyn Names) -> String {
        match self {
            Self::Unreadable(error) => {
                let (error, remedy) = renamed(error, names);
                error.summary() + &remedy
            }
            Self::Input(phrase) | Self::Beyond(phrase) => phrase.worded(names),
            Self::Limit(stop) => stop.cause() + &remedy(stop.limit(), names).worded(names),
            Self::Rows {
                failed,
                rows,
                place,
                first,
                ..
            } => format!(
                "{failed} of {} failed; the first: {place}: {}",
                math::counted(*rows, "row"),
                first.headline(names)
            ),
            Self::Write(error) => format!("the output could not be written: {error}"),
        }
    }

    /// That line, and any more that show where in a text, or what to ask instead.
    pub fn worded(&self, names: &dyn Names) -> String {
        if let Self::Unreadable(error) = self {
            let (error, remedy) = renamed(error, names);
            return format!("{error}{remedy}");
        }
        let mut lines = vec![self.headline(names)];
        if let Self::Limit(stop) = self {
            lines.extend(on_sieve(stop.limit(), names));
            lines.extend(stop.advice.iter().map(|advice| advice.worded(names)));
        }
        lines.join("\n")
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(&Shell))
    }
}

impl std::error::Error for Failure {}

/// Commands read nothing, so an error of this kind is the writer's.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Write(error.into())
    }
}

impl From<varga_notation::Error> for Failure {
    fn from(error: varga_notation::Error) -> Self {
        Self::Unreadable(error)
    }
}

impl From<varga::Error> for Failure {
    fn from(error: varga::Error) -> Self {
        Self::of(error, |_| ())
    }
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        varga::Error::from(limit).into()
    }
}

impl From<varga::approx::Error> for Failure {
    fn from(error: varga::approx::Error) -> Self {
        if let varga::approx::Error::Limit(limit) = error {
            return limit.into();
        }
        Self::input(error)
    }
}

/// A working goes over what was worked out before, so only a limit can stop that.
impl From<Failure> for varga_working::Halt {
    fn from(failure: Failure) -> Self {
        if let Failure::Limit(stop) = failure {
            return stop.limit().clone().into();
        }
        Limit::Capacity("the answer could not be found again for its working").into()
    }
}
