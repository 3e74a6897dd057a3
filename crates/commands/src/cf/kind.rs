//! `varga cf --kind`: an expansion with signs, and its table.

use super::{Cf, Source, USUAL};
use crate::answer::Tell;
use crate::explanation::{Explanation, has_room};
use crate::failure::{Failure, Outcome, Verdict};
use crate::tell::{introduce, more_follow};
use crate::work::{Held, Work, weight};
use std::num::NonZeroU64;
use varga::scf::{Kind, Real, Semiregular, SignedTerm, first_terms};
use varga::{Budget, Integer};
use varga_figures::Undrawn;
use varga_report::{Column, Figure, Part, Report, Shape, Value, math};
use varga_working::expansion::{expand, quotient};

type Term = SignedTerm<Integer>;
/// A term, with p, q and k.
type Row = (Term, [Integer; 3]);

pub struct Signed {
    request: Cf,
    kind: Kind,
    /// Of the number, or of a fraction that starts with the same terms.
    start: Semiregular<Integer>,
    /// The terms before the period and in it, unless so many were asked for.
    lengths: Option<(u64, u64)>,
    terms: Held<Term>,
    rows: Option<Held<Row>>,
    explanation: Explanation,
}

impl Signed {
    pub fn new(request: Cf, kind: Kind, work: &Work) -> Outcome<Self> {
        let (value, asked) = (&request.number.value, request.terms.max(request.count));
        let surd = match value.as_surd() {
            Some(surd) => surd,
            None => {
                // Each term takes one or two of the simple continued fraction's, and sees the next.
                let count = asked
                    .map_or(USUAL, NonZeroU64::get)
                    .saturating_add(2)
                    .saturating_mul(2);
                Source::Terms(first_terms(value, count, work.budget)?).surd(work.budget)?
            }
        };
        let start = surd.semiregular(kind).map_err(Failure::input)?;
        let is_whole = asked.is_none() && value.as_surd().is_some();
        let mut signed = Self {
            lengths: is_whole.then(|| start.lengths(work.budget)).transpose()?,
            explanation: Explanation::new(request.working, work),
            request,
            kind,
            start,
            terms: Held::all(Vec::new()),
            rows: None,
        };
        signed.terms = Held::of(
            work,
            |term: &Term| 4 * weight([term.r()]),
            || signed.walk_terms(work.budget),
        );
        if signed.request.working || signed.request.count.is_some() {
            let weigh = |(_, parts): &Row| 4 * weight(parts);
            signed.rows = Some(Held::of(work, weigh, || signed.walk_rows(work.budget)));
        }
        Ok(signed)
    }

    fn length(&self, asked: Option<NonZeroU64>) -> u64 {
        let whole = self.lengths.map(|(before, period)| before + period);
        asked.map(NonZeroU64::get).or(whole).unwrap_or(USUAL)
    }

    fn term_count(&self) -> u64 {
        self.length(self.request.terms.or(self.request.count))
    }

    fn row_count(&self) -> u64 {
        self.length(self.request.count.or(self.request.terms))
    }

    /// With one more than are listed, if there is one.
    fn walk_terms(&self, budget: &Budget) -> impl Iterator<Item = Outcome<Term>> {
        let total = self.term_count();
        (0..=total)
            .zip(self.start.clone())
            .map(move |(done, term)| {
                budget.tick("terms", done, Some(total))?;
                budget.admit(term.a())?;
                Ok(term)
            })
    }

    fn walk_rows(&self, budget: &Budget) -> impl Iterator<Item = Outcome<Row>> {
        let (mut terms, total) = (self.start.clone().peekable(), self.row_count());
        let [mut before, mut last] = [[0, 1], [1, 0]].map(|pair| pair.map(Integer::from));
        let mut sign = 1;
        let rows = std::iter::from_fn(move || {
            let term = terms.next()?;
            let [p, q] = [0, 1]
                .map(|part| term.a() * &last[part] + Integer::from(term.sign()) * &before[part]);
            before = std::mem::replace(&mut last, [p.clone(), q.clone()]);
            // k is the next r, and each e = 1 on the way changes its sign.
            let k = terms.peek().map(|next| {
                sign *= -next.sign();
                next.r() * Integer::from(sign)
            });
            Some((term, [p, q, k.unwrap_or_default()]))
        });
        (0..total).zip(rows).map(move |(done, row)| {
            budget.tick("rows", done, Some(total))?;
            row.1.iter().try_for_each(|part| budget.admit(part))?;
            Ok(row)
        })
    }

    /// The terms from one place up to another, counted from 0.
    fn between(
        &self,
        from: u64,
        to: u64,
        budget: &Budget,
    ) -> impl Iterator<Item = Outcome<(u64, Term)>> {
        let terms = (0..to).zip(self.terms.or(|| self.walk_terms(budget)));
        let terms = terms.filter(move |(place, term)| *place >= from || term.is_err());
        terms.map(|(place, term)| Ok((place, term?)))
    }

    fn tell_facts(&self, budget: &Budget, report: &mut Report) -> Outcome<()> {
        let mut list = |key, from, to, part: fn(Term) -> Integer| {
            let parts = self
                .between(from, to, budget)
                .map(|term| Outcome::Ok(part(term?.1)));
            report.list(key, None, parts)
        };
        let (count, a) = (self.term_count(), |term: Term| term.a().clone());
        list("terms", 0, count, a)?;
        list("signs", 1, count, |term| term.sign().into())?;
        match self.lengths {
            Some((before, _)) => list("prefix", 0, before, a)
                .and(list("period", before, count, a))
                .map(drop),
            None => {
                report.absent(&["prefix", "period"]);
                Ok(())
            }
        }
    }

    fn tell_terms(&self, budget: &Budget, report: &mut Report) -> Outcome<()> {
        let (count, is_regular) = (self.term_count(), self.kind == Kind::Regular);
        let (before, period) = self.lengths.unwrap_or((count, 0));
        let sign = |term: &Term| if term.sign() < 0 { '−' } else { '+' };
        let shown = |(place, term): (u64, Term)| {
            let bracket = if place == before { "(" } else { "" };
            Value::Text(match place == 0 || is_regular {
                true => format!("{bracket}{}", term.a()),
                false => format!("{bracket}{}1/{}", sign(&term), term.a()),
            })
        };
        report.words(format_args!("{} = [", self.request.number.value));
        let lead = if before == 0 { ", " } else { "; " };
        let terms = self.between(0, count, budget).map(|term| term.map(shown));
        let listed = report.list("terms", Some(lead), terms)?;
        let goes_on = self
            .between(listed, listed + 1, budget)
            .next()
            .transpose()?
            .is_some();
        report.say(match (period, goes_on, listed) {
            (1.., ..) => ")]",
            (0, false, _) => "]",
            (0, true, 1) => "; …]",
            (0, true, _) => ", …]",
        });
        if !is_regular {
            let first: Vec<_> = self.start.clone().take(4).collect();
            let mut nested = first[0].a().to_string();
            for (place, term) in first.iter().enumerate().skip(1) {
                nested += &match (place, place + 1 == first.len()) {
                    (3, _) => format!(" {} …", sign(term)),
                    (_, true) => format!(" {} 1/{}", sign(term), term.a()),
                    (_, false) => format!(" {} 1/({}", sign(term), term.a()),
                };
            }
            nested += &")".repeat(nested.matches('(').count());
            report.say(format_args!(
                "That is {nested}, the expansion to the {}.",
                self.name().replace('-', " ")
            ));
        }
        if period > 0 {
            let terms = math::counted(period, "term");
            report.say(format_args!("The period, in round brackets, has {terms}."));
        }
        Ok(())
    }

    fn name(&self) -> &'static str {
        match self.kind {
            Kind::Regular => "regular",
            Kind::NearestInteger => "nearest-integer",
            Kind::NearestSquare => "nearest-square",
            _ => unreachable!("the library moves in step with this crate"),
        }
    }

    fn tell_table(
        &self,
        rows: impl Iterator<Item = Outcome<Row>>,
        report: &mut Report,
    ) -> Outcome<()> {
        let (radicand, surd) = (self.start.radicand(), self.request.number.value.as_surd());
        let mut names = vec!["n", "quotient", "b", "r", "e", "a", "p", "q", "k"];
        let (hidden, width) = (
            if surd.is_some() { 0..0 } else { 1..4 },
            if *radicand == 0 { 8 } else { 9 },
        );
        names.truncate(width);
        names.drain(hidden.clone());
        let k = match self.start.clone().next() {
            _ if *radicand == 0 => String::new(),
            Some(first) if *first.b() == 0 && *first.r() == 1 => {
                format!(" Its additive is k = {}.", math::form(radicand, ["p", "q"]))
            }
            _ => " Its additive k is the next r, with a sign.".into(),
        };
        report.say(format_args!(
            "In each row a is the term, e the sign over it, and p/q the convergent.{k}"
        ));
        let column = |name| match name {
            "quotient" => Column::named(name, "complete quotient"),
            _ => Column::new(name),
        };
        let mut table = report.table("rows", names.into_iter().map(column), Shape::Many);
        for (index, row) in (1u64..).zip(rows) {
            let (term, [p, q, k]) = row?;
            let mut cells = vec![index.into(), Value::Null, term.b().into(), term.r().into()];
            cells.extend([
                (index > 1).then(|| term.sign()).into(),
                term.a().into(),
                p.into(),
                q.into(),
                k.into(),
            ]);
            if surd.is_some() {
                cells[1] = Value::Text(quotient(radicand, term.b(), term.r()));
            }
            cells.truncate(width);
            cells.drain(hidden.clone());
            table.row(cells)?;
        }
        Ok(table.end()?)
    }
}

impl Tell for Signed {
    fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let Cf {
            number,
            terms,
            count,
            ..
        } = &self.request;
        introduce(number, report);
        report.fact("kind", Value::text(self.name()));
        if report.wants(Part::Facts) {
            self.tell_facts(budget, report)?;
        } else if report.wants(Part::Prose) {
            self.tell_terms(budget, report)?;
        }
        if has_room(report) {
            let count = self.lengths.is_none().then(|| self.row_count());
            let route =
                |sheet: &mut varga_working::Sheet| expand(sheet, &number.value, self.kind, count);
            self.explanation.tell(budget, report, &route)?;
        }
        match &self.rows {
            Some(held) => self.tell_table(held.or(|| self.walk_rows(budget)), report)?,
            None if report.wants(Part::Repeats) => {
                self.tell_table(self.walk_rows(budget), report)?
            }
            None => {}
        }
        if !has_room(report) && self.lengths.is_none() && terms.or(*count).is_none() {
            more_follow(USUAL, "terms", report);
        }
        Ok(Verdict::Answered)
    }

    fn whole(&self) -> Outcome<()> {
        self.terms.whole()?;
        self.rows.as_ref().map_or(Ok(()), Held::whole)
    }

    fn figure(&self, budget: &Budget) -> Result<Figure, Undrawn> {
        if self.kind != Kind::Regular {
            return Err(Undrawn::Nothing);
        }
        varga_figures::expansion(
            crate::approx::leading(&self.request.number, None, budget)?,
            true,
        )
    }
}
