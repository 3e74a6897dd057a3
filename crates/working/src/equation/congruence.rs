//! Equations that remainders alone rule out.

use super::Question;
use super::squares::Reduced;
use crate::Pair;
use crate::roots::{classes, factors};
use crate::sheet::{Done, Sheet};
use crate::words::{at, divided, list};
use std::collections::BTreeSet;
use varga::Integer;
use varga::arith::Int;
use varga_report::math;

/// The powers of primes that are tried.
const MODULI: [i64; 16] = [2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 19, 23, 25, 27, 32];
/// The trials are written out if there are no more than this.
const WRITTEN: i64 = 18;

/// Writes the one step that is the whole working, if a small modulus shows that there is no solution.
pub fn rules_out(sheet: &mut Sheet, question: &Question) -> Done<bool> {
    let (all, letters @ [x, y]) = (question.conic.coefficients(), question.letters);
    let remainders = |m: i64| -> BTreeSet<i64> {
        let [a, b, c, d, e, f] = all
            .each_ref()
            .map(|k| k.floor_mod(&m.into()).as_i128().unwrap_or(0) as i64);
        let value = |(x, y): (i64, i64)| ((a * x + b * y + d) * x + (c * y + e) * y + f) % m;
        (0..m * m).map(|both| value((both / m, both % m))).collect()
    };
    let Some(m) = MODULI.into_iter().find(|&m| !remainders(m).contains(&0)) else {
        return Ok(false);
    };
    let ([a, b, c, d, e, f], modulus) = (all, &Integer::from(m));
    sheet.step(format_args!("Remainders modulo {m}"), |sums| {
        let why = format!("Those depend only on the remainders of {x} and {y}, so it is enough to try 0 to {}.", m - 1);
        if *b != 0 {
            for both in (0..m * m).filter(|_| m * m <= WRITTEN) {
                let point = Pair::new((both / m).into(), (both % m).into());
                let (left, value) = question.put_in(&point);
                sums.add(format!("{left} = {}", divided(&value, modulus)));
            }
            return format!(
                "Look at the remainders of {} on division by {m}. {why} They leave {}, and never 0. So there is no solution.",
                math::conic(all, letters),
                list(remainders(m), "or")
            );
        }
        let sides = [[0.into(), d.clone(), a.clone()], [-f, -e, -c]];
        let [left, right] = sides.each_ref().map(|side @ [constant, linear, square]| {
            let each = (0..m).map(Integer::from).map(|t| {
                let value = (square * &t + linear) * &t + constant;
                if 2 * m <= WRITTEN && (*square != 0 || *linear != 0) {
                    sums.add(format!("{} = {}", at(side, &t), divided(&value, modulus)));
                }
                value.floor_mod(modulus)
            });
            list(each.collect::<BTreeSet<_>>(), "or")
        });
        format!(
            "Write the equation as {} = {}, and look at the remainders on division by {m}. {why} \
             The left side leaves {left}, and the right side {right}. They never agree, so there is no solution.",
            math::polynomial(&sides[0], x),
            math::polynomial(&sides[1], y)
        )
    })?;
    Ok(true)
}

/// The same for a larger modulus that divides D, modulo which N is no square.
pub fn is_no_square(
    sheet: &mut Sheet,
    question: &Question,
    Reduced { d, n, back, .. }: &Reduced,
) -> Done<bool> {
    let Some(m) = question.obstacle.filter(|m| d.try_over(m).is_some()) else {
        return Ok(false);
    };
    let primes = factors(sheet, m, question.hints)?;
    if !classes(sheet, &[1.into(), 0.into(), -*n], &primes)?.is_empty() {
        return Ok(false);
    }
    sheet.step(format_args!("Remainders modulo {m}"), |sums| {
        sums.add(format!("{d} = {}*{m}", d.over(m)));
        sums.add(format!("{n} = {}", divided(n, m)));
        format!(
            "{m} divides {d}, so on division by {m} the square {}² would leave {}, as {n} does. No square does, as trying 0 to {} shows.",
            back.names[0],
            n.floor_mod(m),
            m >> 1u32
        )
    })?;
    Ok(true)
}
