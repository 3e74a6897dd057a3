//! Text, order, hashes, floats and ratios.

use std::collections::HashSet;
use varga_scf::{BigInt, Budget, Error, Expansion, Surd};

fn read(text: &str) -> Result<Surd<BigInt>, Error> {
    text.parse()
}

/// Small surds, each beside its value as a float.
fn surds() -> Vec<(Surd<BigInt>, f64)> {
    let mut all = Vec::new();
    for (a, b) in (-3..=3).flat_map(|a| (-2..=2).map(move |b| (a, b))) {
        for (d, c) in [(2, 1), (8, 2), (8, 1), (3, 2), (18, -3), (5, 2), (9, 4)] {
            let float = (f64::from(a) + f64::from(b) * f64::from(d).sqrt()) / f64::from(c);
            all.push((
                Surd::new(a.into(), b.into(), d.into(), c.into()).unwrap(),
                float,
            ));
        }
    }
    all
}

#[test]
fn what_is_written_is_read() {
    for (value, _) in surds() {
        assert_eq!(
            read(&value.to_string()).unwrap().to_string(),
            value.to_string()
        );
        let expansion = value.expand(&Budget::new()).unwrap();
        assert_eq!(expansion.to_string().parse(), Ok(expansion));
    }
}

#[test]
fn other_spellings() {
    for (text, written) in [
        (" ( sqrt(5)+1 ) / 2 ", "(1 + √5)/2"),
        ("-2*sqrt(3)/-5", "2√3/5"),
        ("1-√(2)", "1 - √2"),
        ("-0.50", "-1/2"),
        (".25", "1/4"),
    ] {
        assert_eq!(read(text).unwrap().to_string(), written);
    }
    assert_eq!(
        "[1,2,(3)]"
            .parse::<Expansion<BigInt>>()
            .unwrap()
            .to_string(),
        "[1; 2, (3)]"
    );
}

#[test]
fn doubtful_text_is_refused() {
    for text in [
        "",
        "1 + √5/2",
        "1/2√3",
        "1 2",
        "1_0",
        "1 + 2",
        "√2 + √3",
        "--1",
        "1 - -√2",
        "√-2",
        "√2 3",
        "(1 + √5",
        "1/2/3",
        "1.5/2",
        "1. 5",
        "1.-5",
        ".-5",
        "1e3",
        "*√2",
        "√(1/2)",
        "√2.5",
        "2(√3)",
        "1 + √2 + 3",
    ] {
        assert_eq!(read(text), Err(Error::UnreadableSurd), "{text}");
    }
    assert_eq!(read("1/0"), Err(Error::ZeroDenominator));
    for text in [
        "[]",
        "1, 2",
        "[1;]",
        "[1; 2; 3]",
        "[1, 2; (3)]",
        "[1 (2)]",
        "[(1), 2]",
        "[1; ()]",
        "[, (1)]",
    ] {
        assert_eq!(
            text.parse::<Expansion<BigInt>>(),
            Err(Error::UnreadableExpansion),
            "{text}"
        );
    }
    assert_eq!(
        "[1; 0]".parse::<Expansion<BigInt>>(),
        Err(Error::TermBelowOne)
    );
}

#[test]
fn order_and_hash_go_by_value() {
    let all = surds();
    let set: HashSet<_> = all.iter().map(|(value, _)| value).collect();
    let mut distinct = 0;
    for (index, (one, x)) in all.iter().enumerate() {
        for (other, y) in &all {
            let gap = if (x - y).abs() < 1e-9 { 0.0 } else { x - y };
            assert_eq!(Some(one.cmp(other)), gap.partial_cmp(&0.0), "{one} {other}");
        }
        distinct += usize::from(all[..index].iter().all(|(earlier, _)| earlier != one));
    }
    assert_eq!(set.len(), distinct);
    let near: Vec<_> = read("√2").unwrap().convergents().take(3).collect();
    assert!(near[0] < near[2] && near[2] < near[1]);
}

#[test]
fn a_float_is_taken_exactly() {
    let power = |k: u32| BigInt::from(1) << k;
    for (x, p, q) in [
        (-0.0, 0.into(), power(0)),
        (-2.5, (-5).into(), power(1)),
        (0.1, 3_602_879_701_896_397i64.into(), power(55)),
        (5e-324, 1.into(), power(1074)),
        (f64::MIN_POSITIVE, 1.into(), power(1022)),
        (f64::MAX, power(1024) - power(971), power(0)),
    ] {
        assert_eq!(Surd::try_from(x), Surd::fraction(p, q));
    }
    for x in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!(Surd::<BigInt>::try_from(x), Err(Error::NotFinite));
    }
}

#[cfg(feature = "num-rational")]
#[test]
fn ratios_go_both_ways() {
    use num_rational::{BigRational, Ratio};

    let tenth = BigRational::from_float(-0.1).unwrap();
    let value = Surd::from(&tenth);
    assert_eq!(Ok(&value), Surd::try_from(-0.1).as_ref());
    assert_eq!(
        BigRational::from(value.convergents().last().unwrap()),
        tenth
    );
    assert_eq!(BigRational::try_from(value), Ok(tenth));
    assert_eq!(
        Ratio::<i8>::try_from(read("-128/3").unwrap()),
        Ok(Ratio::new(-128, 3))
    );
    assert_eq!(
        Ratio::<i8>::try_from(read("128/3").unwrap()),
        Err(Error::Overflow)
    );
    assert_eq!(
        Ratio::<i8>::try_from(read("√2").unwrap()),
        Err(Error::Irrational)
    );
}
