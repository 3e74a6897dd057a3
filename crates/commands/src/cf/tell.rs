//! A continued fraction in words and tables.

use super::{Expanded, Extent, Line, Source, Term, USUAL};
use crate::answer::Tell;
use crate::explanation::has_room;
use crate::failure::{Outcome, Verdict};
use crate::tell::{introduce, more_follow};
use crate::work::Held;
use std::iter;
use varga::Budget;
use varga::scf::Kind;
use varga_figures::Undrawn;
use varga_report::{Column, Figure, Part, Report, Shape, Value, math};
use varga_working::expansion::expand;

impl Tell for Expanded {
    fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        introduce(&self.request.number, report);
        let has_terms = has_room(report);
        if has_terms {
            self.tell_terms(budget, report)?;
            let value = &self.request.number.value;
            let route = |sheet: &mut varga_working::Sheet| {
                expand(sheet, value, Kind::Regular, self.total())
            };
            self.explanation.tell(budget, report, &route)?;
        }
        match &self.lines {
            Some(held) => self.tell_table(held.or(|| self.lines(budget)), report)?,
            None if report.wants(Part::Repeats) => self.tell_table(self.lines(budget), report)?,
            None => {}
        }
        let is_chosen = self.request.terms.is_some() || self.request.table_length().is_some();
        if !has_terms && !is_chosen && matches!(self.source, Source::Terms(_)) {
            more_follow(USUAL, "terms", report);
        }
        Ok(Verdict::Answered)
    }

    fn whole(&self) -> Outcome<()> {
        self.terms.whole()?;
        self.lines.as_ref().map_or(Ok(()), Held::whole)
    }

    fn figure(&self, budget: &Budget) -> Result<Figure, Undrawn> {
        let leading = crate::approx::leading(&self.request.number, None, budget)?;
        varga_figures::expansion(leading, !self.request.semiconvergents)
    }
}

impl Expanded {
    fn tell_terms(&self, budget: &Budget, report: &mut Report) -> Outcome<()> {
        let value = &self.request.number.value;
        let terms = self.terms.or(|| self.source.terms(self.extent, budget));
        let mut terms = terms.peekable();
        // Lists the terms of one kind, and says whether any follow.
        let mut list = |key, lead, periodic, report: &mut Report| -> Outcome<(u64, bool)> {
            let items = iter::from_fn(|| {
                let is_listed = |term: &Outcome<Term>| match term {
                    Ok(Term::Leading(_)) | Err(_) => true,
                    Ok(Term::Periodic(_)) => periodic,
                    Ok(Term::More) => false,
                };
                match terms.next_if(is_listed)? {
                    Ok(Term::Leading(a) | Term::Periodic(a)) => Some(Ok(a)),
                    Ok(Term::More) => None,
                    Err(failure) => Some(Err(failure)),
                }
            });
            Ok((report.list(key, Some(lead), items)?, terms.peek().is_some()))
        };
        match self.extent {
            Extent::None => {
                report.say(format_args!("The continued fraction of {value}:"));
                report.absent(&["prefix", "period"]);
            }
            Extent::First(_) => {
                report.absent(&["prefix", "period"]);
                report.words(format_args!("{value} = ["));
                let closing = match list("terms", "; ", false, report)? {
                    (_, false) => "]",
                    (1, true) => "; …]",
                    (_, true) => ", …]",
                };
                report.say(closing);
            }
            Extent::OnePeriod => {
                report.words(format_args!("{value} = ["));
                let (prefix, has_period) = list("prefix", "; ", false, report)?;
                if has_period {
                    report.words(["(", "; (", ", ("][prefix.min(2) as usize]);
                }
                let (period, _) = list("period", ", ", true, report)?;
                report.say(if has_period { ")]" } else { "]" });
                if has_period {
                    report.say(format_args!(
                        "The period, in round brackets, has {}.",
                        math::counted(period, "term")
                    ));
                }
            }
        }
        if let Some(stable) = self.stable_terms {
            report.fact("stable_terms", stable);
            let terms = match stable {
                0 => "No term".into(),
                1 => "The first term".into(),
                _ => format!("The first {stable} terms"),
            };
            report.say(format_args!(
                "{terms} would survive a change of 1 in the last digit."
            ));
        }
        Ok(())
    }

    fn tell_table(
        &self,
        lines: impl Iterator<Item = Outcome<Line>>,
        report: &mut Report,
    ) -> Outcome<()> {
        // Only a surd has b and r.
        let (term, hidden) = match &self.source {
            Source::Terms(_) => ("the term".into(), 1..3),
            Source::Surd(surd) if surd.is_rational() => ("the floor of b/r".into(), 0..0),
            Source::Surd(surd) => {
                let radicand = surd.terms().radicand().to_string();
                (format!("the floor of (√{radicand} + b)/r"), 0..0)
            }
        };
        let (key, names) = if self.request.semiconvergents {
            ("semiconvergents", vec!["p", "q", "convergent"])
        } else {
            report.say(format_args!(
                "In each row a is {term}, and p/q is the convergent."
            ));
            let mut names = vec!["n", "b", "r", "a", "p", "q"];
            names.drain(hidden.clone());
            ("rows", names)
        };
        let mut table = report.table(key, names.into_iter().map(Column::new), Shape::Many);
        let mut goes_on = false;
        for line in lines {
            match line? {
                Line::Row(row) => {
                    let (index, term, near) = (row.index().into(), row.term(), row.convergent());
                    let (p, q) = (near.numerator(), near.denominator());
                    let cells = [&index, term.b(), term.r(), term.a(), p, q];
                    let mut cells = Vec::from(cells.map(Value::from));
                    cells.drain(hidden.clone());
                    table.row(cells)?;
                }
                Line::Semiconvergent(near, index) => {
                    let (p, q) = (near.numerator().into(), near.denominator().into());
                    table.row([p, q, index.into()])?;
                }
                Line::More => goes_on = true,
            }
        }
        table.end()?;
        if self.request.semiconvergents {
            report.fact("complete", !goes_on);
            if goes_on && self.request.count.is_none() {
                more_follow(USUAL, "count", report);
            }
        }
        Ok(())
    }
}
