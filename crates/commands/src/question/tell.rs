//! A whole question's answer in words.

use super::{Form, Settled, families, recurrences, refusal};
use crate::answer::Tell;
use crate::failure::{Failure, Outcome, Verdict};
use crate::solve::{SHOWN, completeness};
use crate::tell::{impossible, more_follow, residues_fact};
use varga::Budget;
use varga_question::{Residues, Vector};
use varga_report::{Column, Part, Report, Shape, Value, math};
use varga_working::equation::MOST_LISTED;
use varga_working::question::{Route, written};

impl Settled {
    fn points<'a>(&'a self, budget: &'a Budget) -> impl Iterator<Item = Outcome<Vector>> + 'a {
        self.points.or(|| self.request.walk(&self.answer, budget))
    }

    fn introduce(&self, report: &mut Report) {
        let (request, system) = (&self.request, &self.request.system);
        if let Form::Pell(d, rights) = &request.form {
            let each: Vec<_> = rights.iter().map(math::signed).collect();
            report.equation(format!(
                "{} = {}",
                math::form(d, ['x', 'y']),
                each.join(" or ")
            ));
            report.fact("d", d);
            report.absent(&["classes"]);
            match &rights[..] {
                [one] => report.fact("rhs", one),
                all => report.fact("rhs", Value::list(all)),
            }
        } else {
            let cases = system
                .cases
                .iter()
                .map(|case| written::conditions(case, &system.symbols));
            let reading = Vec::from_iter(cases).join("; or ");
            report.say(format_args!("Read as {reading}."));
            report.fact("equation", Value::Text(reading));
        }
        if !system.given.is_empty() {
            report.say(format_args!("That is with {}.", system.given.join(", ")));
        }
        for &place in &system.implied {
            report.say(format_args!(
                "{} is a letter for the root.",
                system.symbols[place]
            ));
        }
        report.fact(
            "unknowns",
            Value::list(system.letters.iter().map(Value::text)),
        );
        if let Some(modulus) = &request.modulus {
            report.fact("modulus", modulus);
            report.say(format_args!("The values are given modulo {modulus}."));
        }
    }

    pub(super) fn explain(&self, budget: &Budget, report: &mut Report) -> Outcome<()> {
        if !self.explanation.is_asked {
            return Ok(());
        }
        let listed = self
            .points(budget)
            .take(MOST_LISTED + 1)
            .collect::<Outcome<Vec<_>>>()?;
        let route = Route::new(&self.request.system, &self.answer, self.request.rational);
        self.explanation.tell(budget, report, &|sheet| {
            route.solve(sheet, &listed, self.request.modulus.as_ref())
        })
    }

    /// For one unknown with an equation: all that are within any bound, rising.
    pub(super) fn roots(&self, budget: &Budget) -> Outcome<Option<Vec<Value>>> {
        let system = &self.request.system;
        if system.letters.len() > 1
            || system.is_of_congruences()
            || self.answer.finite != Some(true)
        {
            return Ok(None);
        }
        let mut listing = self
            .answer
            .listing(&0.into(), None, budget)
            .map_err(refusal)?;
        let all = std::iter::from_fn(|| listing.next(budget).transpose());
        let mut all = all.collect::<Result<Vec<_>, _>>().map_err(refusal)?;
        all.sort_by(|a, b| match (&a[..], &b[..]) {
            ([p, q], [r, s]) => (p * s).cmp(&(r * q)),
            _ => a.cmp(b),
        });
        Ok(Some(
            all.into_iter()
                .flat_map(|root| self.request.values(root))
                .collect(),
        ))
    }

    fn tell_residues(&self, residues: &Residues, report: &mut Report) {
        let (letter, modulus) = (&self.request.system.symbols[0], residues.modulus());
        report.fact("residues", residues_fact(modulus, residues.values()));
        if let Form::Remainders = self.request.form {
            report.fact(
                "value",
                residues
                    .values()
                    .first()
                    .filter(|_| residues.values().len() == 1),
            );
            report.fact("modulus", (!residues.is_empty()).then_some(modulus));
            report.absent(&["conflict"]);
        }
        if report.wants(Part::Prose) && self.answer.reason.is_none() {
            let values: Vec<_> = residues.values().iter().map(ToString::to_string).collect();
            match values.split_last().filter(|_| *modulus > 1) {
                Some((last, [])) => report.say(format_args!("{letter} ≡ {last} (mod {modulus})")),
                Some((last, rest)) => report.say(format_args!(
                    "{letter} ≡ {} or {last} (mod {modulus})",
                    rest.join(", ")
                )),
                None => report.say(format_args!(
                    "Every integer {letter} meets the congruences."
                )),
            }
        }
    }

    fn heading(&self) -> String {
        let request = &self.request;
        let is_positive = request.wanted.positive || matches!(request.form, Form::Pell(..));
        let words = [
            (is_positive, "positive "),
            (request.primitive, "primitive "),
            (request.rational, "rational "),
            (true, "solution"),
        ];
        let noun: String = words
            .into_iter()
            .filter(|(is_said, _)| *is_said)
            .map(|(_, word)| word)
            .collect();
        request
            .wanted
            .heading(&noun)
            .unwrap_or_else(|| match self.answer.finite {
                Some(true) => format!("All {noun}s:"),
                Some(false) => format!("The first {SHOWN} {noun}s:"),
                None => format!("The {noun}s, from the smallest:"),
            })
    }

    fn tell_points(&self, budget: &Budget, report: &mut Report) -> Outcome<()> {
        let (request, answer) = (&self.request, &self.answer);
        if answer.reason.is_none() {
            report.pause();
            report.say(self.heading());
        }
        let columns = request.system.letters.iter().cloned().map(Column::new);
        let (mut table, mut listed) = (report.table("solutions", columns, Shape::Many), 0);
        for point in self.points(budget) {
            match point {
                Ok(point) => table.row(request.values(point))?,
                Err(failure) => return table.flush().map_err(Failure::from).and(Err(failure)),
            }
            listed += 1;
        }
        table.end()?;
        if let Some(shortfall) = request
            .wanted
            .shortfall(listed, answer.solvable)
            .filter(|_| answer.reason.is_none())
        {
            report.stress(shortfall);
        } else if request.is_cut(answer)
            && listed == SHOWN
            && !(report.wants(Part::Prose) && answer.finite.is_some())
        {
            more_follow(SHOWN, "count", report);
        }
        Ok(())
    }
}

impl Tell for Settled {
    fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let (request, answer, system) = (&self.request, &self.answer, &self.request.system);
        self.introduce(report);
        self.explain(budget, report)?;
        let verdict = match &answer.reason {
            Some(reason) => impossible(
                report,
                if request.wanted.positive {
                    "No positive solution"
                } else {
                    "No solution"
                },
                reason,
            ),
            None => {
                report.fact("solvable", answer.solvable);
                Verdict::Answered
            }
        };
        report.fact("finite", answer.finite);
        report.fact("probable_primes", Value::list(&answer.probable_primes));
        report.fact("assumes", answer.assumes.map(Value::text));

        // Classes or roots say it all, unless something chooses among them.
        let is_chosen = !request.wanted.is_open() || request.modulus.is_some();
        let is_bounded =
            request.wanted.positive || system.cases.iter().flatten().any(|one| !one.is_periodic());
        let mut is_told = false;
        if let Some(residues) = &answer.residues {
            self.tell_residues(residues, report);
            is_told = !is_chosen && !is_bounded;
        }
        if let Some(roots) = self.roots(budget)? {
            let each: Vec<_> = roots
                .iter()
                .map(|root| format!("{} = {root}", system.symbols[0]).replace('-', "−"))
                .collect();
            is_told = !is_chosen && report.wants(Part::Prose);
            if is_told && !each.is_empty() {
                report.say(each.join(" or "));
            }
            report.fact("roots", Value::list(roots));
        }
        match &answer.residues {
            Some(residues) if is_told && report.wants(Part::Repeats) => {
                let mut table = report.table(
                    "residues",
                    ["value", "modulus"].map(Column::new),
                    Shape::Many,
                );
                residues
                    .values()
                    .iter()
                    .try_for_each(|value| table.row([value.into(), residues.modulus().into()]))?;
                table.end()?;
            }
            _ if is_told
                && (!report.wants(Part::Facts) || matches!(request.form, Form::Remainders)) => {}
            _ => self.tell_points(budget, report)?,
        }
        if let Some(reason) = &answer.only_origin {
            report.stress(format_args!("There is no other: {reason}."));
        }
        for caveat in completeness(&answer.probable_primes, answer.assumes, report.names()) {
            report.stress(caveat);
        }
        report.flush()?;
        families::tell(request, answer, report)?;
        if answer.is_on_hyperbola()
            && answer.finite != Some(true)
            && (report.wants(Part::Prose) && matches!(request.form, Form::Whole)
                || report.wants(Part::Facts))
        {
            let found = answer
                .recurrence(&recurrences::spare(budget))
                .map_err(refusal)?;
            recurrences::tell_merged(found.as_deref(), [&system.letters, &system.symbols], report);
        }
        Ok(verdict)
    }

    fn whole(&self) -> Outcome<()> {
        self.points.whole()
    }
}
