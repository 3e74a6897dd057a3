//! The results in Bauval, "An Elementary Proof of the Halting Property for Chakravala Algorithm".

use super::specimen::Specimen;
use super::{Checked, Theorem, all_hold};
use varga::Integer;
use varga::arith::Int;

pub const THEOREMS: [Theorem; 4] = [
    ("Bauval, Proposition 1", best_multipliers),
    ("Bauval, Theorem 2", successors_are_reduced),
    ("Bauval, Proposition 3", twins),
    ("Bauval, Proposition 4", palindrome),
];

/// (k, m, k′).
type Step = [i64; 3];

fn word(number: &Integer) -> i64 {
    number.as_i128().expect("D is small") as i64
}

/// The steps under Bhāskara's rule with each choice at a tie, and whether there is a tie.
fn sequences(s: &Specimen) -> ([Vec<Step>; 2], bool) {
    let links = [s.rules[0], s.rules[1]].map(|rule| s.links(rule));
    let tied = links[0].iter().any(|link| link.is_tie());
    (
        links.map(|links| {
            links
                .iter()
                .map(|link| [link.k(), link.m(), link.k_next()].map(word))
                .collect()
        }),
        tied,
    )
}

/// Every k below √D, with every m up to 3√D for which k divides m² − D.
fn candidates(s: &Specimen) -> impl Iterator<Item = Step> {
    let (n, root) = (word(s.d.get()), word(s.d.floor_root()));
    let pairs = (1..=root).flat_map(move |k| (1..=3 * root + 2).map(move |m| (k, m)));
    pairs
        .filter(move |(k, m)| (m * m - n) % k == 0)
        .map(move |(k, m)| [k, m, (m * m - n).abs() / k])
}

/// How m compares with the best other positive multiplier modulo k: less is better.
fn rank(n: i64, k: i64, m: i64) -> std::cmp::Ordering {
    let others = (m % k..4 * n.isqrt() + k + 3)
        .step_by(k as usize)
        .filter(|&other| other > 0 && other != m);
    (m * m - n).abs().cmp(
        &others
            .map(|other| (other * other - n).abs())
            .min()
            .unwrap_or(i64::MAX),
    )
}

fn best_multipliers(s: &Specimen) -> Checked {
    let n = word(s.d.get());
    all_hold(candidates(s).map(|[k, m, next]| {
        let third = (2 * next + (m * m - n).signum() * k).cmp(&(2 * m));
        [(4 * next * next + k * k).cmp(&(4 * n)), third] == [rank(n, k, m); 2]
    }))
}

/// For every step, whether the algorithm makes it or not; and then for those that it makes.
fn successors_are_reduced(s: &Specimen) -> Checked {
    let n = word(s.d.get());
    let is_best = move |k, m| rank(n, k, m).is_le();
    let successors = candidates(s)
        .filter(|&[k, m, _]| is_best(k, m))
        .flat_map(|[_, m, k]| {
            let multipliers = ((-m).rem_euclid(k)..3 * n.isqrt() + 3).step_by(k as usize);
            multipliers
                .filter(move |&m| m > 0 && is_best(k, m))
                .map(move |m| [k, m, (m * m - n).abs() / k])
        });
    all_hold(
        successors
            .chain(sequences(s).0.concat())
            .map(|[k, m, next]| is_best(k, m) && is_best(next, m)),
    )
}

fn reversed(steps: &[Step]) -> Vec<Step> {
    steps
        .iter()
        .rev()
        .map(|&[k, m, next]| [next, m, k])
        .collect()
}

fn twins(s: &Specimen) -> Checked {
    let ([high, low], tied) = sequences(s);
    all_hold((tied || high != low).then(|| {
        let middle = high.len().saturating_sub(2) / 2;
        let [k, m, next] = high[middle];
        reversed(&high) == low
            && (0..high.len())
                .filter(|&index| high[index] != low[index])
                .eq([middle, middle + 1])
            && 2 * m == 2 * next + k
    }))
}

fn palindrome(s: &Specimen) -> Checked {
    let ([high, low], tied) = sequences(s);
    all_hold((!tied).then(|| high == low && reversed(&high) == high))
}
