//! The small crates beside what a Rust programmer already has, on seeded random operands.

use criterion::Criterion;
use num_integer::Integer;
use num_modular::ModularUnaryOps;
use num_rational::Ratio;
use std::hint::black_box;
use varga_kuttaka::{BigInt, Congruence, inverse, remainders, solve};

/// So many operands that the processor cannot learn their branches.
const MANY: usize = 4096;

/// Marsaglia's xorshift.
struct Random(u64);

impl Random {
    fn word(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    fn long(&mut self, bits: usize) -> BigInt {
        (0..bits / 64).fold(BigInt::ZERO, |high, _| (high << 64) + self.word())
    }

    fn list<T>(&mut self, count: usize, mut one: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..count).map(|_| one(self)).collect()
    }
}

/// Times one call of each side, on each input in turn.
fn race<T, A, B>(
    criterion: &mut Criterion,
    (job, rival): (&str, &str),
    inputs: &[T],
    ours: impl Fn(&T) -> A,
    theirs: impl Fn(&T) -> B,
) {
    let mut all = inputs.iter().cycle().map(black_box);
    criterion.bench_function(&format!("{job}/varga"), |bench| {
        bench.iter(|| all.next().map(&ours))
    });
    criterion.bench_function(&format!("{job}/{rival}"), |bench| {
        bench.iter(|| all.next().map(&theirs))
    });
}

/// The remainder and the modulus, as one would write it by hand.
fn plain_fold(given: &[Congruence<i64>]) -> Option<(i128, i128)> {
    given
        .iter()
        .try_fold((0, 1), |(value, modulus): (i128, i128), next| {
            let (r, m) = (i128::from(*next.remainder()), i128::from(*next.modulus()));
            let found = modulus.extended_gcd(&m);
            let (gap, step) = (r - value, m / found.gcd);
            let u = (gap / found.gcd * found.x).rem_euclid(step);
            (gap % found.gcd == 0).then(|| (value + modulus * u, modulus * step))
        })
}

/// The textbook's loop.
fn plain_period(d: i64) -> Vec<i64> {
    let root = d.isqrt();
    let (mut b, mut r, mut a, mut terms) = (0, 1, root, vec![root]);
    while a != 2 * root {
        b = a * r - b;
        r = (d - b * b) / r;
        a = (root + b) / r;
        terms.push(a);
    }
    terms
}

fn kuttakas(criterion: &mut Criterion, random: &mut Random) {
    for bits in [31, 63] {
        let inputs = random.list(MANY, |random| {
            [(); 3].map(|()| (random.word() >> (64 - bits)) as i64)
        });
        race(
            criterion,
            (&format!("solve i64 of {bits} bits"), "extended_gcd"),
            &inputs,
            |[a, b, c]| solve(a, b, c),
            |[a, b, _]| a.extended_gcd(b),
        );
    }
    for bits in [32, 64] {
        let inputs = random.list(MANY, |random| {
            [(); 2].map(|()| random.word() >> (64 - bits))
        });
        race(
            criterion,
            (&format!("inverse u64 of {bits} bits"), "invm"),
            &inputs,
            |[a, m]| inverse(a, m),
            |[a, m]| a.invm(m),
        );
    }
    let inputs = random.list(MANY, |random| {
        [(); 3].map(|()| i128::from(random.word()) << 63 ^ i128::from(random.word()))
    });
    race(
        criterion,
        ("solve i128", "extended_gcd"),
        &inputs,
        |[a, b, c]| solve(a, b, c),
        |[a, b, _]| a.extended_gcd(b),
    );
    for (bits, count) in [(256, 256), (2048, 32), (32_768, 4)] {
        let inputs = random.list(count, |random| [(); 3].map(|()| random.long(bits)));
        race(
            criterion,
            (&format!("solve BigInt of {bits} bits"), "modinv"),
            &inputs,
            |[a, b, c]| solve(a, b, c),
            |[a, b, _]| a.modinv(b),
        );
    }
    // The remainders of one number, so that all nine are joined.
    let inputs = random.list(MANY, |random| {
        let n = (random.word() >> 1) as i64;
        [(); 9].map(|()| Congruence::new(n, (2 + random.word() % 98) as i64).expect("it is not 0"))
    });
    race(
        criterion,
        ("nine remainders", "by hand"),
        &inputs,
        |given| remainders(given),
        |given| plain_fold(given),
    );
}

fn continued_fractions(criterion: &mut Criterion, random: &mut Random) {
    let period = |d: &u64| Vec::from_iter(varga_scf::sqrt_terms(*d));
    let d = 10_000_000_019;
    assert!(
        period(&d)
            .into_iter()
            .map(|a| a as i64)
            .eq(plain_period(d as i64))
    );
    race(criterion, ("period", "by hand"), &[d], period, |d| {
        plain_period(*d as i64)
    });

    let inputs = random.list(MANY, |random| {
        random.word() as f64 / u64::MAX as f64 * 1000.0
    });
    race(
        criterion,
        ("closest to an f64", "approximate_float"),
        &inputs,
        |x| varga_approx::nearest_fraction(*x, i64::MAX),
        |x| Ratio::<i64>::approximate_float(*x),
    );
}

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    let mut random = Random(0x9e37_79b9_7f4a_7c15);
    kuttakas(&mut criterion, &mut random);
    continued_fractions(&mut criterion, &mut random);
    criterion.final_summary();
}
