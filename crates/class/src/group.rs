//! The class group, and which method finds it.

use crate::form::{Form, Forms, Triple};
use crate::listing::list;
use crate::{norms, proof};
use malachite::Integer;
use varga_arith::{Assumption, Budget, Int, Limit, Proof};
use varga_linear::cyclic_factors;
use varga_sieve::{Generator, Lattice, ideal_root, lattice_seconds};
use varga_unit::{Discriminant, FieldUnit, Rounded};

/// Up to so many bits of Δ a group is listed, which is quicker than the sieve and its proof.
const LISTED_BITS: u64 = 32;
/// [`Proof::Auto`] assumes nothing up to so many bits of Δ, where the proof takes milliseconds.
const AUTO_FULL_BITS: u64 = 42;

/// The group of the classes of invertible ideals of a quadratic order.
///
/// If Δ > 0, ideals are equivalent whatever the sign of the norm of their quotient. So the forms
/// (a, b, c) and (−a, b, −c) are in one class.
#[derive(Clone, Debug)]
pub struct ClassGroup {
    discriminant: Discriminant,
    class_number: Integer,
    structure: Vec<Integer>,
    generators: Vec<Form>,
    /// The norm of the fundamental unit, if Δ > 0.
    norm: Option<i8>,
    /// That unit, if it was found on the way.
    unit: Option<FieldUnit>,
    assumes: Option<Assumption>,
}

impl ClassGroup {
    /// Finds it, and assumes no more than `proof` allows.
    ///
    /// Under the generalised Riemann hypothesis the time grows about tenfold for ten digits of Δ,
    /// and is seconds at 10⁶⁰. With no hypothesis it grows as √|Δ|, and is seconds at 10¹⁹.
    /// [`Proof::Auto`] assumes nothing for |Δ| below 2⁴².
    ///
    /// # Errors
    /// The budget ran out, or Δ is beyond the sieve.
    pub fn new(discriminant: &Discriminant, proof: Proof, budget: &Budget) -> Result<Self, Limit> {
        let delta = discriminant.get();
        if let Some(small) = listed(delta) {
            let listing = list(small, budget)?;
            return Ok(Self {
                norm: listing.principal.map(|principal| principal.norm),
                ..Self::generated(discriminant, listing.generators)
            });
        }
        let is_full = match proof {
            Proof::Grh => false,
            Proof::Auto => delta.bit_length() <= AUTO_FULL_BITS,
            _ => proof::admit(delta).map(|()| true)?,
        };
        let proof = if is_full { Proof::Full } else { Proof::Grh };
        let mut group = Self::sieved(discriminant, proof, budget)?;
        if is_full {
            let basis: Vec<_> = (group.structure.iter().cloned())
                .zip(group.generators.clone())
                .collect();
            let regulator = group
                .unit
                .as_ref()
                .map_or(1.0, |unit| unit.length().to_f64());
            if !proof::is_class_group(delta, &basis, regulator, budget)? {
                return Err(Limit::Capacity(
                    "the class group that the sieve found could not be proved",
                ));
            }
            group.assumes = None;
        }
        Ok(group)
    }

    /// By the sieve, under the hypothesis. `proof` is for the unit.
    fn sieved(discriminant: &Discriminant, proof: Proof, budget: &Budget) -> Result<Self, Limit> {
        let delta = discriminant.get();
        if lattice_seconds(&(delta >> 2u32)).is_none() {
            return Err(Limit::Capacity(
                "the discriminant is too long for the sieve",
            ));
        }
        let mut lattice = None;
        let unit = FieldUnit::measure(discriminant, &mut lattice, proof, budget)?;
        let mut lattice = match lattice.filter(|lattice| lattice.discriminant() == delta) {
            Some(lattice) => lattice,
            None => Lattice::of_order(delta.clone(), budget)?,
        };
        let regulator = unit
            .as_ref()
            .map_or_else(|| lattice.regulator().clone(), FieldUnit::length);
        loop {
            if lattice.proves(&regulator, budget)?
                && let Some(generators) = lattice.generators(budget)?
            {
                return Ok(Self {
                    norm: unit.as_ref().map(FieldUnit::norm),
                    unit,
                    assumes: Some(Assumption::Grh),
                    ..Self::generated(discriminant, generators)
                });
            }
            lattice.extend(budget)?;
        }
    }

    /// The group that these prime ideals generate.
    fn generated(discriminant: &Discriminant, primes: Vec<Generator>) -> Self {
        let (delta, count) = (discriminant.get(), primes.len());
        let forms = Forms::new(delta);
        let (mut ideals, mut rows): (Vec<_>, Vec<Vec<Integer>>) = Default::default();
        for Generator {
            prime,
            mut relation,
        } in primes
        {
            let root = ideal_root(delta, prime).expect("a generator is an ideal");
            ideals.push(forms.reduce(Triple::with(prime.into(), root.into(), delta)));
            relation.resize(count, 0.into());
            rows.push(relation);
        }
        let class_number: Integer = (0..count).map(|place| &rows[place][place]).product();
        let factor = |(order, exponents): (Integer, Vec<Integer>)| {
            let powers: Vec<_> = ideals.iter().zip(&exponents).collect();
            (order, Form(forms.product(&powers, delta)))
        };
        let (structure, generators) = cyclic_factors(rows, &class_number)
            .into_iter()
            .map(factor)
            .unzip();
        Self {
            discriminant: discriminant.clone(),
            class_number,
            structure,
            generators,
            norm: None,
            unit: None,
            assumes: None,
        }
    }

    /// Δ, with the probable primes that it rests on.
    pub fn discriminant(&self) -> &Discriminant {
        &self.discriminant
    }

    /// h, the order of the group.
    pub fn class_number(&self) -> &Integer {
        &self.class_number
    }

    /// The number of classes of forms under matrices of determinant 1: h if the fundamental unit
    /// has the norm −1, else 2h. `None` if Δ < 0.
    pub fn narrow_class_number(&self) -> Option<Integer> {
        self.norm
            .map(|norm| &self.class_number << u32::from(norm > 0))
    }

    /// The orders of the cyclic factors, each a multiple of the next; none if h = 1.
    pub fn structure(&self) -> &[Integer] {
        &self.structure
    }

    /// A reduced form that generates each factor.
    pub fn generators(&self) -> &[Form] {
        &self.generators
    }

    /// The regulator of the order, correctly rounded; `None` if Δ < 0.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn regulator(&self, decimals: u32, budget: &Budget) -> Result<Option<Rounded>, Limit> {
        let regulator = |unit: &FieldUnit| unit.regulator(decimals, budget);
        match &self.unit {
            Some(unit) => Some(regulator(unit)),
            None => FieldUnit::of_order(&self.discriminant, Proof::Full, budget)?
                .as_ref()
                .map(regulator),
        }
        .transpose()
    }

    /// What the group rests on.
    pub fn assumes(&self) -> Option<Assumption> {
        self.assumes
    }
}

fn listed(delta: &Integer) -> Option<i64> {
    i64::try_from(delta)
        .ok()
        .filter(|_| delta.bit_length() <= LISTED_BITS)
}

/// The class number alone, and what it rests on. For a small Δ it is several times as quick as
/// the whole group.
///
/// ```
/// # use varga_class::{Budget, Discriminant, Proof, class_number};
/// let found = class_number(&Discriminant::new((-163).into())?, Proof::Auto, &Budget::new())?;
/// assert_eq!(found, (1.into(), None));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`ClassGroup::new`].
pub fn class_number(
    discriminant: &Discriminant,
    proof: Proof,
    budget: &Budget,
) -> Result<(Integer, Option<Assumption>), Limit> {
    let Some(delta) = listed(discriminant.get()) else {
        let group = ClassGroup::new(discriminant, proof, budget)?;
        return Ok((group.class_number, group.assumes));
    };
    let count =
        norms::reduced_forms(delta).map_or_else(|| Ok(list(delta, budget)?.class_number), Ok);
    count.map(|count| (count.into(), None))
}
