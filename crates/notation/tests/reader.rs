//! The grammar on examples, and on seeded noise.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use varga_arith::Budget;
use varga_notation::{Cause, Error, Reader, quoted};

fn read<T>(with: impl FnOnce(Reader) -> Result<T, Error>) -> Result<T, String> {
    with(Reader::new(2000, &Budget::new())).map_err(|failure| failure.to_string())
}

fn integer(text: &str) -> Result<String, String> {
    read(|reader| reader.integer("D", text)).map(|value| value.to_string())
}

fn equation(text: &str) -> Result<String, String> {
    read(|reader| reader.equation(text)).map(|read| {
        format!(
            "{}{} {}",
            read.letters[0],
            read.letters[1],
            read.coefficients.map(|k| k.to_string()).join(" ")
        )
    })
}

#[test]
fn typed_factors_are_kept() {
    let hints = |text| read(|reader| reader.product("N", text)).unwrap().hints;
    assert_eq!(
        hints("-3*(10^6+3)*10007^2"),
        [10_007, 1_000_003, 100_140_049]
    );
    assert!(hints("10^12+39").is_empty());
    let equation = read(|reader| reader.equation("x^2 + y^2 = 10007(10^6+3)"));
    assert_eq!(equation.unwrap().hints, [10_007, 1_000_003]);
}

#[test]
fn integers() {
    for (text, value) in [
        ("10^12+39", "1000000000039"),
        ("2**61-1", "2305843009213693951"),
        ("1e9", "1000000000"),
        ("1.5E+3", "1500"),
        ("1_000_003", "1000003"),
        ("0x3d", "61"),
        ("0x1e+3", "33"),
        ("−5", "-5"),
        ("-2^2", "-4"),
        ("2^3^2", "512"),
        ("7 - 2 - 1", "4"),
        ("12/2/3", "2"),
        ("2^-1*4", "2"),
        ("3(10² + 1)", "303"),
        ("61.0", "61"),
        ("(-1)^(10^100+1)", "-1"),
    ] {
        assert_eq!(integer(text).as_deref(), Ok(value), "{text}");
    }
    for text in [
        "", "6.1", "1/0", "0^-1", "1,000", "2 3", "(1", "1)", "2^(1/2)", "x", "1_", "1..2", "0x",
        "1=1", "√4",
    ] {
        let message = integer(text).unwrap_err();
        assert!(
            message.contains(&quoted(text)) && message.contains("expected an integer"),
            "{message}"
        );
    }
}

#[test]
fn limits_are_named() {
    let deep = |open: &str, close: &str| open.repeat(5000) + "1" + &close.repeat(5000);
    for (text, limit) in [
        ("9^9^9^9".into(), "2000 digits"),
        ("1e99999999999999999999".into(), "2000 digits"),
        ("1e-99999999999999999999".into(), "2000 digits"),
        ("1".repeat(2001), "2000 digits"),
        (deep("(", ")"), "nesting"),
        (deep("1^", ""), "nesting"),
        (deep("√", ""), "nesting"),
        (" ".repeat(2_000_000) + "1", "characters"),
    ] {
        let failure = Reader::new(2000, &Budget::new())
            .integer("D", &text)
            .unwrap_err();
        assert!(
            *failure.cause() != Cause::Text && failure.to_string().contains(limit),
            "{failure}"
        );
    }
    assert_eq!(integer(&deep("--", "+0")).as_deref(), Ok("1"));
}

#[test]
fn equations() {
    for (text, read) in [
        ("x^2 - 61y^2 = 1", "xy 1 0 -61 0 0 -1"),
        ("61x² + 1 = y²", "xy 61 0 -1 0 0 1"),
        ("b^2 = a(a+1)/2", "ab -1 0 2 -1 0 0"),
        ("x**2 - 2*y**2 - 1", "xy 1 0 -2 0 0 -1"),
        ("n(3n-1)/2 = m^2", "mn -2 0 3 0 -1 0"),
        ("0.5xy − (x+1)(y-1) == 1/4", "xy 0 -2 0 4 -4 3"),
        ("0x^2 + 0xy + 2e1y", "xy 0 0 0 0 20 0"),
        ("y = 2", "xy 0 0 0 0 1 -2"),
    ] {
        assert!(Reader::is_equation(text));
        assert_eq!(equation(text).as_deref(), Ok(read));
    }
    for (text, caret) in [
        ("x^3 = y", 2),
        ("x + y + z = 1", 8),
        ("1/x^2 = y", 0),
        ("x*y*x = 1", 4),
        ("x2 = y", 1),
        ("x = y = 1", 6),
        ("2e+3 = f", 1),
    ] {
        assert_eq!(
            equation(text).unwrap_err().lines().nth(2),
            Some(&*format!("  {}^", " ".repeat(caret))),
            "{text}"
        );
    }
    assert!(
        ["61x", "abc", "0x3d", "1e9+7"]
            .iter()
            .all(|text| !Reader::is_equation(text))
    );
}

#[test]
fn real_numbers() {
    for (text, value) in [
        ("61", "√61"),
        ("6/2", "3"),
        ("3.43", "343/100"),
        ("0.1(6)", "1/6"),
        (r"1.\overline{27} + ½", "39/22"),
        ("sqrt(1/5)", "√5/5"),
        ("(1+√5)/2", "(1 + √5)/2"),
        ("3-2*sqrt(2)", "3 - 2√2"),
        ("sqrt(8)+sqrt(2)", "3√2"),
        ("(√2+2)sqrt(8)", "4 + 4√2"),
        ("sqrt(2)sqrt(3)", "√6"),
        ("1/(1+√2)^2", "3 - 2√2"),
    ] {
        assert_eq!(
            read(|reader| reader.number(text))
                .unwrap()
                .value
                .to_string(),
            value
        );
    }
    for text in ["sqrt(-2)", "√-2", "-7", "1/(√2-√2)"] {
        assert!(read(|reader| reader.number(text)).is_err(), "{text}");
    }
}

/// An expression, with its value worked out in machine integers.
fn expression() -> impl Strategy<Value = (String, i128)> {
    (0i128..30)
        .prop_map(|n| (n.to_string(), n))
        .prop_recursive(3, 8, 2, |inner| {
            (inner.clone(), inner, 0..5).prop_map(|((a, x), (b, y), operator)| match operator {
                0 => (format!("{a} + {b}"), x + y),
                1 => (format!("{a}−({b})"), x - y),
                2 => (format!("({a})({b})"), x * y),
                3 => (format!("-({a})^2"), -x * x),
                _ => (format!("({a})/7*14"), 2 * x),
            })
        })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 3000, ..ProptestConfig::default() })]

    #[test]
    fn expressions_have_their_values((text, value) in expression()) {
        prop_assert_eq!(integer(&text), Ok(value.to_string()));
    }

    /// Whatever is an integer to one parser is the same integer to the others.
    #[test]
    fn noise_is_read_alike_or_refused(text in "([0-9xye+*/^(). _,=;²√−\\[\\]-]|sqrt|0x|\\PC){0,12}") {
        let number = read(|reader| reader.number(&format!("({text})/1")));
        let zero = read(|reader| reader.equation(&text));
        let _ = read(|reader| reader.number_or_expansion(&text));
        if let Ok(value) = read(|reader| reader.integer("D", &text)) {
            prop_assert_eq!(number.unwrap().value.to_string(), value.to_string());
            prop_assert!(zero.map_or(text.contains(['e', 'E']), |read| read.coefficients[5] == value));
        }
    }
}
