//! The quadratic equation that the linear ones leave.

use super::written::{self, put_in};
use super::{Route, tuple};
use crate::equation::{Listed, MOST_LISTED, Question};
use crate::sheet::{Done, Sheet, astray};
use crate::words::{list, number};
use varga::Integer;
use varga::arith::Int;
use varga::quadratic::{Conic, Query};
use varga_notation::{Condition, Form};
use varga_question::{Family, Lattice, Reason, Vector};
use varga_report::math;

/// So many of a conic's endlessly many points are worked out.
const FIRST: usize = 8;

impl Route<'_> {
    fn stated(&self, lattice: &Lattice, form: &Form) -> String {
        let equation = written::condition(&Condition::Zero(form.clone()), &self.names(lattice));
        format!("{} {equation}.", self.putting(lattice))
    }

    pub(super) fn roots(
        &self,
        sheet: &mut Sheet,
        lattice: &Lattice,
        form: &Form,
        roots: &[Integer],
    ) -> Done {
        let sign = Integer::from(form.coefficient([1, 1]).sgn());
        let [a, b, c] = [[1, 1], [0, 1], [0, 0]].map(|place| form.coefficient(place) * &sign);
        let (delta, t) = (
            b.squared() - ((&a * &c) << 2u32),
            self.names(lattice).concat(),
        );
        sheet.step("Complete the square", |sums| {
            sums.add(format!("{b}^2 - 4*{a}*{c} = {delta}"));
            let inner = math::sum([(&(&a << 1u32), &*t), (&b, "")]);
            let start = format!(
                "{} Times {}, that is ({inner})² = {delta}.",
                self.stated(lattice, form),
                &a << 2u32
            );
            let Some(root) = delta.exact_root() else {
                return format!("{start} That is no square, so there is no root.");
            };
            sums.add(format!("{delta} = {root}^2"));
            for root in [-&root, root.clone()] {
                let (top, bottom) = (&root - &b, &a << 1u32);
                sums.add(format!(
                    "({root} - {b})/{bottom} = {}",
                    crate::words::bare(&crate::words::held(&top, &bottom))
                ));
            }
            match roots {
                [] => format!("{start} So {inner} = ±{root}, which no integer {t} makes it."),
                _ => format!(
                    "{start} So {inner} = ±{root}, and in integers {t} = {}.",
                    list(roots, "or")
                ),
            }
        })
    }

    pub(super) fn conic(&self, sheet: &mut Sheet, lattice: &Lattice, form: &Form) -> Done {
        let (names, budget) = (self.names(lattice), sheet.budget);
        if names != self.letters {
            sheet.step("Two parameters", |_| self.stated(lattice, form))?;
        }
        let coefficients =
            [[1, 1], [1, 2], [2, 2], [0, 1], [0, 2], [0, 0]].map(|place| form.coefficient(place));
        let conic = Conic::new(coefficients).with_hints(self.system.hints.iter().cloned());
        let stopped = |error: varga::Error| error.limit().cloned().map_or_else(astray, Into::into);
        let listed = || {
            let mut answer = conic.solve(&Query::new(), budget).map_err(stopped)?;
            let is_finite = answer.settle().map_err(stopped)?.finite() == Some(true);
            let points = answer
                .by_ref()
                .take(if is_finite { MOST_LISTED } else { FIRST })
                .collect::<Result<_, _>>()?;
            let is_all = is_finite && answer.next().is_none();
            Ok(Listed {
                points,
                is_all,
                is_cut: !is_all,
            })
        };
        let question = Question {
            conic: &conic,
            letters: [&names[0], &names[1]],
            hints: &self.system.hints,
            obstacle: None,
            bounds: Default::default(),
            excluded: &[],
            is_by_classes: false,
            count: None,
            nth: None,
            modulus: None,
            listed: &listed,
            last_title: "The points of the curve",
        };
        question.solve(sheet)
    }

    pub(super) fn factors(
        &self,
        sheet: &mut Sheet,
        lattice: &Lattice,
        form: &Form,
        parts: &[Vec<Vector>],
    ) -> Done {
        sheet.step("Complete the squares", |_| {
            let names = self.names(lattice);
            let zero = |terms: &Vector| {
                let common = terms
                    .iter()
                    .fold(Integer::from(0), |common, k| common.common_divisor(k));
                written::condition(
                    &Condition::Zero(Form::of_linear(&Vec::from_iter(
                        terms.iter().map(|k| k.over(&common)),
                    ))),
                    &names,
                )
            };
            let why = match parts {
                [_] => {
                    "they cannot cancel, as the ratio of their coefficients is not minus a square"
                }
                _ => "their difference has two factors",
            };
            let sets = list(
                parts.iter().map(|set| list(set.iter().map(zero), "and")),
                "or",
            );
            format!(
                "{} Completing the squares leaves at most two, and {why}. So {sets}.",
                self.stated(lattice, form)
            )
        })
    }

    pub(super) fn cone(
        &self,
        sheet: &mut Sheet,
        lattice: &Lattice,
        form: &Form,
        found: &Result<Vector, Reason>,
    ) -> Done {
        let names = tuple(self.names(lattice));
        sheet.step("A homogeneous equation", |sums| {
            let start = format!("{} Any multiple of a solution is one, so look for {names} with no common factor.", self.stated(lattice, form));
            match found {
                Ok(point) => {
                    if sums.has_room(point) {
                        sums.add(format!("{} = 0", put_in(form, point)));
                    }
                    format!(
                        "{start} By Legendre's theorem there is one unless the signs forbid it, or a prime of the determinant does, \
                         and then there is a small one. Here {} will do.",
                        tuple(point.iter().map(number))
                    )
                }
                Err(Reason::Prime(p)) => format!(
                    "{start} Complete the squares, and take out any square factors. The prime {p} then divides one coefficient, and \
                     minus the product of the other two is no square modulo {p}. So {p} divides those two unknowns, and then the third. \
                     There is no such solution."
                ),
                Err(_) => format!("{start} Completing the squares leaves three with the same sign, so all are 0. There is no such solution."),
            }
        })?;
        let cones = self
            .answer
            .families
            .iter()
            .flatten()
            .filter(|_| found.is_ok());
        let through = |family: &&Family| {
            let Family::Cone(formulas) = family else {
                return false;
            };
            found.as_ref().is_ok_and(|point| {
                formulas
                    .iter()
                    .map(|terms| &terms[0])
                    .eq(&lattice.at(point))
            })
        };
        let Some(Family::Cone(formulas)) = cones.into_iter().find(through) else {
            return Ok(());
        };
        sheet.step("Lines through that point", |_| {
            let parameters = written::parameters(2, &self.letters);
            format!(
                "A line through it with a rational slope meets the curve once more, at a rational point, since a quadratic with one \
                 rational root has two. Every other point lies on such a line. With the slope as a ratio of integers {}, that gives \
                 the multiples of {}.",
                list(&parameters, "and"),
                written::assigned(&self.letters, &written::binary(formulas, &parameters))
            )
        })
    }
}
