//! The results in "Nārāyaṇa's Treatment of Varga-prakṛti", with x and y named as everywhere here.

use super::candidates::high_is_nearest;
use super::specimen::{Specimen, sign};
use super::{Checked, Theorem, all_hold};
use varga::approx::{Method, approximations};
use varga::arith::Int;
use varga::bhavana::RationalTriple;
use varga::cakravala::{Formula, Rule};
use varga::scf::Surd;
use varga::{Budget, Integer};

pub const THEOREMS: [Theorem; 14] = [
    ("Nārāyaṇa, Theorem 3.2", closed_formulas),
    ("Nārāyaṇa, Lemma 4.1", determinants),
    ("Nārāyaṇa, Proposition 4.2", folded_from_the_end),
    ("Nārāyaṇa, Theorem 4.3", palindrome_and_solutions),
    ("Nārāyaṇa, Theorem 4.7", additives),
    ("Nārāyaṇa, Proposition 4.8", alternation),
    ("Nārāyaṇa, Lemma 4.9", identities),
    ("Nārāyaṇa, Theorem 4.10", best_approximations),
    ("Nārāyaṇa, Lemma 5.1 and Proposition 5.2", steps_stay_whole),
    ("Nārāyaṇa, Theorem 6.1", steps_are_convergents),
    ("Nārāyaṇa, Corollary 6.2", jumps),
    ("Nārāyaṇa, Remark 6.5", the_shortcut_is_least),
    ("Nārāyaṇa, Remark 7.3", equally_many_steps),
    ("Nārāyaṇa, section 8", square_roots),
];

/// They are the third and the sixth power of the halved triple.
fn closed_formulas(s: &Specimen) -> Checked {
    let fours = (1..=s.end()).map(|n| s.triple(n));
    all_hold(
        fours
            .filter(|triple| triple.k().absolute() == 4)
            .map(|triple| {
                let exponent = if *triple.k() == 4 { 3 } else { 6 };
                let halves = RationalTriple::new(&triple, &2.into()).expect("2 is not 0");
                (triple.shortcut_by_formula()).is_ok_and(|end| {
                    Ok(end.moves()[0].triple()) == halves.pow(exponent, &Budget::new()).as_ref()
                })
            }),
    )
}

fn folded_from_the_end(s: &Specimen) -> Checked {
    all_hold((1..=s.end().min(12)).map(|n| {
        let start = (Integer::from(1), Integer::from(0));
        let (p, q) = (1..=n).rev().fold(start, |(p, q), i| (s.a(i) * &p + q, p));
        (&p, &q) == (s.p(n), s.q(n))
    }))
}

/// Nārāyaṇa's x/y is above √D by less than 1/(2y²). Jñānarāja's next fraction is the mean of the
/// last and of D over it, and is nearer.
fn square_roots(s: &Specimen) -> Checked {
    let first = |method| {
        let fractions = approximations(&Surd::from(&s.d), method, &Budget::new())?.take(3);
        let parts = fractions
            .map(|next| next.map(|next| (next.numerator().clone(), next.denominator().clone())));
        anyhow::Ok(parts.collect::<Result<Vec<_>, _>>()?)
    };
    let (narayana, jnanaraja) = (first(Method::Narayana)?, first(Method::Jnanaraja)?);
    let bounds = narayana.iter().map(|(x, y)| {
        !s.is_below(x, y)
            && s.is_below(
                &(((x * y) << 1u32) - Integer::from(1)),
                &(y.squared() << 1u32),
            )
    });
    let means = jnanaraja
        .iter()
        .zip(&jnanaraja[1..])
        .map(|((p, q), (x, y))| {
            x * ((p * q) << 1u32) == y * (p.squared() + q.squared() * s.d.get())
                && s.is_nearer((x, y), (p, q))
        });
    all_hold(bounds.chain(means))
}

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
    let triple = |n| s.triple(n);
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
