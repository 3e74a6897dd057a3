//! Conditions that leave a linear form only the divisors of some number.

use crate::forms::on;
use crate::sieve::Sieve;
use crate::solver::{Conditions, Solver};
use crate::{Event, Found, Lattice, Vector};
use varga_arith::{Int, Integer};
use varga_linear::content;
use varga_notation::{Condition, Form};

/// A linear form in the parameters that a condition makes a divisor of some number, which is not 0.
pub fn few_divisors(lattice: &Lattice, conditions: &[Condition]) -> Option<(Vector, Integer)> {
    let rank = lattice.basis.len();
    conditions.iter().find_map(|condition| {
        let (divisor, multiple) = match condition {
            Condition::Divides(divisor, multiple) => (on(divisor, lattice), on(multiple, lattice)),
            // Forms that are multiples of one have it as a common divisor.
            Condition::Gcd(forms, value)
                if rank == 1 && Sieve::common_multiple(lattice, None, condition).is_none() =>
            {
                let forms: Vec<_> = forms.iter().map(|form| on(form, lattice)).collect();
                let own = forms
                    .iter()
                    .find(|form| form.degree() == 1)
                    .filter(|_| forms.iter().all(|form| form.degree() < 2))?
                    .linear(1);
                let common = content(&own);
                (
                    Form::of_linear(&[own[0].over(&common), own[1].over(&common)]),
                    Form::of_linear(std::slice::from_ref(value)),
                )
            }
            _ => return None,
        };
        let divisor = (divisor.degree() == 1).then(|| divisor.linear(rank))?;
        let [c, b, a] = [[0, 0], [0, 1], [1, 1]].map(|place| multiple.coefficient(place));
        // The resultant is a combination of the two.
        let number = match (multiple.degree(), &divisor[..]) {
            (0, _) => c,
            (1, [q, p]) => c * p - b * q,
            (_, [q, p]) => (a * q - b * p) * q + c * p.squared(),
            _ => return None,
        };
        (number != 0).then_some((divisor, number))
    })
}

impl Solver<'_> {
    /// A linear form divides a number that is not 0.
    pub fn by_divisors(
        &mut self,
        lattice: &Lattice,
        divisor: Vector,
        multiple: &Integer,
        conditions: &Conditions,
    ) -> Found {
        self.note(|| Event::Divisor(lattice.clone(), divisor.clone(), multiple.clone()));
        let mut values = vec![Integer::from(1), (-1).into()];
        for (prime, &exponent) in &self.factors(multiple)?.powers {
            self.budget
                .admit_bytes((values.len() as u64).saturating_mul(1000 * (exponent + 1)))?;
            let powers: Vec<_> = (0..=exponent)
                .map(|exponent| prime.to_the(exponent))
                .collect();
            values = values
                .iter()
                .flat_map(|value| powers.iter().map(move |power| value * power))
                .collect();
        }
        values.sort();
        self.trials(
            lattice,
            vec![divisor],
            values.into_iter().map(|value| vec![value]).collect(),
            conditions,
        )
    }
}
