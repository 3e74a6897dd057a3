//! Simultaneous remainders, joined one at a time by the kuṭṭaka.

use crate::kuttaka::{Line, pulverise};
use crate::sheet::{Done, Sheet};
use crate::words::{divided, number};
use varga::Integer;
use varga::arith::Int;
use varga::kuttaka::Congruence;
use varga_report::math;

/// Finds the least n that leaves each remainder.
///
/// # Errors
/// The sheet has no more room.
pub fn join(sheet: &mut Sheet, given: &[Congruence<Integer>]) -> Done {
    let mut rest = given.iter().map(|one| (one.remainder(), one.modulus()));
    let first = rest.next().map(|(r, m)| (r.clone(), m.clone()));
    let (mut value, mut modulus) = first.unwrap_or((0.into(), 1.into()));
    for (remainder, divisor) in rest {
        let additive = &value - remainder;
        sheet.step(format_args!("Bring in the divisor {divisor}"), |sums| {
            sums.add(format!("{value} - {remainder} = {additive}"));
            format!(
                "So far n = {}. To leave {remainder} on division by {divisor}, it must also be {}. \
                 Setting the two equal gives the kuṭṭaka {}.",
                math::sum([(&modulus, "u"), (&value, "")]),
                math::sum([(divisor, "v"), (remainder, "")]),
                math::kuttaka("u", [&modulus, divisor, &additive])
            )
        })?;
        let line = pulverise(sheet, [&modulus, divisor, &additive], ["u", "v"], false)?;
        let Some(Line {
            least: [u, _],
            steps: [step, _],
        }) = line
        else {
            return sheet.step("The answer", |_| {
                format!("No number leaves {remainder} on division by {divisor} and also the earlier remainders. There is no solution.")
            });
        };
        let (next, period) = (&modulus * &u + &value, &modulus * &step);
        sheet.step("Put it back", |sums| {
            sums.add(format!("{modulus}*{u} + {value} = {next}"));
            sums.add(format!("{modulus}*{step} = {period}"));
            format!("The least u is {u}, and the others are {step} apart. So the least n is now {next}, and the others are {period} apart.")
        })?;
        (value, modulus) = (next, period);
    }
    sheet.step("The answer", |sums| {
        if sums.has_room([&value]) {
            for one in given {
                sums.add(format!("{value} = {}", divided(&value, one.modulus())));
            }
        }
        format!(
            "The least n is {}. All the others differ from it by multiples of {}.",
            number(&value),
            number(&modulus)
        )
    })
}

/// For a remainder that no integer leaves, and the reason.
///
/// # Errors
/// The sheet has no more room.
pub fn never(sheet: &mut Sheet, reason: &str) -> Done {
    sheet.step("The answer", |_| format!("There is no solution: {reason}."))
}

/// Finds the fraction with a residue whose terms are at most √(M/2), which is `found` if it exists.
///
/// # Errors
/// The sheet has no more room.
pub fn fraction(
    sheet: &mut Sheet,
    residue: &Congruence<Integer>,
    found: Option<&(Integer, Integer)>,
) -> Done {
    let (n, modulus) = (residue.remainder(), residue.modulus());
    let most = (modulus >> 1u32).isqrt();
    let (mut before, mut last) = ([modulus.clone(), 0.into()], [n.clone(), 1.into()]);
    while last[0] > most {
        let quotient = before[0].floor_div(&last[0]);
        let next = [0, 1].map(|part| &before[part] - &quotient * &last[part]);
        sheet.step("Divide", |sums| {
            if sums.has_room([modulus]) {
                (0..2).for_each(|part| sums.add(format!("{} - {quotient}*{} = {}", before[part], last[part], next[part])));
            }
            format!(
                "In the mutual division of the modulus and n, each remainder is n times some q, but for a multiple of the modulus. \
                 The next is {}, with q = {}.",
                number(&next[0]),
                number(&next[1])
            )
        })?;
        before = std::mem::replace(&mut last, next);
    }
    sheet.step("The fraction", |_| {
        let start = format!("{} is the first remainder up to √(M/2), whose whole part is {}. Only it, over its q, can be such a fraction", number(&last[0]), number(&most));
        match found {
            Some((top, bottom)) => format!("{start}: {}/{}.", number(top), number(bottom)),
            None => format!("{start}. But its q is too large, or shares a factor with it, so there is no solution."),
        }
    })
}
