//! Each notation: random equations read back, then what is read, refused and limited.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::ops::Bound::{Included, Unbounded};
use varga_arith::{Budget, Integer};
use varga_notation::{Cause, Congruence, Equation, Error, Reader};

fn with<T>(read: impl FnOnce(Reader) -> Result<T, Error>) -> Result<T, Error> {
    read(Reader::new(2000, &Budget::new()))
}

fn equation(text: &str) -> Result<Equation, Error> {
    with(|reader| reader.equation(text))
}

fn number(text: &str) -> Result<String, Error> {
    with(|reader| reader.number_or_expansion(text)).map(|number| number.value.to_string())
}

/// Two unknowns with their keys, then patterns for a square, a product, a fraction and the whole.
/// In a pattern A and B are the parts; in the whole, X is at least K.
type Notation = ([&'static str; 2], [&'static str; 2], [&'static str; 4]);

#[rustfmt::skip]
const NOTATIONS: [Notation; 11] = [
    (["x", "y"], ["x", "y"], ["A^2", "A B", "(A)/B", "A = B, X >= K"]),
    (["x₁", "x₂"], ["x1", "x2"], ["A²", "A·B", "(A)÷B", "A ＝ B ∧ X ≥ K"]),
    (["α", "β"], ["α", "β"], ["A²", "A×B", "[A]/B", "A = B and K ≤ X"]),
    (["m", "n"], ["m", "n"], ["A^{2}", r"A \cdot B", r"\dfrac{A}{B}", r"$A = B$, $X \geq K$."]),
    ([r"\alpha", r"\mu"], ["α", "μ"], ["{A}^2", r"A\,B", r"{A \over B}", r"\[ A = B \quad (K \leqslant X) \]"]),
    (["a_{2}", "a_{10}"], ["a2", "a10"], [r"\left(A\right)^2", r"A \times B", r"\frac{A}{B}", r"\begin{align*} A &= B \\ X &\ge K \end{align*}"]),
    (["x", "y"], ["x", "y"], ["A**2", "A*B", "Rational(1, B)*(A)", "Eq(A, B) & (X >= K)"]),
    (["x1", "x2"], ["x1", "x2"], ["A**2", "A*B", "(A)/B", "sympy.diophantine(A - (B), t), Ge(X, K)"]),
    (["x", "y"], ["x", "y"], ["Power[A, 2]", "A B", "(A)/B", "Reduce[A == B && X >= K, {x, y}, Integers]"]),
    ([r"\[Alpha]", "ω"], ["α", "ω"], ["A^2", "A B", "(A)/B", r"FindInstance[{A == B, K <= X}, {\[Alpha], ω}, Integers, 3]"]),
    (["x__1", "x__2"], ["x1", "x2"], ["A^2", "A*B", "(A)/B", "isolve({A = B, K <= X});"]),
];

fn fill(pattern: &str, parts: &[(char, &str)]) -> String {
    let chars: Vec<char> = format!(" {pattern} ").chars().collect();
    let filled = chars.windows(3).map(|near| {
        let part = parts
            .iter()
            .find(|(mark, _)| *mark == near[1] && !near[2].is_alphabetic());
        part.map_or(near[1].to_string(), |(_, text)| text.to_string())
    });
    filled.collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 300, ..ProptestConfig::default() })]

    #[test]
    fn every_notation_gives_the_coefficients_back(
        terms in prop::array::uniform6((-99i64..100, 1i64..5, any::<bool>())),
        least in -50i64..50,
    ) {
        for ([x, y], keys, [square, product, fraction, whole]) in NOTATIONS {
            let two = |pattern, a: &str, b: &str| fill(pattern, &[('A', a), ('B', b)]);
            let powers = [two(square, x, ""), two(product, x, y), two(square, y, ""), x.into(), y.into(), String::new()];
            let mut sides = [String::from("0"), String::from("0")];
            for (power, (k, under, is_right)) in powers.iter().zip(terms) {
                let top = (k.abs() * under).to_string();
                let top = if power.is_empty() { top } else { two(product, &top, power) };
                let term = if under == 1 { top } else { two(fraction, &top, &under.to_string()) };
                sides[usize::from(is_right)] += &format!(" {} {term}", if (k < 0) == is_right { '+' } else { '-' });
            }
            let text = fill(whole, &[('A', &sides[0]), ('B', &sides[1]), ('X', y), ('K', &least.to_string())]);
            let read = equation(&text).map_err(|error| TestCaseError::fail(error.to_string()))?;
            prop_assert!(Reader::is_equation(&text));
            prop_assert_eq!(read.coefficients, terms.map(|(k, ..)| Integer::from(k)), "{}", text);
            prop_assert_eq!(read.letters, keys);
            prop_assert_eq!(read.bounds, [(Unbounded, Unbounded), (Included(least.into()), Unbounded)]);
        }
    }
}

#[test]
fn conditions() {
    for (text, conditions) in [
        ("x + y = 5, 1 < y ≤ 50", "2 ≤ y ≤ 50"),
        ("x + y = 5, 2x > 5/2, -y >= 0.5", "x ≥ 2, y ≤ −1"),
        ("x + y = 5, x, y > 0", "x ≥ 1, y ≥ 1"),
        (
            "x + y = 5, |x| < 3 and Abs[y] <= 4",
            "−2 ≤ x ≤ 2, −4 ≤ y ≤ 4",
        ),
        (r"x + y = 5, \; x, y \in \mathbb{Z}^+", "x ≥ 1, y ≥ 1"),
        (r"x + y = 5 \quad x > 0 \qquad (2)", "x ≥ 1"),
        (
            "Solve[x + y == 5, {x, y}, NonNegativeIntegers]",
            "x ≥ 0, y ≥ 0",
        ),
        ("solve x + y = 5 over the integers", ""),
        ("y + x = 5, y != 2x", "2x − y ≠ 0"),
    ] {
        assert_eq!(equation(text).unwrap().conditions.join(", "), conditions);
    }
}

#[test]
fn denominators_and_higher_terms() {
    for (text, coefficients, excluded) in [
        ("1/x + 1/(x y) = 1", [0, -1, 0, 0, 1, 1], "(0, -1)"),
        ("(x^2 - 1)/(x - 1) = y", [0, 0, 0, 1, -1, 1], "(1, 2)"),
        ("1/(1/x) = y", [0, 0, 0, 1, -1, 0], "(0, 0)"),
        ("x y x/x = 0", [0, 0, 0, 0, 1, 0], "(0, 0)"),
        (
            "x = y, x^3 != 49x",
            [0, 0, 0, 1, -1, 0],
            "(-7, -7) (0, 0) (7, 7)",
        ),
        (r"\binom{x+1}{3} - \binom x3 = y", [1, 0, 0, -1, -2, 0], ""),
    ] {
        let read = equation(text).unwrap();
        let points: Vec<_> = read.excluded.iter().map(ToString::to_string).collect();
        assert_eq!(
            (read.coefficients, &*points.join(" ")),
            (coefficients.map(Integer::from), excluded),
            "{text}"
        );
    }
}

#[test]
fn letters_keep_their_meaning_in_an_equation() {
    for (text, letters) in [
        ("pi = 6", ["i", "p"]),
        ("2e = x", ["e", "x"]),
        ("ln = 4", ["l", "n"]),
        ("Eq(q + 1) = Eq^2 + 6", ["E", "q"]),
        ("π + in/in", ["", ""]),
    ] {
        assert_eq!(
            equation(text).map(|read| read.letters).unwrap_or_default(),
            letters
        );
    }
}

#[test]
fn numbers() {
    for (texts, value) in [
        (
            &[
                "[1, [2]]",
                "{1, {2}}",
                r"\left[1; \overline{2}\right]",
                "[[1], [2]]",
                r"[1; \bar 2]",
                "8^(1/6)",
                "[[sqrt(2)]]",
                "{2}",
            ][..],
            "√2",
        ),
        (
            &[
                "[[2]]",
                "{{2}}",
                r"[\overline{2}]",
                "[(2)]",
                "sqrt(3 + 2sqrt(2))",
            ],
            "1 + √2",
        ),
        (
            &[
                r"\log_2 3",
                "Log[2, 3]",
                "log(3, 2)",
                "log[2](3)",
                "log2(3)",
                "log₂(3)",
                r"\frac{\ln 3}{\ln 2}",
            ],
            "ln(3)/ln(2)",
        ),
        (
            &[
                r"\sqrt[3]{2}",
                "∛2",
                "root(2, 3)",
                "CubeRoot[2]",
                "Surd[2, 3]",
                r"2^\frac13",
                "4^(1/6)",
            ],
            "2^(1/3)",
        ),
        (
            &[
                "log(4)/log(2)",
                "2^(1/3)*4^(1/3)",
                "-cbrt(-8)",
                "pi + 2 - π",
                "exp(ln(2))",
                "ln(E^2)",
                "4^(2^-1)",
            ],
            "2",
        ),
        (&[r"\frac12", "S(1)/2", "{0, 2}", "１／２", "४५/९०"], "1/2"),
    ] {
        for text in texts {
            assert_eq!(number(text).as_deref(), Ok(value), "{text}");
        }
    }
}

fn class(remainder: i32, modulus: i32) -> Congruence {
    Congruence::Class {
        remainder: remainder.into(),
        modulus: modulus.into(),
    }
}

#[test]
fn congruences() {
    for text in [
        "7:11",
        "7 mod 11",
        "x ≡ 7 (mod 11)",
        r"$n \equiv 7 \pmod{11}$",
        r"x \equiv 7\ (\text{mod } 11)",
        "Mod[x, 11] == 7",
        "x % 11 == 7",
        "Mod(7, 11)",
    ] {
        assert_eq!(
            with(|reader| reader.congruences(&[text.into()])).unwrap(),
            [[class(7, 11)]],
            "{text}"
        );
    }
    for texts in [
        ["3x ≡ 2 (mod 7)", "1:2"],
        ["x ≡ 1 mod 3", "y ≡ 2 mod 5"],
        ["1/2 mod 3", "1:2"],
        ["1 mod 1,000", "1:2"],
    ] {
        assert!(with(|reader| reader.congruences(&texts.map(String::from))).is_err());
    }
}

/// The message has these words, and a caret under the character at `caret`.
fn assert_refused(error: Error, words: &str, caret: usize) {
    let message = error.to_string();
    assert!(
        *error.cause() == Cause::Text && message.contains(words),
        "{message}"
    );
    assert_eq!(
        message.lines().nth(2),
        Some(&*format!("  {}^", " ".repeat(caret))),
        "{message}"
    );
}

#[test]
fn what_is_doubtful_or_unknown_is_refused() {
    for (text, words, caret) in [
        ("x2 - 61y2 = 1", "x^2 or x_2", 1),
        ("1/xy = 1", "a/(b*c) or (a/b)*c", 3),
        ("x = y, 0 < x, y < 9", "both x and y", 12),
        ("x + y = 1,000", "comma", 9),
        ("x = y, x > y", "one unknown", 7),
        ("x = y, x = 2", "second equation", 7),
        ("x = y, x ∈ ℕ", "at 0 or at 1", 9),
        ("x > 0", "no equation", 0),
        ("x/x = 1", "wherever they are defined", 0),
        ("y = sin(x)", "sin is not a known function", 4),
        (r"y = \foo x", r"\foo is not a known command", 4),
        ("(x+y+1)^10^6", "degree", 8),
    ] {
        assert_refused(equation(text).unwrap_err(), words, caret);
    }
    for (text, words, caret) in [
        ("1/2pi", "a/(b*c) or (a/b)*c", 3),
        (r"2\frac{1}{2}", "mixed number or a product", 1),
        (r"\ln 2\pi", "in the argument or after it", 5),
        ("1 + tan(1)", "tan is not a known function", 4),
        ("0*ln(3 - pi)", "positive", 2),
        ("[1; 2, 2, ...]", "period", 10),
        ("[1, [2], 3]", "period must come last", 4),
    ] {
        assert_refused(number(text).unwrap_err(), words, caret);
    }
}

#[test]
fn the_limits_hold_for_every_form() {
    let deep =
        |open: &str, middle: &str, close: &str| open.repeat(5000) + middle + &close.repeat(5000);
    for text in [
        deep(r"\frac{1}{", "2", "}"),
        deep("ln ", "2", ""),
        deep(r"\sqrt[", "2", "]2"),
        deep("root(", "2", ", 3)"),
        deep("log_", "2", " 2"),
    ] {
        assert_eq!(*number(&text).unwrap_err().cause(), Cause::Size);
    }
    for text in [deep("Solve[", "x = y", "]"), deep("(", "x = y", ")")] {
        assert_eq!(*equation(&text).unwrap_err().cause(), Cause::Size);
    }
    for text in [
        "exp(10^10^10)",
        "exp(10^10)",
        "exp(-10^10)",
        "exp(5000)",
        "pi^10^9",
        "pi^10^30",
        "2^(10^9/3)",
        "(√2+√3)^10^9",
        "exp(exp(exp(9)))",
        "[1; (9^9^9)]",
    ] {
        assert_eq!(*number(text).unwrap_err().cause(), Cause::Digits, "{text}");
    }
    for text in [
        "(pi+1)*e*".repeat(5000) + "1",
        (2..999).map(|n| format!("+√{n}")).collect(),
    ] {
        assert!(
            number(&text)
                .unwrap_err()
                .to_string()
                .contains("fixed limit")
        );
    }
}
