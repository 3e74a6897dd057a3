//! Which D a sweep keeps, and the sieve that finds them in a range.

use varga_arith::{Budget, Int, Integer, Limit};
use varga_factor::{Factors, is_prime, primes_between};
use varga_kuttaka::Congruence;

/// A stretch has from so many values of each class, for a first row that comes at once,
const LEAST_STRETCH: u64 = 1 << 10;
/// to so many of all classes together.
const MOST_STRETCH: u64 = 1 << 18;
/// The primes that sieve a stretch go up to so many times its length. A greater one costs more
/// than the tests that it spares.
const REACH: u64 = 4;

/// Conditions on D, all of which must hold. For a negative D, "prime" speaks of −D.
///
/// ```
/// use varga_table::{Budget, Filter, Integer};
///
/// let filter = Filter::new().prime().residues([1.into()], 4.into()).expect("4 is positive");
/// let kept: Result<Vec<Integer>, _> = filter.between(2.into(), 40.into(), &Budget::new()).collect();
/// assert_eq!(kept?, [5, 13, 17, 29, 37]);
/// # Ok::<(), varga_table::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Filter {
    is_prime: bool,
    is_squarefree: bool,
    is_fundamental: bool,
    modulus: Integer,
    /// Rising, and below the modulus.
    residues: Vec<Integer>,
}

impl Default for Filter {
    fn default() -> Self {
        Self::new()
    }
}

impl Filter {
    /// Keeps every D.
    pub fn new() -> Self {
        Self {
            is_prime: false,
            is_squarefree: false,
            is_fundamental: false,
            modulus: 1.into(),
            residues: vec![0.into()],
        }
    }

    /// Only primes. Above 2⁶⁴ they are probable primes, by the Baillie–PSW test.
    #[must_use]
    pub fn prime(mut self) -> Self {
        self.is_prime = true;
        self
    }

    /// Only those that no square above 1 divides.
    #[must_use]
    pub fn squarefree(mut self) -> Self {
        self.is_squarefree = true;
        self
    }

    /// Only the discriminants of quadratic fields.
    #[must_use]
    pub fn fundamental(mut self) -> Self {
        self.is_fundamental = true;
        self
    }

    /// Only those that leave one of these remainders, in place of any named before; `None` unless
    /// the modulus is positive.
    pub fn residues(
        mut self,
        remainders: impl IntoIterator<Item = Integer>,
        modulus: Integer,
    ) -> Option<Self> {
        self.modulus = Some(modulus).filter(|modulus| *modulus > 0)?;
        let reduced = remainders.into_iter().map(|r| r.floor_mod(&self.modulus));
        self.residues = reduced.collect();
        self.residues.sort();
        self.residues.dedup();
        Some(self)
    }

    /// Whether it keeps a D. That may take factoring it.
    ///
    /// # Errors
    /// The budget ran out.
    pub fn keeps(&self, d: &Integer, budget: &Budget) -> Result<bool, Limit> {
        Ok(self.grounds(d, budget)?.is_some())
    }

    /// If it keeps a D, the probable primes which that rests on.
    #[doc(hidden)]
    pub fn grounds(&self, d: &Integer, budget: &Budget) -> Result<Option<Vec<Integer>>, Limit> {
        let is_in_class = self.residues.binary_search(&d.floor_mod(&self.modulus));
        if is_in_class.is_err() || !self.passes_at_two(d) {
            return Ok(None);
        }
        Ok(if self.is_prime {
            let probable = (d.bit_length() > 64).then(|| d.absolute());
            is_prime(&d.absolute())?.then(|| Vec::from_iter(probable))
        } else if self.needs_sieve() {
            let factors = Factors::of(d, &1.into(), budget)?;
            let mut powers = factors.powers.iter();
            (powers.all(|(p, &exponent)| exponent == 1 || *p == 2))
                .then(|| factors.probable_primes())
        } else {
            Some(Vec::new())
        })
    }

    /// Whether it asks anything of the primes of D.
    #[doc(hidden)]
    pub fn needs_sieve(&self) -> bool {
        self.is_prime || self.is_squarefree || self.is_fundamental
    }

    /// All that the conditions ask but of the odd primes.
    fn passes_at_two(&self, d: &Integer) -> bool {
        let low = d.floor_mod(&16.into()).as_i128().unwrap_or_default();
        (!self.is_prime || d.bit_length() > 1 && (low % 2 == 1 || d.bit_length() == 2))
            && (!self.is_squarefree || low % 4 != 0)
            && (!self.is_fundamental || low % 4 == 1 && *d != 1 || low == 8 || low == 12)
    }

    /// The D that it keeps from `first` to `last` inclusive, rising. The range is sieved; what the
    /// sieve leaves is tested one by one from about 10¹² on.
    pub fn between(
        &self,
        first: Integer,
        last: Integer,
        budget: &Budget,
    ) -> impl Iterator<Item = Result<Integer, Limit>> + use<> {
        let (filter, budget) = (self.clone(), budget.clone());
        let mut stretches = self.stretches(first, last);
        let (mut left, mut is_sure, mut has_failed) = (Vec::new().into_iter(), true, false);
        let mut next = move || loop {
            budget.check()?;
            match left.next() {
                Some(d) if is_sure || filter.keeps(&d, &budget)? => return Ok(Some(d)),
                Some(_) => {}
                None => match stretches.next() {
                    Some((values, sure)) => (left, is_sure) = (values.into_iter(), sure),
                    None => return Ok(None),
                },
            }
        };
        std::iter::from_fn(move || {
            let item = (!has_failed).then(&mut next)?.transpose();
            has_failed = matches!(item, Some(Err(_)));
            item
        })
    }

    /// What the sieve leaves of each stretch of a range, and whether all of that is surely kept.
    #[doc(hidden)]
    pub fn stretches(
        &self,
        first: Integer,
        last: Integer,
    ) -> impl Iterator<Item = (Vec<Integer>, bool)> + use<> {
        let filter = self.clone();
        let most = (MOST_STRETCH / filter.residues.len().max(1) as u64).max(1);
        let mut start = &first - first.floor_mod(&filter.modulus);
        let mut length = LEAST_STRETCH.min(most);
        std::iter::from_fn(move || {
            if start > last || filter.residues.is_empty() {
                return None;
            }
            let left = (&last - &start).floor_div(&filter.modulus) + Integer::from(1);
            let count = u64::try_from(&left).map_or(length, |left| left.min(length));
            let end = &start + &filter.modulus * Integer::from(count);
            let root = u64::try_from(&start.absolute().max(end.absolute()).isqrt());
            let root = root.map_or(u64::MAX, |root| root * u64::from(filter.needs_sieve()));
            let reach = REACH * count.max(LEAST_STRETCH) * u64::from(filter.needs_sieve());
            let primes = primes_between(3, root.min(reach) + 1);
            let mut values = Vec::new();
            for residue in &filter.residues {
                filter.sieve(&start + residue, count as usize, &primes, &mut values);
            }
            values.retain(|d| (&first..=&last).contains(&d) && filter.passes_at_two(d));
            values.sort();
            (start, length) = (end, most.min(2 * length));
            Some((values, root <= reach || !filter.needs_sieve()))
        })
    }

    /// Adds those of so many terms of a progression that none of these odd primes rules out.
    fn sieve(&self, start: Integer, count: usize, primes: &[u64], values: &mut Vec<Integer>) {
        let term = |place: usize| &start + &self.modulus * Integer::from(place);
        let mut struck = vec![false; count];
        for &p in primes {
            let divisor = if self.is_prime { p } else { p * p };
            let [step, wanted] = [&self.modulus, &-&start].map(|n| {
                u64::try_from(&n.floor_mod(&divisor.into())).expect("it is below the divisor")
            });
            let Ok(Some(places)) = Congruence::linear(&step, &wanted, &divisor) else {
                continue;
            };
            let stride = usize::try_from(*places.modulus()).unwrap_or(usize::MAX);
            // A prime does not rule out itself.
            let spared = [1, -1].map(|sign| {
                let own = Integer::from(p) * Integer::from(sign) - &start;
                let place = own.try_over(&self.modulus).filter(|_| self.is_prime)?;
                usize::try_from(&place).ok()
            });
            for place in (*places.remainder()..count as u64).step_by(stride) {
                struck[place as usize] |= !spared.contains(&Some(place as usize));
            }
        }
        values.extend((0..count).filter(|&place| !struck[place]).map(term));
    }
}
