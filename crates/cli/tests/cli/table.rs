//! `varga table`.

use crate::run::{fed, json, varga};
use serde_json::{Value, json};

fn csv(arguments: &str) -> String {
    let run = varga(&format!("table {arguments} --format csv"));
    let err = run.err.replace(PARTIAL, "").replace(NO_SQUARES, "");
    assert_eq!((run.code, err.as_str()), (0, ""), "{arguments}");
    run.out
}

const PARTIAL: &str =
    "Each row has only the least solution. There may be other classes; --all lists them.\n";
const NO_SQUARES: &str = "A range leaves out the squares, which may have solutions too.\n";

#[test]
fn a_row_that_is_a_part_of_its_answer_says_so() {
    // (83, 11) is of another class than (7, 1).
    for format in ["text", "json", "csv"] {
        let run = varga(&format!("table 57..57 --rhs -8 --format {format}"));
        assert!((run.out + &run.err).contains(PARTIAL), "{format}");
    }
    let remarks = |arguments| varga(&format!("table {arguments} --format csv")).err;
    assert_eq!(remarks("8..10 --rhs -8"), [PARTIAL, NO_SQUARES].concat());
    assert_eq!(
        remarks("8..10 --rhs -1") + &remarks("8..10 --rhs -8 --columns d,norm"),
        ""
    );
}

#[test]
fn with_another_right_side_any_d_is_answered_as_solve_does() {
    let run = fed("table --input - --rhs -8 --format csv", "9\n-3\n1\n");
    assert_eq!(
        (run.code, &*run.out),
        (0, "d,x,y\n9,1,1\n-3,no solution,\n1,1,3\n")
    );
    let run = fed("table --input - --rhs 7 --columns x,y --format csv", "-3\n");
    assert_eq!((run.code, &*run.out), (0, "x,y\n2,1\n"));
    assert_eq!(
        fed("table --input - --rhs -8 --columns x,norm", "9\n").code,
        2
    );
}

#[test]
fn a_cell_with_two_readings_is_remarked_on() {
    let run = fed("table --input - --columns d --format csv", "5\n4/2(1+2)\n");
    assert_eq!(run.out, "d\n5\n6\n");
    assert!(
        run.err
            .starts_with("1 row can be read in two ways; the first: line 2: "),
        "{run:?}"
    );
}

#[test]
fn every_column() {
    assert_eq!(
        csv("60..64 --columns d,x,y,norm,period,steps,digits,regulator"),
        "d,x,y,norm,period,steps,digits,regulator\n60,31,4,1,4,1,2,4.126874\n\
         61,1766319049,226153980,-1,11,2,10,10.992655\n62,63,8,1,4,1,2,4.836219\n63,8,1,1,2,1,1,2.768659\n"
    );
    assert_eq!(
        json("trace 103", 0)["steps"]
            .as_array()
            .unwrap()
            .len()
            .to_string(),
        csv("103..103 --columns steps")[6..].trim()
    );
}

#[test]
fn columns_about_x_do_not_build_it() {
    let row = csv("10^20+39..10^20+39 --columns norm,digits,regulator");
    assert_eq!(
        row,
        "norm,digits,regulator\n1,8535185319,19652990481.114276\n"
    );
    let digits = |columns| {
        csv(&format!("2..400 --rhs -8 --columns {columns}"))
            .lines()
            .map(|row| row.rsplit(',').next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    let (alone, with_x) = (digits("digits,note"), digits("x,digits,note"));
    assert_eq!(alone, with_x);
    for (digits, x) in csv("2..400 --rhs -8 --columns digits")
        .lines()
        .zip(csv("2..400 --rhs -8 --columns x").lines())
        .skip(1)
    {
        assert!(
            digits == x.len().to_string() || [digits, x] == ["no solution"; 2],
            "{digits} {x}"
        );
    }
}

#[test]
fn another_right_side() {
    assert_eq!(
        csv("2..6 --rhs -8"),
        "d,x,y\n2,8,6\n3,2,2\n5,no solution,\n6,4,2\n"
    );
    assert_eq!(
        csv("60..61 --max 1000 --columns d,x,note"),
        "d,x,note\n60,31,\n61,,no solution up to 1000\n"
    );
}

#[test]
fn the_order_does_not_depend_on_threads_or_shards() {
    let whole = csv("2..30000 --threads 1");
    assert!(whole == csv("2..30000 --threads 7"));
    let shards: Vec<_> = (1..=3)
        .map(|index| csv(&format!("2..30000 --shard {index}/3")))
        .collect();
    let mut rows: Vec<_> = shards
        .iter()
        .flat_map(|shard| shard.lines().skip(1))
        .collect();
    rows.sort_by_key(|row| row.split(',').next().unwrap().parse::<u32>().unwrap());
    assert!(rows.into_iter().eq(whole.lines().skip(1)));
    let shard = |index| {
        fed(
            &format!("table --input - --shard {index}/2 --columns line,d --format csv"),
            "D\n7\n\n3\n7\n",
        )
        .out
    };
    assert_eq!(
        [shard(1), shard(2)],
        ["line,d\n2,7\n5,7\n", "line,d\n4,3\n"]
    );
}

#[test]
fn a_failed_row_keeps_its_place() {
    let run = fed("table --input - --format json", "2\n49\nabc\n10^20+39\n3\n");
    let rows: Vec<Value> = run
        .out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(
        (&rows[0], &rows[4]),
        (
            &json!({"d": "2", "x": "3", "y": "2"}),
            &json!({"d": "3", "x": "2", "y": "1"})
        )
    );
    for (row, cause) in rows[1..4].iter().zip([
        "line 2: D is a perfect square",
        "line 3: cannot read",
        "line 4: the answer has",
    ]) {
        assert!(
            row["x"].is_null() && row["error"].as_str().unwrap().starts_with(cause),
            "{row}"
        );
    }
    assert!(
        run.code == 2 && run.err.contains("3 of 5 rows failed"),
        "{run:?}"
    );
    let slow = fed(
        "table --input - --time-limit 0.3 --format csv",
        "10^100+267\n2\n",
    );
    assert!(
        slow.code == 3 && slow.out.contains("--time-limit") && slow.out.ends_with("\n2,3,2\n"),
        "{slow:?}"
    );
}

#[test]
fn a_comment_that_could_be_a_row_is_mentioned() {
    let run = fed(
        "table --input - --format csv",
        "id,D\n#1,13\n#no number\n2,2\n",
    );
    assert_eq!(
        (run.out.as_str(), run.err.as_str()),
        (
            "d,x,y\n2,3,2\n",
            "note: line 2 starts with #, and is skipped as a comment\n"
        )
    );
}

#[test]
fn text_from_a_file_stays_text() {
    let out = |format| {
        fed(
            &format!("table --input - --format {format}"),
            "2\n=A1<b>\\x{\x1b\n",
        )
        .out
    };
    assert!(out("csv").contains("\n'=A1<b>"));
    assert!(out("markdown").contains("| =A1&lt;b\\>\\\\x{") && !out("markdown").contains("<b>"));
    assert!(out("latex").contains("\\textbackslash{}x\\{") && !out("latex").contains("\\x"));
    assert!(out("html").contains("=A1&lt;b&gt;") && !out("html").contains("<b>"));
    assert!(!out("text").contains('\x1b'));
}

#[test]
fn a_comment_that_runs_over_rows_is_mentioned() {
    let run = fed(
        "table --input - --format csv",
        "a,D\n#x,\"\nb,3\n#y,\"\nc,2\n",
    );
    assert_eq!(run.out, "d,x,y\n2,3,2\n");
    assert!(run.err.contains("lines 2 to 4"), "{run:?}");
}

#[test]
fn a_quote_inside_a_cell_loses_no_row() {
    let file = "name,D\n5|\" pipe,61\nc,3\n2|\" pipe,7\nd,5\n";
    let run = fed("table --input - --format csv", file);
    assert_eq!(
        (run.code, run.out.as_str()),
        (0, "d,x,y\n61,1766319049,226153980\n3,2,1\n7,8,3\n5,9,4\n")
    );
}
