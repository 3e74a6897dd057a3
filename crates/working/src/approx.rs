//! Fractions close to a number, by the three methods.

use crate::Pair;
use crate::bhavana::Ring;
use crate::cycle::Units;
use crate::expansion::{Expansion, Number, Row};
use crate::sheet::{Done, Sheet, astray};
use crate::words::{fraction, held, norm, number, pair};
use varga::approx::{Approximation, Method, Side};
use varga::arith::Int;
use varga::scf::Kind;
use varga::{Integer, NonSquare};
use varga_report::math;

type Near = Approximation<Integer>;

/// How the answer is picked from a method's fractions.
#[derive(Clone, Copy, Debug)]
pub enum Aim<'a> {
    /// It is the last of a list.
    List,
    /// It is the first with so many decimals right.
    RightTo(u64),
    /// It is the last with a denominator up to this.
    Last(&'a Integer),
    /// It is the closest of all with a numerator and a denominator up to these.
    Closest([Option<&'a Integer>; 2]),
    /// It is the simplest of all within a tolerance.
    Within,
}

impl Aim<'_> {
    fn allows(&self, [p, q]: &[Integer; 2]) -> bool {
        match self {
            Self::Last(most) => q <= *most,
            Self::Closest([top, bottom]) => {
                top.is_none_or(|top| p.absolute() <= *top)
                    && bottom.is_none_or(|bottom| q <= bottom)
            }
            Self::List | Self::RightTo(_) | Self::Within => true,
        }
    }
}

/// The route by a method to its fraction `near`, which is the answer or the last of a list.
/// The aim may be for one side only.
///
/// # Errors
/// The sheet has no more room.
pub fn reach(
    sheet: &mut Sheet,
    value: &dyn Number,
    method: Method,
    (aim, side): (Aim, Option<Side>),
    near: &Near,
) -> Done {
    let target = [near.numerator(), near.denominator()].map(Clone::clone);
    let root = value
        .as_surd()
        .filter(|surd| *surd.constant() == 0 && *surd.coefficient() > 0);
    // √(p/q) in lowest terms.
    let square = root.map(|root| {
        let (p, q) = (
            root.coefficient().squared() * root.radicand(),
            root.denominator().squared(),
        );
        [&p, &q].map(|part| part.over(&p.common_divisor(&q)))
    });
    match (method, &square) {
        (Method::Narayana, Some(square)) => narayana(sheet, square, &target)?,
        (Method::Jnanaraja, Some(square)) => jnanaraja(sheet, square, &target)?,
        (Method::Convergents | Method::Narayana | Method::Jnanaraja, _) => {
            convergents(sheet, value, (aim, side), &target)?
        }
        _ => unreachable!("the library moves in step with this crate"),
    }
    sheet.step("The answer", |sums| {
        let [p, q] = &target;
        let which = match aim {
            Aim::List => "The last fraction of the list".into(),
            Aim::RightTo(places) => format!("The first whose error is below 1e-{places}"),
            Aim::Last(most) => format!("The last with a denominator up to {most}"),
            Aim::Closest(_) => "The closest fraction within the bound".into(),
            Aim::Within => "The simplest fraction within the tolerance".into(),
        };
        let which = side.iter().fold(which, |which: String, side| {
            format!("{which}, from {side},")
        });
        let mut error = match near.error_bound() {
            Some(bound) => format!("It is {} {value}, by less than {bound}", near.side()),
            None => format!("It is {value} exactly"),
        };
        let is_whole = |[_, bottom]: &&[Integer; 2]| *bottom == 1 && near.side() != Side::Exact;
        if let Some([d, _]) = square
            .as_ref()
            .filter(is_whole)
            .filter(|_| sums.has_room([p]))
        {
            sums.add(format!(
                "{} = {}",
                norm(d, p, q),
                p.squared() - d * q.squared()
            ));
            error += &format!(
                ": the error of p/q is ({})/(q(p + q√{d}))",
                math::form(d, ["p", "q"])
            );
        }
        format!("{which} is {}/{}. {error}.", number(p), number(q))
    })
}

fn convergents(
    sheet: &mut Sheet,
    value: &dyn Number,
    (aim, side): (Aim, Option<Side>),
    target: &[Integer; 2],
) -> Done {
    let has_bound = matches!(aim, Aim::Last(_) | Aim::Closest(_));
    let is_last = &|row: &Row| {
        let [.., new] = row.convergents.as_ref().expect("they are followed");
        match has_bound {
            true => !aim.allows(new) && new[1] >= target[1],
            false => new == target || new[1] > target[1],
        }
    };
    let expansion = Expansion {
        value,
        kind: Kind::Regular,
        is_last,
        needs_convergents: true,
    };
    let (row, _) = expansion.walk(sheet)?;
    let [before, last, new] = row.convergents.as_ref().expect("they are followed");
    let shown = |[p, q]: &[Integer; 2]| format!("{}/{}", number(p), number(q));
    if new == target || matches!(aim, Aim::Last(_)) && last == target {
        return Ok(());
    } else if target[1] == 1 && last != target {
        return sheet.step("A whole number", |_| {
            format!("No convergent is needed: of the fractions that are allowed, the whole number {} does best.", target[0])
        });
    }
    let between = |j: &Integer| [0, 1].map(|part| j * &last[part] + &before[part]);
    // The greatest j that the bounds allow, by halving; or else that of the answer.
    let (mut j, mut past) = (Integer::from(0), row.term.a().clone());
    while &past - &j > 1 {
        let middle = (&j + &past) >> 1u32;
        let fits = aim.allows(&between(&middle)) && (has_bound || between(&middle)[1] <= target[1]);
        *(if fits { &mut j } else { &mut past }) = middle;
    }
    let (semi, a) = (between(&j), row.term.a());
    if semi != *target && last != target {
        return Err(astray());
    }
    sheet.step("The semiconvergents", |sums| {
        let start = format!(
            "The best fractions are the convergents and the semiconvergents between them. Those \
             before {} come from putting some j below the last term, {a}, in its place.",
            shown(new)
        );
        if j == 0 {
            return format!("{start} None of them is within the bound, which leaves {}.", shown(last));
        } else if sums.has_room(&semi) {
            for part in [0, 1] {
                sums.add(format!("{j}*{} + {} = {}", last[part], before[part], semi[part]));
            }
        }
        if let Some(side) = side.filter(|_| has_bound) {
            return format!(
                "{start} The greatest j within the bound is {j}, which gives {}. That and the convergent {} are the closest from either side, and {} is the one {side}.",
                shown(&semi), shown(last), shown(target)
            );
        } else if !has_bound {
            return format!("{start} The first whose error is within the tolerance has j = {j}, and is {}.", shown(&semi));
        }
        let why = match (&j << 1u32).cmp(a) {
            std::cmp::Ordering::Less => "j is less than half the term",
            std::cmp::Ordering::Equal => "comparing their errors shows, j being just half the term",
            std::cmp::Ordering::Greater => "j is more than half the term",
        };
        format!(
            "{start} The greatest j within the bound is {j}, which gives {}. That is {} than the convergent {}, as {why}.",
            shown(&semi),
            if semi == *target { "closer" } else { "no closer" },
            shown(last)
        )
    })
}

fn is_target([p, q]: &[Integer; 2], top: &Integer, bottom: &Integer) -> Done<bool> {
    let common = top.common_divisor(bottom);
    let order = bottom.over(&common).cmp(q);
    let is_target = order.is_eq() && top.over(&common) == *p;
    order.is_le().then_some(is_target).ok_or_else(astray)
}

fn narayana(sheet: &mut Sheet, [p, q]: &[Integer; 2], target: &[Integer; 2]) -> Done {
    let d = NonSquare::new(p * q).map_err(|_| astray())?;
    let bottom = math::sum([(q, "y")]);
    sheet.step("The method", |_| {
        format!(
            "If {} = 1, then x/y is just above √{d}, and the more nearly so the greater y is.{}",
            math::form(d.get(), ["x", "y"]),
            if *q == 1 {
                String::new()
            } else {
                format!(" The number is √{d}/{q}, so take x/({bottom}).")
            }
        )
    })?;
    let unit = Units::new(sheet, &d, ["x", "y"])?.least;
    let (ring, mut last) = (
        Ring {
            d: d.get(),
            modulus: None,
        },
        None::<Pair>,
    );
    for place in 0.. {
        let next = last
            .as_ref()
            .map_or(unit.clone(), |last| ring.times(last, &unit));
        sheet
            .at(place)
            .step(format_args!("Fraction {}", place + 1), |sums| {
                let solution = match &last {
                    Some(last) => format!(
                        "Composing {} with the least solution gives {}",
                        pair(last),
                        ring.show(sums, last, &unit)
                    ),
                    None => format!("The least solution is {}", pair(&unit)),
                };
                format!(
                    "{solution}, so the fraction is {}.",
                    fraction(next.x(), &(next.y() * q))
                )
            })?;
        if next.y() * q >= target[1] && is_target(target, next.x(), &(next.y() * q))? {
            break;
        }
        last = Some(next);
    }
    Ok(())
}

fn jnanaraja(sheet: &mut Sheet, [p, q]: &[Integer; 2], target: &[Integer; 2]) -> Done {
    let (d, square) = (p * q, held(p, q));
    let (mut top, mut bottom) = (d.isqrt(), q.clone());
    sheet.at(0).step("Fraction 1", |sums| {
        sums.add(format!("{top}^2 + {} = {d}", &d - top.squared()));
        let number = if *q == 1 {
            String::new()
        } else {
            format!("The number is √{d}/{q}. ")
        };
        format!(
            "{number}The whole part of √{d} is {top}, so start from {}.",
            fraction(&top, &bottom)
        )
    })?;
    for place in 1.. {
        if is_target(target, &top, &bottom)? {
            break;
        }
        let mean = [
            q * top.squared() + p * bottom.squared(),
            (q * &top * &bottom) << 1u32,
        ];
        sheet.at(place).step(format_args!("Fraction {}", place + 1), |sums| {
            if sums.has_room(&mean) {
                let (last, next) = (held(&top, &bottom), held(&mean[0], &mean[1]));
                sums.add(format!("({last} + {square}/{last})/2 = {}", crate::words::bare(&next)));
            }
            format!(
                "The root lies between the last fraction and {} divided by it. Their mean is {}.",
                fraction(p, q),
                fraction(&mean[0], &mean[1])
            )
        })?;
        let common = mean[0].common_divisor(&mean[1]);
        [top, bottom] = mean.map(|part| part.over(&common));
    }
    Ok(())
}
