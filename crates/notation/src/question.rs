//! What a text asks when no command is named.

use crate::error::{Cause, Error};
use crate::reader::Reader;

/// The kind of question that a bare text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question<'t> {
    /// An integer, which is the D of x² − Dy² = 1.
    Integer,
    /// `D = 61` or `D = 61, N = -1`.
    Assignment {
        /// The text of D.
        d: &'t str,
        /// The text of N, if it is given.
        n: Option<&'t str>,
    },
    /// An equation. One with an `=` may yet be refused.
    Equation,
    /// One congruence or several.
    Congruences,
    /// A real number that is no bare integer, or an expansion.
    Real,
}

impl Reader<'_> {
    /// What the text asks, if anything. It costs up to a reading of each kind, and leaves no remark.
    pub fn classify<'t>(&self, text: &'t str) -> Option<Question<'t>> {
        let trial = self.clone();
        let is_wrong = |error: Error| *error.cause() == Cause::Text;
        Some(if let Some((d, n)) = self.assignment(text) {
            Question::Assignment { d, n }
        } else if trial.congruences(&[text.into()]).is_ok() {
            Question::Congruences
        } else if text.contains(['=', '≡']) {
            Question::Equation
        } else if !trial.integer("D", text).is_err_and(is_wrong) {
            Question::Integer
        } else if trial.number_or_expansion(text).is_ok() {
            Question::Real
        } else if Self::is_equation(text) && trial.question(text).is_ok() {
            Question::Equation
        } else {
            return None;
        })
    }

    /// The D and any N of a text such as `D = 61, N = -1`.
    pub(crate) fn assignment<'t>(&self, text: &'t str) -> Option<(&'t str, Option<&'t str>)> {
        let value = |part: &'t str, name: &str| {
            let (left, right) = part.split_once('=')?;
            let is_meant = left.trim().eq_ignore_ascii_case(name);
            (is_meant && self.clone().integer(name, right).is_ok()).then(|| right.trim())
        };
        match text.split_once(',') {
            Some((d, n)) => Some((value(d, "D")?, Some(value(n, "N")?))),
            None => Some((value(text, "D")?, None)),
        }
    }
}
