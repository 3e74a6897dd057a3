//! `varga bhavana`.

use crate::answer::Tell;
use crate::failure::{Failure, Outcome, Verdict};
use crate::math;
use crate::work::{Held, Work, weight};
use std::num::NonZeroU64;
use std::{fmt, iter};
use varga::bhavana::{self, RationalTriple, Triple};
use varga::{Budget, Integer};
use varga_notation::Ratio;
use varga_report::{Column, Report, Shape, Value};

type Rational = RationalTriple<Integer>;
/// A triple, and how it was come by.
type Line = (Operation, Rational);

/// What follows the composition. All but `Count` act on the first triple itself, unless a second
/// one or a difference is asked for.
#[derive(Clone, Debug)]
pub enum Then {
    /// Go on composing, until there are so many triples from the first on.
    Count(NonZeroU64),
    /// Multiply the roots by this, and the additive by its square.
    Scale(Ratio),
    /// Take this power.
    Power(u64),
    /// Apply Bhāskara's lemma with this multiplier.
    Lemma(Integer),
    /// Go from k = −1, ±2 or ±4 to k = 1 by Brahmagupta's shortcut.
    Shortcut,
    /// Make Brahmagupta's solution of x² − Dy² = 1 in fractions.
    Rational,
}

/// Asks for the composition of triples (x, y; k) with x² − Dy² = k.
#[derive(Clone, Debug)]
pub struct Bhavana {
    /// D.
    pub d: Integer,
    /// The roots x and y of a triple.
    pub first: [Ratio; 2],
    /// Those of the triple to compose it with, if not itself.
    pub second: Option<[Ratio; 2]>,
    /// Whether to compose by difference, not by sum.
    pub difference: bool,
    /// What to do next.
    pub then: Option<Then>,
}

#[derive(Clone, Debug)]
enum Operation {
    Given,
    Sum,
    Difference,
    Scale(Ratio),
    Power(u64),
    Lemma(Integer),
    Shortcut(bhavana::Operation),
    Rational,
}

/// What starts the lines of the working.
struct Plan {
    first: Rational,
    second: Option<Rational>,
    difference: bool,
    compositions: u64,
    after: Vec<Line>,
}

pub struct Composed(Plan, Held<Line>);

fn from_roots(d: &Integer, [x, y]: &[Ratio; 2]) -> Outcome<Rational> {
    let whole = Triple::new(
        d.clone(),
        &x.numerator * &y.denominator,
        &y.numerator * &x.denominator,
    );
    Rational::new(&whole, &(&x.denominator * &y.denominator)).map_err(Failure::input)
}

impl Bhavana {
    pub(crate) fn work(self, work: &Work) -> Outcome<Composed> {
        let triple = |roots| from_roots(&self.d, roots);
        let mut plan = Plan {
            first: triple(&self.first)?,
            second: self.second.as_ref().map(triple).transpose()?,
            difference: self.difference,
            compositions: match self.then {
                Some(Then::Count(count)) => count.get() - 1,
                Some(_) => u64::from(self.second.is_some() || self.difference),
                None => 1,
            },
            after: Vec::new(),
        };
        // What follows a composition is worked out first, so that a refusal comes before any output.
        plan.after = match self.then {
            None => Vec::new(),
            Some(then) if plan.compositions > 0 => {
                follow(then, &plan.compose(&plan.first)?.1, work.budget)?
            }
            Some(then) => follow(then, &plan.first, work.budget)?,
        };
        let weigh = |(_, triple): &Line| 4 * weight([triple.x().numerator()]);
        let lines = Held::of(work, weigh, || plan.lines(work.budget));
        Ok(Composed(plan, lines))
    }
}

impl Plan {
    fn compose(&self, triple: &Rational) -> Outcome<Line> {
        let partner = self.second.as_ref().unwrap_or(&self.first);
        let (operation, next) = match self.difference {
            true => (Operation::Difference, triple.compose_difference(partner)),
            false => (Operation::Sum, triple.compose(partner)),
        };
        Ok((operation, next.map_err(Failure::input)?))
    }

    fn lines(&self, budget: &Budget) -> impl Iterator<Item = Outcome<Line>> {
        let given = iter::once(&self.first).chain(&self.second);
        let mut last = self.first.clone();
        let composed = (0..self.compositions).map(move |done| {
            budget.tick("compositions", done, Some(self.compositions))?;
            let line = self.compose(&last)?;
            last = line.1.clone();
            Ok(line)
        });
        let lines = given.map(|triple| Ok((Operation::Given, triple.clone())));
        let lines = lines
            .chain(composed)
            .chain(self.after.iter().cloned().map(Ok));
        lines.map(|line: Outcome<Line>| {
            let (operation, triple) = line?;
            for part in [triple.x(), triple.y(), triple.k()] {
                budget.admit(part.numerator())?;
            }
            Ok((operation, triple))
        })
    }
}

/// The moves that act on one triple.
fn follow(then: Then, triple: &Rational, budget: &Budget) -> Outcome<Vec<Line>> {
    let cannot = |why: String| Failure::input(format!("cannot do that to {triple}: {why}"));
    let refused = |error: bhavana::Error| cannot(error.to_string());
    let whole = || {
        let why = || format!("that option needs integer roots, and {triple} has none");
        triple.as_integral().ok_or_else(|| Failure::input(why()))
    };
    Ok(match then {
        Then::Count(_) => Vec::new(),
        Then::Scale(factor) => {
            let scaled = triple.scale(&factor.numerator, &factor.denominator);
            vec![(Operation::Scale(factor), scaled.map_err(refused)?)]
        }
        Then::Power(exponent) => {
            let power = whole()?.pow(exponent, budget)?;
            vec![(Operation::Power(exponent), power.into())]
        }
        Then::Lemma(m) => {
            let inexact = |error| cannot(format!("{error}; k must divide x + ym and xm + Dy"));
            let next = whole()?.lemma(&m).map_err(inexact)?;
            vec![(Operation::Lemma(m), next.into())]
        }
        Then::Shortcut => {
            let shortcut = whole()?.shortcut().map_err(refused)?;
            let moves = shortcut.moves().iter();
            moves
                .map(|step| (Operation::Shortcut(step.operation()), step.triple().clone()))
                .collect()
        }
        Then::Rational => {
            let unit = Rational::unit_from(whole()?).map_err(refused)?;
            vec![(Operation::Rational, unit)]
        }
    })
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Given => f.write_str("given"),
            Self::Sum => f.write_str("compose by sum"),
            Self::Difference => f.write_str("compose by difference"),
            Self::Scale(by) => {
                let factor = Value::fraction(&by.numerator, &by.denominator);
                write!(f, "scale by {factor}")
            }
            Self::Power(exponent) => write!(f, "{} power", math::ordinal(&(*exponent).into())),
            Self::Lemma(m) => write!(f, "Bhāskara's lemma with m = {m}"),
            Self::Shortcut(operation) => operation.fmt(f),
            Self::Rational => f.write_str("compose with itself, scale down by k"),
        }
    }
}

/// x, y and k.
pub fn parts(triple: &Rational) -> [Value; 3] {
    [triple.x(), triple.y(), triple.k()]
        .map(|part| Value::fraction(part.numerator(), part.denominator()))
}

impl Tell for Composed {
    fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let Self(plan, lines) = self;
        let d = plan.first.d();
        report.equation(format!("{} = k", math::form(d, ['x', 'y'])));
        report.fact("d", d);
        let columns = ["operation", "x", "y", "k"].map(Column::new);
        let mut table = report.table("working", columns, Shape::Many);
        let mut last = plan.first.clone();
        for line in lines.or(|| plan.lines(budget)) {
            let (operation, triple) = line?;
            let [x, y, k] = parts(&triple);
            table.row([Value::text(&operation), x, y, k])?;
            if !matches!(operation, Operation::Given) {
                last = triple;
            }
        }
        table.end()?;
        for (key, value) in ["x", "y", "k"].into_iter().zip(parts(&last)) {
            report.fact(key, value);
        }
        Ok(Verdict::Answered)
    }

    fn whole(&self) -> Outcome<()> {
        self.1.whole()
    }
}
