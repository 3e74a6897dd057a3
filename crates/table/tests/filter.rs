//! The sieve of a range, against a test of each number and against trial division.

use varga_table::{Budget, Filter, Integer};

fn is_squarefree(d: i64) -> bool {
    d != 0 && (2..=d.abs().isqrt()).all(|p| d % (p * p) != 0)
}

#[test]
fn small_ranges_are_as_the_definitions_say() {
    let is_prime = |d: i64| d.abs() > 1 && (2..=d.abs().isqrt()).all(|p| d % p != 0);
    let is_fundamental = |d: i64| match d.rem_euclid(4) {
        1 => d != 1 && is_squarefree(d),
        0 => (d / 4).rem_euclid(4) > 1 && is_squarefree(d / 4),
        _ => false,
    };
    let kinds: [(Filter, &dyn Fn(i64) -> bool); 4] = [
        (Filter::new(), &|_| true),
        (Filter::new().prime(), &is_prime),
        (Filter::new().squarefree(), &is_squarefree),
        (Filter::new().fundamental(), &is_fundamental),
    ];
    let budget = Budget::new();
    for (filter, holds) in kinds {
        for (residues, modulus) in [(&[0][..], 1), (&[1, -1], 8), (&[3, 6, 9], 45), (&[], 2)] {
            let remainders = residues.iter().map(|&r| Integer::from(r));
            let filter = filter.clone().residues(remainders, modulus.into()).unwrap();
            let is_kept = |d: &i64| holds(*d) && residues.iter().any(|r| (d - r) % modulus == 0);
            let kept = filter.between((-5000).into(), 9000.into(), &budget);
            assert!(kept.map(Result::unwrap).eq((-5000..=9000).filter(is_kept)));
            assert!((-300..300).all(|d| filter.keeps(&d.into(), &budget) == Ok(is_kept(&d))));
        }
    }
}

#[test]
fn what_the_sieve_leaves_of_large_numbers_is_tested() {
    let budget = Budget::new();
    // 1000003² is beyond the sieve's primes.
    for middle in [1_000_003i128.pow(2), -(10i128.pow(20))] {
        for filter in [Filter::new().prime(), Filter::new().squarefree()] {
            let each = (middle - 200..=middle + 200).map(Integer::from);
            let tested: Vec<_> = each.filter(|d| filter.keeps(d, &budget).unwrap()).collect();
            let kept = filter.between((middle - 200).into(), (middle + 200).into(), &budget);
            assert!(!tested.is_empty() && !tested.contains(&middle.into()));
            assert!(kept.map(Result::unwrap).eq(tested));
        }
    }
}

#[test]
fn an_endless_search_can_be_stopped() {
    let (filter, budget) = (Filter::new().prime(), Budget::new());
    let filter = filter.residues([0.into()], 4.into()).unwrap();
    let budget = budget.with_time_limit(std::time::Duration::from_millis(20));
    let mut kept = filter.between(0.into(), u128::MAX.into(), &budget);
    assert!(kept.next().unwrap().is_err() && kept.next().is_none());
}
