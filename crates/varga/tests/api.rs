//! The public interface, as a stranger would use it.

use varga::{BigInt, Integer};

#[test]
fn any_integer_type_goes_in() {
    let expected = Some(varga::Point::new(BigInt::from(649), BigInt::from(180)));
    for found in [
        varga::solve(13u8),
        varga::solve(BigInt::from(13)),
        varga::solve(Integer::from(13)),
    ] {
        assert_eq!(found.unwrap(), expected);
    }
    assert_eq!(varga::solve(49), Ok(None));
    assert_eq!(varga::solve_rhs(34, -1), Ok(vec![]));
    assert!(
        varga::solve(10u128.pow(20) + 39)
            .unwrap_err()
            .limit()
            .is_some()
    );
}

/// The bounds are the test: it fails by not compiling.
#[test]
fn errors_and_results_cross_threads() {
    fn error<E: std::error::Error + Send + Sync + 'static>() {}
    fn shared<T: std::fmt::Debug + Send + Sync>() {}
    error::<varga::Error>();
    error::<varga::Limit>();
    error::<varga::arith::NonSquareError>();
    error::<varga::kuttaka::Error>();
    error::<varga::bhavana::Error>();
    error::<varga::scf::Error>();
    error::<varga::cakravala::NotCoprime>();
    error::<varga::approx::Error>();
    shared::<(
        varga::Budget,
        varga::Size,
        varga::unit::Cycle,
        varga::unit::Compact,
    )>();
    shared::<(
        varga::quadratic::Pell,
        varga::quadratic::Conic,
        varga::quadratic::Answer<Integer>,
    )>();
    shared::<(
        varga::cakravala::Steps<BigInt>,
        varga::approx::Approximations<BigInt>,
    )>();
}

#[cfg(feature = "serde")]
#[test]
fn serde_writes_decimal_strings_and_checks_what_it_reads() {
    use serde_json::{from_str, to_string};
    use varga::bhavana::Triple;
    use varga::kuttaka::Congruence;
    use varga::scf::Expansion;

    fn survives<T: serde::Serialize + serde::de::DeserializeOwned>(text: &str) {
        assert_eq!(to_string(&from_str::<T>(text).unwrap()).unwrap(), text);
    }
    assert_eq!(
        to_string(&varga::solve(2).unwrap()).unwrap(),
        r#"{"x":"3","y":"2"}"#
    );
    survives::<varga::Point<Integer>>(r#"{"x":"-3","y":"2"}"#);
    survives::<Triple<BigInt>>(r#"{"d":"61","x":"8","y":"1","k":"3"}"#);
    survives::<Expansion<BigInt>>(r#"{"prefix":["1"],"period":["2"]}"#);
    survives::<Congruence<i64>>(r#"{"remainder":"1","modulus":"4"}"#);
    survives::<varga::kuttaka::Solution<i64>>(
        r#"{"multiplier":"5","quotient":"6","multiplier_step":"15","quotient_step":"17"}"#,
    );
    let root = varga::scf::Surd::sqrt(BigInt::from(2)).unwrap();
    let near = varga::approx::best(&root, &varga::approx::Goal::RightTo(1), &Default::default());
    for written in [
        to_string(&root.convergents().nth(1)),
        to_string(&near.unwrap()),
    ] {
        assert_eq!(written.unwrap(), r#"{"numerator":"3","denominator":"2"}"#);
    }
    assert!(from_str::<Triple<BigInt>>(r#"{"d":"61","x":"8","y":"1","k":"4"}"#).is_err());
    assert!(from_str::<Expansion<BigInt>>(r#"{"prefix":[],"period":["0"]}"#).is_err());
    assert!(from_str::<Congruence<i64>>(r#"{"remainder":"1","modulus":"0"}"#).is_err());
    assert!(
        to_string(&varga::size(2).unwrap())
            .unwrap()
            .starts_with(r#"{"norm":"-1","regulator":"0.8813735870""#)
    );
}
