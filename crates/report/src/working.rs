//! The steps by hand, before any format.

use crate::math;
use crate::names::Names;
use crate::value::Value;

/// One step of a working.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Passage {
    /// Its place among all the steps, from 1; none if it only speaks of steps that are not shown.
    pub number: Option<u64>,
    /// What the step is called.
    pub title: String,
    /// What is done, and why.
    pub text: String,
    /// Equalities between numbers, in ASCII with `+ - * / ^` and brackets.
    pub arithmetic: Vec<String>,
    /// The step of the answer's figure that goes with it.
    pub place: Option<usize>,
}

impl Passage {
    /// The title, after any number.
    pub fn heading(&self) -> String {
        match self.number {
            Some(number) => format!("{number}. {}", self.title),
            None => self.title.clone(),
        }
    }

    /// The arithmetic, for people.
    pub fn sums(&self) -> impl Iterator<Item = String> {
        self.arithmetic.iter().map(|line| math::printed(line))
    }

    pub(crate) fn fact(&self) -> Value {
        Value::object([
            ("title", Value::text(&self.title)),
            ("text", Value::text(&self.text)),
            (
                "arithmetic",
                Value::list(self.arithmetic.iter().map(Value::text)),
            ),
        ])
    }
}

/// The steps that are shown. Where their numbers leap, some were left out for length.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Working(pub Vec<Passage>);

impl Working {
    /// What stands for the steps that are left out, and its place among the others.
    pub(crate) fn gap(&self, names: &dyn Names) -> Option<(usize, Passage)> {
        (1..).zip(self.0.windows(2)).find_map(|(place, pair)| {
            let (before, after) = pair[0].number.zip(pair[1].number)?;
            let count = Some(after - before - 1).filter(|count| *count > 0)?;
            let passage = Passage {
                title: format!("{} left out", math::counted(count, "step")),
                text: format!(
                    "A working of over {} steps shows only its first and last; {} gives them all.",
                    self.0.len(),
                    names.switch("full")
                ),
                ..Passage::default()
            };
            Some((place, passage))
        })
    }
}
