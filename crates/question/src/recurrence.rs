//! The recurrence of a hyperbola's positive solutions, in rising order.

use crate::far::gathered;
use crate::forms::positive;
use crate::orbit::{Orbit, Track};
use crate::source::{Source, Stream};
use crate::{Found, Listing, Residues, Vector};
use varga_arith::{Budget, Int, Integer, Limit};
use varga_linear::dot;
use varga_notation::Condition;
use varga_quadratic::{Error, Family, FamilyView};

/// No recurrence is given for more families than this, or with a term of more digits.
const MOST_FAMILIES: usize = 50;
const MOST_DIGITS: u64 = 2000;

/// uₙ = c₁uₙ₋₁ + … + cₖuₙ₋ₖ + c.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recurrence {
    /// c₁ to cₖ.
    pub coefficients: Vector,
    /// c.
    pub constant: Integer,
    /// The first k terms, or more if it holds only from a later one on.
    pub first: Vector,
}

/// The shortest recurrence with one stride, for terms of which those from `start` on are k
/// interleaved sequences, each a solution of uₙ₊₁ = T·uₙ − uₙ₋₁ + c with a c of its own.
///
/// Such terms obey one of order 3k. So does what any other leaves over, which is therefore 0 for
/// good if it is so 3k times in a row.
fn fitted(terms: &[Integer], start: usize, k: usize) -> Recurrence {
    let rises = |n: usize, stride: usize, step: usize| {
        [0, 1, 2].map(|j| &terms[n + j * stride + step] - &terms[n + j * stride])
    };
    let spread = |stride: usize, parts: &[Integer]| -> Vector {
        let gap = || vec![Integer::from(0); stride - 1];
        parts
            .iter()
            .flat_map(|part| [gap(), vec![part.clone()]].concat())
            .collect()
    };
    let guess = |(stride, sign): (usize, i32)| {
        let [first, second, third] = rises(start, stride, stride);
        let sign = Integer::from(sign);
        Some(spread(
            stride,
            &[(third - &sign * first).try_over(&second)?, sign],
        ))
    };
    let strides = (1..=k).filter(|stride| k.is_multiple_of(*stride));
    let [first, second, third] = rises(start, k, k);
    let sum = (third + first).try_over(&second).unwrap_or_default() + Integer::from(1);
    let guesses = [Vec::new()].into_iter().chain(
        strides
            .flat_map(|stride| [(stride, 1), (stride, -1)])
            .filter_map(guess),
    );
    let fit = |coefficients: Vector| {
        let (order, rising) = (
            coefficients.len(),
            Vector::from_iter(coefficients.iter().rev().cloned()),
        );
        let rest = |n: usize| &terms[n] - dot(&rising, &terms[n - order..n]);
        let constant = rest(terms.len() - 1);
        let known = (order..terms.len())
            .rev()
            .find(|&n| rest(n) != constant)
            .map_or(order, |n| n + 1);
        (known <= start + order).then(|| Recurrence {
            coefficients,
            constant,
            first: terms[..known].into(),
        })
    };
    let mut all = guesses.chain([spread(k, &[sum.clone(), -sum, 1.into()])]);
    all.find_map(fit).expect("the last one holds")
}

/// The points among the sources are the solutions that lie on no track.
pub(crate) fn of_tracks(
    tracks: &[Track],
    sources: &[Source],
    budget: &Budget,
) -> Found<Option<Vec<Recurrence>>> {
    let Some(unknowns) = tracks
        .first()
        .map(|track| track.orbit.seed().len())
        .filter(|_| tracks.len() <= 4 * MOST_FAMILIES)
    else {
        return Ok(None);
    };
    let narrowed = |track: &Track| Track {
        conditions: track
            .conditions
            .iter()
            .cloned()
            .chain((0..unknowns).map(positive))
            .collect(),
        ..track.clone()
    };
    let is_positive = |point: &&Vector| point.iter().all(|value| *value > 0);
    let others = sources.iter().filter_map(|source| match &source.stream {
        Stream::Points(points) => Some(Source::points(
            points.iter().filter(is_positive).cloned().collect(),
        )),
        Stream::Far(..) => None,
        _ => Some(source.clone()),
    });
    let budget = &budget
        .clone()
        .with_max_digits(budget.max_digits().min(MOST_DIGITS));
    let found = || {
        let sources = gathered(
            &Vec::from_iter(tracks.iter().map(narrowed)),
            others.collect(),
            budget,
        )?;
        let [
            near,
            Source {
                stream: Stream::Far(rays, _),
                rest,
                ..
            },
        ] = &sources[..]
        else {
            return Ok(None);
        };
        let last = Residues::common_modulus(rays.iter().map(|ray| &ray.indices)) - Integer::from(1);
        let k: Integer = rays.iter().map(|ray| ray.indices.count_to(&last)).sum();
        let [Ok(start), Ok(k @ ..=MOST_FAMILIES)] = [near.length().unwrap_or_default(), k]
            .each_ref()
            .map(usize::try_from)
        else {
            return Ok(None);
        };
        if !rest.is_empty() {
            return Ok(None);
        }
        let mut listing = Listing::new(sources, None, None);
        let points = (0..start + 6 * k)
            .map(|_| Ok(listing.next(budget)?.unwrap_or_default()))
            .collect::<Found<Vec<_>>>()?;
        let of = |place: usize| {
            fitted(
                &Vector::from_iter(points.iter().map(|point| point[place].clone())),
                start,
                k,
            )
        };
        Ok(Some((0..unknowns).map(of).collect()))
    };
    match found() {
        Err(Error::Limit(Limit::Digits { .. })) => Ok(None),
        other => other,
    }
}

/// For each unknown of a hyperbola with these coefficients and families, the recurrence of the
/// positive solutions that meet some inequalities; `None` if they end, or it would be too long.
///
/// # Errors
/// The budget ran out.
pub fn recurrence(
    conic: &[Integer; 6],
    families: &[Family],
    conditions: &[Condition],
    budget: &Budget,
) -> Found<Option<Vec<Recurrence>>> {
    let track = |family: &Family| match family.view() {
        FamilyView::Orbit(orbit) if orbit.forward().x().of_x().bit_length() < MOST_DIGITS => {
            Some(Track {
                orbit: Orbit::new(orbit, conic),
                indices: Residues::all(),
                conditions: conditions.into(),
                rest: ([].into(), true),
            })
        }
        _ => None,
    };
    of_tracks(
        &Vec::from_iter(
            families
                .iter()
                .take(4 * MOST_FAMILIES + 1)
                .filter_map(track),
        ),
        &[],
        budget,
    )
}
