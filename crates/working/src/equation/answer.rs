//! The end of the working, which is held to the answer.

use super::{Listed, Question};
use crate::Pair;
use crate::sheet::{Done, Sheet, astray};
use crate::words::{filled, list, pair, pairs};
use varga::Integer;
use varga::arith::Int;

/// The last step names no more solutions than this.
pub const MOST_LISTED: usize = 100;
/// So many of them are traced to their families, and put into the equation.
pub const LOCATED: usize = 12;

/// What a route has found by itself.
pub enum Found {
    /// Every solution.
    Points(Vec<Pair>),
    /// The first of those that are asked for, modulo any modulus.
    Chosen(Vec<Pair>),
    /// Families, which hold each solution of the answer.
    Endless(Listed),
    /// Every pair of integers.
    Plane,
}

impl Question<'_> {
    /// The left side with a point put in, and its value.
    pub(super) fn put_in(&self, point: &Pair) -> (String, Integer) {
        let ([a, b, c, d, e, f], x, y) = (self.conic.coefficients(), point.x(), point.y());
        let left = filled([
            (a, format!("{x}^2")),
            (b, format!("{x}*{y}")),
            (c, format!("{y}^2")),
            (d, x.to_string()),
            (e, y.to_string()),
            (f, String::new()),
        ]);
        (left, (a * x + b * y + d) * x + (c * y + e) * y + f)
    }

    pub(super) fn keeps(&self, point: &Pair) -> bool {
        let is_within = |(value, [least, most]): (&Integer, &[Option<Integer>; 2])| {
            least.as_ref().is_none_or(|least| least <= value)
                && most.as_ref().is_none_or(|most| value <= most)
        };
        [point.x(), point.y()]
            .into_iter()
            .zip(&self.bounds)
            .all(is_within)
            && !self.excluded.contains(point)
    }

    /// Empty if there are none.
    fn conditions(&self) -> String {
        let range = |(letter, bounds): (&&str, &[Option<Integer>; 2])| match bounds {
            [Some(least), Some(most)] => Some(format!("{least} ≤ {letter} ≤ {most}")),
            [Some(least), None] => Some(format!("{letter} ≥ {least}")),
            [None, most] => most.as_ref().map(|most| format!("{letter} ≤ {most}")),
        };
        let [x, y] = self.letters;
        let excluded = self
            .excluded
            .iter()
            .map(|point| format!("({x}, {y}) ≠ {point}"));
        list(
            self.letters
                .iter()
                .zip(&self.bounds)
                .filter_map(range)
                .chain(excluded),
            "and",
        )
    }

    fn reduced(&self, point: &Pair) -> Pair {
        point.map(|value| {
            self.modulus
                .map_or_else(|| value.clone(), |m| value.floor_mod(m))
        })
    }

    /// Fails if what was found is at odds with the answer.
    pub(super) fn confirm(&self, found: &Found, listed: &Listed) -> Done {
        let agrees = match found {
            Found::Points(points) => {
                let kept = points.iter().filter(|point| self.keeps(point)).count();
                listed.points.iter().all(|point| points.contains(point))
                    && (!listed.is_all || kept == listed.points.len())
            }
            Found::Chosen(points) => {
                let mut both = listed.points.iter().zip(points);
                both.all(|(listed, own)| self.reduced(listed) == *own)
                    && (listed.is_cut || points.len() == listed.points.len())
            }
            Found::Endless(_) | Found::Plane => !listed.is_all || !self.conditions().is_empty(),
        };
        agrees.then_some(()).ok_or_else(astray)
    }

    pub(super) fn close(&self, sheet: &mut Sheet, found: Found) -> Done {
        let listed = match &found {
            Found::Endless(listed) => listed.clone(),
            Found::Points(_) | Found::Chosen(_) | Found::Plane => (self.listed)()?,
        };
        self.confirm(&found, &listed)?;
        let conditions = self.conditions();
        let which = match conditions.is_empty() {
            true => String::new(),
            false => format!(" with {conditions}"),
        };
        let (points, is_whole, goes_on) = match &found {
            Found::Chosen(own) => (
                &own[..own.len().min(MOST_LISTED)],
                self.modulus.is_none(),
                own.len() > MOST_LISTED,
            ),
            Found::Points(_) | Found::Endless(_) | Found::Plane => {
                (&listed.points[..], true, listed.is_cut)
            }
        };
        sheet.step(self.last_title, |sums| {
            for point in points.iter().take(LOCATED).filter(|_| is_whole) {
                if sums.has_room([point.x(), point.y()]) {
                    sums.add(format!("{} = 0", self.put_in(point).0));
                }
            }
            let count = match &found {
                Found::Points(all) => {
                    let kept: Vec<_> = all.iter().filter(|point| self.keeps(point)).collect();
                    match (all.len(), kept.len()) {
                        (0, _) => return "There is no solution.".into(),
                        (_, 0) => return format!("The steps leave only {}, so there is no solution{which}.", pairs(all)),
                        (_, 1) => format!("The steps lose no solution, so there is just one{which}. "),
                        (_, kept) => format!("The steps lose no solution, so there are just {kept}{which}. "),
                    }
                }
                Found::Plane => "Every pair of integers solves the equation. ".into(),
                Found::Endless(_) if listed.is_all => {
                    format!("Far enough along each family the values only move away from the bounds, so a few trials find all solutions{which}. ")
                }
                Found::Endless(_) | Found::Chosen(_) => String::new(),
            };
            count + &self.name_them(points, is_whole, goes_on, listed.is_all)
        })
    }

    fn name_them(&self, points: &[Pair], are_whole: bool, goes_on: bool, is_all: bool) -> String {
        let [x, y] = self.letters;
        let all = |points: &mut dyn Iterator<Item = Pair>| {
            points
                .map(|point| pair(&point))
                .collect::<Vec<_>>()
                .join(", ")
        };
        if points.is_empty() {
            return match (goes_on, self.nth) {
                (true, _) => {
                    "What is asked for is too long to write out here, and comes by the same steps."
                        .into()
                }
                (false, Some(nth)) => format!("There is no {}.", varga_report::math::ordinal(nth)),
                (false, None) => format!("There is none with {}.", self.conditions()),
            };
        }
        let lead = match (self.nth, points.len()) {
            (Some(nth), _) => format!("The {} is", varga_report::math::ordinal(nth)),
            (None, 1) if is_all => "It is".into(),
            (None, _) if is_all => "They are".into(),
            (None, 1) => "The least is".into(),
            (None, _) => "From the smallest, they start".into(),
        };
        let remainders = match self.modulus {
            Some(m) if are_whole => format!(
                " Modulo {m} that is {}.",
                all(&mut points.iter().map(|point| self.reduced(point)))
            ),
            Some(m) => format!(" That is modulo {m}."),
            None => String::new(),
        };
        let more = if goes_on { ", and so on" } else { "" };
        format!(
            "{lead} ({x}, {y}) = {}{more}.{remainders}",
            all(&mut points.iter().cloned())
        )
    }
}
