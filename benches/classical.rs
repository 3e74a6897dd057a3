//! The classical crates, and the general equation.

use criterion::Criterion;
use varga::arith::Int;
use varga::cakravala::Cakravala;
use varga::quadratic::{Conic, Decimal, Pell, Query};
use varga::scf::Surd;
use varga::{BigInt, Budget, Integer, NonSquare, kuttaka};

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    let budget = Budget::new();

    let (dividend, divisor) = (
        Integer::from(3).to_the(209_590),
        Integer::from(7).to_the(118_329),
    );
    criterion.bench_function("kuttaka/100000 digits", |bench| {
        bench.iter(|| kuttaka::solve(&dividend, &divisor, &5.into()));
    });

    let root = Surd::sqrt(Integer::from(1_000_000_000_039i64)).expect("it is positive");
    criterion.bench_function("scf/10^12+39", |bench| bench.iter(|| root.expand(&budget)));

    let wheel = Cakravala::new(NonSquare::new(BigInt::from(1_000_003)).expect("it is prime"));
    criterion.bench_function("cakravala/10^6+3", |bench| {
        bench.iter(|| wheel.solve(&budget))
    });

    let pell = Pell::new(10_000_000_019i64.into(), 1_200_017.into());
    criterion.bench_function("quadratic/eight classes", |bench| {
        bench.iter(|| {
            pell.solve::<Decimal>(&Query::new(), &budget)
                .map(Iterator::count)
        });
    });
    let conic = Conic::new([26, -91, -26, -58, -59, -71].map(Integer::from));
    criterion.bench_function("quadratic/hyperbola", |bench| {
        bench.iter(|| {
            conic
                .solve(&Query::new().count(10), &budget)
                .map(Iterator::count)
        });
    });
    criterion.final_summary();
}
