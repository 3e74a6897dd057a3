//! Simultaneous remainders: one kuṭṭaka for each modulus after the first.

use crate::error::Error;
use crate::solve::solve_wide;
use crate::{Congruence, words};
use varga_arith::{Int, Operand};

/// What a list of congruences comes to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Remainders<T> {
    /// One congruence that says the same as all of them.
    Solved(Congruence<T>),
    /// Two of them cannot both hold.
    #[non_exhaustive]
    Conflict {
        /// The index of the earlier one.
        first: usize,
        /// The index of the later one.
        second: usize,
        /// The greatest common divisor of their moduli, modulo which their remainders differ.
        common_divisor: T,
    },
}

/// Finds the n that leave every given remainder. No congruences at all give 0 (mod 1).
///
/// It costs one kuṭṭaka for each congruence, on numbers as long as the product of the moduli.
/// Where machine integers pass 128 bits on the way, the rest are compared in pairs for a conflict.
///
/// ```
/// use varga_kuttaka::{Congruence, Remainders, remainders};
///
/// let given = [Congruence::new(2i64, 3)?, Congruence::new(3, 5)?, Congruence::new(2, 7)?];
/// assert_eq!(remainders(&given)?, Remainders::Solved(Congruence::new(23, 105)?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::Overflow`] if the least common multiple of the moduli does not fit `T`.
pub fn remainders<T: Operand>(given: &[Congruence<T>]) -> Result<Remainders<T>, Error> {
    let (joined, all) = words::join(given);
    if joined == given.len() {
        return Congruence::of_words(all).map(Remainders::Solved);
    }
    if T::IS_WORD {
        let found = (joined..given.len()).find_map(|second| conflict(given, second));
        return found.ok_or(Error::Overflow);
    }
    let [mut value, mut modulus] = all.map(|size| T::Wide::of_word(size.into()));
    for (second, next) in given.iter().enumerate().skip(joined) {
        // n = value + modulus·u, and n − remainder = next.modulus·v.
        let additive = value.clone() - next.remainder().widen();
        let found = match solve_wide(&modulus, &next.modulus().widen(), &additive).solution() {
            Some(found) => found,
            None => {
                let found = conflict(given, second);
                return Ok(found.expect("congruences that agree in pairs agree all together"));
            }
        };
        value = value + modulus.times(found.multiplier());
        modulus = modulus * found.multiplier_step();
    }
    Congruence::of_wide(value, modulus).map(Remainders::Solved)
}

/// The first of the earlier congruences that cannot hold with this one.
fn conflict<T: Operand>(given: &[Congruence<T>], second: usize) -> Option<Remainders<T>> {
    given[..second]
        .iter()
        .enumerate()
        .find_map(|(first, earlier)| {
            Some(Remainders::Conflict {
                first,
                second,
                common_divisor: clash(earlier, &given[second])?,
            })
        })
}

/// The greatest common divisor of the moduli, if the remainders differ modulo it. It fits, as they do.
fn clash<T: Operand>(one: &Congruence<T>, other: &Congruence<T>) -> Option<T> {
    if let (Some(one), Some(other)) = (words::parts(one), words::parts(other)) {
        return T::from_word(words::clash(one, other)?.into());
    }
    let common = one
        .modulus()
        .widen()
        .common_divisor(&other.modulus().widen());
    let gap = one.remainder().widen() - other.remainder().widen();
    T::narrow(gap.try_over(&common).is_none().then(|| common)?)
}
