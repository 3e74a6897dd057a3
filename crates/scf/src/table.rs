//! The table of b, r, a, p, q.

use crate::convergents::Pair;
use crate::{Convergent, Surd, Term, Terms};
use varga_arith::Int;

/// Row n of the table: bₙ, rₙ, aₙ and the convergent pₙ/qₙ.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Row<T> {
    index: u64,
    term: Term<T>,
    convergent: Convergent<T>,
}

impl<T> Row<T> {
    /// n, counted from 1 as in the papers.
    pub fn index(&self) -> u64 {
        self.index
    }

    /// b, r and a.
    pub fn term(&self) -> &Term<T> {
        &self.term
    }

    /// p and q.
    pub fn convergent(&self) -> &Convergent<T> {
        &self.convergent
    }
}

/// The rows of the table, made as they are asked for. They end only for a fraction.
#[derive(Clone, Debug)]
pub struct Rows<T> {
    index: u64,
    terms: Terms<T>,
    pair: Pair<T>,
}

impl<T: Int> Surd<T> {
    /// The table of b, r, a, p, q.
    ///
    /// It costs what the [`convergents`](Self::convergents) cost.
    ///
    /// ```
    /// use varga_scf::{BigInt, Surd};
    ///
    /// let root = Surd::sqrt(BigInt::from(61))?;
    /// let last = root.rows().find(|row| row.term().ends_period()).unwrap();
    /// assert_eq!((last.index(), last.term().a()), (12, &14.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn rows(&self) -> Rows<T> {
        Rows {
            index: 0,
            terms: self.terms(),
            pair: Pair::new(),
        }
    }
}

impl<T: Int> Iterator for Rows<T> {
    type Item = Row<T>;

    fn next(&mut self) -> Option<Row<T>> {
        let term = self.terms.next()?;
        self.index += 1;
        Some(Row {
            index: self.index,
            convergent: self.pair.push(term.a()).clone(),
            term,
        })
    }
}
