//! Brahmagupta's compositions, with their sums.

use crate::sheet::{Done, Sheet, Sums};
use crate::words::{bare, divided, filled, fraction, held, norm, pair};
use crate::{Letters, Pair};
use varga::Integer;
use varga::arith::Int;
use varga::bhavana::{Fraction, Move, Operation, RationalTriple, Triple};
use varga_report::math;

type Rational = RationalTriple<Integer>;

const RULE: &str = "(x₁x₂ + Dy₁y₂, x₁y₂ + x₂y₁; k₁k₂)";

fn shown(triple: &Rational) -> String {
    let [x, y, k] = [triple.x(), triple.y(), triple.k()]
        .map(|part| fraction(part.numerator(), part.denominator()));
    format!("({x}, {y}; {k})")
}

/// x, y and k of each triple as they stand in a sum, if there is room for them.
fn parts<const N: usize>(sums: &mut Sums, triples: [&Rational; N]) -> Option<[[String; 3]; N]> {
    let parts = triples.map(|triple| [triple.x(), triple.y(), triple.k()]);
    let numbers = parts
        .iter()
        .flatten()
        .flat_map(|part| [part.numerator(), part.denominator()]);
    let write = |part: &Fraction<Integer>| held(part.numerator(), part.denominator());
    sums.has_room(numbers)
        .then(|| parts.each_ref().map(|parts| parts.each_ref().map(write)))
}

fn check(sums: &mut Sums, triple: &Rational) {
    if let Some([[x, y, k]]) = parts(sums, [triple]) {
        sums.add(format!("{} = {}", norm(triple.d(), x, y), bare(&k)));
    }
}

fn by_sum(sums: &mut Sums, triples: [&Rational; 3]) {
    if let Some([[a, b, k], [p, q, l], [x, y, kl]]) = parts(sums, triples) {
        let d = triples[0].d();
        sums.add(format!("{a}*{p} + {d}*{b}*{q} = {}", bare(&x)));
        sums.add(format!("{a}*{q} + {p}*{b} = {}", bare(&y)));
        sums.add(format!("{k}*{l} = {}", bare(&kl)));
    }
}

/// A triple to start from.
///
/// # Errors
/// The sheet has no more room, as for each function here.
pub fn given(sheet: &mut Sheet, triple: &Rational) -> Done {
    sheet.step("The additive", |sums| {
        check(sums, triple);
        let form = math::form(triple.d(), ["x", "y"]);
        format!(
            "The given roots make k = {form}, and so the triple (x, y; k) = {}.",
            shown(triple)
        )
    })
}

/// What a triple is composed with.
fn shown_beside(triple: &Rational, partner: &Rational) -> String {
    match partner == triple {
        true => "itself".into(),
        false => shown(partner),
    }
}

/// Two triples, and their composition by sum.
pub fn sum(sheet: &mut Sheet, triples @ [first, second, result]: [&Rational; 3]) -> Done {
    sheet.step("Compose by sum", |sums| {
        by_sum(sums, triples);
        let second = shown_beside(first, second);
        format!(
            "Compose {} with {second} by the bhāvanā {RULE}. That gives {}.",
            shown(first),
            shown(result)
        )
    })
}

/// Two triples, and their composition by difference.
pub fn difference(sheet: &mut Sheet, triples @ [first, second, result]: [&Rational; 3]) -> Done {
    sheet.step("Compose by difference", |sums| {
        if let Some([[a, b, k], [p, q, l], [x, y, kl]]) = parts(sums, triples) {
            let (d, one) = (first.d(), &Integer::from(1));
            let products = [
                (format!("{a}*{p}"), format!("{d}*{b}*{q}"), x, [first.x(), second.x(), first.y(), second.y()], d),
                (format!("{a}*{q}"), format!("{p}*{b}"), y, [first.x(), second.y(), second.x(), first.y()], one),
            ];
            for (left, right, size, [a, b, p, q], times) in products {
                let is_less = a.numerator() * b.numerator() * p.denominator() * q.denominator()
                    < times * p.numerator() * q.numerator() * a.denominator() * b.denominator();
                let (greater, lesser) = if is_less { (right, left) } else { (left, right) };
                sums.add(format!("{greater} - {lesser} = {}", bare(&size)));
            }
            sums.add(format!("{k}*{l} = {}", bare(&kl)));
        }
        format!(
            "Compose {} with {} by the bhāvanā (x₁x₂ − Dy₁y₂, x₁y₂ − x₂y₁; k₁k₂). In each \
             difference take the lesser from the greater, since only the squares count. That gives {}.",
            shown(first),
            shown(second),
            shown(result)
        )
    })
}

/// A triple, and the same with its roots multiplied by top/bottom.
pub fn scale(
    sheet: &mut Sheet,
    triples @ [from, result]: [&Rational; 2],
    [top, bottom]: [&Integer; 2],
) -> Done {
    let (title, verb, sign, by) = match *top == 1 && *bottom != 1 {
        true if *bottom == 2 => ("Halve the roots", "Dividing", '/', held(bottom, top)),
        true => ("Scale down", "Dividing", '/', held(bottom, top)),
        false => ("Scale", "Multiplying", '*', held(top, bottom)),
    };
    sheet.step(title, |sums| {
        if let Some([old, new]) = parts(sums, triples) {
            for ((old, new), power) in old.iter().zip(&new).zip(["", "", "^2"]) {
                sums.add(format!("{old}{sign}{by}{power} = {}", bare(new)));
            }
        }
        format!(
            "{verb} both roots of {} by {} {} the additive by its square. That gives {}.",
            shown(from),
            bare(&by),
            if sign == '/' { "divides" } else { "multiplies" },
            shown(result)
        )
    })
}

/// A power, by squaring.
pub fn power(sheet: &mut Sheet, base: &Rational, exponent: u64) -> Done {
    if exponent < 2 {
        return sheet.step("The power", |_| match exponent {
            0 => {
                "The 0th power of any triple is (1, 0; 1), which changes nothing in a composition."
                    .into()
            }
            _ => format!("The 1st power of {} is that triple itself.", shown(base)),
        });
    }
    let mut last = base.clone();
    for (reached, is_square) in ladder(&exponent.into()) {
        let partner = if is_square { &last } else { base };
        let next = last.compose(partner).expect("D is the same");
        sheet.step(
            format_args!("The {} power", math::ordinal(&reached)),
            |sums| {
                by_sum(sums, [&last, partner, &next]);
                let with = match is_square {
                    true => "itself, which doubles the exponent".into(),
                    false => format!("{}, which adds 1 to the exponent", shown(base)),
                };
                format!(
                    "Compose {} with {with}. The bhāvanā {RULE} gives {}.",
                    shown(&last),
                    shown(&next)
                )
            },
        )?;
        last = next;
    }
    Ok(())
}

/// The exponents on the way up to one, each with whether it is twice the last.
pub(crate) fn ladder(exponent: &Integer) -> impl Iterator<Item = (Integer, bool)> {
    (0..exponent.bit_length().saturating_sub(1))
        .rev()
        .flat_map(move |bit| {
            let (reached, doubled) = (exponent >> bit, (exponent >> (bit + 1)) << 1u32);
            let odd = (reached != doubled).then_some((reached, false));
            [(doubled, true)].into_iter().chain(odd)
        })
}

/// A triple, and what Bhāskara's lemma makes of it with m = top/bottom.
pub fn lemma(
    sheet: &mut Sheet,
    triples @ [from, result]: [&Rational; 2],
    [top, bottom]: [&Integer; 2],
) -> Done {
    sheet.step("Bhāskara's lemma", |sums| {
        let (d, m, k) = (from.d(), held(top, bottom), from.k());
        let size = held(&k.numerator().absolute(), k.denominator());
        if let Some([[x, y, k], [new_x, new_y, new_k]]) = parts(sums, triples) {
            sums.add(format!("({x}*{m} + {d}*{y})/{size} = {}", bare(&new_x)));
            sums.add(format!("({x} + {y}*{m})/{size} = {}", bare(&new_y)));
            sums.add(format!("({m}^2 - {d})/{k} = {}", bare(&new_k)));
        }
        format!(
            "Compose {} with (m, 1; m² − D) for m = {}, and divide the roots by |k|. The new triple \
             is ((xm + Dy)/|k|, (x + ym)/|k|; (m² − D)/k) = {}.",
            shown(from),
            bare(&m),
            shown(result)
        )
    })
}

/// One move of a shortcut.
pub fn make(sheet: &mut Sheet, done: &Move<Integer>) -> Done {
    let (from, result, one) = (done.operand(), done.triple(), &Integer::from(1));
    let (title, why) = match done.operation() {
        Operation::Halve => return scale(sheet, [from, result], [one, &2.into()]),
        Operation::ScaleDown => {
            return scale(sheet, [from, result], [one, &from.k().numerator().isqrt()]);
        }
        Operation::Formula => return formula(sheet, from, result),
        Operation::ComposeEquals if from.as_integral().is_none() => (
            "Compose with itself",
            "The roots are not whole, but a power of this triple has whole ones.",
        ),
        Operation::ComposeEquals if *from.k().numerator() == -1 => {
            ("Compose with itself", "The square of the additive -1 is 1.")
        }
        Operation::ComposeEquals => (
            "Compose with itself",
            "This makes the additive a square, and gives roots that can be scaled down.",
        ),
        Operation::ComposeUnequals => (
            "Compose the last two",
            "The square still has halves, but the cube has none.",
        ),
        Operation::ComposeEarlier => (
            "Compose with the first",
            "Both additives are ±4, and 4 will divide the new roots.",
        ),
        Operation::ComposeMirrors => (
            "Compose the mirror pair",
            "Two triples with the same |k| stand on either side of the middle of the cycle, and \
             |k| divides the roots of their composition. One may be where the other m of the last \
             turn leads.",
        ),
        _ => unreachable!("the library moves in step with this crate"),
    };
    let partner = done.partner().unwrap_or(from);
    sheet.step(title, |sums| {
        by_sum(sums, [from, partner, result]);
        let with = shown_beside(from, partner);
        format!(
            "{why} The bhāvanā {RULE} of {} with {with} gives {}.",
            shown(from),
            shown(result)
        )
    })
}

fn formula(sheet: &mut Sheet, from: &Rational, result: &Rational) -> Done {
    let is_positive = *from.k().numerator() > 0;
    sheet.step("Brahmagupta's formula", |sums| {
        if let Some([[x, y, _], [new_x, new_y, _]]) = parts(sums, [from, result]) {
            let [new_x, new_y] = [&new_x, &new_y].map(|root| bare(root));
            if is_positive {
                sums.add(format!("{x}*({x}^2 - 3)/2 = {new_x}"));
                sums.add(format!("{y}*({x}^2 - 1)/2 = {new_y}"));
            } else {
                let plus = |term: i32| from.x().numerator().squared() + Integer::from(term);
                let r = held(&(plus(3) * plus(1)), &2.into());
                sums.add(format!("({x}^2 + 3)*({x}^2 + 1)/2 = {}", bare(&r)));
                sums.add(format!("({x}^2 + 2)*({r} - 1) = {new_x}"));
                sums.add(format!("{x}*{y}*{r} = {new_y}"));
            }
        }
        let (formula, power) = match is_positive {
            true => (
                "For k = 4 the new roots are x(x² − 3)/2 and y(x² − 1)/2",
                "cube",
            ),
            false => (
                "For k = -4, put r = (x² + 3)(x² + 1)/2; the new roots are (x² + 2)(r − 1) and xyr",
                "sixth power",
            ),
        };
        format!(
            "{formula}. They are the {power} of (x/2, y/2) in one step. So {} gives {}.",
            shown(from),
            shown(result)
        )
    })
}

/// The last triple.
pub fn answer(sheet: &mut Sheet, triple: &Rational) -> Done {
    sheet.step("The answer", |sums| {
        check(sums, triple);
        format!("The last triple is (x, y; k) = {}.", shown(triple))
    })
}

/// The bhāvanā of pairs whose additives go without saying, modulo any modulus.
pub(crate) struct Ring<'a> {
    pub d: &'a Integer,
    pub modulus: Option<&'a Integer>,
}

impl Ring<'_> {
    fn whole(&self, a: &Pair, b: &Pair) -> Pair {
        Pair::new(
            a.x() * b.x() + self.d * a.y() * b.y(),
            a.x() * b.y() + b.x() * a.y(),
        )
    }

    pub fn reduced(&self, point: &Pair) -> Pair {
        point.map(|value| {
            self.modulus
                .map_or_else(|| value.clone(), |m| value.floor_mod(m))
        })
    }

    pub fn times(&self, a: &Pair, b: &Pair) -> Pair {
        self.reduced(&self.whole(a, b))
    }

    /// By the inverse of a solution of x² − Dy² = 1.
    pub fn over(&self, a: &Pair, unit: &Pair) -> Pair {
        self.times(a, &Pair::new(unit.x().clone(), -unit.y()))
    }

    /// Adds the sums of a composition, and gives its result in words.
    pub fn show(&self, sums: &mut Sums, a: &Pair, b: &Pair) -> String {
        let whole = self.whole(a, b);
        if sums.has_room([a.x(), a.y(), b.x(), b.y()]) {
            let result = whole.map(|value| {
                self.modulus
                    .map_or(value.to_string(), |m| divided(value, m))
            });
            let (x, y, size) = (a.x(), a.y(), b.y().absolute());
            let sign = Integer::from(if *b.y() < 0 { -1 } else { 1 });
            let first = [
                (&1.into(), format!("{x}*{}", b.x())),
                (&(self.d * &sign), format!("{y}*{size}")),
            ];
            let second = [
                (&1.into(), format!("{y}*{}", b.x())),
                (&sign, format!("{x}*{size}")),
            ];
            sums.add(format!("{} = {}", filled(first), result.x()));
            sums.add(format!("{} = {}", filled(second), result.y()));
        }
        pair(&self.reduced(&whole))
    }

    /// The bhāvanā, in these letters.
    pub fn rule(&self, [x, y]: Letters, with: &Pair) -> String {
        let (p, q) = (with.x(), with.y());
        match p.bit_length() < 200 {
            true => format!(
                "({}, {})",
                math::sum([(p, x), (&(self.d * q), y)]),
                math::sum([(q, x), (p, y)])
            ),
            false => "their bhāvanā".into(),
        }
    }

    pub fn triple(&self, point: &Pair) -> Triple<Integer> {
        Triple::new(self.d.clone(), point.x().clone(), point.y().clone())
    }
}
