//! Whole questions, as posts and puzzles write them.

use crate::run::{json, pick, varga};
use serde_json::json;

#[test]
fn questions_as_typed() {
    for (text, letters, first) in [
        (
            r"x^2 - 2y^2 = \pm 1 in positive integers",
            "x y",
            "1,1 3,2 7,5",
        ),
        (
            "n(n+1)/2 is a perfect square, n > 1000",
            "n",
            "1681 9800 57121",
        ),
        (
            "2n+1 and 3n+1 are perfect squares, 0 < n < 10^6",
            "n",
            "40 3960 388080",
        ),
        ("n + 10 | n^2 + 100, n > 0", "n", "10 15 30"),
        (
            r"\sqrt{n^2 + 85n + 2017} is an integer, n > 0",
            "n",
            "27 168",
        ),
        (
            "1/x + 1/y = 1/z, gcd(x,y,z) = 1, x,y,z > 0",
            "x y z",
            "2,2,1 3,6,2 6,3,2",
        ),
        (
            "a + b + c = 1000, a^2 + b^2 = c^2, 0 < a < b < c",
            "a b c",
            "200,375,425",
        ),
        ("solve([x + y - 10, x*y - 21], [x, y])", "x y", "3,7 7,3"),
        (
            "x^2+y^2=2z^2 with x and y coprime, 0<x<y, z>0",
            "x y z",
            "1,7,5 7,17,13 7,23,17",
        ),
        (
            "Find all positive integers x, y such that x^2 - y^2 = 2024",
            "x y",
            "45,1 57,35 255,251",
        ),
        (
            "x^2 - y^2 = 15, x and y are positive integers, x and y are coprime",
            "x y",
            "4,1 8,7",
        ),
        ("|x| + |y| = 1", "x y", "-1,0 0,-1 0,1"),
        (r"x + \sqrt{x} = 12", "x", "9"),
        (
            "n mod 7 = 3, n mod 11 = 5, 100 <= n <= 999",
            "n",
            "115 192 269",
        ),
        ("x^2 ≡ a (mod p), a = 5, p = 101, x > 0", "x", "45 56 146"),
        ("n^2 - n is divisible by 1000, 1 < n < 1000", "n", "376 625"),
        (
            "x^2 - 2y^2 = n, n = -1, x > 0, y > 0",
            "x y",
            "1,1 7,5 41,29",
        ),
        ("x^2 + y^2 = 25, x = 3", "x y", "3,-4 3,4"),
        ("x^2 - 5y^2 = 4, x ≠ ±2", "x y", "-3,-1 -3,1 3,-1"),
        ("x^2 ≡ 1 (mod 8), x ≢ ±1 (mod 8), x > 0", "x", "3 5 11"),
        ("x^2 - 3|x| + 2 = 0", "x", "-1 1 -2"),
        ("n divides 12 and n is positive", "n", "1 2 3"),
        ("n + 100 is a square, n + 168 is a square", "n", "156"),
        (
            "x + y + z = 5, x < y, z < y, x > 0, z > 0",
            "x y z",
            "1,3,1",
        ),
        ("x^2 + y^2 = 4z^2, z = 5, 0 < x < y", "x y z", "6,8,5"),
        ("x ± y = 3, x ∓ y = 1", "x y", "2,-1 2,1"),
    ] {
        let answer = json(&format!("solve '{text}' --count 3"), 0);
        assert_eq!(
            pick(&answer["solutions"], &Vec::from_iter(letters.split(' '))),
            first,
            "{text}"
        );
    }
}

#[test]
fn one_unknown_leads_with_its_roots_and_keeps_its_pairs() {
    let command = "solve 'x^2 - 40x + 391 = 0'";
    assert!(varga(command).out.ends_with("\nx = 17 or x = 23\n"));
    assert_eq!(
        json(command, 0)["solutions"][0],
        json!({"x": "17", "y": "-17"})
    );
    assert_eq!(
        json("solve '6x^2 = x + 1' --rational", 0)["roots"],
        json!(["-1/3", "1/2"])
    );
}

#[test]
fn what_is_certain_comes_before_a_doubt() {
    let run = varga("solve 'x^2 + x = 2y^2' --positive --primitive --format csv");
    assert!(
        run.code == 2 && run.out == "x,y\n1,1\n" && run.err.contains("could not be decided"),
        "{run:?}"
    );
}

#[test]
fn far_solutions_are_leapt_to() {
    // Modulo 29, y is 0 at every fifth power of the unit.
    let far = json(
        "solve 'x^2 - 2y^2 = 1, 29 | y' --positive --nth 10^30 --mod 10^9",
        0,
    );
    assert_eq!(
        far["solutions"],
        json("solve 2 --nth 5*10^30 --mod 10^9", 0)["solutions"]
    );
    let line = json("solve 'x + y = z, y = 2x, z odd' --positive --nth 10^20", 0);
    assert_eq!(line["solutions"][0]["x"], "199999999999999999999");
    let plane = json("solve 'x + y + z = 0, x > 10^12' --count 1", 0);
    assert_eq!(
        pick(&plane["solutions"], &["x", "y", "z"]),
        "1000000000001,-1000000000001,0"
    );
}

#[test]
fn recurrences_are_as_the_oeis_has_them() {
    let lucas = json!({"coefficients": ["1", "1"], "constant": "0", "first": ["1", "3"]});
    assert_eq!(json("solve 5 --rhs ±4", 0)["recurrence"]["x"], lucas);
    assert_eq!(
        json("solve 2", 0)["recurrence"]["y"]["coefficients"],
        json!(["6", "-1"])
    );
    assert!(json("solve 10^10+19", 0)["recurrence"].is_null());
    let family = &json("solve 'b^2 = a(a+1)/2'", 0)["families"][0];
    assert_eq!(family["epsilon"], "3 + 2√2");
    assert_eq!(family["closed_form"]["a"], "(ε^n + ε^(−n) − 2)/4");
}

#[test]
fn remainders_and_sides() {
    assert_eq!(json("remainders '3x ≡ 1 (mod 7)' 2:5", 0)["value"], "12");
    assert_eq!(
        json("remainders 'x^2 ≡ 2 (mod 7)'", 0)["residues"]["values"],
        json!(["3", "4"])
    );
    for call in ["crt([3, 5, 7], [2, 3, 2])", "crt([2, 3, 2], [3, 5, 7]);"] {
        let run = varga(&format!("remainders '{call}'"));
        assert!(
            run.out.contains("least n = 23") && run.err.contains("SymPy"),
            "{run:?}"
        );
    }
    assert!(json("remainders 3:7 --fraction", 1)["fraction"].is_null());
    for (flags, fractions) in [
        ("--max-den 100 --side below", "311,99"),
        ("--max-num 100 --side below", "91,29"),
        ("--within 1e-3 --side above", "355,113"),
        ("--count 2 --side above", "22,7 355,113"),
    ] {
        let answer = json(&format!("approx pi {flags}"), 0);
        assert_eq!(
            pick(&answer["approximations"], &["numerator", "denominator"]),
            fractions
        );
    }
    assert_eq!(json("cf 'cf(0.1(6));'", 0)["value"], "1/6");
}

#[test]
fn what_is_not_solved_is_refused_by_name() {
    for (command, words) in [
        ("solve 'x^2 + y^2 + z^2 = 3'", "three or more unknowns"),
        (
            "solve 'x^2 = 2y^2 + 1, x^2 = 3z^2 + 1'",
            "two quadratic equations",
        ),
        ("solve 'x^3 + y^3 = z'", "degree"),
        ("solve 'x^2 = 2y^2 + 1, x odd' --rational", "for integers"),
        ("solve 'sqrt(x) + sqrt(y) = 9'", "only once"),
        ("solve 'x + y + z = 9, x, y, z coprime'", "in pairs"),
        ("solve 'x + 2 % 5 == 0'", "brackets"),
        ("solve 'x^2 = 5!!'", "double factorial"),
        ("solve '2½x = y'", "mixed number"),
        (
            "solve 'x + y = 5, x and y are not both odd'",
            "leaves a choice",
        ),
        (
            "solve 'x + y = 1 in positive integers' --rational",
            "for integers",
        ),
        ("solve 'x = y, x ± 1 ≠ ∓y'", "once for each sign"),
        ("size 5 --rhs ±4", "two signs"),
        ("remainders 'crt([2, 9], [3, 5])'", "as in Sage"),
        ("approx pi --max-num 2 --side above", "that side"),
    ] {
        let run = varga(command);
        assert!(
            run.code == 2 && run.err.contains(words),
            "{command}: {run:?}"
        );
    }
}

#[test]
fn a_parabola_thins_the_values_that_are_tried() {
    let question = "solve '2n+1 and 3n+1 are perfect squares, 0 < n < 1000'";
    assert_eq!(pick(&json(question, 0)["solutions"], &["n"]), "40");
    let working = varga(&format!("{question} --working")).out;
    assert!(working.contains("(m, n) = (3, 4), (5, 12), (7, 24), "));
}
