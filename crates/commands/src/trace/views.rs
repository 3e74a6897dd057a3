//! The other views of `varga trace`: Bauval's steps, and the rules side by side.

use super::handout::{Handout, legend};
use crate::failure::Outcome;
use crate::work::weight;
use varga::arith::Int;
use varga::cakravala::{Cakravala, Link, Rule, Tie};
use varga::scf::Surd;
use varga::{Budget, Integer, NonSquare};
use varga_report::{Column, Report, Value, math};
use varga_working::cakravala::rule;

/// The rules that are compared, each with its key and its heading.
const RULES: [(Rule, &str, &str); 4] = [
    (
        Rule::Bhaskara(Tie::High),
        "bhaskara_high",
        "Bhāskara (high)",
    ),
    (Rule::Bhaskara(Tie::Low), "bhaskara_low", "Bhāskara (low)"),
    (Rule::Narayana, "narayana", "Nārāyaṇa"),
    (Rule::Scf, "scf", "SCF"),
];

/// Whether each mark is set, and then the names of those that are.
pub fn marks(marks: &[(bool, &str)]) -> impl Iterator<Item = Value> {
    let names = marks.iter().filter_map(|&(set, name)| set.then_some(name));
    let names = Value::Text(names.collect::<Vec<_>>().join(", "));
    marks.iter().map(|&(set, _)| set.into()).chain([names])
}

pub fn link_weight(link: &Link<Integer>) -> u64 {
    6 * weight([link.m()])
}

pub fn links(
    cakravala: &Cakravala<Integer>,
    budget: &Budget,
) -> impl Iterator<Item = Outcome<Link<Integer>>> {
    (1..).zip(cakravala.links()).map(|(number, link)| {
        budget.tick("steps", number, None)?;
        Ok(link)
    })
}

pub fn link_columns() -> Vec<Column> {
    let columns = ["step", "k", "m"].map(Column::new).into_iter().chain([
        Column::named("k_next", "k′"),
        Column::for_programs("tie"),
        Column::for_programs("midpoint"),
        Column::for_people("marks"),
    ]);
    columns.collect()
}

pub fn tell_links(
    links: impl Iterator<Item = Outcome<Link<Integer>>>,
    handout: &Handout,
    report: &mut Report,
) -> Outcome<()> {
    report.say("In each of Bauval's steps, |m² − D| = k·k′.");
    let mut table = handout.table(report, "links", link_columns());
    for (number, link) in (1u64..).zip(links) {
        let (number, link) = (number.into(), link?);
        let mut row = Vec::from([&number, link.k(), link.m(), link.k_next()].map(Value::from));
        row.extend(marks(&[
            (link.is_tie(), "tie"),
            (link.is_midpoint(), "midpoint"),
        ]));
        table.row(row)?;
    }
    let marks = [
        (
            "tie",
            "both candidates are equally good, and Bauval calls their steps twins",
        ),
        (
            "midpoint",
            "from here on the earlier steps come back in reverse",
        ),
    ];
    legend(table.end(&marks)?, report);
    Ok(())
}

/// A convergent, and for each rule that lands on it the m by which it does.
#[derive(Clone)]
pub struct Landing {
    /// Its index, x, y and k.
    convergent: [Integer; 4],
    multipliers: [Option<Integer>; RULES.len()],
}

impl Landing {
    pub fn weight(&self) -> u64 {
        2 * weight(&self.convergent)
    }
}

pub fn landings(
    d: &NonSquare<Integer>,
    cakravala: &Cakravala<Integer>,
    budget: &Budget,
) -> impl Iterator<Item = Outcome<Landing>> {
    let mut runs = RULES.map(|(rule, ..)| cakravala.clone().rule(rule).steps().peekable());
    let landings = Surd::from(d).rows().map_while(move |row| {
        runs.iter_mut().find_map(|steps| steps.peek())?;
        let (x, y) = (row.convergent().numerator(), row.convergent().denominator());
        let k = x.squared() - y.squared() * d.get();
        let multipliers = runs.each_mut().map(|steps| {
            let step = steps.next_if(|step| step.convergent() == Some(row.index()));
            step.map(|step| step.m().clone())
        });
        Some(Landing {
            convergent: [row.index().into(), x.clone(), y.clone(), k],
            multipliers,
        })
    });
    (1..).zip(landings).map(|(index, landing)| {
        budget.tick("convergents", index, None)?;
        budget.admit(&landing.convergent[1])?;
        Ok(landing)
    })
}

pub fn comparison_columns() -> Vec<Column> {
    let columns = ["convergent", "x", "y", "k"].map(Column::new).into_iter();
    let columns = columns.chain(RULES.map(|(_, key, name)| Column::named(key, name)));
    columns.chain([Column::for_people("marks")]).collect()
}

pub fn state_rules(report: &mut Report) {
    let ends = [
        (Rule::default(), ", and in a tie the high m or the low"),
        (Rule::Narayana, ""),
        (Rule::Scf, ", as the simple continued fraction (SCF) does"),
    ];
    for ((name, aim), end) in ends.map(|(by, end)| (rule(by), end)) {
        report.say(format_args!("{name} takes {aim}{end}."));
    }
}

pub fn tell_comparison(
    landings: impl Iterator<Item = Outcome<Landing>>,
    handout: &Handout,
    report: &mut Report,
) -> Outcome<()> {
    report.say("Under each rule stands the m by which it lands on that convergent.");
    let mut table = handout.table(report, "comparison", comparison_columns());
    let mut counts = [0; RULES.len()];
    for landing in landings {
        let landing = landing?;
        let mut row = Vec::from(landing.convergent.map(Value::from));
        let [high, low, narayana, _] = landing.multipliers.each_ref().map(Option::is_some);
        let partings = [
            (high != low, "tie"),
            (high == low && high != narayana, "apart"),
        ];
        for (count, m) in counts.iter_mut().zip(landing.multipliers) {
            *count += u64::from(m.is_some());
            row.push(m.into());
        }
        row.extend(marks(&partings).last());
        table.row(row)?;
    }
    let marks = [
        (
            "tie",
            "Bhāskara's rule lands here under only one way of breaking a tie",
        ),
        (
            "apart",
            "of Bhāskara's rule and Nārāyaṇa's, only one lands here",
        ),
    ];
    legend(table.end(&marks)?, report);
    let counts = || RULES.into_iter().zip(counts);
    let keyed = counts().map(|((_, key, _), count)| (key, count));
    report.fact("step_counts", Value::object(keyed));
    let totals: Vec<_> = counts()
        .map(|((.., name), count)| format!("{name}: {}", math::counted(count, "step")))
        .collect();
    report.say(totals.join("; ") + ".");
    Ok(())
}
