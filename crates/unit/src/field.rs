//! The fundamental unit of the field Q(√D), which may be a root of that of Z[√D].

use crate::{Compact, Cycle, Discriminant, Numeral, Outline, Rounded, conductor, palindrome};
use malachite::Integer;
use varga_arith::{Assumption, Budget, Int, Limit, NonSquare, Point, Proof};
use varga_forms::{Ideal, Real, Search};
use varga_sieve::Lattice;

/// The fundamental unit (t + u√Δ)/2 of the field Q(√D), whose discriminant is Δ, or of
/// any real order.
///
/// ```
/// # use varga_unit::{Budget, FieldUnit, NonSquare, Proof};
/// let budget = Budget::new();
/// let unit = FieldUnit::new(&NonSquare::new(21.into())?, Proof::Auto, &budget)?;
/// assert_eq!(unit.outline(20, &budget)?.to_string(), "(5, 1)");
/// assert_eq!((unit.regulator(4, &budget)?.to_string(), unit.index()), ("1.5668".into(), &3.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct FieldUnit {
    discriminant: Discriminant,
    /// That of Z[√d], where Δ is d or 4d.
    cycle: Cycle,
    /// Twice the unit, t + u√Δ, which is in Z[√d] even if the unit is not.
    twice: Compact,
    /// The unit itself, if it is in Z[√d]; if not, its cube is.
    whole: Option<Compact>,
    index: Integer,
}

impl FieldUnit {
    /// Finds it, at the cost of factoring D and of a [`Cycle`] for its squarefree part.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn new(d: &NonSquare<Integer>, proof: Proof, budget: &Budget) -> Result<Self, Limit> {
        let field = Discriminant::of_field(d.get(), budget)?.expect("D is no square");
        let mut unit = Self::of_order(&field, proof, budget)?.expect("D is positive");
        let f = d.get().over(&field.radicand()).isqrt();
        if f != 1 {
            unit.index *= conductor::index(&unit.cycle, &f, budget)?;
        }
        Ok(unit)
    }

    /// The fundamental unit of any order; `None` if Δ < 0. Its D is Δ/4, or Δ if that is odd.
    ///
    /// ```
    /// # use varga_unit::{Budget, Discriminant, FieldUnit, Proof};
    /// let (order, budget) = (Discriminant::new(45.into())?, Budget::new());
    /// let unit = FieldUnit::of_order(&order, Proof::Auto, &budget)?.expect("45 is positive");
    /// assert_eq!(unit.outline(20, &budget)?.to_string(), "(7, 1)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The budget ran out.
    pub fn of_order(
        order: &Discriminant,
        proof: Proof,
        budget: &Budget,
    ) -> Result<Option<Self>, Limit> {
        Self::measure(order, &mut None, proof, budget)
    }

    /// The same, for a caller that has other uses for the relations.
    #[doc(hidden)]
    pub fn measure(
        order: &Discriminant,
        lattice: &mut Option<Lattice>,
        proof: Proof,
        budget: &Budget,
    ) -> Result<Option<Self>, Limit> {
        let Ok(core) = NonSquare::new(order.radicand()) else {
            return Ok(None);
        };
        let cycle = Cycle::measure(
            &core,
            &mut Search::new(&core, budget),
            lattice,
            proof,
            budget,
        )?;
        // A unit with halves has t and u odd, so twice it generates one of two ideals of norm 4.
        let roots = if order.get().floor_mod(&8.into()) == 5 {
            &[1, 3][..]
        } else {
            &[]
        };
        let mut halves = None;
        for &root in roots {
            let ideal = Ideal {
                scale: 1.into(),
                modulus: 4.into(),
                root: root.into(),
            };
            let third = cycle.unit(budget)?.logarithm(16, budget)?.over(&3.into());
            let factors = ideal.reduce(&core, budget)?.ladder(&core, &third, budget)?;
            halves = halves.or(factors.map(|factors| Compact::new(&core, factors)));
        }
        let (twice, whole) = match halves {
            Some(twice) => (twice, None),
            None => {
                let unit = cycle.unit(budget)?;
                (unit.doubled(), Some(unit))
            }
        };
        Ok(Some(Self {
            discriminant: order.clone(),
            index: Integer::from(if whole.is_some() { 1 } else { 3 }),
            cycle,
            twice,
            whole,
        }))
    }

    /// Δ. For a field it is the squarefree part of D if that is 1 modulo 4, else four times it.
    pub fn discriminant(&self) -> &Integer {
        self.discriminant.get()
    }

    /// Its norm, 1 or −1.
    pub fn norm(&self) -> i8 {
        self.cycle.norm()
    }

    /// The least power of it that is in Z\[√D\].
    pub fn index(&self) -> &Integer {
        &self.index
    }

    /// What the claim that it is the least rests on.
    pub fn assumes(&self) -> Option<Assumption> {
        self.cycle.assumes()
    }

    /// The factors of Δ that passed the Baillie–PSW test but are not proved prime. That Δ hides no
    /// square rests on them.
    pub fn probable_primes(&self) -> &[Integer] {
        self.discriminant.probable_primes()
    }

    /// The regulator, ln of this unit, correctly rounded.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn regulator(&self, decimals: u32, budget: &Budget) -> Result<Rounded, Limit> {
        if let Some(rounded) = Rounded::of(&self.length(), decimals) {
            return Ok(rounded);
        }
        let (unit, power) = (
            self.cycle.unit(budget)?,
            if self.whole.is_some() { 1 } else { 3 },
        );
        Rounded::deciding(decimals, budget, |bits| {
            Ok(unit.logarithm(bits, budget)?.over(&power.into()))
        })
    }

    /// The regulator, to within a small part of 1.
    #[doc(hidden)]
    pub fn length(&self) -> Real {
        let length = self.cycle.length();
        if self.whole.is_some() {
            length.clone()
        } else {
            length.over(&3.into())
        }
    }

    /// The numbers whose x is t, and whose y is u.
    fn sources(&self) -> [&Compact; 2] {
        let even = self.discriminant() != self.cycle.d().get();
        [
            &self.twice,
            self.whole.as_ref().filter(|_| even).unwrap_or(&self.twice),
        ]
    }

    /// The lengths of t and u, as x and y, with `width` digits from each end.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn outline(&self, width: usize, budget: &Budget) -> Result<Point<Outline>, Limit> {
        let [t, u] = self.sources().map(|source| source.outline(width, budget));
        Ok(Point::new(t?.x().clone(), u?.y().clone()))
    }

    /// t and u in full, as x and y.
    ///
    /// # Errors
    /// The budget ran out. A unit that is too long is refused before it is built.
    pub fn expand<T: Numeral>(&self, budget: &Budget) -> Result<Point<T>, Limit> {
        let twice = self.twice.expand::<T>(budget)?;
        if self.discriminant() == self.cycle.d().get() {
            return Ok(twice);
        }
        let [t, y] = twice.into_array();
        Ok(Point::new(t, y.over(&2.into())))
    }

    /// What [`residue`](Self::residue) would give, if Δ and M are so small that this is quicker
    /// than finding the unit.
    #[doc(hidden)]
    pub fn small_residue(order: &Discriminant, modulus: &Integer) -> Option<Point<Integer>> {
        let small = |n: &Integer| {
            let is_small = *n > 0 && n.bit_length() <= palindrome::MAX_BITS;
            u32::try_from(n).ok().filter(|_| is_small)
        };
        let [t, u] = palindrome::residue(small(order.get())?, small(modulus)?);
        Some(Point::new(t.into(), u.into()))
    }

    /// t and u modulo |M|, as x and y; `None` if M is 0.
    pub fn residue(&self, modulus: &Integer) -> Option<Point<Integer>> {
        let residue = self.residue_within(modulus, &Budget::new());
        residue.expect("that budget has no clock")
    }

    /// The same under a budget, for a long M.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn residue_within(
        &self,
        modulus: &Integer,
        budget: &Budget,
    ) -> Result<Option<Point<Integer>>, Limit> {
        let [for_t, for_u] = self.sources();
        let t = for_t.residue_within(modulus, budget)?;
        let u = match std::ptr::eq(for_t, for_u) {
            true => t.clone(),
            false => for_u.residue_within(modulus, budget)?,
        };
        Ok(t.zip(u)
            .map(|(t, u)| Point::new(t.x().clone(), u.y().clone())))
    }
}
