//! That some forms are a basis of the class group, with no hypothesis.

use crate::form::{Form, Forms, Triple};
use crate::norms;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit};
use varga_factor::Factors;

/// The count up to √|Δ| would take years past here.
const MAX_BITS: u64 = 112;

/// Whether the class group is the product of the cyclic groups that these forms generate, and each
/// has the order given with it. `regulator` is that of the order, proved; it is unused if Δ < 0.
///
/// The orders are exact and the forms independent if each power is principal, and no element of
/// prime order in the product is. Then the forms generate so many classes, and a count of the small
/// ideals shows that there are fewer than twice as many in all.
///
/// # Errors
/// The budget ran out.
pub fn is_class_group(
    delta: &Integer,
    basis: &[(Integer, Form)],
    regulator: f64,
    budget: &Budget,
) -> Result<bool, Limit> {
    admit(delta)?;
    let classes = Classes {
        delta,
        forms: Forms::new(delta),
        words: Forms::new(delta),
        budget,
    };
    let order: Integer = basis.iter().map(|(order, _)| order).product();
    for (order, form) in basis {
        if !classes.is_principal(&classes.forms.product(&[(&form.0, order)], delta))? {
            return Ok(false);
        }
    }
    for p in Factors::of(&order, &1.into(), budget)?.powers.keys() {
        let torsion: Vec<_> = (basis.iter())
            .filter_map(|(order, form)| {
                Some(
                    classes
                        .forms
                        .product(&[(&form.0, &order.try_over(p)?)], delta),
                )
            })
            .collect();
        // Up to a power, a product has the exponent 1 at the first form that is in it.
        for (first, form) in torsion.iter().enumerate() {
            if classes.has_principal(form.clone(), &torsion[first + 1..], p)? {
                return Ok(false);
            }
        }
    }
    let size = order.as_i128().unwrap_or(0) as f64 * if *delta > 0 { regulator } else { 1.0 };
    Ok(norms::bound(delta.as_i128().expect("it was admitted"), budget)? < 2.0 * size)
}

/// Refuses a Δ for which the proof is hopeless.
pub fn admit(delta: &Integer) -> Result<(), Limit> {
    if delta.bit_length() > MAX_BITS {
        return Err(Limit::Capacity(
            "with no hypothesis, a class group takes about √|Δ| steps, which is out of reach past 33 digits",
        ));
    }
    Ok(())
}

struct Classes<'a> {
    delta: &'a Integer,
    forms: Forms<Integer>,
    words: Forms<i64>,
    budget: &'a Budget,
}

impl Classes<'_> {
    fn is_principal(&self, form: &Triple<Integer>) -> Result<bool, Limit> {
        if *self.delta < 0 {
            return self.budget.check().map(|()| form.a == 1);
        }
        for (steps, form) in (0u64..).zip(self.words.class(&form.lower())) {
            if form.a == 1 {
                return Ok(true);
            }
            if steps.is_multiple_of(1 << 16) {
                self.budget.tick("steps", steps, None)?;
            }
        }
        Ok(false)
    }

    /// Whether the form times some product of the others, each to a power below p, is principal.
    fn has_principal(
        &self,
        mut form: Triple<Integer>,
        others: &[Triple<Integer>],
        p: &Integer,
    ) -> Result<bool, Limit> {
        let Some((first, rest)) = others.split_first() else {
            return self.is_principal(&form);
        };
        for _ in 0..u64::try_from(p).unwrap_or(u64::MAX) {
            if self.has_principal(form.clone(), rest, p)? {
                return Ok(true);
            }
            form = self.forms.compose(first, &form);
        }
        Ok(false)
    }
}
