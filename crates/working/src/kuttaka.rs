//! The kuṭṭaka as Bhāskara does it: only positive numbers are folded, and signs come afterwards.

use crate::Letters;
use crate::sheet::{Done, Sheet, Sums};
use crate::words::{divided, filled, list};
use varga::arith::Int;
use varga::kuttaka::Working;
use varga::{Budget, Integer, Limit};
use varga_report::math;

/// So many divisions, or folds that no figure shows, make one step.
const AT_ONCE: usize = 10;

/// The least multiplier and its quotient, and what each gains from one solution to the next.
pub(crate) struct Line {
    pub least: [Integer; 2],
    pub steps: [Integer; 2],
}

fn equation([a, b, c]: [&Integer; 3], [u, v]: Letters) -> String {
    format!("{} = {}", math::sum([(a, u), (c, "")]), math::sum([(b, v)]))
}

/// How often casting out takes the divisor from the lower number, and what it leaves of the lower
/// and of the upper.
fn cast_out(working: &Working<Integer>) -> (Integer, [Integer; 2]) {
    let (times, lower) = working.lower().floor_div_mod(working.divisor());
    let upper = working.upper() - &times * working.dividend();
    (times, [lower, upper])
}

/// The creeper that is folded for these three, if there is a solution and anything to divide.
///
/// # Errors
/// The budget ran out.
pub fn creeper(given: [&Integer; 3], budget: &Budget) -> Result<Option<Working<Integer>>, Limit> {
    let [a, b, c] = given.map(Int::absolute);
    let whole = Working::new(&a, &b, &c, budget)?;
    match whole.filter(|working| *working.divisor() != 1) {
        Some(working) if cast_out(&working).1[1] < 0 => {
            Working::new(&a, &b, &c.floor_mod(&b), budget)
        }
        working => Ok(working),
    }
}

/// Solves dividend·u + additive = divisor·v.
///
/// # Errors
/// The sheet has no more room.
pub fn solve(sheet: &mut Sheet, given @ [a, b, c]: [&Integer; 3]) -> Done {
    if *b == 0 {
        return sheet.step("The answer", |sums| {
            let start = "With a divisor of 0 there is nothing to pulverise";
            match (-c).try_over(a) {
                Some(u) => {
                    sums.add(format!("{a}*{u} + {c} = 0"));
                    format!("{start}: u = {u}, and v can be any integer.")
                }
                None if *c == 0 => format!("{start}: the equation is 0 = 0, so any u and v do."),
                None => format!(
                    "{start}: no multiple of {a} is {}, so there is no solution.",
                    -c
                ),
            }
        });
    }
    let Some(Line {
        least: [u, v],
        steps,
    }) = pulverise(sheet, given, ["u", "v"], true)?
    else {
        return Ok(());
    };
    sheet.step("The answer", |sums| {
        let left = filled([(a, u.to_string()), (c, String::new())]);
        sums.add(format!("{left} = {b}*{v}"));
        format!(
            "The multiplier (guṇa) is u = {u}, and the quotient (labdhi) is v = {v}. Adding {} to u \
             and {} to v keeps the equation true. These two are coprime, so no smaller change does.",
            steps[0], steps[1]
        )
    })
}

/// For a divisor that is not 0. If the creeper `is_drawn`, each fold is a step.
pub(crate) fn pulverise(
    sheet: &mut Sheet,
    given: [&Integer; 3],
    letters @ [u, v]: Letters,
    is_drawn: bool,
) -> Done<Option<Line>> {
    let Some([a, b, c]) = reduce(sheet, given, letters)? else {
        return Ok(None);
    };
    let steps = [b.clone(), a.clone()];
    let Some(working) = creeper([&a, &b, &c], sheet.budget)? else {
        sheet.step("A divisor of 1", |_| {
            format!("Any {u} gives a whole {v}, so there is nothing to pulverise: {u} = 0 gives {v} = {c}.")
        })?;
        let least = [0.into(), c];
        return Ok(Some(Line { least, steps }));
    };
    let (size, folded) = (a.absolute(), working.additive());
    let spared = (c.absolute() - folded).over(&b);
    if a < 0 || c < 0 {
        sheet.step("Set the signs aside", |_| {
            let positive = equation([&size, &b, &c.absolute()], letters);
            format!("The rule is for positive numbers, so first solve {positive}. The signs come back at the end.")
        })?;
    }
    if spared > 0 {
        sheet.step("Reduce the additive", |sums| {
            sums.add(format!("{} = {}", c.absolute(), divided(&c.absolute(), &b)));
            format!(
                "So large an additive would leave a negative number in the casting out. It holds \
                 the divisor {}, which only adds {spared} to {v}. So work with the rest, {folded}.",
                times(&spared)
            )
        })?;
    }
    fold(sheet, &working, is_drawn)?;
    let mut pair = Folded::new(sheet, &working, letters, is_drawn)?;
    if spared > 0 {
        let (before, after) = (pair.v.clone(), &pair.v + &spared);
        sheet.step("Restore the additive", |sums| {
            sums.add(format!("{before} + {spared} = {after}"));
            format!("For the whole additive {v} gains the {spared} that was put by: {v} = {after}.")
        })?;
        pair.v = after;
    }
    if c < 0 {
        let why = format!(
            "For {}, in which the additive is subtracted,",
            equation([&size, &b, &c], letters)
        );
        pair.take_from_divisors(sheet, "The subtractive", &why, false)?;
    }
    if a < 0 {
        let why = format!(
            "For {}, in which the dividend is negative,",
            equation([&a, &b, &c], letters)
        );
        pair.take_from_divisors(sheet, "The negative dividend", &why, true)?;
    }
    let least = [pair.u, pair.v];
    Ok(Some(Line { least, steps }))
}

fn times(count: &Integer) -> String {
    match count.as_i128() {
        Some(1) => "once".into(),
        Some(2) => "twice".into(),
        _ => format!("{count} times"),
    }
}

/// The quotient and the remainder of each mutual division, down to this remainder.
fn divisions(a: &Integer, b: &Integer, last: u64) -> impl Iterator<Item = [Integer; 2]> {
    let next = |[above, below]: &[Integer; 2]| {
        (*below != 0).then(|| [below.clone(), above.floor_mod(below)])
    };
    std::iter::successors(Some([a.clone(), b.clone()]), next)
        .take_while(move |[_, below]| *below > last)
}

fn division(sums: &mut Sums, [above, below]: &[Integer; 2]) {
    if sums.has_room([above, below]) {
        sums.add(format!("{above} = {}", divided(above, below)));
    }
}

/// The same equation with a positive divisor that is coprime to the dividend, if it has a solution.
fn reduce(sheet: &mut Sheet, given: [&Integer; 3], letters: Letters) -> Done<Option<[Integer; 3]>> {
    let [a, b, c] = given.map(|number| number * Integer::from(given[1].sgn()));
    if *given[1] < 0 {
        sheet.step("Change the signs", |_| {
            format!(
                "The divisor must be positive, so change every sign: {}.",
                equation([&a, &b, &c], letters)
            )
        })?;
    }
    let common = a.common_divisor(&b);
    if common == 1 {
        return Ok(Some([a, b, c]));
    }
    let reduced = c
        .try_over(&common)
        .map(|c| [a.over(&common), b.over(&common), c]);
    sheet.step("The common divisor", |sums| {
        let some: Vec<_> = divisions(&a.absolute(), &b, 0).take(2 * AT_ONCE + 1).collect();
        if some.len() <= 2 * AT_ONCE {
            some.iter().for_each(|pair| division(sums, pair));
        }
        let found = format!(
            "Divide {} and {b} by each other until nothing remains: the last divisor, {common}, divides both.",
            a.absolute()
        );
        let Some(reduced) = &reduced else {
            sums.add(format!("{c} = {}", divided(&c, &common)));
            return format!("{found} It would have to divide the additive {c} too, and does not, so there is no solution.");
        };
        for (whole, part) in [&a, &b, &c].into_iter().zip(reduced) {
            sums.add(format!("{whole}/{common} = {part}"));
        }
        format!("{found} It divides the additive too, which leaves {}.", equation(reduced.each_ref(), letters))
    })?;
    Ok(reduced)
}

/// Some items at a time.
fn batches<T>(mut items: impl Iterator<Item = T>, size: usize) -> impl Iterator<Item = Vec<T>> {
    std::iter::from_fn(move || {
        Some(Vec::from_iter(items.by_ref().take(size))).filter(|batch| !batch.is_empty())
    })
}

fn fold(sheet: &mut Sheet, working: &Working<Integer>, is_drawn: bool) -> Done {
    let (a, b) = (working.dividend(), working.divisor());
    for (index, batch) in batches(divisions(a, b, 1), AT_ONCE).enumerate() {
        sheet.step("Mutual division", |sums| {
            batch.iter().for_each(|pair| division(sums, pair));
            match index {
                0 => format!(
                    "Divide the dividend (bhājya) {a} by the divisor (hāra) {b}, then each divisor \
                     by its remainder, until 1 remains."
                ),
                _ => "Go on dividing each divisor by its remainder.".into(),
            }
        })?;
    }
    if is_drawn {
        sheet.at(0);
    }
    sheet.step("The creeper", |_| {
        format!(
            "Write the quotients one below another, then the additive (kṣepa), then 0. This is the creeper (vallī): {}.",
            list(working.creeper(), "and")
        )
    })?;
    let size = if is_drawn { 1 } else { AT_ONCE };
    for (index, batch) in batches(working.folds(), size).enumerate() {
        if is_drawn {
            sheet.at(index + 1);
        }
        sheet.step("Fold", |sums| {
            for fold in &batch {
                let (above, by, last) = (fold.above(), fold.last_but_one(), fold.last());
                if sums.has_room([fold.result()]) {
                    sums.add(format!("{above}*{by} + {last} = {}", fold.result()));
                }
            }
            match index {
                0 => {
                    "Multiply the last number but one by the one above it, and add the last. Put \
                      the result in place of the one above, and strike out the last. Go on until \
                      two are left: each fold undoes one division."
                }
                _ => "Again: the one above, times the last but one, plus the last.",
            }
            .into()
        })?;
    }
    Ok(())
}

/// A multiplier and a quotient on their way, with the dividend and the divisor that they go with.
struct Folded<'a> {
    a: Integer,
    b: Integer,
    u: Integer,
    v: Integer,
    letters: Letters<'a>,
}

impl<'a> Folded<'a> {
    /// The solution of the equation that was folded.
    fn new(
        sheet: &mut Sheet,
        working: &Working<Integer>,
        letters @ [x, y]: Letters<'a>,
        is_drawn: bool,
    ) -> Done<Self> {
        let (a, b, upper, lower) = (
            working.dividend(),
            working.divisor(),
            working.upper(),
            working.lower(),
        );
        let ((count, [u, v]), quotients) = (cast_out(working), working.creeper().len() - 2);
        if is_drawn {
            sheet.at(quotients + 1);
        }
        sheet.step("Cast out", |sums| {
            let start = format!("The folding leaves {upper} above, for {y}, and {lower} below, for {x}.");
            if count == 0 {
                return format!("{start} The lower is less than the divisor, so there is nothing to cast out.");
            }
            sums.add(format!("{upper} - {count}*{a} = {v}"));
            sums.add(format!("{lower} - {count}*{b} = {u}"));
            format!(
                "{start} The divisor {b} goes into the lower {}. Take it out, and take the dividend \
                 {a} out of the upper just as often, so that the two sides lose the same. That \
                 leaves {v} and {u}.",
                times(&count)
            )
        })?;
        let (a, b) = (a.clone(), b.clone());
        let mut pair = Self {
            a,
            b,
            u,
            v,
            letters,
        };
        if working.is_odd() {
            let why = format!(
                "Each division changes the sign of the additive, and their number, {quotients}, is odd. To change it back,"
            );
            pair.take_from_divisors(sheet, "An odd creeper", &why, false)?;
        }
        Ok(pair)
    }

    /// This changes the sign of the additive, or with the quotient `negated` that of the dividend.
    fn take_from_divisors(
        &mut self,
        sheet: &mut Sheet,
        title: &str,
        why: &str,
        negated: bool,
    ) -> Done {
        let ([x, y], b) = (self.letters, &self.b);
        let (u, rest) = (b - &self.u, &self.a - &self.v);
        let v = if negated { -&rest } else { rest.clone() };
        sheet.step(title, |sums| {
            sums.add(format!("{b} - {} = {u}", self.u));
            sums.add(format!("{} - {} = {rest}", self.a, self.v));
            format!(
                "{why} take ({x}, {y}) = ({}, {}) from the divisor and the dividend, ({b}, {}){}. That gives ({u}, {v}).",
                self.u,
                self.v,
                self.a,
                if negated { ", and change the sign of the quotient" } else { "" }
            )
        })?;
        if negated {
            self.a = -&self.a;
        }
        (self.u, self.v) = (u, v);
        if self.u < *b {
            return Ok(());
        }
        let v = &self.v - &self.a;
        sheet.step("Cast out once more", |sums| {
            sums.add(format!("{b} - {b} = 0"));
            sums.add(format!("{} - {} = {v}", self.v, self.a));
            format!("Now {x} is the divisor itself. Cast that out, and the dividend out of {y}, which leaves (0, {v}).")
        })?;
        (self.u, self.v) = (0.into(), v);
        Ok(())
    }
}
