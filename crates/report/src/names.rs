//! What a door calls the options and the commands that a message speaks of.

use std::borrow::Cow;

/// An option, by its name at a shell, and a value or the name of one; empty if it has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flag(pub &'static str, pub &'static str);

/// A command, its operand, and its options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Call(pub &'static str, pub &'static str, pub &'static [Flag]);

/// A door's way of writing them.
pub trait Names: Sync {
    /// As `--time-limit SECONDS`, or with an empty value `--positive`.
    fn flag(&self, name: &str, value: &str) -> String;

    /// As `` `varga size D --rhs N` ``.
    fn call(&self, command: &str, operand: &str, flags: &[Flag]) -> String;

    /// An option that takes no value, as it is turned on.
    fn switch(&self, name: &str) -> String {
        self.flag(name, "")
    }

    /// Whether the door can read and write files.
    fn has_files(&self) -> bool {
        true
    }

    /// What to add where more memory is advised, if the door may not be able to give it.
    fn memory_proviso(&self) -> &'static str {
        ""
    }
}

/// The names of the command line.
#[derive(Clone, Copy, Debug)]
pub struct Shell;

impl Names for Shell {
    fn flag(&self, name: &str, value: &str) -> String {
        format!("--{name} {value}").trim_end().into()
    }

    fn call(&self, command: &str, operand: &str, flags: &[Flag]) -> String {
        let flags = flags.iter().map(|Flag(name, value)| self.flag(name, value));
        let words = [format!("varga {command} {operand}")].into_iter();
        format!("`{}`", words.chain(flags).collect::<Vec<_>>().join(" "))
    }

    fn memory_proviso(&self) -> &'static str {
        ", within any ulimit"
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Piece {
    Words(Cow<'static, str>),
    Flag(Flag),
    Call(Call),
}

/// Words, with options and commands among them that have no names yet. See [`phrase!`](crate::phrase).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Phrase(Vec<Piece>);

/// A [`Phrase`] of texts, flags, calls and other phrases.
///
/// ```
/// use varga_report::{Flag, Shell, phrase};
///
/// let advice = phrase!["raise it with ", Flag("max-digits", "N")];
/// assert_eq!(advice.worded(&Shell), "raise it with --max-digits N");
/// ```
#[macro_export]
macro_rules! phrase {
    ($($piece:expr),* $(,)?) => {
        $crate::Phrase::default()$(.then($piece))*
    };
}

impl Phrase {
    /// This, and then more.
    #[must_use]
    pub fn then(mut self, more: impl Into<Self>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    /// With a door's names.
    pub fn worded(&self, names: &dyn Names) -> String {
        let pieces = self.0.iter().map(|piece| match piece {
            Piece::Words(words) => Cow::Borrowed(&**words),
            Piece::Flag(Flag(name, value)) => names.flag(name, value).into(),
            Piece::Call(Call(command, operand, flags)) => {
                names.call(command, operand, flags).into()
            }
        });
        pieces.collect()
    }
}

impl From<&'static str> for Phrase {
    fn from(words: &'static str) -> Self {
        Self(vec![Piece::Words(words.into())])
    }
}

impl From<String> for Phrase {
    fn from(words: String) -> Self {
        Self(vec![Piece::Words(words.into())])
    }
}

impl From<Flag> for Phrase {
    fn from(flag: Flag) -> Self {
        Self(vec![Piece::Flag(flag)])
    }
}

impl From<Call> for Phrase {
    fn from(call: Call) -> Self {
        Self(vec![Piece::Call(call)])
    }
}
