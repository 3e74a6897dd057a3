//! Questions of each kind, each with a test of its own for whether a point answers it.

use fastrand::Rng;

type Holds = Box<dyn Fn(&[i64]) -> bool + Send + Sync>;

/// A clause, and its meaning. The last part of a point is the
/// denominator of the others.
pub struct Clause(pub String, pub Holds);

pub struct Seeded {
    pub unknowns: usize,
    pub clauses: Vec<Clause>,
    /// `positive`, `primitive` or `rational`.
    pub flags: Vec<&'static str>,
}

impl Seeded {
    pub fn text(&self) -> String {
        Vec::from_iter(self.clauses.iter().map(|clause| clause.0.as_str())).join(", ")
    }

    pub fn holds(&self, point: &[i64]) -> bool {
        let values = &point[..self.unknowns];
        self.clauses.iter().all(|clause| clause.1(point))
            && (!self.flags.contains(&"positive") || values.iter().all(|value| *value > 0))
            && (!self.flags.contains(&"primitive") || gcd(values) == 1)
    }
}

pub fn gcd(values: &[i64]) -> i64 {
    let pair = |mut a: i64, &(mut b): &i64| {
        while b != 0 {
            (a, b) = (b, a % b);
        }
        a.abs()
    };
    values.iter().fold(0, pair)
}

/// A coefficient for each pair of unknowns, where one place more stands for the number 1.
#[derive(Clone)]
struct Polynomial(usize, Vec<(i64, [usize; 2])>);

impl Polynomial {
    fn new(random: &mut Rng, unknowns: usize, degree: usize, size: i64) -> Self {
        let pairs = (0..=unknowns).flat_map(|j| (0..=j).map(move |i| [i, j]));
        let kept = pairs.filter(|[_, j]| degree == 2 || *j == unknowns);
        let common = [1, 1, 1, 2, 3][random.usize(..5)];
        Self(
            unknowns,
            kept.map(|[i, j]| {
                (
                    random.i64(-size..=size) * if i == unknowns { 1 } else { common },
                    [i, j],
                )
            })
            .collect(),
        )
    }

    /// With its constant moved, so that it is 0 at a point.
    fn through(mut self, point: &[i64]) -> Self {
        self.1.push((-self.at(point), [self.0; 2]));
        self
    }

    /// Its value, times the square of the denominator.
    fn at(&self, point: &[i64]) -> i64 {
        self.1
            .iter()
            .map(|&(k, [i, j])| k * point[i] * point[j])
            .sum()
    }

    fn text(&self) -> String {
        let letter = |place: usize| {
            if place == self.0 {
                "1"
            } else {
                ["x_1", "x_2", "x_3", "x_4"][place]
            }
        };
        let terms = self
            .1
            .iter()
            .map(|&(k, [i, j])| format!("({k})*{}*{}", letter(i), letter(j)));
        format!("({})", Vec::from_iter(terms).join(" + "))
    }

    fn is(self, relation: &str, holds: impl Fn(i64) -> bool + Send + Sync + 'static) -> Clause {
        Clause(
            format!("{} {relation}", self.text()),
            Box::new(move |point| holds(self.at(point))),
        )
    }

    fn zero(self) -> Clause {
        self.is("= 0", |value| value == 0)
    }
}

fn congruence(random: &mut Rng, unknowns: usize, degree: usize) -> Clause {
    let modulus = [2, 3, 4, 5, 6, 7, 8, 9, 12, 16, 25, 27, 36][random.usize(..13)];
    Polynomial::new(random, unknowns, degree, 9)
        .is(&format!("≡ 0 (mod {modulus})"), move |value| {
            value % modulus == 0
        })
}

fn inequality(random: &mut Rng, unknowns: usize) -> Clause {
    let form = Polynomial::new(random, unknowns, 1, 3);
    match random.u8(..4) {
        0 => form.is("!= 0", |value| value != 0),
        1 => form.is("<= 0", |value| value <= 0),
        _ => form.is("> 0", |value| value > 0),
    }
}

fn condition(random: &mut Rng, unknowns: usize) -> Clause {
    let common = random.i64(1..=4) / 3 + 1;
    match random.u8(..10) {
        0..3 => congruence(random, unknowns, 1),
        3 => congruence(random, unknowns, 2),
        4 => Polynomial::new(random, unknowns, 1, 3)
            .is("is not divisible by 3", |value| value % 3 != 0),
        5 => Clause("x_1 odd".into(), Box::new(|point| point[0] % 2 != 0)),
        6 => Clause(
            format!("gcd(x_1, x_2) = {common}"),
            Box::new(move |point| gcd(&point[..2]) == common),
        ),
        _ => inequality(random, unknowns),
    }
}

/// Of every shape.
fn conic(random: &mut Rng, point: &[i64]) -> Polynomial {
    let (mut conic, [p, q, r]) = (
        Polynomial::new(random, 2, 2, 3),
        [(); 3].map(|()| random.i64(-2..=2)),
    );
    let top = [
        [p * p, 2 * p * q, q * q],
        [p * r, p + q * r, q],
        [1, 0, -random.i64(2..14)],
    ];
    for (term, k) in conic
        .1
        .iter_mut()
        .zip(top.get(random.usize(..5)).into_iter().flatten())
    {
        term.0 = *k;
    }
    conic.through(point)
}

/// The kinds of question, each with the bound of its search.
pub const KINDS: [(&str, i64); 8] = [
    ("congruences", 300),
    ("conics with conditions", 25),
    ("equations with either sign", 25),
    ("linear systems", 5),
    ("systems with quadratics", 8),
    ("homogeneous equations", 8),
    ("divisors", 25),
    ("rational points", 5),
];

pub fn seeded(kind: usize, seed: u64) -> Seeded {
    let random = &mut Rng::with_seed(seed * 8 + kind as u64);
    let unknowns = [1, 2, 2, random.usize(2..=4), 3, 3, random.usize(1..=2), 2][kind];
    let point = &Vec::from_iter((0..unknowns).map(|_| random.i64(-3..=3)).chain([1]));
    let linear = |random: &mut Rng| {
        Polynomial::new(random, unknowns, 1, 6)
            .through(point)
            .zero()
    };
    let mut clauses = match kind {
        0 => (0..random.u8(1..=3))
            .map(|index| congruence(random, 1, 2 - usize::from(index == 1)))
            .collect(),
        1 => vec![conic(random, point).zero(), condition(random, 2)],
        2 => {
            let (form, n) = (conic(random, point), random.i64(0..6));
            let text = [
                format!("|{}| = {n}", form.text()),
                format!("{} = ±{n}", form.text()),
            ];
            vec![Clause(
                text[random.usize(..2)].clone(),
                Box::new(move |point| form.at(point).abs() == n),
            )]
        }
        3 => (0..random.usize(1..unknowns))
            .map(|_| linear(random))
            .collect(),
        4 => {
            let quadratics = (0..1 + random.u8(..4) / 3)
                .map(|_| Polynomial::new(random, 3, 2, 2).through(point).zero());
            Vec::from_iter(quadratics)
                .into_iter()
                .chain([linear(random)])
                .collect()
        }
        5 => {
            let mut form = Polynomial::new(random, 3, 2, 6);
            let is_diagonal = random.bool();
            form.1
                .retain(|&(_, [i, j])| j < 3 && (i == j || !is_diagonal));
            vec![form.zero()]
        }
        6 => {
            let (divisor, multiple) = (
                Polynomial::new(random, unknowns, 1, 3),
                Polynomial::new(random, unknowns, 2, 4),
            );
            let text = format!("({} + 10x_1) divides {}", divisor.text(), multiple.text());
            let divides = move |point: &[i64]| {
                multiple
                    .at(point)
                    .checked_rem(divisor.at(point) + 10 * point[0])
                    == Some(0)
            };
            let line = (unknowns == 2).then(|| linear(random));
            line.into_iter()
                .chain([Clause(text, Box::new(divides))])
                .collect()
        }
        _ => {
            let curve = [
                conic(random, point),
                Polynomial::new(random, 2, 2, 5),
                Polynomial::new(random, 2, 1, 5),
            ];
            vec![
                curve[random.usize(..3)].clone().zero(),
                inequality(random, 2),
            ]
            .drain(..random.usize(1..=2))
            .collect()
        }
    };
    if (1..6).contains(&kind) {
        clauses.extend((0..random.u8(..3)).map(|_| condition(random, unknowns)));
    }
    let flags = [
        ("positive", random.u8(..4) == 0),
        ("primitive", (1..6).contains(&kind) && random.u8(..5) == 0),
        ("rational", kind == 7),
    ];
    Seeded {
        unknowns,
        clauses,
        flags: flags
            .into_iter()
            .filter_map(|(flag, is_set)| is_set.then_some(flag))
            .collect(),
    }
}
