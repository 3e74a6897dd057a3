use super::*;
use crate::groups::BASE;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use pulp::{Scalar, Scalar128b};

const BINARY: u64 = 1 << 60;

fn random<const BASE: u64>(length: usize, rng: &mut TestRng) -> Vec<u64> {
    (0..length).map(|_| rng.next_u64() % BASE).collect()
}

fn seeded() -> TestRng {
    TestRng::deterministic_rng(RngAlgorithm::ChaCha)
}

fn trimmed(mut groups: Vec<u64>) -> Vec<u64> {
    while groups.pop_if(|top| *top == 0).is_some() {}
    groups
}

fn naive<const BASE: u64>(left: &[u64], right: &[u64]) -> Vec<u64> {
    let mut product = vec![0; left.len() + right.len()];
    for (place, &a) in left.iter().enumerate() {
        let mut carry = 0;
        for (group, &b) in product[place..].iter_mut().zip(right) {
            let sum = u128::from(a) * u128::from(b) + u128::from(*group) + carry;
            (carry, *group) = (sum / u128::from(BASE), (sum % u128::from(BASE)) as u64);
        }
        product[place + right.len()] = carry as u64;
    }
    trimmed(product)
}

/// (Bᵐ − 1)(Bⁿ − 1) for m ≥ n. All nines make every column as large as it can be.
fn of_nines<const BASE: u64>(m: usize, n: usize) -> Vec<u64> {
    let group = |place| match place {
        0 => 1,
        _ if place < n => 0,
        _ if place == m => BASE - 2,
        _ => BASE - 1,
    };
    (0..m + n).map(group).collect()
}

/// Checks the products without vectors, with the two lanes of NEON, and with each kind that this
/// processor has.
fn check<const BASE: u64>(factors: Factors, expected: &[Vec<u64>]) {
    let job = || Products::<BASE>(factors);
    let results = [
        ("no vectors", Some(Scalar.vectorize(job()))),
        ("two lanes", Some(Scalar128b.vectorize(job()))),
        ("the best vectors", Some(Arch::new().dispatch(job()))),
        #[cfg(target_arch = "x86_64")]
        (
            "AVX2",
            pulp::x86::V3::try_new().map(|simd| Simd::vectorize(simd, job())),
        ),
    ];
    for (kind, products) in results {
        let agree = |products: Vec<_>| {
            products
                .into_iter()
                .map(trimmed)
                .eq(expected.iter().cloned())
        };
        let length = factors.product_length();
        assert!(products.is_none_or(agree), "{length} groups, {kind}");
    }
}

#[test]
fn random_factors_agree_with_long_multiplication() {
    fn in_base<const BASE: u64>() {
        let rng = &mut seeded();
        for (m, n) in [
            (1, 1),
            (101, 130),
            (256, 256),
            (257, 3),
            (700, 1500),
            (2100, 2099),
        ] {
            let (x, y) = (&random::<BASE>(m, rng), &random::<BASE>(n, rng));
            let expected = [naive::<BASE>(x, x), naive::<BASE>(x, y)];
            check::<BASE>(Factors::Both(x, y), &expected);
            check::<BASE>(Factors::Square(x), &expected[..1]);
            check::<BASE>(Factors::Product(x, y), &expected[1..]);
        }
    }
    in_base::<BASE>();
    in_base::<BINARY>();
}

/// Steps of 128 meet each number of rows; the last lengths meet all cores, and a second band.
#[test]
fn nines_fill_each_number_of_rows_and_one_group_more() {
    fn in_base<const BASE: u64>(length: usize) {
        let (m, n) = (length.div_ceil(2), length / 2);
        let nines = vec![BASE - 1; m];
        check::<BASE>(
            Factors::Product(&nines, &nines[..n]),
            &[of_nines::<BASE>(m, n)],
        );
    }
    for length in (128..=4096)
        .step_by(128)
        .chain([PARALLEL_GROUPS, 1 << 14, 1 << 15])
    {
        for length in length - 1..=length + 1 {
            in_base::<BASE>(length);
        }
        in_base::<BINARY>(length);
    }
}

/// The rows stop growing at 2¹⁸ groups, and multiply instead.
#[test]
fn long_factors() {
    const MODULUS: u128 = (1 << 61) - 1;
    let remainder = |groups: &[u64]| {
        let step = |sum, &group| (sum * u128::from(BASE) + u128::from(group)) % MODULUS;
        groups.iter().rev().fold(0, step)
    };
    let rng = &mut seeded();
    for n in [1 << 17, (1 << 17) + 1, 350_000] {
        let (x, y) = (vec![BASE - 1; n], random::<BASE>(n, rng));
        let [xx, xy] = square_and_product::<BASE>(&x, &y);
        assert!(trimmed(xx) == of_nines::<BASE>(n, n), "{n} groups");
        assert!(xy.iter().all(|&group| group < BASE));
        assert_eq!(remainder(&xy), remainder(&x) * remainder(&y) % MODULUS);
    }
}

#[test]
fn factors_too_long_for_one_transform_are_cut() {
    let rng = &mut seeded();
    for (m, n) in [(200, 200), (201, 200), (201, 201), (150, 901)] {
        let (x, y) = (random::<BASE>(m, rng), vec![BASE - 1; n]);
        let product = product_in_pieces::<BASE>(&x, &y, 200);
        assert_eq!(trimmed(product), naive::<BASE>(&x, &y), "{m} by {n}");
    }
}

/// The largest operands that `Field::times` allows, against 128-bit arithmetic.
#[test]
fn products_of_residues_keep_their_bound() {
    struct Extremes;
    impl WithSimd for Extremes {
        type Output = ();

        fn with_simd<S: Simd>(self, simd: S) {
            let rng = &mut seeded();
            for prime in &PRIMES {
                let (field, p) = (Field::new(simd, prime), i128::from(prime.value));
                for round in 0..20_000 {
                    let mut near = |top| top - i128::from(rng.next_u64() % (1 << (round % 48)));
                    let (a, b) = (near(4 * p), near(p / 2 + 1) * [1, -1][round / 48 % 2]);
                    let product = field.times(field.splat(a as f64), field.splat(b as f64));
                    let product = field::lane::<S>(&product, 0) as i128;
                    assert!(product.abs() < p && (a * b - product) % p == 0, "{a}·{b}");
                }
            }
        }
    }
    Scalar.vectorize(Extremes);
    Arch::new().dispatch(Extremes);
}
