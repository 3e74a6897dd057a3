//! `varga table` with conditions, the field's columns, residues, and several rows for one D.

use crate::run::{fed, json, pick, varga};

/// The rows of a table that must succeed, with spaces between.
fn rows(arguments: &str) -> String {
    let run = varga(&format!("table {arguments} --format csv"));
    assert_eq!(run.code, 0, "{arguments}: {run:?}");
    Vec::from_iter(run.out.lines().skip(1)).join(" ")
}

#[test]
fn conditions_are_read_as_people_write_them() {
    for (conditions, kept) in [
        ("prime, d ≡ 1 (mod 4)", "5 13 17 29"),
        ("D % 4 == 1 and D is prime", "5 13 17 29"),
        ("d ≡ ±1 (mod 8), Prime", "7 17 23"),
        ("d^2 ≡ 4 (mod 15)", "2 7 8 13 17 22 23 28"),
        ("square-free, even, d > 10", "14 22 26 30"),
        ("fundamental", "5 8 12 13 17 21 24 28 29"),
        ("3 | d, d ≡ 1 (mod 6)", ""),
    ] {
        let flags = format!("--where '{conditions}' --columns d");
        assert_eq!(rows(&format!("0..30 {flags}")), kept, "{conditions}");
        let list: String = (2..=30)
            .filter(|d: &u8| d.isqrt().pow(2) != *d)
            .map(|d| format!("{d}\n"))
            .collect();
        let run = fed(&format!("table --input - {flags} --format csv"), &list);
        assert_eq!(Vec::from_iter(run.out.lines().skip(1)).join(" "), kept);
    }
    for conditions in [
        "",
        "prim",
        "x odd",
        "not prime",
        "prime or odd",
        "1 mod 4",
        "d + n > 1",
    ] {
        let run = varga(&format!("table 2..9 --where '{conditions}'"));
        assert!(
            run.code == 2 && run.err.contains("--where"),
            "{conditions}: {run:?}"
        );
    }
}

#[test]
fn a_sparse_class_is_leapt_through() {
    let kept = rows("1..10^31 --where 'prime, d ≡ 57 (mod 10^30)' --columns d");
    assert!(
        kept.starts_with("1000000000000000000000000000057"),
        "{kept}"
    );
}

#[test]
fn shards_share_what_is_kept_evenly() {
    let shard = |index| {
        rows(&format!(
            "2..30 --where prime --columns d --shard {index}/2"
        ))
    };
    assert_eq!([shard(1), shard(2)], ["2 5 11 17 23", "3 7 13 19 29"]);
    assert_eq!(rows("2 --rhs 1..5 --columns rhs --shard 2/2"), "2 4");
}

#[test]
fn the_field_is_as_unit_and_class_have_it() {
    for d in ["12", "21", "45", "79", "94", "4294967311", "10^13+37"] {
        let (unit, class) = (
            json(&format!("unit {d} --mod 10^6 --decimals 6"), 0),
            json(&format!("class {d}"), 0),
        );
        let columns = "discriminant,t,u,field_regulator,class_number,class_group";
        let row = json(&format!("table {d}..{d} --columns {columns} --mod 10^6"), 0);
        let expected = [
            &unit["discriminant"],
            &unit["residue"]["t"],
            &unit["residue"]["u"],
            &unit["regulator"],
            &class["class_number"],
            &class["structure"],
        ];
        assert!(
            columns.split(',').map(|key| &row[key]).eq(expected),
            "{d}: {row}"
        );
    }
    assert_eq!(rows("93..94 --columns t,u"), "29,3 4286590,221064");
    assert_eq!(
        rows("-3299..-3299 --columns class_number,class_group"),
        "27,\"[9, 3]\""
    );
    assert_eq!(rows("-2..4 --columns d,class_number"), "-2,1 -1,1 2,1 3,1");
    // The counterexample to Mordell's conjecture: D divides u.
    assert_eq!(
        rows("39028039587479..39028039587479 --columns u --mod d"),
        "0"
    );
}

#[test]
fn rows_of_solutions_are_those_of_solve() {
    for (flags, as_solve) in [
        ("--all", ""),
        ("--count 5", "--count 5"),
        ("--all --max 10^9", "--max 10^9"),
        ("--count 3 --max 99", "--count 3 --max 99"),
        ("--count 4 --mod 1000", "--count 4 --mod 1000"),
    ] {
        for d in [13, 57] {
            let solve = |n| {
                let run = varga(&format!("solve {d} --rhs {n} {as_solve} --format csv"));
                Vec::from_iter(run.out.lines().skip(1).map(|row| format!("{d},{n},{row}")))
            };
            let expected: Vec<_> = (-9..=4).flat_map(solve).collect();
            assert_eq!(
                rows(&format!("{d} --rhs -9..4 {flags}")),
                expected.join(" "),
                "{flags}"
            );
        }
    }
    assert_eq!(
        rows("2..2 --all --max 100 --mod 7 --columns x,y,digits"),
        "3,2,1 3,5,2 1,0,2"
    );
    assert_eq!(rows("61..61 --mod d --columns d,x,digits"), "61,60,10");
    assert_eq!(
        rows("5..6 --rhs ±4 --columns rhs,classes"),
        "4,3 -4,3 4,1 -4,0"
    );
    assert_eq!(rows("-1 --rhs 24..25 --columns classes"), "0 2");
}

#[test]
fn a_list_that_meets_a_limit_ends_with_its_cause() {
    let run = varga("table 2..3 --count 9 --max-digits 2 --columns d,x --format json");
    let all = run
        .out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap());
    let all = serde_json::Value::Array(all.collect());
    assert_eq!(run.code, 3);
    assert_eq!(
        pick(&all, &["d", "x"]),
        "2,3 2,17 2,99 2,null 3,2 3,7 3,26 3,97 3,null"
    );
    assert!(all[3]["error"].as_str().unwrap().contains("--max-digits"));
}

#[test]
fn what_a_class_number_assumes_is_said() {
    let run = varga("table 10^20+39..10^20+39 --columns class_number --format csv");
    assert!(run.err.contains("GRH"), "{run:?}");
    assert_eq!(json("class 10^14+31", 0)["assumes"], "GRH");
    assert!(json("class 10^14+31 --proof full", 0)["assumes"].is_null());
}

#[test]
fn flags_that_cannot_be_met_are_refused() {
    for arguments in [
        "table -5..5",
        "table 2..5 --mod 0",
        "table 2..5 --mod 7 --columns d,norm",
        "table 2..5 --all --count 2",
        "table 2 --rhs 5..1",
        "class 5 --discriminant 5",
        "class --discriminant 16",
        "unit --discriminant 6",
        "size 5 --rhs 4 --decimals 3",
        "class 5 --decimals -1",
    ] {
        assert_eq!(varga(arguments).code, 2, "{arguments}");
    }
}

#[test]
fn regulators_have_the_decimals_that_are_asked_for() {
    // ln((1 + √5)/2), and three times that.
    let golden = "0.4812118250596034474977589134243684231352";
    for words in ["unit 5", "class 5", "unit --discriminant 5"] {
        assert_eq!(
            json(&format!("{words} --decimals 40"), 0)["regulator"],
            golden
        );
    }
    for words in [
        "size 5",
        "class --discriminant 20",
        "unit --discriminant 20",
    ] {
        assert_eq!(
            json(&format!("{words} --decimals 3"), 0)["regulator"],
            "1.444"
        );
    }
}
