//! Congruences along a line, a parabola or a hyperbola.

use super::written::{self, classes};
use super::{Route, tuple};
use crate::kuttaka::pulverise;
use crate::roots::factors;
use crate::sheet::{Done, Sheet};
use crate::words::{at, divided, number, product};
use varga::Integer;
use varga::arith::Int;
use varga_notation::{Condition, Form};
use varga_question::{Orbit, Residues, Vector};
use varga_report::math;

/// So many roots, or points of an orbit, are written out.
const WRITTEN: usize = 12;

impl Route<'_> {
    pub(super) fn classes(
        &self,
        sheet: &mut Sheet,
        curve: &[[Integer; 3]],
        falling: &[Integer; 3],
        modulus: &Integer,
        roots: &Residues,
    ) -> Done {
        let is_itself = matches!(curve, [[c, b, a]] if *c == 0 && *b == 1 && *a == 0);
        let t = &if is_itself {
            self.letters.concat()
        } else {
            written::parameters(1, &self.letters).concat()
        };
        let ([a, b, c], spare) = (
            falling,
            written::parameters(1, &[&self.letters[..], std::slice::from_ref(t)].concat()).concat(),
        );
        let rising = [c, b, a].map(Clone::clone);
        let polynomial = math::polynomial(&rising, t);
        let formulas: Vec<_> = curve
            .iter()
            .map(|terms| math::polynomial(terms, t))
            .collect();
        let ask = match is_itself {
            true => format!("Find when {modulus} divides {polynomial}."),
            false => format!(
                "With {}, a condition asks whether {modulus} divides {polynomial}.",
                written::assigned(&self.letters, &formulas)
            ),
        };
        let title = format!("Remainders modulo {}", number(modulus));
        if a.floor_mod(modulus) == 0 {
            sheet.step(&title, |_| format!("{ask} That is a kuṭṭaka."))?;
            pulverise(sheet, [b, modulus, c], [t, &spare], false)?;
        } else {
            let primes = factors(sheet, modulus, &self.system.hints)?;
            sheet.step(&title, |sums| {
                sums.add(format!("{modulus} = {}", product(&primes)));
                format!("{ask} It does just when each of its prime powers does, so take those one at a time.")
            })?;
            for (prime, &exponent) in &primes.powers {
                // Each lift needs no more than the last, so long ladders show only their ends.
                for times in (1..=exponent).filter(|times| *times <= 10 || *times == exponent) {
                    let power = prime.to_the(times);
                    let found =
                        Residues::roots(falling, &power, std::slice::from_ref(prime), sheet.budget)
                            .map_err(varga::Limit::from)?
                            .0;
                    sheet.step(format_args!("The roots modulo {}", number(&power)), |sums| {
                        for root in found.values().iter().take(WRITTEN) {
                            if sums.has_room([root]) {
                                sums.add(format!("{} = {}", at(&rising, root), divided(&((a * root + b) * root + c), &power)));
                            }
                        }
                        let how = match times {
                            1 if *prime < 100 => format!("Trying each remainder of {prime}"),
                            1 => format!("Modulo a prime there are at most two. The usual formula, with the square root of {} modulo it,", b.squared() - ((a * c) << 2u32)),
                            _ => format!("Each is a root modulo the lower powers of {prime} too. Adding multiples of those to their roots"),
                        };
                        format!("{how} leaves {}.", classes(t, &found))
                    })?;
                    if found.is_empty() {
                        return Ok(());
                    }
                }
            }
            if primes.powers.len() == 1 {
                return Ok(());
            }
        }
        sheet.step("The classes", |_| {
            let how = if a.floor_mod(modulus) == 0 {
                "So"
            } else {
                "The kuṭṭaka joins a root for each prime power, in every way. So"
            };
            format!(
                "{how} {modulus} divides {polynomial} for {}.",
                classes(t, roots)
            )
        })
    }

    pub(super) fn indices(
        &self,
        sheet: &mut Sheet,
        orbit: &Orbit,
        conditions: &[Condition],
        indices: &Residues,
    ) -> Done {
        if conditions.is_empty() {
            return Ok(());
        }
        let (seed, n) = (
            tuple(orbit.seed().iter().map(number)),
            written::index(&self.letters),
        );
        sheet.step(format_args!("The conditions along the family of {seed}"), |sums| {
            let step: Vec<_> = orbit.steps()[0].iter().map(|terms| Form::of_linear(terms)).collect();
            let mut point = Vector::from(orbit.seed());
            for _ in (0..WRITTEN).take_while(|&done| *indices.modulus() > done) {
                for condition in conditions {
                    if let Condition::Multiple(form, modulus) | Condition::NoMultiple(form, modulus) = condition
                        && sums.has_room(&point)
                    {
                        sums.add(format!("{} = {}", written::put_in(form, &point), divided(&form.at(&point), modulus)));
                    }
                }
                point = step.iter().map(|form| form.at(&point)).collect();
            }
            let formulas: Vec<_> = step.iter().map(|form| written::form(form, &self.letters)).collect();
            format!(
                "A step turns {} into {}. It can be undone, so along the family the remainders come round again and again. \
                 Following them through one round, {} after {n} steps for {}.",
                tuple(self.letters.iter().cloned()),
                tuple(formulas),
                written::conditions(conditions, &self.letters) + if conditions.len() > 1 { " hold" } else { " holds" },
                classes(n, indices)
            )
        })
    }
}
