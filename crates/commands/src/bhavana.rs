//! `varga bhavana`.

use crate::failure::{Failure, Outcome, Verdict};
use crate::math;
use std::num::NonZeroU64;
use varga::bhavana::{Error, RationalTriple, Triple};
use varga::{Budget, Integer};
use varga_notation::Ratio;
use varga_report::{Column, Report, Value};

type Rational = RationalTriple<Integer>;

fn from_roots(d: &Integer, [x, y]: &[Ratio; 2]) -> Outcome<Rational> {
    let whole = Triple::new(
        d.clone(),
        &x.numerator * &y.denominator,
        &y.numerator * &x.denominator,
    );
    Rational::new(&whole, &(&x.denominator * &y.denominator)).map_err(Failure::input)
}

fn parts(triple: &Rational) -> [Value; 3] {
    [triple.x(), triple.y(), triple.k()].map(Value::number)
}

/// What follows the composition. All but `Count` act on the first triple itself, unless a second
/// one or a difference is asked for.
#[derive(Clone, Debug)]
#[non_exhaustive]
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
#[non_exhaustive]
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

impl Bhavana {
    /// A triple composed with itself by sum.
    pub fn new(d: Integer, first: [Ratio; 2]) -> Self {
        Self {
            d,
            first,
            second: None,
            difference: false,
            then: None,
        }
    }

    pub(crate) fn tell(&self, budget: &Budget, report: &mut Report) -> Outcome {
        let d = &self.d;
        let first = from_roots(d, &self.first)?;
        let second = self
            .second
            .as_ref()
            .map(|roots| from_roots(d, roots))
            .transpose()?;
        let compositions = match self.then {
            Some(Then::Count(count)) => count.get() - 1,
            Some(_) => u64::from(second.is_some() || self.difference),
            None => 1,
        };
        let partner = second.as_ref().unwrap_or(&first);
        let compose = |triple: &Rational| {
            if self.difference {
                triple.compose_difference(partner)
            } else {
                triple.compose(partner)
            }
            .map_err(Failure::input)
        };
        let how = if self.difference {
            "compose by difference"
        } else {
            "compose by sum"
        };
        // What follows a composition is worked out first, so that a refusal comes before any output.
        let after = match &self.then {
            None | Some(Then::Count(_)) => Vec::new(),
            Some(then) if compositions > 0 => follow(then, &compose(&first)?, budget)?,
            Some(then) => follow(then, &first, budget)?,
        };

        report.equation(format!("{} = k", math::form(d, ['x', 'y'])));
        report.fact("d", Value::number(d));
        let mut table = report.table(
            "working",
            ["operation", "x", "y", "k"].map(Column::new).into(),
        );
        let mut tell = |operation: &str, triple: &Rational| -> Outcome<()> {
            [triple.x(), triple.y(), triple.k()]
                .iter()
                .try_for_each(|part| budget.admit(part.numerator()))?;
            table.row(
                [Value::text(operation)]
                    .into_iter()
                    .chain(parts(triple))
                    .collect(),
            )?;
            Ok(())
        };
        second
            .iter()
            .chain([&first])
            .rev()
            .try_for_each(|given| tell("given", given))?;
        let mut last = first.clone();
        for done in 0..compositions {
            budget.tick("compositions", done, Some(compositions))?;
            last = compose(&last)?;
            tell(how, &last)?;
        }
        for (operation, triple) in after {
            tell(&operation, &triple)?;
            last = triple;
        }
        table.end()?;
        ["x", "y", "k"]
            .into_iter()
            .zip(parts(&last))
            .for_each(|(key, value)| report.fact(key, value));
        Ok(Verdict::Answered)
    }
}

/// The moves that act on one triple.
fn follow(then: &Then, triple: &Rational, budget: &Budget) -> Outcome<Vec<(String, Rational)>> {
    let refused = |error: Error| Failure::Input(format!("cannot do that to {triple}: {error}"));
    let whole = || {
        triple.as_integral().ok_or_else(|| {
            Failure::Input(format!(
                "that option needs integer roots, and {triple} has none"
            ))
        })
    };
    Ok(match then {
        Then::Count(_) => Vec::new(),
        Then::Scale(Ratio {
            numerator,
            denominator,
        }) => {
            let factor = if *denominator == 1 {
                numerator.to_string()
            } else {
                format!("{numerator}/{denominator}")
            };
            let scaled = triple.scale(numerator, denominator).map_err(refused)?;
            vec![(format!("scale by {factor}"), scaled)]
        }
        &Then::Power(exponent) => vec![(
            format!("{} power", math::ordinal(&exponent.into())),
            whole()?.pow(exponent, budget)?.into(),
        )],
        Then::Lemma(m) => {
            let next = whole()?.lemma(m).map_err(|error| {
                refused(error).reworded(|why| why + "; k must divide x + ym and xm + Dy")
            })?;
            vec![(format!("Bhāskara's lemma with m = {m}"), next.into())]
        }
        Then::Shortcut => {
            let shortcut = whole()?.shortcut().map_err(refused)?;
            shortcut
                .moves()
                .iter()
                .map(|step| (step.operation().to_string(), step.triple().clone()))
                .collect()
        }
        Then::Rational => vec![(
            "compose with itself, scale down by k".into(),
            Rational::unit_from(whole()?).map_err(refused)?,
        )],
    })
}
