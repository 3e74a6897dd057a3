//! Questions as people write them.

use crate::run::{Run, VARGA, json, pick, varga};
use serde_json::Value;
use std::process::Command;

/// Whether `found` has all that `expected` has; an object may have more keys.
fn holds(found: &Value, expected: &Value) -> bool {
    match (found, expected) {
        (_, Value::Object(keys)) => keys.iter().all(|(key, value)| holds(&found[key], value)),
        (Value::Array(found), Value::Array(items)) => {
            found.len() == items.len() && found.iter().zip(items).all(|(a, b)| holds(a, b))
        }
        _ => found == expected,
    }
}

#[test]
fn samples_have_their_answers() {
    let files = [
        include_str!("typed.jsonl"),
        include_str!("classical.jsonl"),
        include_str!("questions.jsonl"),
        include_str!("classes.jsonl"),
    ];
    for line in files.into_iter().flat_map(str::lines) {
        let case: Value = serde_json::from_str(line).unwrap();
        let words = case["words"]
            .as_array()
            .unwrap()
            .iter()
            .map(|word| word.as_str().unwrap());
        let run = Run::from(
            Command::new(VARGA)
                .args(words)
                .args(["--format", "json"])
                .output()
                .unwrap(),
        );
        assert_eq!(
            i64::from(run.code),
            case["exit"].as_i64().unwrap_or(0),
            "{line}: {run:?}"
        );
        if run.code < 2 {
            assert!(
                holds(&serde_json::from_str(&run.out).unwrap(), &case["expect"]),
                "{line}: {run:?}"
            );
        }
    }
}

#[test]
fn the_first_line_shows_the_reading() {
    for (command, line) in [
        (
            "solve '1/x_1 + 1/x_2 = 1/2, x_2 > 2'",
            "Read as x₁x₂ − 2x₁ − 2x₂ = 0 (hyperbola), with x₂ ≥ 3, x₁ ≠ 0, x₂ ≠ 0.",
        ),
        ("cf 'Log[2, 3]' --terms 3", "ln(3)/ln(2) = [1; 1, 1, …]"),
        ("cf -pi --terms 1", "-π = [-4; …]"),
        ("cf 7/2 --terms 5", "7/2 = [3; 2]"),
        (
            "approx '[[2]]' --within 0.1",
            "The simplest fraction within 1/10 of 1 + √2:",
        ),
        (
            "remainders 'Mod[x, 5] == 3 && x % 7 == 1'",
            "n ≡ 3 (mod 5), n ≡ 1 (mod 7)",
        ),
    ] {
        assert_eq!(varga(command).out.lines().next(), Some(line));
    }
}

#[test]
fn refusals_say_what_to_do() {
    for (command, code, words) in [
        ("61", 2, "varga solve 61"),
        ("x^2-2y^2=1", 2, "varga solve \"x^2-2y^2=1\""),
        ("D=61,N=-1", 2, "varga solve 61 --rhs -1"),
        ("pi", 2, "varga cf pi"),
        ("solv", 2, "did you mean solve?"),
        ("slove", 2, "did you mean solve?"),
        ("approx pi --within 0", 2, "above 0"),
        ("approx pi --method narayana", 2, "needs the root"),
        ("approx 2 --method narayana --max-num 9", 2, "no --method"),
        (
            "cf 'log(6) - log(2) - log(3)' --time-limit 0",
            3,
            "do not decide",
        ),
        ("cf 'exp(10^10^10)'", 3, "--max-input-digits"),
        ("cf pi --terms 10^12", 3, "--max-memory"),
    ] {
        let run = varga(command);
        assert!(
            run.code == code && run.out.is_empty() && run.err.contains(words),
            "{command}: {run:?}"
        );
    }
}

#[test]
fn a_zero_denominator_is_no_solution() {
    let line = json("solve 'x/y = 2' --count 2", 0);
    assert_eq!(pick(&line["solutions"], &["x", "y"]), "-2,-1 2,1");
    assert_eq!(pick(&line["families"][0]["except"], &["x", "y"]), "0,0");
    assert_eq!(
        pick(
            &json("solve 'x/y = 2' --nth 2", 0)["solutions"],
            &["x", "y"]
        ),
        "2,1"
    );
    assert_eq!(json("solve 'x/y + y/x = 0'", 1)["solvable"], false);
}

#[test]
fn a_long_decimal_says_how_far_it_holds() {
    assert_eq!(json("cf 3.14159265358979", 0)["stable_terms"], "12");
    assert!(json("cf 3.43", 0).get("stable_terms").is_none());
}
