//! `solve`, `size` and `check`.

use crate::run::{json, pick, varga};
use serde_json::{Value, json};

#[test]
fn solutions() {
    for (arguments, expected) in [
        ("61", "1766319049,226153980"),
        ("0x3d --threads 1", "1766319049,226153980"),
        ("61 --rhs -1", "29718,3805"),
        ("61 --rhs=−1 --nth 2", "104982939026082,13441687959085"),
        ("2 --count 3", "3,2 17,12 99,70"),
        ("2 --max 98", "3,2 17,12"),
        ("2 --max 99 --count 9", "3,2 17,12 99,70"),
        ("2 --max 2", ""),
        ("2 --nth 3", "99,70"),
        ("2 --nth 10^100+3 --mod 4", "3,2"),
        ("2 --rhs -1 --count 3 --mod 10", "1,1 7,5 1,9"),
        ("331914313984493 --mod 331914313984493", "331914313984492,0"),
        ("5 --rhs 44", "7,1 8,2 13,5 17,7 32,14 43,19"),
        ("-1 --rhs 25", "3,4 4,3"),
        ("4 --rhs 45", "7,1 9,3 23,11"),
        ("9 --rhs 0 --count 2", "3,1 6,2"),
        ("10^40+7 --rhs -7 --max 10^30", "100000000000000000000,1"),
        ("'-x^2 = 25(y^2 - 1)'", "0,-1 0,1 -5,0 5,0"),
        (
            "'x^2 + y^2 = 10^24+49' --positive",
            "7,1000000000000 1000000000000,7",
        ),
    ] {
        assert_eq!(
            pick(
                &json(&format!("solve {arguments}"), 0)["solutions"],
                &["x", "y"]
            ),
            expected,
            "{arguments}"
        );
    }
}

#[test]
fn equations_keep_their_letters() {
    let houses = json("solve 'b^2 = a(a+1)/2' --positive --count 4", 0);
    assert_eq!(
        pick(&houses["solutions"], &["a", "b"]),
        "1,1 8,6 49,35 288,204"
    );
    assert_eq!(
        houses["families"][0]["next"],
        json!({"a": ["3", "4", "1"], "b": ["2", "3", "1"]})
    );
    assert_eq!(
        (&houses["solvable"], &houses["finite"]),
        (&json!(true), &json!(false))
    );
    assert_eq!(
        pick(
            &json("solve 'n(3n-1)/2 = m^2' --positive --count 2", 0)["solutions"],
            &["m", "n"]
        ),
        "1,1 99,81"
    );
}

#[test]
fn a_bound_may_leave_solvability_open() {
    for command in [
        "solve 10^40+121 --rhs 5 --max 10^9",
        "solve 'x^2 - (10^40+121)y^2 = 5' --max 10^9",
    ] {
        let answer = json(command, 0);
        assert_eq!(
            (&answer["solvable"], &answer["solutions"]),
            (&Value::Null, &json!([]))
        );
    }
}

#[test]
fn a_pipe_gets_every_digit() {
    let text = varga("solve 10^12+39").out;
    let x = text
        .lines()
        .find_map(|line| line.strip_prefix("x = "))
        .unwrap();
    assert_eq!(
        (x.len(), &x[..20], &x[x.len() - 20..]),
        (274_428, "27686437701297660677", "84034303938902877400")
    );
    assert_eq!(
        json("size 10^12+39", 0)["x"],
        json!({"digits": "274428", "first": &x[..20], "last": &x[x.len() - 20..]})
    );
}

#[test]
fn a_long_d_with_a_short_period() {
    let zeros = |count| "0".repeat(count);
    let least = |d: &str| pick(&json(&format!("solve {d}"), 0)["solutions"], &["x", "y"]);
    assert_eq!(least("10^100+1"), format!("2{}1,2{}", zeros(99), zeros(50)));
    assert_eq!(
        least("10^100-2"),
        format!("{},1{}", "9".repeat(100), zeros(50))
    );
    assert_eq!(least("10^100+10^50"), format!("2{}1,2", zeros(49)));
}

#[test]
fn sizes() {
    assert_eq!(
        json("size 10^24+7", 0)["regulator"],
        "164217395527.0313137936"
    );
    let cattle = json("size 410286423278424", 0);
    assert_eq!(
        pick(&json!([cattle["x"], cattle["y"]]), &["digits"]),
        "103273 103266"
    );
    assert_eq!(cattle["norm"], "1");
}

#[test]
fn checks() {
    for (arguments, expected) in [
        ("2 99 70", "1,6"),
        ("2 7 -5", "-1,-3"),
        ("2 -1 0", "1,0"),
        ("2 5 3", "7,null"),
        ("4 1 0", "1,null"),
    ] {
        assert_eq!(
            pick(
                &json!([json(&format!("check {arguments}"), 0)]),
                &["k", "power"]
            ),
            expected
        );
    }
    assert!(
        varga("check 2 -7 5")
            .out
            .contains("is the −3rd power of 1 + √2")
    );
    assert!(
        varga("check 2 7 -5")
            .out
            .contains("is minus the −3rd power")
    );
}

#[test]
fn leaps_residues_and_outlines_serve_an_equation_as_they_serve_a_d() {
    let solutions = |command: &str| json(command, 0)["solutions"].clone();
    for flags in [
        "--nth 10^30 --mod 10^9+7",
        "--count 3 --mod 1000",
        "--nth 500",
    ] {
        assert_eq!(
            solutions(&format!("solve x^2-13y^2=27 --positive {flags}")),
            solutions(&format!("solve 13 --rhs 27 {flags}"))
        );
    }
    let outline = json("size 10^20+39", 0);
    let least = &solutions("size x^2=(10^20+39)y^2+1")[0];
    assert_eq!((&least["x"], &least["y"]), (&outline["x"], &outline["y"]));
    assert_eq!(json("size x^2+y^2=1", 1)["solvable"], false);
    assert_eq!(varga("size xy=1 --compact").code, 2);
}
