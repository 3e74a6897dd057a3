//! `varga bhavana`.

use super::optional;
use crate::args::Bhavana;
use crate::context::Context;
use crate::failure::{Failure, Outcome, Verdict};
use crate::input::{Ratio, Reader};
use crate::output::{Column, Report, Value, math};
use varga::bhavana::{Error, RationalTriple, Triple};
use varga::{Budget, Integer};

type Rational = RationalTriple<Integer>;

fn read(d: &Integer, text: &str, reader: &Reader) -> Outcome<Rational> {
    let [x, y] = reader.pair("X,Y", text, ",", "8,1")?;
    let (x, y) = (reader.ratio("X", x)?, reader.ratio("Y", y)?);
    let whole = Triple::new(
        d.clone(),
        x.numerator * &y.denominator,
        y.numerator * &x.denominator,
    );
    Rational::new(&whole, &(x.denominator * y.denominator)).map_err(Failure::input)
}

fn parts(triple: &Rational) -> [Value; 3] {
    [triple.x(), triple.y(), triple.k()].map(Value::number)
}

pub fn run(args: &Bhavana, context: &Context, report: &mut Report) -> Outcome {
    let (reader, budget) = (context.reader(), &context.budget);
    let d = reader.integer("D", &args.d)?;
    let first = read(&d, &args.first, &reader)?;
    let second = optional(&args.second, |text| read(&d, text, &reader))?;
    let count = optional(&args.count, |text| reader.ceiling("--count", text))?;
    let acts_alone = args.scale.is_some()
        || args.power.is_some()
        || args.lemma.is_some()
        || args.shortcut
        || args.rational;
    let compositions = count.map_or(
        u64::from(second.is_some() || args.difference || !acts_alone),
        |count| count - 1,
    );
    let partner = second.as_ref().unwrap_or(&first);
    let compose = |triple: &Rational| {
        if args.difference {
            triple.compose_difference(partner)
        } else {
            triple.compose(partner)
        }
        .map_err(Failure::input)
    };
    let how = if args.difference {
        "compose by difference"
    } else {
        "compose by sum"
    };
    // What follows a composition is worked out first, so that a refusal comes before any output.
    let after = if acts_alone {
        follow(
            args,
            &if compositions > 0 {
                compose(&first)?
            } else {
                first.clone()
            },
            &reader,
            budget,
        )?
    } else {
        Vec::new()
    };

    report.equation(format!("{} = k", math::form(&d, ['x', 'y'])));
    report.fact("d", Value::number(&d));
    let mut table = report.table(
        "working",
        ["operation", "x", "y", "k"].map(Column::new).into(),
    );
    let mut tell = |operation: &str, triple: &Rational| {
        [triple.x(), triple.y(), triple.k()]
            .iter()
            .try_for_each(|part| budget.admit(part.numerator()))?;
        table.row(
            [Value::text(operation)]
                .into_iter()
                .chain(parts(triple))
                .collect(),
        )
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

/// The moves of the option that acts on one triple.
fn follow(
    args: &Bhavana,
    triple: &Rational,
    reader: &Reader,
    budget: &Budget,
) -> Outcome<Vec<(String, Rational)>> {
    let refused = |error: Error| Failure::Input(format!("cannot do that to {triple}: {error}"));
    if let Some(text) = &args.scale {
        let Ratio {
            numerator,
            denominator,
        } = reader.ratio("--scale", text)?;
        let factor = if denominator == 1 {
            numerator.to_string()
        } else {
            format!("{numerator}/{denominator}")
        };
        return Ok(vec![(
            format!("scale by {factor}"),
            triple.scale(&numerator, &denominator).map_err(refused)?,
        )]);
    }
    let whole = triple.as_integral().ok_or_else(|| {
        Failure::Input(format!(
            "that option needs integer roots, and {triple} has none"
        ))
    })?;
    Ok(if let Some(text) = &args.power {
        let exponent = reader.count("--power", text, 0..=u64::MAX)?;
        vec![(
            format!("{} power", math::ordinal(&exponent.into())),
            whole.pow(exponent, budget)?.into(),
        )]
    } else if let Some(text) = &args.lemma {
        let m = reader.integer("--lemma", text)?;
        let next = whole.lemma(&m).map_err(|error| {
            refused(error).reworded(|why| why + "; k must divide x + ym and xm + Dy")
        })?;
        vec![(format!("Bhāskara's lemma with m = {m}"), next.into())]
    } else if args.shortcut {
        let shortcut = whole.shortcut().map_err(refused)?;
        shortcut
            .moves()
            .iter()
            .map(|step| (step.operation().to_string(), step.triple().clone()))
            .collect()
    } else {
        vec![(
            "compose with itself, scale down by k".into(),
            Rational::unit_from(whole).map_err(refused)?,
        )]
    })
}
