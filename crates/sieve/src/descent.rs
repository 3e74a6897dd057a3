//! Writing any ideal over the factor base.
//!
//! Steps along its cycle lead to an ideal whose norm, without the primes of the base, is small
//! enough to be the special factor of a family of polynomials. One relation of that family does
//! the rest.

use crate::base::Base;
use crate::family::Special;
use crate::relation::{Relation, Term, remove};
use crate::relations::special_relation;
use malachite::Integer;
use varga_arith::{Budget, Int, Limit};
use varga_forms::Form;

/// The families that are tried for one special ideal.
const FAMILIES: usize = 64;

/// The terms, all in `spanned` columns, of an ideal that gives this one when it is multiplied by
/// a rational and by B + √Δ for each of the numbers B.
pub fn over_the_base(
    base: &Base,
    spanned: &[bool],
    Form { p, q, r }: &Form<Integer>,
    budget: &Budget,
) -> Result<(Vec<Term>, Vec<Integer>), Limit> {
    let is_odd = |n: &Integer| n.trailing_zeros() == Some(0);
    let mut steps = Vec::new();
    // The ideal is [a, (b + √Δ)/2]. With Δ = D it must have an odd norm to pass to the larger order.
    let (mut a, mut b) = (q.clone(), p.clone());
    if is_odd(&base.delta) {
        if !is_odd(q) {
            steps.push(p.clone());
            (a, b) = (r.absolute(), -p);
        }
        if !is_odd(&b) {
            b += &a;
        }
    } else {
        b <<= 1u32;
    }

    let root = base.delta.isqrt();
    let is_spanned = |terms: &[Term]| terms.iter().all(|&(column, _)| spanned[column as usize]);
    // There must be room in a for a few primes, or a family is too small to give a relation.
    let mut room = base.size.powf(0.08);
    loop {
        budget.check()?;
        let (mut terms, norm) = strip(base, &a, &b);
        let special = Special {
            root: b.floor_mod(&(&norm << 1u32)),
            norm,
        };
        if is_spanned(&terms) && special.norm == 1 {
            return Ok((terms, steps));
        }
        // A short cycle may have no ideal with so much room.
        room *= 0.98;
        if is_spanned(&terms) && special.room(base) > room {
            let accept = |relation: &Relation| is_spanned(&relation.terms);
            if let Some(relation) = special_relation(base, &special, 1, FAMILIES, accept, budget)? {
                terms.extend(
                    relation
                        .terms
                        .iter()
                        .map(|&(column, exponent)| (column, -exponent)),
                );
                steps.push(relation.b);
                return Ok((terms, steps));
            }
        }
        // (b + √Δ)/2 generates this ideal times the conjugate of the next.
        b = &root - (&root - b).floor_mod(&(&a << 1u32));
        a = ((&base.delta - b.squared()) >> 2u32).over(&a).absolute();
        steps.push(b.clone());
        b = -b;
    }
}

/// The terms of [a, (b + √Δ)/2], and the norm of what is left.
fn strip(base: &Base, a: &Integer, b: &Integer) -> (Vec<Term>, Integer) {
    let (mut terms, mut rest) = (Vec::new(), a.unsigned_abs_ref().clone());
    for column in usize::from(!base.two.has_ideal())..base.columns() {
        let exponent = remove(&mut rest, base.prime(column));
        if exponent > 0 {
            terms.push((column as u32, exponent * base.sign(column, b)));
        }
    }
    (terms, rest.into())
}
