//! A continued fraction, term by term.

use crate::sheet::{Done, Halt, Sheet, Sums};
use crate::words::{decimal, divided, filled, fraction, list};
use std::fmt::Display;
use varga::Integer;
use varga::arith::Int;
use varga::scf::{Kind, Real, Semiregular, SignedTerm, Surd};
use varga_report::math;

/// A number is not enclosed to more decimals than this.
const MOST_PLACES: u64 = 200_000;

/// A real number, with its name.
pub trait Number: Real<Integer> + Display {}

impl<T: Real<Integer> + Display> Number for T {}

/// (√N + b)/r, or b/r if N is 0.
pub fn quotient(radicand: &Integer, b: &Integer, r: &Integer) -> String {
    if *radicand == 0 {
        return fraction(b, r).replace('-', "−");
    }
    let sign = Integer::from(r.sgn());
    let top = math::sum([(&sign, &*format!("√{radicand}")), (&(b * &sign), "")]);
    match (r.absolute(), *b == 0) {
        (r, _) if r == 1 => top,
        (r, true) => format!("{top}/{r}"),
        (r, false) => format!("({top})/{r}"),
    }
}

/// A term, and the convergents up to its own.
#[derive(Clone)]
pub(crate) struct Row {
    /// From 1.
    pub index: u64,
    pub term: SignedTerm<Integer>,
    /// None at the end of a fraction.
    next: Option<SignedTerm<Integer>>,
    /// p and q: the last but one, the last, and this one. None once they are too long to follow.
    pub convergents: Option<[[Integer; 2]; 3]>,
}

#[derive(Clone)]
struct Rows {
    terms: std::iter::Peekable<Semiregular<Integer>>,
    index: u64,
    convergents: Option<[[Integer; 2]; 2]>,
}

impl Rows {
    fn new(terms: Semiregular<Integer>) -> Self {
        Self {
            terms: terms.peekable(),
            index: 0,
            convergents: Some([[0, 1], [1, 0]].map(|pair| pair.map(Integer::from))),
        }
    }
}

impl Iterator for Rows {
    type Item = Row;

    fn next(&mut self) -> Option<Row> {
        let term = self.terms.next()?;
        let convergents = self.convergents.take().map(|[before, last]| {
            let new = [0, 1]
                .map(|part| term.a() * &last[part] + Integer::from(term.sign()) * &before[part]);
            self.convergents = Some([last.clone(), new.clone()]);
            [before, last, new]
        });
        self.index += 1;
        Some(Row {
            index: self.index,
            term,
            next: self.terms.peek().cloned(),
            convergents,
        })
    }
}

/// An expansion, up to the first row that `is_last`.
pub(crate) struct Expansion<'a> {
    pub value: &'a dyn Number,
    pub kind: Kind,
    pub is_last: &'a dyn Fn(&Row) -> bool,
    /// Whether that needs the convergents, however long they are.
    pub needs_convergents: bool,
}

impl Expansion<'_> {
    fn terms(&self, value: &Surd<Integer>) -> Semiregular<Integer> {
        value
            .semiregular(self.kind)
            .expect("the answer has such terms")
    }

    /// Gives the last row, and the first terms.
    pub fn walk(&self, sheet: &mut Sheet) -> Done<(Row, Vec<String>)> {
        let (terms, mut upper) = match self.value.as_surd() {
            Some(surd) => (self.terms(&surd), None),
            None => self
                .enclose(sheet)
                .map(|[low, high]| (low, Some(high.peekable())))?,
        };
        let (radicand, mut rows, mut shown) =
            (terms.radicand().clone(), Rows::new(terms), Vec::new());
        self.introduce(sheet, &radicand)?;
        loop {
            let row = rows.next().expect("no row follows the end of a fraction");
            let other = upper.as_mut().and_then(Iterator::next);
            if self.kind == Kind::Regular {
                sheet.at(row.index as usize - 1);
            }
            sheet.step(format_args!("Term {}", row.index), |sums| {
                let found = match &other {
                    Some(other) => self.of_bounds(sums, [&row.term, other]),
                    None if radicand == 0 => self.of_fraction(sums, &row),
                    None => self.of_surd(sums, &radicand, &row),
                };
                found + &convergent(sums, &row)
            })?;
            if shown.len() < 30 {
                shown.push(match (row.index, self.kind, row.term.sign()) {
                    (1, ..) | (_, Kind::Regular, _) => row.term.a().to_string(),
                    (.., sign) => format!("{}1/{}", if sign < 0 { '−' } else { '+' }, row.term.a()),
                });
            }
            if row.next.is_none() || (self.is_last)(&row) {
                return Ok((row, shown));
            }
            let is_needed = |[_, [p, q]]: &[[Integer; 2]; 2]| {
                self.needs_convergents || sheet.has_room(p) && sheet.has_room(q)
            };
            rows.convergents = rows.convergents.filter(is_needed);
        }
    }

    /// Two decimals on either side of the number that have all the wanted terms in common.
    fn enclose(&self, sheet: &mut Sheet) -> Done<[Semiregular<Integer>; 2]> {
        let mut places = 2;
        loop {
            let scale = Integer::from(10).to_the(places);
            let [low, high] = self.value.bounds(4 * places + 16, sheet.budget)?.ends();
            let units = [
                (low.constant() * &scale).floor_div(low.denominator()),
                -(-high.constant() * &scale).floor_div(high.denominator()),
            ];
            let ends = units
                .each_ref()
                .map(|units| Surd::fraction(units.clone(), scale.clone()).expect("it is not 0"));
            let terms = ends.each_ref().map(|end| self.terms(end));
            for (row, other) in Rows::new(terms[0].clone()).zip(terms[1].clone()) {
                sheet.budget.check()?;
                if (row.term.a(), row.term.sign()) != (other.a(), other.sign()) {
                    break;
                } else if (self.is_last)(&row) {
                    sheet.step("Enclose the number", |sums| {
                        for (units, end) in units.iter().zip(&ends) {
                            if sums.has_room([units]) {
                                sums.add(format!(
                                    "{units}/10^{places} = {}/{}",
                                    end.constant(),
                                    end.denominator()
                                ));
                            }
                        }
                        let [low, high] = units.each_ref().map(|units| decimal(units, places));
                        format!(
                            "{} lies between {low} and {high}. Expand both fractions side by side: \
                             as long as their terms agree, they are those of every number between.",
                            self.value
                        )
                    })?;
                    return Ok(terms);
                }
            }
            places += places.div_ceil(4);
            if places > MOST_PLACES {
                return Err(Halt::TooLong);
            }
        }
    }

    fn introduce(&self, sheet: &mut Sheet, radicand: &Integer) -> Done {
        let is_regular = self.kind == Kind::Regular;
        sheet.step("The method", |sums| {
            let (take, sign, plus) = match is_regular {
                true => ("Take the whole part a out of the number", "", "plus"),
                false => (
                    "Take an integer a beside the number out of it, note the sign e of what is left",
                    "e",
                    "plus e times",
                ),
            };
            let mut text = format!("{take}, turn what is left upside down, and go on with that.");
            if *radicand != 0 {
                let root = radicand.isqrt();
                sums.add(format!("{root}^2 + {} = {radicand}", radicand - root.squared()));
                text += &format!(
                    " Each of these complete quotients has the form (√{radicand} + b)/r, where the \
                     whole part of √{radicand} is {root}. The next has b′ = ar − b and r′ = {sign}({radicand} − b′²)/r."
                );
            }
            text + &format!(
                " Each convergent's numerator is the term times the last numerator, {plus} the one \
                 before that, starting from 0 and 1. So is its denominator, from 1 and 0."
            )
        })
    }

    fn of_bounds(&self, sums: &mut Sums, terms: [&SignedTerm<Integer>; 2]) -> String {
        terms.iter().for_each(|term| division(sums, term));
        let which = if self.kind == Kind::Regular {
            "whole part"
        } else {
            "nearest integer"
        };
        format!("Both bounds have the {which} a = {}.", terms[0].a())
    }

    fn of_fraction(&self, sums: &mut Sums, Row { term, next, .. }: &Row) -> String {
        division(sums, term);
        let (value, a) = (fraction(term.b(), term.r()), term.a());
        let Some(next) = next else {
            return format!("{value} is whole, so it is the last term.");
        };
        let which = if self.kind == Kind::Regular {
            "whole part of"
        } else {
            "integer nearest to"
        };
        format!(
            "The {which} {value} is a = {a}. That leaves {}, so go on with {}.",
            fraction(&(term.b() - a * term.r()), term.r()),
            fraction(next.b(), next.r())
        )
    }

    fn of_surd(&self, sums: &mut Sums, n: &Integer, Row { term, next, .. }: &Row) -> String {
        let next = next.as_ref().expect("a surd has no last term");
        let (a, b, r, one) = (term.a(), term.b(), term.r(), Integer::from(1));
        let low = if next.sign() < 0 { a - &one } else { a.clone() };
        let between = format!("lies between {low} and {}", &low + &one);
        let why = match self.kind {
            Kind::Regular => {
                if *r > 0 {
                    sums.add(format!(
                        "{} + {b} = {}",
                        n.isqrt(),
                        divided(&(n.isqrt() + b), r)
                    ));
                }
                format!("{between}, so a = {a}")
            }
            Kind::NearestInteger => {
                let hundred = Integer::from(100);
                let top = (n * hundred.squared()).isqrt()
                    + b * hundred
                    + Integer::from(i32::from(*r < 0));
                format!(
                    "is about {}, so the nearest integer is a = {a}",
                    decimal(&top.floor_div(r), 2)
                )
            }
            Kind::NearestSquare => {
                let tops = [&low * r - b, &low * r + r - b];
                let gaps = tops.each_ref().map(|top| {
                    sums.add(format!("{top}^2 - {n} = {}", top.squared() - n));
                    (top.squared() - n).absolute()
                });
                format!(
                    "{between}. These would make b′ = {} or {}, whose squares are {} and {} from {n}. {} gives a = {a}",
                    tops[0],
                    tops[1],
                    gaps[0],
                    gaps[1],
                    if gaps[0] == gaps[1] {
                        "In a tie the greater b′ is taken, which"
                    } else {
                        "The nearer"
                    }
                )
            }
            _ => unreachable!("the library moves in step with this crate"),
        };
        let (new_b, new_r) = (next.b(), next.r());
        sums.add(format!("{a}*{r} - {b} = {new_b}"));
        sums.add(match next.sign() < 0 {
            true => format!("({new_b}^2 - {n})/{r} = {new_r}"),
            false => format!("({n} - {new_b}^2)/{r} = {new_r}"),
        });
        let sign = match (self.kind == Kind::Regular, next.sign()) {
            (true, _) => String::new(),
            (false, sign) => format!(", so e = {sign}"),
        };
        format!(
            "{} {why}. That leaves {}{sign}; go on with {}.",
            quotient(n, b, r),
            quotient(n, &-new_b, r),
            quotient(n, new_b, new_r)
        )
    }
}

fn division(sums: &mut Sums, term: &SignedTerm<Integer>) {
    let (a, b, r) = (term.a(), term.b(), term.r());
    if sums.has_room([b, r]) {
        let terms = [
            (&1.into(), format!("{a}*{r}")),
            (&(b - a * r), String::new()),
        ];
        sums.add(format!("{b} = {}", filled(terms)));
    }
}

fn convergent(sums: &mut Sums, row: &Row) -> String {
    let Some([before, last, new @ [p, q]]) = &row.convergents else {
        sums.leave_out();
        return String::new();
    };
    if sums.has_room(new) {
        let sign = if row.term.sign() < 0 { '-' } else { '+' };
        for part in [0, 1] {
            sums.add(format!(
                "{}*{} {sign} {} = {}",
                row.term.a(),
                last[part],
                before[part],
                new[part]
            ));
        }
    }
    format!(
        " The convergent is {}/{}.",
        crate::words::number(p),
        crate::words::number(q)
    )
}

/// So many terms, or else those of a surd to the end of its first period.
///
/// # Errors
/// The sheet has no more room.
pub fn expand(sheet: &mut Sheet, value: &dyn Number, kind: Kind, count: Option<u64>) -> Done {
    let terms = value.as_surd().and_then(|surd| surd.semiregular(kind).ok());
    let (before, period) = match terms.filter(|_| count.is_none()) {
        Some(terms) => terms.lengths(sheet.budget)?,
        None => (count.unwrap_or(1), 0),
    };
    let is_last = &|row: &Row| row.index == before + period;
    let (last, terms) = Expansion {
        value,
        kind,
        is_last,
        needs_convergents: false,
    }
    .walk(sheet)?;
    sheet.step("The answer", |_| {
        let terms = match last.index > 24 {
            true => format!("The {} terms start {}, and end with {}.", last.index, terms[..20].join(", "), last.term.a()),
            false => format!("The {} {}.", if last.index == 1 { "term is" } else { "terms are" }, list(&terms, "and")),
        };
        match period {
            0 if last.next.is_none() && value.as_surd().is_some() => format!("Nothing is left. {terms}"),
            0 => format!("{terms} More follow."),
            _ => format!(
                "{terms} The next complete quotient is that of term {} again, so from there on they repeat, with a period of {period}.",
                before + 1
            ),
        }
    })
}
