//! Limits, progress and cancellation.

use std::sync::mpsc;
use std::time::Duration;
use varga_arith::{BigInt, Budget, Limit};

#[test]
fn a_clone_cancels_the_original() {
    let budget = Budget::new();
    assert_eq!(budget.check(), Ok(()));
    budget.clone().cancel();
    assert_eq!(budget.check(), Err(Limit::Cancelled));
}

#[test]
fn no_time_stops_at_once() {
    let budget = Budget::new().with_time_limit(Duration::ZERO);
    assert!(matches!(budget.check(), Err(Limit::Time { .. })));
}

#[test]
fn the_digit_limit_is_exact() {
    let budget = Budget::new().with_max_digits(10);
    assert_eq!(budget.admit(&BigInt::from(-9_999_999_999i64)), Ok(()));
    let refusal = budget.admit(&BigInt::from(10_000_000_000i64)).unwrap_err();
    assert_eq!(
        refusal.to_string(),
        "the answer has 11 digits, over the limit of 10"
    );
}

#[test]
fn progress_reaches_the_observer() {
    let (sender, receiver) = mpsc::channel();
    let budget = Budget::new().with_progress(move |progress| sender.send(progress).unwrap());
    budget.tick("steps", 3, Some(7)).unwrap();
    let seen = receiver.recv().unwrap();
    assert_eq!(
        (seen.stage(), seen.done(), seen.total()),
        ("steps", 3, Some(7))
    );
}

#[cfg(feature = "rayon")]
#[test]
fn a_product_tree_keeps_the_order() {
    for count in [0, 1, 2, 255, 256, 1001] {
        let factors: Vec<u32> = (0..count).collect();
        let join = |left: Vec<u32>, right: Vec<u32>| [left, right].concat();
        let product = varga_arith::product_tree(&factors, &|&n| vec![n], &join, &Budget::new());
        assert_eq!(product, Ok((count > 0).then_some(factors)));
    }
}

#[test]
fn a_later_clock_gains_nothing_from_an_excused_wait() {
    let (budget, moment) = (Budget::new(), Duration::from_millis(20));
    budget.excuse(|| std::thread::sleep(moment));
    assert!(budget.with_time_limit(Duration::ZERO).check().is_err());
}
