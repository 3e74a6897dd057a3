//! The link to the continued fraction: which convergent a triple is.

use varga_arith::{Int, NonSquare};
use varga_bhavana::Triple;
use varga_scf::{Row, Rows, Surd};

/// Where a step landed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Landmarks {
    pub convergent: Option<u64>,
    pub jumped: bool,
    pub midpoint: bool,
}

/// Reads the table of √D alongside the cakravāla. It compares roots, and never infers a
/// convergent from the rule, so the link between the two methods is observed, not assumed.
#[derive(Clone, Debug)]
pub(crate) struct Guide<T> {
    rows: Rows<T>,
    /// Rows ℓ, ℓ + 1 and ℓ + 2.
    window: [Row<T>; 3],
    /// Half the period, rounded up, once the window has reached it.
    middle: Option<u64>,
    middle_marked: bool,
    /// The convergent of the last triple; 0 stands for 1/0.
    last: Option<u64>,
    /// Whether the next step is not the rule's, and so may land anywhere.
    strays: bool,
}

fn next_row<T: Int>(rows: &mut Rows<T>) -> Row<T> {
    rows.next()
        .expect("√D is irrational, so its table has no end")
}

fn first_rows<T: Int>(d: &NonSquare<T>) -> ([Row<T>; 3], Rows<T>) {
    let mut rows = Surd::from(d).rows();
    ([(); 3].map(|()| next_row(&mut rows)), rows)
}

impl<T: Int> Guide<T> {
    pub fn new(d: &NonSquare<T>, start: &Triple<T>) -> Self {
        let (window, rows) = first_rows(d);
        let mut guide = Self {
            rows,
            window,
            middle: None,
            middle_marked: false,
            last: None,
            strays: false,
        };
        guide.last = if start.y().sgn() == 0 {
            Some(0)
        } else {
            guide.find(start)
        };
        guide
    }

    /// Before a step that is not the rule's.
    pub fn rewind(&mut self, d: &NonSquare<T>) {
        ((self.window, self.rows), self.strays) = (first_rows(d), true);
    }

    pub fn visit(&mut self, triple: &Triple<T>, tie: bool) -> Landmarks {
        let convergent = self.find(triple);
        let span = core::mem::replace(&mut self.last, convergent).zip(convergent);
        let crosses = |middle| span.map_or(false, |(from, to)| from < middle && middle <= to);
        // Twins stand on either side of the middle, and either one is Bauval's midpoint.
        let twin = tie && span.is_some() && self.middle.is_none();
        let midpoint = !self.middle_marked && (twin || self.middle.map_or(false, crosses));
        self.middle_marked |= midpoint;
        Landmarks {
            convergent,
            jumped: span.map_or(false, |(from, to)| to > from + 1),
            midpoint,
        }
    }

    fn find(&mut self, triple: &Triple<T>) -> Option<u64> {
        let may_fall_back = core::mem::take(&mut self.strays) || self.last.is_none();
        // A convergent has |k| < 2√D, which dismisses nearly every other triple.
        if triple.k().squared() > T::from(4) * triple.d() {
            return None;
        }
        // From a convergent the steps go only forward. From any other triple they may yet fall
        // back, so a miss must leave the window where it was.
        let saved = may_fall_back.then(|| self.clone());
        let found = self.advance_to(triple);
        if let (None, Some(saved)) = (found, saved) {
            *self = saved;
        }
        found
    }

    fn advance_to(&mut self, triple: &Triple<T>) -> Option<u64> {
        loop {
            let [row, next, after] = &self.window;
            if row.term().r() == next.term().r() || next.term().b() == after.term().b() {
                self.middle.get_or_insert(row.index());
            }
            let (p, q) = (row.convergent().numerator(), row.convergent().denominator());
            if p >= triple.x() {
                return (p == triple.x() && q == triple.y()).then(|| row.index());
            }
            self.window.rotate_left(1);
            self.window[2] = next_row(&mut self.rows);
        }
    }
}
