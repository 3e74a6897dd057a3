//! A text is read as the question that it asks, or refused for its real fault.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};
use varga_arith::{Budget, Int, Integer};
use varga_notation::{Cause, Congruence, Error, Question, Reader};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Equation,
    Congruences,
    Real,
}
use Kind::{Congruences, Equation, Real};

/// All that was read but the unknowns' names, and the remarks.
fn remarked(kind: Kind, text: &str) -> Result<(String, Vec<String>), Error> {
    let budget = Budget::new();
    let reader = Reader::new(2000, &budget);
    let reading = match kind {
        Equation => {
            let read = reader.equation(text)?;
            format!("{:?}", (read.coefficients, read.bounds, read.excluded))
        }
        Congruences => format!("{:?}", reader.congruences(&[text.into()])?),
        Real => reader.number_or_expansion(text)?.value.to_string(),
    };
    Ok((reading, reader.take_remarks()))
}

fn read(kind: Kind, text: &str) -> Result<String, Error> {
    remarked(kind, text).map(|read| read.0)
}

#[test]
fn these_are_the_same_question() {
    #[rustfmt::skip]
    let questions: &[(Kind, &[&str])] = &[
        (Equation, &[
            "x^2 - 3y^2 = 13", "$x^2 - 3y^2 = 13$ (2)", r"\[ x^2 - 3y^2 = 13 \] (2.1)",
            r"x^2 - 3y^2 = 13 \hspace{1cm} (5)", r"x^2 - 3y^2 = 13 \; (2)", r"x^2 - 3y^2 = 13 \text{(2a)}",
            "x^2 - 3y^2 = 13    (iv)", "x^2 - 3y^2 = 13 ---(2)", "x^2 - 3y^2 = 13 ... (2)", "x^2 - 3y^2 = 13 (*)",
            r"(2) \quad x^2 - 3y^2 = 13", "(b) $x^2 - 3y^2 = 13$", r"x^2 - 3y^2 = 13, \qquad (2.1.3)",
            "$x^2 - 3y^2 = 13$ [7]", r"x^2 - 3y^2 = 13 \tag{\ref{a}}", "x^2 - 3 y^2 == 13 (* 2 *)",
            "x[1]^2 - 3*x[2]^2 = 1*13", "x[[1]]^2 - 3 x[[2]]^2 == 13", "S(1)*x**2 - S(6)/2*y**2 - 13",
            r"$x^2 &- 3&y^2 &= 13$", r"x^2 - 3\;y^2 = 13", r"{x}^{2} - 3\,{y}^{2} = 13", "x(x + 0) - 3[y+0]y = 13(1)",
            r"x^2 - 3y^2 = 13 \; \big(2\big)", "(x)(x) - 3(y)(y) = 13", "(a)(a) - 3b^2 = 13",
            r"k^2 - 3\ell^2 = 13", r"\mathbf{x}^2 - 3\mathbf{y}^2 = 13", r"\varphi^2 - 3\psi^2 = 13",
        ]),
        (Equation, &[
            "x + y = 4, x > 0, y > 0", "Reduce[x + y == 4, x, PositiveIntegers]",
            r"x + y = 4 \quad (2) \quad x, y > 0", r"x + y = 4 \quad (1) \\[2pt] x, y > 0 \quad (2)",
            r"$x + y = 4$ (2) $x, y \in \mathbb{Z}^+$ (3)", r"x + y = 4 \text{ where x, y > 0}",
        ]),
        (Equation, &[
            "(x+1)^2 = 2y", r"\boxed{x+1}^2 = 2y", r"\boxed{x+1}² = 2y", r"\boxed{x+1} \cdot (x+1) = 2y",
            r"\boxed{x+1}(x+1) = 2y", r"(x+1)\boxed{x+1} = 2y", r"\boxed{(x+1)^2 = 2y}",
        ]),
        (Equation, &["ab = 6", "(a) (b) = 6"]),
        (Equation, &["S^2 + S = 2m", "S(S+1)/2 = m"]),
        (Congruences, &[
            "2 mod 7, 3 mod 4", r"x \equiv 2 \pmod{7} \quad (4) \\ x \equiv 3 \pmod{4} \quad (5)",
            r"x \equiv 2 \pmod{7} (4), x \equiv 3 \pmod{4}(5)", "x ≡ 2 (mod 7) (1); x ≡ 3 (mod 4) (2)",
            "x % 7 - 2 == 0 and x % 4 * 2 + 1 == 7", "Mod[x[1], 7] - 2 == 0 && Mod[x[1], 4] == 3", "2 % 7, 3 % 2^2",
            "(x % 7) == 2 and (x % 4 == 3)",
        ]),
        (Real, &["log(3)/log(pi)", "log[Pi](3)", r"\log_\pi (3)"]),
        (Real, &["log(3)/log(5/2)", "log[2.5](3)", "log[5/2] (3)"]),
        (Real, &["log(3)/log(2)", "log[2] (3)", r"\log_2 3 \quad (4)"]),
        (Real, &["log(2)*(1 + pi)", "Log[2] (1 + Pi)"]),
        (Real, &["61", r"61 \quad (2.1)"]),
        (Real, &["[1; (2)]", r"[1; \overline{2}] \qquad (3)"]),
    ];
    for &(kind, texts) in questions {
        let plain = read(kind, texts[0]).unwrap();
        for text in texts {
            assert_eq!(read(kind, text).as_ref(), Ok(&plain), "{text}");
        }
    }
}

#[test]
fn a_refusal_names_the_cause_at_its_place() {
    #[rustfmt::skip]
    let refusals = [
        (Equation, "x^2 - 3y^2 = 13 ", "(2)", "a label or a factor"),
        (Equation, "", "(2) x^2 - 3y^2 = 13", "a label or a factor"),
        (Equation, "", "2. x^2 - 3y^2 = 13", "exercise"),
        (Equation, "x^2 - 3y^2 = 13", "[2]", "citation"),
        (Equation, r"2 \quad ", "x^2 = y", "set apart"),
        (Equation, "x", "(1)^2 - 3x(2)^2 = 1", "an index"),
        (Equation, "f", "(x) = x^2", "function's argument"),
        (Equation, "x", "[n] = 4", "an index"),
        (Equation, "x^", "{(1)} + x^{(2)} = 6", "raised index"),
        (Equation, "x", "ₙ = 4", "no plain letter"),
        (Equation, "", "x_id = 4", "one letter or several"),
        (Equation, "", "S(1)/2 + S = y", "SymPy's or the unknown"),
        (Equation, "x^2 - 5y^2 = ", "+-4", "each sign"),
        (Equation, "x = 2y ", "% 3", "comment"),
        (Equation, "Solve[x == 2 y, {x, y}, ", "Q]", "domain"),
        (Equation, "x = y, x ", "∈ Z_2", "set is not known"),
        (Equation, "x = 2y, x, y ", "∈ ℕ", "at 0 or at 1"),
        (Equation, "x = 2y, ", "x + 1", "neither an equation nor a condition"),
        (Equation, "n", "(n+1/2 = m^2", "never closed"),
        (Equation, r"\frac{n", "(n+1}{2} = m^2", "never closed"),
        (Equation, r"\frac{n(n+1", "}{2)} = m^2", "not of the kind"),
        (Equation, r"\phi^2 - 2", r"\varphi^2 = 1", "two forms"),
        (Equation, r"\epsilon = 2", r"\varepsilon", "two forms"),
        (Equation, r"\ell^2 - 2", "l^2 = 1", "two forms"),
        (Equation, r"x = 2\mathbf{", "x}", "two forms"),
        (Equation, "ϕ = 2", "φ", "two forms"),
        (Equation, "\u{b5} = 2", "μ", "two forms"),
        (Equation, "𝑥 = 2", "x", "two forms"),
        (Congruences, r"\phi = 1 mod 2, ", r"\varphi = 1 mod 3", "two forms"),
        (Congruences, "x == 10 ", "% 6", "binds like *"),
        (Congruences, "3 ", "% 10^9 + 7", "binds like *"),
        (Congruences, "2 mod 7 ", "(4)", "a label or a factor"),
        (Real, "phi", "(10)", "function's argument"),
        (Real, "sqrt", "[3](2)", "index"),
        (Real, "log", "[2] pi", "base or its argument"),
    ];
    for (kind, before, rest, words) in refusals {
        let error = read(kind, &format!("{before}{rest}")).expect_err(rest);
        assert!(error.reason().contains(words), "{error}");
        assert_eq!(error.place(), Some(before.chars().count()), "{error}");
    }
}

#[test]
fn a_supplied_unknown_has_a_key_of_its_own() {
    let read = Reader::new(10, &Budget::new()).equation("𝑦^2 = 4").unwrap();
    assert_eq!(read.letters, ["x", "𝑦"]);
}

#[test]
fn a_second_likely_reading_is_named() {
    for (kind, text, plain, other) in [
        (Real, r"\sqrt23", r"\sqrt{23}", r"3\sqrt{2}"),
        (Real, "1/2√3", "√3/2", "/(2√3)"),
        (Real, "6/2(1+2)", "9/1", "/(2(1+2))"),
        (Real, r"\log_2 3/2", "log(3)/log(2)/2", "(3/2)"),
        (Real, "2e-1", "1/5", "2*e-1"),
        (Real, "2³√2", "8√2", "root(x, n)"),
        (Equation, "D=61", "D - 61", "give 61 alone"),
        (Equation, "1/2x = y", "x/2 = y", "/(2x)"),
        (Equation, r"x = 3y \; (2)", "x = 3y", "factor"),
        (Congruences, "x mod 9 - 4 = 0", "0 mod 5", "write %"),
    ] {
        let (reading, remarks) = remarked(kind, text).unwrap();
        assert_eq!(remarked(kind, plain), Ok((reading, Vec::new())), "{text}");
        assert!(
            matches!(&remarks[..], [only] if only.contains(other)),
            "{remarks:?}"
        );
    }
    for text in ["1e-3", r"\ln 3/\ln 2", "√23", r"\sqrt2"] {
        assert!(remarked(Real, text).unwrap().1.is_empty(), "{text}");
    }
}

#[test]
fn a_remainder_equation_holds_where_its_arithmetic_does() {
    let budget = Budget::new();
    let reader = Reader::new(10, &budget);
    for (modulus, scale, offset, right) in
        (0..480).map(|n| (n % 4 + 1, n / 4 % 2 + 1, n / 8 % 5 - 2, n / 40 - 3))
    {
        let text = format!("x % {modulus} * {scale} + {offset} == {right}");
        let expected = (0..modulus).find(|x| x * scale + offset == right);
        let found = match &reader.congruences(std::slice::from_ref(&text)).unwrap()[0][0] {
            Congruence::Class { remainder, .. } => Some(remainder.clone()),
            Congruence::Never { .. } => None,
        };
        assert_eq!(found, expected.map(Integer::from), "{text}");
    }
}

#[test]
fn a_dropped_bracket_is_blamed() {
    for (kind, text) in [
        (Equation, "n(n+1)/2 = m^2, (n > 0)"),
        (
            Equation,
            r"\frac{n(n+1)}{2} = \left(k_{1}\right)^{2} \tag{1}",
        ),
        (
            Equation,
            r"\begin{align} x &= \binom{y}{2} \text{ and } x \in \mathbb{Z}^{+} \end{align}",
        ),
        (Equation, "diophantine(Eq((x + 1)**2 - 2*y**2, S(1)), t)"),
        (
            Equation,
            "FindInstance[{x[1]^2 == 11 (y + 1), Abs[y] < 9}, {x[1], y}, Integers]",
        ),
        (
            Congruences,
            r"x \equiv 7 \pmod{11}, x ≡ 3 (mod 5) \quad (2), Mod[x, (3)] == 1",
        ),
        (Real, r"(1 + \sqrt[3]{2})/log[2](3 + Sqrt[5])"),
        (Real, "[1; 2, (3, 4)]"),
        (Real, "{3, {3, 6}}"),
    ] {
        read(kind, text).unwrap();
        for (at, _) in text.match_indices(['(', ')', '[', ']', '{', '}']) {
            let broken = format!("{}{}", &text[..at], &text[at + 1..]);
            let error = read(kind, &broken).expect_err(&broken);
            let blamed = error.place().and_then(|place| broken.chars().nth(place));
            assert!(error.reason().contains("bracket"), "{error}");
            assert!(blamed.is_some_and(|c| "()[]{}".contains(c)), "{error}");
        }
    }
}

#[test]
fn an_error_has_fields() {
    let error = Reader::new(10, &Budget::new())
        .integer("--rhs", "1/0")
        .unwrap_err()
        .named("rhs");
    assert_eq!(
        (error.name(), error.text(), error.place()),
        ("rhs", "1/0", Some(2))
    );
    assert_eq!(*error.cause(), Cause::Text);
    let summary = "cannot read rhs from \"1/0\": this divides by zero";
    assert_eq!(error.summary(), summary);
    let expected = error.expected().unwrap();
    assert_eq!(
        error.to_string(),
        format!("{summary}\n  1/0\n    ^\nexpected {expected}")
    );
}

#[test]
fn bare_texts_are_classified() {
    let budget = Budget::new();
    let reader = Reader::new(100, &budget);
    let (d, n) = ("61", Some("-1"));
    for (text, question) in [
        ("10^12 + 39", Some(Question::Integer)),
        ("9^9^9", Some(Question::Integer)),
        ("D = 61, N = -1", Some(Question::Assignment { d, n })),
        ("d = 2y", Some(Question::Equation)),
        ("x^2 - 2y^2 - 1", Some(Question::Equation)),
        ("x % 7 == 2", Some(Question::Congruences)),
        ("1/2√3", Some(Question::Real)),
        ("[1; (2)]", Some(Question::Real)),
        ("slove", None),
    ] {
        assert_eq!(reader.classify(text), question, "{text}");
    }
    assert!(reader.take_remarks().is_empty());
}

#[test]
fn a_denominator_may_have_long_roots() {
    let budget = Budget::new();
    let reader = Reader::new(100_000, &budget);
    let root = Integer::from(10).to_the(15_000);
    for (text, roots) in [
        ("y/(x^2-10^30000)=1", vec![-&root, root.clone()]),
        ("y/(x^2-10^30000-1)=1", vec![]),
        ("x = y, (x - 10^15000)^2 (x^3 - 2) != 0", vec![root.clone()]),
    ] {
        let excluded = reader.equation(text).unwrap().excluded;
        assert!(excluded.iter().map(|point| point.x()).eq(&roots), "{text}");
    }
}

#[test]
fn the_deepest_nesting_fits_a_small_stack() {
    let deep =
        |open: &str, middle: &str, close: &str| open.repeat(200) + middle + &close.repeat(200);
    let texts = [
        (Real, deep("(", "2", ")")),
        (Real, deep("root(", "1", ", 3)")),
        (Real, deep("1^", "2", "")),
        (Equation, deep("Solve[", "x = y", "]")),
        (Equation, deep("1*(0+", "x", ")")),
        (Equation, deep("Rational(", "x", ", 1)")),
    ];
    let reading = move || texts.map(|(kind, text)| read(kind, &text).unwrap());
    let thread = std::thread::Builder::new().stack_size(1 << 20);
    assert_eq!(thread.spawn(reading).unwrap().join().unwrap()[0], "√2");
}

/// Known questions, clause by clause. X and Y are the unknowns, and _ is where two factors meet.
#[rustfmt::skip]
const KNOWN: [(Kind, &[&str]); 9] = [
    (Equation, &["X^2 - 3_Y^2 = 13"]),
    (Equation, &["X_(X+1)/2 = Y^2", "X > 2"]),
    (Equation, &["(X+1)_(X-2) = 5_Y", "Y < 50"]),
    (Equation, &["-X^2 + 7 = 2_(Y+1)"]),
    (Equation, &["X^2 - 4_Y - 5"]),
    (Congruences, &["X ≡ 2 (mod 7)", "X ≡ 3 mod 4"]),
    (Congruences, &[r"X \equiv 2 \pmod{7}", "X % 4 == 3"]),
    (Real, &["(1 + 2_sqrt(5))/3"]),
    (Real, &["log(3)/log(2)"]),
];
#[rustfmt::skip]
const UNKNOWNS: [[&str; 2]; 14] = [
    ["x", "y"], ["x_1", "x_2"], ["x[1]", "x[2]"], ["x[[1]]", "x[[2]]"], ["x(1)", "x(2)"], ["x{1}", "x{2}"],
    ["x[n]", "y[n]"], ["x^{(1)}", "x^{(2)}"], ["xₙ", "yₙ"], ["x'", "x''"], [r"\phi", r"\varphi"],
    ["x", r"\mathbf{x}"], ["l", r"\ell"], [r"x\left[1\right]", r"x\left[2\right]"],
];
#[rustfmt::skip]
const SPACES: [&str; 14] = [
    " ", "  ", "\t", "\n", "~", r"\,", r"\;", r"\ ", r" \quad ", r"\qquad ", r"\hspace{1cm}", r"\hfill ", " & ", " --- ",
];
#[rustfmt::skip]
const LABELS: [&str; 14] = [
    "(2)", "(12)", "(2.5)", "(3a)", "(b)", "(ii)", "(*)", "(2')", "[4]", r"\text{(2)}", r"\left(2\right)", r"\tag{2}",
    r"\label{eq:2}", "(A.2)",
];
const COMMENTS: [&str; 7] = ["# 2", "% 2", "(* 2 *)", "// 2", "/* 2 */", "% (2)", "# x"];
const JOINS: [&str; 5] = [", ", " and ", r" \\ ", r" \quad ", "\n"];
#[rustfmt::skip]
const WRAPPERS: [[&str; 2]; 12] = [
    ["", ""], ["", ""], ["$", "$"], ["$$", "$$"], [r"\[", r"\]"], [r"\(", r"\)"], [r"\boxed{", "}"],
    [r"\begin{equation}", r"\end{equation}"], ["Solve[", "]"], ["isolve(", ");"], ["In[2]:= ", ""], ["2. ", ""],
];

/// What may stand before and after a clause, or the whole.
fn margins() -> impl Strategy<Value = [String; 2]> {
    let parts = (
        select(&LABELS[..]),
        select(&COMMENTS[..]),
        select(&SPACES[..13]),
        select(&SPACES[..]),
    );
    (0..10, parts).prop_map(|(choice, (label, comment, before, after))| match choice {
        0 => [format!("{label}{before}"), String::new()],
        1..4 => [String::new(), format!("{after}{label}")],
        4 => [String::new(), format!(" {comment}")],
        _ => Default::default(),
    })
}

fn dressed() -> impl Strategy<Value = (Kind, String, String)> {
    let unknowns = prop_oneof![Just(UNKNOWNS[0]), select(&UNKNOWNS[..])];
    let times = prop_oneof![Just(""), Just("*"), select(&SPACES[..13])];
    let frame = (
        select(&JOINS[..]),
        select(&WRAPPERS[..]),
        prop::array::uniform3(margins()),
    );
    (select(&KNOWN[..]), unknowns, times, frame).prop_map(
        |((kind, clauses), unknowns, times, (join, [open, close], margins))| {
            let fill = |clause: &str, times, [x, y]: [&str; 2]| {
                clause.replace('_', times).replace('X', x).replace('Y', y)
            };
            let [[before, after], inner @ ..] = &margins;
            let dress = |(clause, [before, after]): (&&str, &[String; 2])| {
                format!("{before}{}{after}", fill(clause, times, unknowns))
            };
            let text = Vec::from_iter(clauses.iter().zip(inner).map(dress)).join(join);
            let plain = fill(&clauses.join(", "), "*", ["x", "y"]);
            (kind, plain, format!("{before}{open}{text}{close}{after}"))
        },
    )
}

#[test]
fn a_dressed_question_is_the_same_or_refused() {
    let (texts, mut runner) = (dressed(), TestRunner::deterministic());
    let (mut taken, mut misread) = (0, Vec::new());
    for _ in 0..40_000 {
        let (kind, plain, text) = texts.new_tree(&mut runner).unwrap().current();
        // A letter in two labels is an unknown.
        let is_fair = ["(b)", "(3a)", "(ii)"]
            .iter()
            .all(|label| text.matches(label).count() < 2);
        if let (true, Ok(reading)) = (is_fair, read(kind, &text)) {
            taken += 1;
            misread.extend((reading != read(kind, &plain).unwrap()).then_some(text));
        }
    }
    misread.sort_by_key(String::len);
    assert!(
        misread.is_empty(),
        "{:#?}",
        &misread[..misread.len().min(30)]
    );
    assert!(taken > 4000, "only {taken} were read");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 500, ..ProptestConfig::default() })]

    #[test]
    fn every_integer_root_is_excluded(factors in prop::collection::vec((1i64..4, -40i64..40, 0u32..3), 1..7)) {
        let factors = Vec::from_iter(factors.into_iter().map(|(a, b, k)| (a, b * 1000i64.pow(k))));
        let product: String = factors.iter().map(|(a, b)| format!("({a}x - {b})")).collect();
        let read = Reader::new(200, &Budget::new()).equation(&format!("x = y, (x^2 - 2){product} != 0")).unwrap();
        let roots = factors.iter().filter(|(a, b)| b % a == 0).map(|(a, b)| Integer::from(b / a));
        let found = read.excluded.iter().map(|point| point.x().clone());
        prop_assert_eq!(Vec::from_iter(found), Vec::from_iter(std::collections::BTreeSet::from_iter(roots)));
    }
}
