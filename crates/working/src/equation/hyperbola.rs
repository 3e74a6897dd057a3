//! From the classes of X² − DY² = N to the solutions that are asked for.

use super::Question;
use super::answer::{Found, LOCATED, MOST_LISTED};
use super::back::{Back, with_signs};
use super::squares::Reduced;
use crate::Pair;
use crate::bhavana::{Ring, ladder};
use crate::norm::{Classes, Norm};
use crate::sheet::{Done, Sheet, astray};
use crate::words::{list, number, pair, pairs};
use varga::arith::Int;
use varga::{Integer, NonSquare};
use varga_report::math;

/// The sums are written for a cycle of up to so many remainders.
const WRITTEN: usize = 6;

pub fn solve(
    sheet: &mut Sheet,
    question: &Question,
    reduced: &Reduced,
    d: &NonSquare<Integer>,
) -> Done<Found> {
    let Reduced { n, back, .. } = reduced;
    let norm = Norm {
        d: d.get(),
        n,
        letters: back.names,
        hints: question.hints,
    };
    let Some(classes) = norm.classes(sheet, d)? else {
        return Ok(Found::Points(Vec::new()));
    };
    if question.is_by_classes {
        return in_order(sheet, question, d.get(), &classes).map(Found::Chosen);
    }
    back.explain(sheet)?;
    let mut any = back.modulus() == 1;
    for start in classes.starts.iter().filter(|_| back.modulus() != 1) {
        any |= leads_back(sheet, d.get(), back, start, &classes.unit)?;
    }
    match any {
        true => locate(sheet, question, reduced, &classes),
        false => Ok(Found::Points(Vec::new())),
    }
}

/// Whether any solution of a class, with any signs, gives whole values of the old unknowns.
fn leads_back(
    sheet: &mut Sheet,
    d: &Integer,
    back: &Back,
    start: &Pair,
    unit: &Pair,
) -> Done<bool> {
    let modulus = back.modulus();
    let ring = Ring {
        d,
        modulus: Some(&modulus),
    };
    let (step, mut cycle) = (ring.reduced(unit), vec![ring.reduced(start)]);
    while let Some(next) = cycle
        .last()
        .map(|last| ring.times(last, &step))
        .filter(|next| *next != cycle[0])
    {
        sheet.budget.check()?;
        sheet.afford(cycle.len())?;
        cycle.push(next);
    }
    let signs = |point: &Pair| {
        let each = [
            (1, 1, "(+, +)"),
            (1, -1, "(+, −)"),
            (-1, 1, "(−, +)"),
            (-1, -1, "(−, −)"),
        ]
        .into_iter();
        let leads = |&(a, b, _): &(i32, i32, _)| {
            back.at(&Pair::new(
                point.x() * Integer::from(a),
                point.y() * Integer::from(b),
            ))
            .is_some()
        };
        each.filter(leads)
            .map(|(.., name)| name)
            .collect::<Vec<_>>()
    };
    let good: Vec<_> = cycle
        .iter()
        .map(|point| (point, signs(point)))
        .filter(|(_, signs)| !signs.is_empty())
        .collect();
    sheet.step(format_args!("The class of {}", pair(start)), |sums| {
        for point in cycle.iter().filter(|_| cycle.len() <= WRITTEN) {
            ring.show(sums, point, &step);
        }
        let with = |(point, signs): &(&Pair, Vec<&str>)| match signs.len() {
            4 => format!("{point} with any signs"),
            _ => format!("{point} with the signs {}", signs.join(" or ")),
        };
        format!(
            "Only the remainders of {} and {} on division by {modulus} matter, and those of the unit are {step}. \
             Along this class they are {}, and then repeat. {}.",
            back.names[0],
            back.names[1],
            pairs(&cycle),
            match good.is_empty() {
                true => "None leads back to integers, with any signs".into(),
                false => format!("What leads back to integers is {}", list(good.iter().map(with), "and")),
            }
        )
    })?;
    Ok(!good.is_empty())
}

/// Finds each listed solution in a class.
fn locate(
    sheet: &mut Sheet,
    question: &Question,
    Reduced { d, forms, back, .. }: &Reduced,
    classes: &Classes,
) -> Done<Found> {
    let (listed, ring, unit) = (
        (question.listed)()?,
        Ring { d, modulus: None },
        &classes.unit,
    );
    let mut sizes: Vec<Pair> = Vec::new();
    for point in &listed.points {
        let size = Pair::new(forms[0].at(point).absolute(), forms[1].at(point).absolute());
        if !sizes.contains(&size) {
            sizes.push(size);
        }
    }
    for (index, size) in sizes.iter().enumerate() {
        let (mut start, mut times) = (size.clone(), 0);
        while !classes.starts.contains(&start) {
            if *start.x() <= 0 || *start.y() <= 0 {
                return Err(astray());
            }
            (start, times) = (ring.over(&start, unit), times + 1);
        }
        if index >= LOCATED || times == 0 && back.is_plain() {
            continue;
        }
        let title = if times == 0 { "Map back" } else { "Compose" };
        sheet.step(title, |sums| {
            let before = ring.over(size, unit);
            let mut text = match times {
                0 => format!("Take the start {size} itself."),
                1 => format!(
                    "Composing {start} with the unit gives {}.",
                    ring.show(sums, &before, unit)
                ),
                _ => format!(
                    "The {} composition of {start} with the unit goes from {before} to {}.",
                    math::ordinal(&times.into()),
                    ring.show(sums, &before, unit)
                ),
            };
            let is_listed = |new: &&Pair| {
                !back.is_plain() && back.at(new).is_some_and(|old| listed.points.contains(&old))
            };
            for new in with_signs(size).iter().filter(is_listed) {
                text.extend([" ", &back.show(sums, new)]);
            }
            text
        })?;
    }
    Ok(Found::Endless(listed))
}

/// For x² − Dy² = N: the positive solutions that are asked for, modulo any modulus.
fn in_order(
    sheet: &mut Sheet,
    question: &Question,
    d: &Integer,
    Classes { unit, least, .. }: &Classes,
) -> Done<Vec<Pair>> {
    let ring = Ring {
        d,
        modulus: question.modulus,
    };
    let (step, mut all) = (
        ring.reduced(unit),
        Vec::from_iter(least.iter().map(|point| ring.reduced(point))),
    );
    if let Some(modulus) = question.modulus {
        sheet.step(format_args!("Remainders modulo {modulus}"), |_| {
            format!(
                "The bhāvanā only adds and multiplies, so each number can be replaced by its remainder. The unit becomes {step}, and each least solution in turn {}.",
                pairs(&all)
            )
        })?;
    }
    if let Some(nth) = question.nth {
        return leap(sheet, &ring, &step, &all, nth).map(|point| vec![point]);
    }
    let count = match (question.count, &question.bounds[0][1]) {
        (None, None) => return Ok(all),
        (count, _) => count.unwrap_or(u64::MAX).min(MOST_LISTED as u64 + 1) as usize,
    };
    let is_within = |point: &Pair| question.modulus.is_some() || question.keeps(point);
    while all.len() < count && all.iter().all(is_within) {
        let last = &all[all.len() - least.len()];
        let next = ring.times(last, &step);
        sheet.step("Compose", |sums| {
            let order = match all.len() == least.len() && least.len() > 1 {
                true => "In order of size the classes take turns. ",
                false => "",
            };
            let past = if is_within(&next) {
                ""
            } else {
                " That is past the bound, and so are all that follow."
            };
            format!(
                "{order}Composing {} with the unit gives {}.{past}",
                pair(last),
                ring.show(sums, last, &step)
            )
        })?;
        all.push(next);
    }
    Ok(all.into_iter().take_while(is_within).take(count).collect())
}

fn leap(sheet: &mut Sheet, ring: &Ring, unit: &Pair, least: &[Pair], nth: &Integer) -> Done<Pair> {
    let count = Integer::from(least.len());
    let (exponent, class) = (nth - Integer::from(1)).floor_div_mod(&count);
    let start = &least[usize::try_from(&class).expect("it is below the count")];
    sheet.step("Count off", |sums| {
        sums.add(format!("{nth} - 1 = {exponent}*{count} + {class}"));
        format!(
            "In order of size the classes take turns. So the {} solution is {} composed with the unit to the power {}.",
            math::ordinal(nth),
            pair(start),
            number(&exponent)
        )
    })?;
    if exponent == 0 {
        return Ok(start.clone());
    }
    let mut power = unit.clone();
    for (reached, is_square) in ladder(&exponent) {
        let (partner, name) = if is_square {
            (&power, "itself")
        } else {
            (unit, "the unit")
        };
        sheet.step(
            format_args!("The {} power", math::ordinal(&reached)),
            |sums| {
                format!(
                    "Composing {} with {name} gives {}.",
                    pair(&power),
                    ring.show(sums, &power, partner)
                )
            },
        )?;
        power = ring.times(&power, partner);
        sheet.budget.admit(power.x())?;
    }
    sheet.step("Compose", |sums| {
        format!(
            "Composing {} with that power gives {}.",
            pair(start),
            ring.show(sums, start, &power)
        )
    })?;
    Ok(ring.times(start, &power))
}
