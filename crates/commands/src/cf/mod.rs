//! `varga cf`.

mod kind;
mod tell;

use crate::answer::Tell;
use crate::explanation::Explanation;
use crate::failure::Outcome;
use crate::work::{Held, Work, started, weight};
use std::iter;
use std::num::NonZeroU64;
use varga::arith::Int;
use varga::scf::{Bounds, Convergent, Expansion, Kind, Real, Row, Surd, first_terms};
use varga::{Budget, Integer};
use varga_notation::Number;

/// How many terms or semiconvergents are shown of endlessly many, when no flag says.
const USUAL: u64 = 20;
/// A decimal with so many places is likely to stand for some other number.
const LONG_PLACES: u64 = 5;

/// Asks for the simple continued fraction of a number: by default the terms before the period and
/// one period, or the first terms of a number that is no surd.
#[derive(Clone, Debug)]
pub struct Cf {
    /// The number.
    pub number: Number,
    /// An expansion with signs, of this kind. It goes without `semiconvergents`.
    pub kind: Option<Kind>,
    /// Whether to add the steps by hand and the table of b, r, a, p, q, to the end of the first period.
    pub working: bool,
    /// So many terms, and no period. A number that is no surd has 20 unless this says.
    pub terms: Option<NonZeroU64>,
    /// So many rows of the table, and no period.
    pub count: Option<NonZeroU64>,
    /// Whether the table is of the convergents with the semiconvergents between them.
    pub semiconvergents: bool,
}

/// What the terms come from.
enum Source {
    Surd(Surd<Integer>),
    /// The first terms of a number that is no surd.
    Terms(Vec<Integer>),
}

/// Which terms are listed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    /// A few rows must not wait for a period that may never end.
    None,
    First(u64),
    OnePeriod,
}

#[derive(Clone)]
enum Term {
    Leading(Integer),
    Periodic(Integer),
    /// The list of first terms is not all.
    More,
}

#[derive(Clone)]
enum Line {
    Row(Row<Integer>),
    /// With its index, if it is a convergent.
    Semiconvergent(Convergent<Integer>, Option<u64>),
    /// The semiconvergents go on.
    More,
}

pub struct Expanded {
    request: Cf,
    source: Source,
    extent: Extent,
    terms: Held<Term>,
    /// For a long decimal: how many terms are those of the number that it was cut from.
    stable_terms: Option<usize>,
    /// The table, if it was asked for.
    lines: Option<Held<Line>>,
    explanation: Explanation,
}

impl Cf {
    /// The rows that were asked for by number.
    fn table_length(&self) -> Option<u64> {
        let usual = self.semiconvergents.then_some(USUAL);
        self.count.map(NonZeroU64::get).or(usual)
    }

    pub(crate) fn work(self, work: &Work) -> Outcome<Box<dyn Tell>> {
        if let Some(kind) = self.kind {
            return Ok(Box::new(kind::Signed::new(self, kind, work)?));
        }
        let (wanted, rows) = (self.terms.map(NonZeroU64::get), self.table_length());
        let mut stable_terms = None;
        let (source, extent) = match self.number.value.as_surd() {
            Some(surd) => {
                if let Some(places @ LONG_PLACES..) = self.number.places {
                    stable_terms = Some(shared_terms(&surd, places, work.budget)?);
                }
                let open = rows.map_or(Extent::OnePeriod, |_| Extent::None);
                (Source::Surd(surd), wanted.map_or(open, Extent::First))
            }
            None => {
                let wanted = wanted.or(rows).unwrap_or(USUAL);
                let count = wanted.max(rows.unwrap_or(0));
                let terms = first_terms(&self.number.value, count, work.budget)?;
                (Source::Terms(terms), Extent::First(wanted))
            }
        };
        let weigh = |term: &Term| match term {
            Term::Leading(a) | Term::Periodic(a) => weight([a]),
            Term::More => 0,
        };
        let mut expanded = Expanded {
            terms: Held::of(work, weigh, || source.terms(extent, work.budget)),
            explanation: Explanation::new(self.working, work),
            request: self,
            source,
            extent,
            stable_terms,
            lines: None,
        };
        if expanded.request.working || rows.is_some() {
            let weigh = |line: &Line| match line {
                Line::Row(row) => 6 * weight([row.convergent().numerator()]),
                Line::Semiconvergent(near, _) => 3 * weight([near.numerator()]),
                Line::More => 0,
            };
            expanded.lines = Some(Held::of(work, weigh, || expanded.lines(work.budget)));
        }
        Ok(Box::new(expanded))
    }
}

/// How many terms all numbers share that are within 1 of a decimal in its last place.
fn shared_terms(value: &Surd<Integer>, places: u64, budget: &Budget) -> Outcome<usize> {
    let (scale, one) = (Integer::from(10).to_the(places), Integer::from(1));
    let digits = scale.over(value.denominator()) * value.constant();
    let near = Bounds::new(&digits - &one, digits + one, scale).expect("it is not 0");
    Ok(near.shared_terms(budget)?.len())
}

/// The items up to the first that `is_last`, and that one.
fn through<T>(
    items: impl Iterator<Item = T>,
    is_last: impl Fn(&T) -> bool,
) -> impl Iterator<Item = T> {
    let mut items = Some(items);
    iter::from_fn(move || {
        let item = items.as_mut()?.next()?;
        items.take_if(|_| is_last(&item));
        Some(item)
    })
}

type Walk<'a, T> = Box<dyn Iterator<Item = T> + 'a>;

impl Source {
    /// The 2 stands for the terms that follow, so that a fraction starts with just these terms.
    fn padded(terms: &[Integer]) -> impl Iterator<Item = Integer> {
        terms.iter().cloned().chain([2.into()])
    }

    fn terms(&self, extent: Extent, budget: &Budget) -> impl Iterator<Item = Outcome<Term>> {
        let terms: Walk<Term> = match (self, extent) {
            (_, Extent::None) => Box::new(iter::empty()),
            (Self::Terms(terms), _) => Box::new(Self::padded(terms).map(Term::Leading)),
            (Self::Surd(surd), Extent::First(_)) => {
                Box::new(surd.terms().map(|term| Term::Leading(term.a().clone())))
            }
            (Self::Surd(surd), Extent::OnePeriod) => {
                let terms = through(surd.terms(), |term| term.ends_period());
                Box::new(terms.map(|term| match term.in_period() {
                    true => Term::Periodic(term.a().clone()),
                    false => Term::Leading(term.a().clone()),
                }))
            }
        };
        let total = match extent {
            Extent::First(count) => Some(count),
            Extent::None | Extent::OnePeriod => None,
        };
        (0..=total.unwrap_or(u64::MAX))
            .zip(terms)
            .map(move |(done, term)| {
                if Some(done) == total {
                    return Ok(Term::More);
                }
                if done % 64 == 0 {
                    budget.tick("terms", done, total)?;
                }
                if let Term::Leading(a) | Term::Periodic(a) = &term {
                    budget.admit(a)?;
                }
                Ok(term)
            })
    }

    /// The number, or a fraction that has the same first terms.
    fn surd(&self, budget: &Budget) -> Outcome<Surd<Integer>> {
        Ok(match self {
            Self::Surd(surd) => surd.clone(),
            Self::Terms(terms) => Expansion::new(Self::padded(terms).collect(), Vec::new())
                .expect("they are a number's terms")
                .value(budget)?,
        })
    }
}

impl Expanded {
    /// The rows of the table, unless it ends with the period.
    fn total(&self) -> Option<u64> {
        match self.extent {
            Extent::First(count) => self.request.table_length().or(Some(count)),
            Extent::None | Extent::OnePeriod => self.request.table_length(),
        }
    }

    fn lines(&self, budget: &Budget) -> impl Iterator<Item = Outcome<Line>> {
        let total = self.total();
        let walk = move |value: Surd<Integer>| -> Walk<Line> {
            if !self.request.semiconvergents {
                let is_last = move |row: &Row<_>| {
                    total.map_or(row.term().ends_period(), |total| row.index() == total)
                };
                return Box::new(through(value.rows(), is_last).map(Line::Row));
            }
            let mut convergents = (1..).zip(value.convergents()).peekable();
            let all = (0..=total.unwrap_or(USUAL)).zip(value.semiconvergents());
            Box::new(all.map(move |(done, near)| {
                let same = convergents.next_if(|(_, convergent)| *convergent == near);
                match Some(done) == total {
                    true => Line::More,
                    false => Line::Semiconvergent(near, same.map(|(index, _)| index)),
                }
            }))
        };
        let admit = move |(done, line)| {
            let near = match &line {
                Line::Row(row) => row.convergent(),
                Line::Semiconvergent(near, _) => near,
                Line::More => return Ok(line),
            };
            budget.tick("rows", done, total)?;
            budget.admit(near.numerator())?;
            budget.admit(near.denominator())?;
            Ok(line)
        };
        started((self.source.surd(budget)).map(|value| (1..).zip(walk(value)).map(admit)))
    }
}
