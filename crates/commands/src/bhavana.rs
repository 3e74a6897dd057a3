//! `varga bhavana`.

use crate::answer::Tell;
use crate::explanation::Explanation;
use crate::failure::{Failure, Outcome, Verdict};
use crate::work::{Held, Work, weight};
use std::num::NonZeroU64;
use std::{fmt, iter};
use varga::arith::Int;
use varga::bhavana::{self, Move, RationalTriple, Triple};
use varga::{Budget, Integer};
use varga_notation::Ratio;
use varga_report::{Column, Report, Shape, Value, math};
use varga_working::{Done, Halt, Sheet, bhavana as by_hand};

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
    Lemma(Ratio),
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
    /// Whether to show the steps by hand.
    pub working: bool,
}

#[derive(Clone, Debug)]
enum Operation {
    Given,
    Sum,
    Difference,
    Scale(Ratio),
    Power(u64),
    Lemma(Ratio),
    Shortcut(Box<Move<Integer>>),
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

pub struct Composed(Plan, Held<Line>, Explanation);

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
        Ok(Composed(plan, lines, Explanation::new(self.working, work)))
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

    fn by_hand(&self, sheet: &mut Sheet, lines: impl Iterator<Item = Outcome<Line>>) -> Done {
        let (mut last, partner) = (
            self.first.clone(),
            self.second.as_ref().unwrap_or(&self.first),
        );
        for line in lines {
            let (operation, triple) = line.map_err(Halt::from)?;
            match &operation {
                Operation::Given => {
                    by_hand::given(sheet, &triple)?;
                    continue;
                }
                Operation::Sum => by_hand::sum(sheet, [&last, partner, &triple]),
                Operation::Difference => by_hand::difference(sheet, [&last, partner, &triple]),
                Operation::Scale(by) => {
                    by_hand::scale(sheet, [&last, &triple], [&by.numerator, &by.denominator])
                }
                Operation::Power(exponent) => by_hand::power(sheet, &last, *exponent),
                Operation::Lemma(m) => {
                    by_hand::lemma(sheet, [&last, &triple], [&m.numerator, &m.denominator])
                }
                Operation::Shortcut(done) => by_hand::make(sheet, done),
                Operation::Rational => {
                    let (square, k) = (last.compose(&last).expect("D is the same"), last.k());
                    by_hand::sum(sheet, [&last, &last, &square])?;
                    by_hand::scale(
                        sheet,
                        [&square, &triple],
                        [k.denominator(), &k.numerator().absolute()],
                    )
                }
            }?;
            last = triple;
        }
        by_hand::answer(sheet, &last)
    }
}

/// The moves that act on one triple.
fn follow(then: Then, triple: &Rational, budget: &Budget) -> Outcome<Vec<Line>> {
    let cannot = |why: String| Failure::input(format!("cannot do that to {triple}: {why}"));
    let refused = |error: bhavana::Error| cannot(error.to_string());
    Ok(match then {
        Then::Count(_) => Vec::new(),
        Then::Scale(factor) => {
            let scaled = triple.scale(&factor.numerator, &factor.denominator);
            vec![(Operation::Scale(factor), scaled.map_err(refused)?)]
        }
        Then::Power(exponent) => vec![(Operation::Power(exponent), triple.pow(exponent, budget)?)],
        Then::Lemma(m) => {
            let next = triple.lemma(&m.numerator, &m.denominator);
            vec![(Operation::Lemma(m), next.map_err(refused)?)]
        }
        Then::Shortcut => {
            // Halves with k = ±1 are what the first move makes of k = ±4.
            let twice = triple.scale(&2.into(), &1.into()).map_err(refused)?;
            let doubled = twice
                .as_integral()
                .filter(|twice| twice.k().absolute() == 4);
            let (whole, done) = match (triple.as_integral(), doubled) {
                (Some(whole), _) => (whole, 0),
                (None, Some(whole)) => (whole, 1),
                (None, None) => Err(cannot(
                    "the shortcut needs integer roots, or halves with k = ±1".into(),
                ))?,
            };
            let line = |step: &Move<_>| {
                (
                    Operation::Shortcut(step.clone().into()),
                    step.triple().clone(),
                )
            };
            whole.shortcut().map_err(refused)?.moves()[done..]
                .iter()
                .map(line)
                .collect()
        }
        Then::Rational => {
            let (square, k) = (triple.compose(triple).map_err(refused)?, triple.k());
            let unit = square.scale(k.denominator(), &k.numerator().absolute());
            vec![(Operation::Rational, unit.map_err(refused)?)]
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
            Self::Shortcut(done) => done.operation().fmt(f),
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
        let Self(plan, lines, explanation) = self;
        let d = plan.first.d();
        report.equation(format!("{} = k", math::form(d, ['x', 'y'])));
        report.fact("d", d);
        let route = |sheet: &mut Sheet| plan.by_hand(sheet, lines.or(|| plan.lines(budget)));
        explanation.offer(budget, report, &route)?;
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
