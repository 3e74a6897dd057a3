//! A small class group, by listing it: prime forms are taken in turn until the classes that they
//! generate are over half of the bound on all.

use crate::form::{Forms, Triple};
use crate::norms;
use malachite::Integer;
use malachite::base::num::factorization::traits::Primes;
use varga_arith::{Budget, Limit};
use varga_sieve::{Generator, ideal_root};

/// The principal cycle of a small real order.
#[derive(Clone, Copy, Debug)]
pub struct Principal {
    pub regulator: f64,
    /// The norm of the fundamental unit.
    pub norm: i8,
}

impl Principal {
    fn new(forms: &Forms<i64>, identity: &Triple<i64>, delta: i64) -> Self {
        let (root, mut regulator, mut product, mut norm) = ((delta as f64).sqrt(), 0.0, 1.0, 1);
        for form in forms.class(identity) {
            product *= (form.b as f64 + root) / (2 * form.a) as f64;
            if product > 1e250 {
                (regulator, product) = (regulator + libm::log(product), 1.0);
            }
            norm = -norm;
        }
        Self {
            regulator: regulator + libm::log(product),
            norm,
        }
    }
}

#[derive(Debug)]
pub struct Listing {
    pub class_number: u64,
    pub generators: Vec<Generator>,
    pub principal: Option<Principal>,
}

/// Lists the group, for |Δ| below 2⁴⁰, in a time that grows as √|Δ|.
pub fn list(delta: i64, budget: &Budget) -> Result<Listing, Limit> {
    let whole = Integer::from(delta);
    let forms = Forms {
        root: (delta > 0).then(|| delta.isqrt()),
    };
    let form = |a: i64, b: i64| {
        forms.reduce(Triple {
            a,
            b,
            c: (b * b - delta) / (4 * a),
        })
    };
    let identity = form(1, delta & 1);
    let principal = (delta > 0).then(|| Principal::new(&forms, &identity, delta));
    let length = principal.map_or(1.0, |principal| principal.regulator);
    let most = norms::bound(delta.into(), budget)? / length;

    // The classes so far, each with its exponents as the digits of one number. A class that is
    // listed goes by one of its forms, and the whole cycle of another is looked for among those.
    let mut classes = vec![(identity, 0)];
    let (mut class_number, mut orders, mut generators) = (1, Vec::new(), Vec::new());
    for p in u64::primes() {
        if 2.0 * class_number as f64 > most {
            break;
        }
        budget.check()?;
        let Some(root) = ideal_root(&whole, p) else {
            continue;
        };
        let place =
            |form: Triple<i64>| classes.binary_search_by(|(known, _)| known.cmp(&form)).ok();
        let (prime, mut powers) = (form(p as i64, root as i64), Vec::new());
        let mut power = prime.clone();
        let mut digits: u64 = loop {
            if let Some(found) = forms.class(&power).find_map(place) {
                break classes[found].1;
            }
            let next = forms.compose(&prime, &power);
            powers.push(std::mem::replace(&mut power, next));
        };
        if powers.is_empty() {
            continue;
        }
        let order = powers.len() as u64 + 1;
        let mut relation: Vec<Integer> = (orders.iter())
            .map(|order| {
                let exponent = digits % order;
                digits /= order;
                -Integer::from(exponent)
            })
            .collect();
        relation.push(order.into());
        orders.push(order);
        generators.push(Generator { prime: p, relation });
        let known = class_number;
        class_number *= order;
        if 2.0 * class_number as f64 <= most {
            for (exponent, power) in (1..).zip(&powers) {
                for place in 0..known as usize {
                    let (class, digits) = &classes[place];
                    classes.push((forms.compose(class, power), digits + exponent * known));
                }
            }
            classes.sort_unstable();
        }
    }
    Ok(Listing {
        class_number,
        generators,
        principal,
    })
}
