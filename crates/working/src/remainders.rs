//! Simultaneous remainders, joined one at a time by the kuṭṭaka.

use crate::kuttaka::{Line, pulverise};
use crate::sheet::{Done, Sheet};
use crate::words::{divided, number};
use varga::Integer;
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
