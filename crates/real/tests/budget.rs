//! Long bounds can be stopped all along the way.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use varga_arith::{Budget, Limit};
use varga_real::{Arithmetic, Value};
use varga_scf::Real;

/// A budget that is cancelled at one of its ticks, and the count of them.
fn cancelled_at(tick: u64) -> (Budget, Arc<AtomicU64>) {
    let (budget, ticks) = (Budget::new(), Arc::new(AtomicU64::new(0)));
    let (handle, seen) = (budget.clone(), ticks.clone());
    let watched = budget.with_progress(move |_| {
        if seen.fetch_add(1, Relaxed) == tick {
            handle.cancel();
        }
    });
    (watched, ticks)
}

#[test]
fn every_function_stops_at_the_tick_that_cancels_it() {
    let free = Budget::new();
    let (arithmetic, three) = (Arithmetic::new(1000, &free), Value::fraction(3.into()));
    for value in [
        Value::pi(),
        Value::e(),
        arithmetic.log(&three).unwrap(),
        arithmetic.root(&three, &7.into()).unwrap(),
        arithmetic.exp(&Value::phi()).unwrap(),
    ] {
        let (budget, ticks) = cancelled_at(u64::MAX);
        value.bounds(100_000, &budget).unwrap();
        let all = ticks.load(Relaxed);
        assert!(all >= 20, "{value} looks at its budget {all} times");
        for tick in [0, all / 2, all - 1] {
            let (budget, ticks) = cancelled_at(tick);
            assert_eq!(value.bounds(100_000, &budget).err(), Some(Limit::Cancelled));
            assert_eq!(ticks.load(Relaxed), tick + 1);
        }
    }
}
