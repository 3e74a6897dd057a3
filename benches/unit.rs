//! The fundamental unit: each method, and where one overtakes another.

use criterion::{BenchmarkId, Criterion};
use varga::unit::{Cycle, Decimal, least_solution, period, walk};
use varga::{Budget, Integer, NonSquare, Proof};
use varga_forms::Search;

fn non_square(d: u128) -> Option<NonSquare<Integer>> {
    NonSquare::new(d.into()).ok()
}

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let budget = Budget::new();

    let mut group = criterion.benchmark_group("threshold");
    for steps in [250u64, 500, 1000, 2000, 4000, 8000] {
        // The first D of a fitting size whose middle is about so many steps away.
        let near = |d: &NonSquare<Integer>| {
            period(d, &budget).is_ok_and(|period| (period / 2).abs_diff(steps) < steps / 50)
        };
        let d = (u128::from(16 * steps * steps)..)
            .filter_map(non_square)
            .find(near)
            .expect("there is no end of D");
        group.bench_function(BenchmarkId::new("walk", steps), |bench| {
            bench.iter(|| walk::<Decimal>(&d, &budget));
        });
        group.bench_function(BenchmarkId::new("ladder", steps), |bench| {
            bench.iter(|| {
                Cycle::new(&d, &budget)?
                    .unit(&budget)?
                    .expand::<Decimal>(&budget)
            });
        });
    }
    group.finish();

    let mut group = criterion.benchmark_group("method");
    for (exponent, added) in [(14, 31), (15, 91), (16, 79), (18, 3), (20, 39)] {
        let d = non_square(10u128.pow(exponent) + added).expect("it is prime");
        let search = || Search::new(&d, &budget);
        group.bench_function(BenchmarkId::new("giants", exponent), |bench| {
            bench.iter(|| search().unit(f64::INFINITY, &budget));
        });
        group.bench_function(BenchmarkId::new("sieve", exponent), |bench| {
            bench.iter(|| Cycle::by_sieve(&d, &mut search(), &mut None, Proof::Full, &budget));
        });
    }
    group.finish();

    for (exponent, added) in [(12, 39), (14, 31)] {
        let d = non_square(10u128.pow(exponent) + added).expect("it is prime");
        let name = |job| format!("{job}/10^{exponent}+{added}");
        criterion.bench_function(&name("walk"), |bench| {
            bench.iter(|| walk::<Integer>(&d, &budget))
        });
        criterion.bench_function(&name("binary"), |bench| {
            bench.iter(|| least_solution::<Integer>(&d, &budget))
        });
        criterion.bench_function(&name("decimal"), |bench| {
            bench.iter(|| least_solution::<Decimal>(&d, &budget))
        });
    }
    for (exponent, added) in [(9, 7), (20, 39), (24, 7)] {
        let d = non_square(10u128.pow(exponent) + added).expect("it is prime");
        criterion.bench_function(&format!("cycle/10^{exponent}+{added}"), |bench| {
            bench.iter(|| Cycle::new(&d, &budget))
        });
    }
    criterion.final_summary();
}
