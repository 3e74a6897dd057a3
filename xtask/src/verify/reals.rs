//! Real numbers, against `gp`'s `contfrac` and `bestappr`.

use super::{Checked, Tally};
use crate::gp;
use anyhow::ensure;
use fastrand::Rng;
use varga::approx::{Goal, best};
use varga::scf::{Real, first_terms};
use varga::{Budget, Integer};
use varga_notation::Reader;

const TERMS: u64 = 400;

/// A positive number, in words that both programs read.
fn positive(random: &mut Rng, depth: u32) -> String {
    let (p, q) = (random.u32(2..30), random.u32(2..9));
    if depth == 0 {
        return [
            "Pi".into(),
            "exp(1)".into(),
            format!("({p}/{q})"),
            format!("sqrt({p})"),
        ][random.usize(..4)]
        .clone();
    }
    let (a, b) = (positive(random, depth - 1), positive(random, depth - 1));
    match random.u8(..8) {
        0 => format!("({a} + {b})"),
        1 => format!("({a} * {b})"),
        2 => format!("({a} / {b})"),
        3 => format!("log(1 + {a})"),
        4 => format!("exp(1/(1 + {a}) - 1/(2 + {b}))"),
        5 => format!("({a})^({}/{q})", random.i32(-5..9)),
        6 => format!("({a})^(1/(1 + {b}))"),
        _ => format!("sqrt({a})"),
    }
}

fn against_gp() -> Checked {
    let (random, budget) = (&mut Rng::with_seed(61), Budget::new());
    let reader = Reader::new(Reader::DEFAULT_MAX_DIGITS, &budget);
    let (mut script, mut cases) = (String::from("default(realprecision, 3000);\n"), Vec::new());
    for index in 0..400 {
        let text = format!(
            "{} - {}/1",
            positive(random, index % 4),
            positive(random, index % 2)
        );
        let value = reader.number(&text)?.value;
        // gp's floats cannot tell where a fraction ends.
        if value.as_surd().is_some_and(|surd| surd.is_rational()) {
            continue;
        }
        let most = Integer::from(random.u128(1..) >> random.u32(..120));
        let terms: Vec<_> = first_terms(&value, TERMS, &budget)?
            .iter()
            .map(Integer::to_string)
            .collect();
        let near = best(&value, &Goal::MaxDenominator(most.clone()), &budget)?;
        let one_in = near.error_below_one_in().unwrap_or_default();
        // bestappr gives the last convergent that fits. The closest fraction is that or its
        // neighbour, with the greatest denominator that fits, on the other side.
        script += &format!(
            "x = {text}; print1(contfrac(x)[1..{TERMS}]); c = bestappr(x, {most}); \
             p = numerator(c); q = denominator(c); s = sign(x - c); \
             t = {most} - lift({most} + s / Mod(p, q)); o = (p * t + s) / q / t; \
             if(abs(x - o) < abs(x - c), c = o); \
             print(\" \", numerator(c), \"/\", denominator(c), \" \", floor(1 / abs(x - c)))\n"
        );
        cases.push((text, format!("[{}] {near} {one_in}", terms.join(", "))));
    }
    let theirs = gp::run(&script)?;
    ensure!(
        theirs.lines().count() == cases.len(),
        "gp did not answer each case"
    );
    for ((text, ours), theirs) in cases.iter().zip(theirs.lines()) {
        ensure!(ours == theirs, "{text}: {ours}, but gp has {theirs}");
    }
    Ok(cases.len() as u64)
}

pub fn record(tally: &mut Tally) {
    tally.record("real numbers, against contfrac and bestappr", against_gp());
}
