//! Easy questions about equations whose general solution is out of reach.

use crate::run::{command, json, pick, varga};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader};
use std::process::Stdio;

#[test]
fn each_is_answered_from_the_cheapest_fact() {
    for line in include_str!("cliffs.txt").lines().skip(1) {
        let fields: Vec<_> = line.split(" | ").collect();
        let answer = json(
            &format!("{} --time-limit 20", fields[0]),
            fields[1].parse().unwrap(),
        );
        let expected: Value = serde_json::from_str(fields[2]).unwrap();
        for (key, value) in expected.as_object().unwrap() {
            assert_eq!(&answer[key], value, "{line}");
        }
    }
}

#[test]
fn a_small_solution_is_printed_before_the_long_work() {
    let hard = "(10^100+267)(x-7)(y+2) + (10^90+289)(x^2-49) = (10^95+151)(y-3)^2 + 3^190(y-3)";
    for (arguments, row) in [
        (format!("'{hard}'"), "7,3".into()),
        (format!("'{hard}' --positive --count 2"), "7,3".into()),
        (
            "10^100+267 --rhs -267".into(),
            format!("1{},1", "0".repeat(50)),
        ),
    ] {
        let mut run = command(&format!("solve {arguments} --format csv"));
        let mut child = run.stdout(Stdio::piped()).spawn().unwrap();
        let first = BufReader::new(child.stdout.as_mut().unwrap())
            .lines()
            .nth(1);
        let is_working = child.try_wait().unwrap().is_none();
        child.kill().and_then(|()| child.wait()).unwrap();
        assert_eq!(
            (first.unwrap().unwrap(), is_working),
            (row, true),
            "{arguments}"
        );
    }
}

#[test]
fn a_limit_keeps_the_rows_and_gives_the_next_length() {
    let conic = "-79451641x^2+36151279xy+11061964y^2+57233877x+82852069y+599079880=0";
    for (arguments, rows, message) in [
        (
            format!("{conic} --max-digits 1000"),
            "7,7",
            "the next solution has 1076741 digits",
        ),
        (
            format!("{conic} --max-memory 5"),
            "7,7",
            "the next solution has about ",
        ),
        (
            "2 --count 9 --max-digits 2".into(),
            "3,2 17,12 99,70",
            "the next solution has 3 digits",
        ),
        (
            "10^12+39 --rhs 1999962 --max-digits 99".into(),
            "1000001,1",
            "the next solution has ",
        ),
    ] {
        let run = varga(&format!("solve {arguments} --format csv"));
        assert_eq!(run.out.lines().skip(1).collect::<Vec<_>>().join(" "), rows);
        assert!(run.code == 3 && run.err.contains(message), "{run:?}");
        let run = varga(&format!("solve {arguments} --format json"));
        assert!(
            run.out.contains(r#""solutions":[{"x""#)
                && serde_json::from_str::<Value>(&run.out).is_err()
        );
    }
}

#[test]
fn long_families_are_left_out_of_a_short_list() {
    let answer = json("solve x^2-1000003^2*2y^2=1 --count 2", 0);
    assert_eq!(pick(&answer["solutions"], &["x", "y"]), "-1,0 1,0");
    assert_eq!(answer["families"], Value::Null);
    let many = json("solve x^2=2*3*5*7*11*13*17*19*23y+1 --count 1", 0);
    assert_eq!(many["families"], Value::Null);
}

#[test]
fn residues_for_any_right_side() {
    let residues = json("solve 5 --rhs 44 --mod 10", 0);
    assert_eq!(
        pick(&residues["solutions"], &["x", "y"]),
        "7,1 8,2 3,5 7,7 2,4 3,9"
    );
}

#[test]
fn a_hypothesis_is_declared() {
    let arguments = "solve 10^40+121 --rhs -1";
    assert_eq!(
        json(&format!("{arguments} --mod 10"), 0)["assumes"],
        json!("GRH")
    );
    assert!(
        varga(&format!("{arguments} --mod 10"))
            .out
            .contains("Riemann")
    );
    assert!(varga(arguments).err.contains("assuming GRH, "));
    assert_eq!(json("solve 61 --rhs 3", 0)["assumes"], Value::Null);
}
