//! The results in "Nārāyaṇa's Treatment of Varga-prakṛti", with x and y named as everywhere here.

use super::specimen::{Specimen, sign};
use super::{Checked, Theorem, all_hold};
use varga::arith::Int;
use varga::bhavana::Triple;
use varga::cakravala::{Formula, Rule};
use varga::{Budget, Integer};

pub const THEOREMS: [Theorem; 13] = [
    ("Nārāyaṇa, Lemma 4.1", determinants),
    ("Nārāyaṇa, Theorem 4.3", palindrome_and_solutions),
    ("Nārāyaṇa, Theorem 4.7", additives),
    ("Nārāyaṇa, Proposition 4.8", alternation),
    ("Nārāyaṇa, Lemma 4.9", identities),
    ("Nārāyaṇa, Theorem 4.10", best_approximations),
    ("Nārāyaṇa, Lemma 4.11", multipliers),
    (
        "Nārāyaṇa, Proposition 4.13",
        when_the_high_multiplier_is_nearer,
    ),
    ("Nārāyaṇa, Lemma 5.1 and Proposition 5.2", steps_stay_whole),
    ("Nārāyaṇa, Theorem 6.1", steps_are_convergents),
    ("Nārāyaṇa, Corollary 6.2", jumps),
    ("Nārāyaṇa, Remark 6.5", the_shortcut_is_least),
    ("Nārāyaṇa, Remark 7.3", equally_many_steps),
];

fn determinants(s: &Specimen) -> Checked {
    all_hold((1..=s.end()).map(|n| {
        s.p(n) * s.q(n - 1) - s.p(n - 1) * s.q(n) == sign(n)
            && (n < 2 || s.p(n) * s.q(n - 2) - s.p(n - 2) * s.q(n) == sign(n - 1) * s.a(n))
    }))
}

fn palindrome_and_solutions(s: &Specimen) -> Checked {
    let c = s.cycle;
    let palindrome = (2..=c)
        .map(|i| s.a(i) == s.a(c + 2 - i))
        .chain([*s.a(c + 1) == s.a(1) << 1u32]);
    let triple = |n| Triple::new(s.d.get().clone(), s.p(n).clone(), s.q(n).clone());
    let solutions = (1..=3 * c).map(|n| match n % s.end() {
        0 => {
            Ok(triple(n)) == triple(s.end()).pow((n / s.end()) as u64, &Budget::new())
                && *triple(n).k() == 1
        }
        _ => *triple(n).k() != 1,
    });
    // No smaller y gives a solution, as far as a search can go.
    let searched = (1..300).map(Integer::from).take_while(|y| y < s.q(s.end()));
    all_hold(palindrome.chain(solutions).chain(searched.map(|y| {
        (y.squared() * s.d.get() + Integer::from(1))
            .exact_root()
            .is_none()
    })))
}

fn additives(s: &Specimen) -> Checked {
    all_hold(
        (1..=s.end())
            .map(|n| s.q(n).squared() * s.d.get() + sign(n) * s.r(n + 1) == s.p(n).squared()),
    )
}

fn alternation(s: &Specimen) -> Checked {
    all_hold((1..=s.end()).map(|n| {
        let (p, q, next) = (s.p(n), s.q(n), s.q(n + 1));
        // p/q ∓ 1/(q·next) lies on the other side of √D.
        s.is_below(p, q) == (n % 2 == 1)
            && (p * s.q(n + 2) < s.p(n + 2) * q) == (n % 2 == 1)
            && s.is_nearer((s.p(n + 1), next), (p, q))
            && s.is_below(&(p * next - sign(n)), &(q * next)) == (n % 2 == 0)
    }))
}

fn identities(s: &Specimen) -> Checked {
    all_hold((0..=s.end()).map(|n| {
        *s.p(n + 1) == s.r(n + 2) * s.q(n) + s.b(n + 2) * s.q(n + 1)
            && *s.p(n) == s.r(n + 1) * s.q(n + 1) - s.b(n + 2) * s.q(n)
            && s.q(n) * s.d.get() == s.r(n + 1) * s.p(n + 1) - s.b(n + 2) * s.p(n)
    }))
}

/// Against the two fractions nearest to √D for each smaller denominator up to 60, and for the one
/// just below the convergent's own.
fn best_approximations(s: &Specimen) -> Checked {
    all_hold((1..=s.end()).flat_map(|n| {
        let small = (1..if n <= 10 { 60 } else { 0 }).map(Integer::from);
        small
            .chain([s.q(n) - Integer::from(1)])
            .filter(move |rival| *rival > 0 && rival < s.q(n))
            .map(move |rival| {
                let floor = (rival.squared() * s.d.get()).isqrt();
                [&floor + Integer::from(1), floor]
                    .iter()
                    .all(|top| s.is_nearer((s.p(n), s.q(n)), (top, &rival)))
            })
    }))
}

/// Every residue is tried; the multipliers repeat from there.
fn multipliers(s: &Specimen) -> Checked {
    all_hold((1..=s.cycle).map(|n| {
        let modulus = s.r(n + 1);
        let [p, q, b, r] = [
            s.p(n).floor_mod(modulus),
            s.q(n).floor_mod(modulus),
            s.b(n + 2).clone(),
            modulus.clone(),
        ]
        .map(|number| number.as_i128().expect("it is below 2√D") as i64);
        (0..r).all(|z| ((q * z + p) % r == 0) == ((z - b) % r == 0))
    }))
}

/// Whether √D is nearer to bₙ₊₂ + rₙ₊₁ than to any other multiplier around it.
fn high_is_nearest(s: &Specimen, n: usize) -> bool {
    let (one, multiplier) = (Integer::from(1), |t: i32| {
        s.b(n + 2) + s.r(n + 1) * Integer::from(t)
    });
    [-1, 0, 2]
        .into_iter()
        .all(|t| s.is_nearer((&multiplier(1), &one), (&multiplier(t), &one)))
}

fn when_the_high_multiplier_is_nearer(s: &Specimen) -> Checked {
    all_hold((0..=s.end()).map(|n| {
        let (low, high) = (s.b(n + 2), s.b(n + 2) + s.r(n + 1));
        let upper_half = s.is_below(&(low + &high), &2.into()) && !s.is_below(&high, &1.into());
        [upper_half, high_is_nearest(s, n)] == [*s.a(n + 2) == 1; 2]
    }))
}

/// The roots are kept positive here, so the paper's determinant 1 becomes the sign of k.
fn steps_stay_whole(s: &Specimen) -> Checked {
    all_hold(s.rules.iter().flat_map(|&rule| s.steps(rule)).map(|step| {
        let (old, new) = (step.previous(), step.triple());
        new.k() * old.k() == step.m().squared() - s.d.get()
            && new.y().squared() * s.d.get() + new.k() == new.x().squared()
            && new.y() * old.x() - new.x() * old.y() == old.k().sgn()
            && [Formula::Jayadeva, Formula::Bhaskara, Formula::Krishna]
                .iter()
                .all(|&formula| step.greater_root(formula) == *new.x())
    }))
}

fn steps_are_convergents(s: &Specimen) -> Checked {
    all_hold(s.rules.iter().flat_map(|&rule| {
        s.steps(rule).scan(0, |at, step| {
            let from = *at;
            *at += if step.m() == s.b(from + 2) { 1 } else { 2 };
            let (to, triple) = (*at, step.triple());
            Some(
                (to == from + 1 || *step.m() == s.b(from + 2) + s.r(from + 1))
                    && (triple.x(), triple.y(), triple.k())
                        == (s.p(to), s.q(to), &(sign(to) * s.r(to + 1)))
                    && step.convergent() == Some(to as u64),
            )
        })
    }))
}

/// Any rule jumps only where aₗ₊₂ = 1, and Nārāyaṇa's jumps everywhere that it is.
fn jumps(s: &Specimen) -> Checked {
    all_hold(s.rules.iter().enumerate().flat_map(|(index, &rule)| {
        s.steps(rule).scan(0, move |at, step| {
            let from = std::mem::replace(at, step.convergent()? as usize);
            let possible = *s.a(from + 2) == 1;
            Some(
                possible == high_is_nearest(s, from)
                    && if index == 2 {
                        step.jumped() == possible
                    } else {
                        possible || !step.jumped()
                    },
            )
        })
    }))
}

fn the_shortcut_is_least(s: &Specimen) -> Checked {
    all_hold(s.rules.iter().chain([&Rule::Scf]).map(|&rule| {
        s.wheel(rule)
            .solve(&Budget::new())
            .is_ok_and(|end| (end.x(), end.y()) == (s.p(s.end()), s.q(s.end())))
    }))
}

fn equally_many_steps(s: &Specimen) -> Checked {
    let [high, low, narayana] = s.rules.map(|rule| s.steps(rule).count());
    all_hold([high == low && high == narayana && high <= s.end()])
}
