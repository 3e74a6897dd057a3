//! Every command in every format, byte for byte. After a change that is meant, run the tests with
//! `INSTA_UPDATE=always` and read the difference in git.

use crate::run::fed;

const FORMATS: [&str; 7] = ["text", "json", "csv", "markdown", "latex", "html", "svg"];
/// For `table --input -`.
const FILE: &str = "D\n61\n9\n-3\n1/0\nx;=1+1;\n10^2+3\n";

fn record(name: &str, lines: &[&str]) {
    let mut all = String::new();
    for (index, line) in lines.iter().enumerate() {
        // Only one command draws, and one refusal is enough.
        let formats = FORMATS.len() - usize::from(index > 0);
        for format in &FORMATS[..formats] {
            let input = if line.contains("--input") { FILE } else { "" };
            let run = fed(&format!("{name} {line} --format {format}"), input);
            all += &format!("$ {name} {line} --format {format}\n{}", run.out);
            all.extend(run.err.lines().map(|line| format!("[stderr] {line}\n")));
            all += &format!("[exit {}]\n\n", run.code);
        }
    }
    insta::assert_snapshot!(name, all, "");
}

#[test]
fn solve() {
    let lines = [
        "61",
        "5 --rhs 44",
        "3 --rhs -1",
        "-1 --rhs 25 --count 5",
        "9 --rhs 0",
        "2 --nth 5",
        "61 --max 100",
        "61 --rhs -1 --nth 10^30 --mod 1000",
        "2 --rhs 2^89-1",
        "2 --count 9 --max-digits 2",
        "10^20+39",
        "'b^2 = a(a+1)/2'",
        "'x^2 - 2y^2 = 1, x > 0, x != 3' --count 2",
        "'1/x + 1/y = 1/2'",
        "'y^2 = 8x + 1' --positive --count 2",
        "'2α + 4β = 1'",
        "'Ω^2 = 4' --max 2",
        "'x - x = y - y' --count 1",
        "'x^3 = y'",
        "2 --nth 2 --count 2",
    ];
    record("solve", &lines);
}

#[test]
fn regulators() {
    record("check", &["2 99 70", "61 39 5", "2 1 0", "2 -7 -5"]);
    let sizes = [
        "61 --compact",
        "10^40+121",
        "16",
        "5 --rhs 44",
        "37 --rhs 3",
    ];
    record("size", &sizes);
    record("unit", &["21", "1621 --mod 1000", "49", "-1"]);
}

#[test]
fn trace() {
    let lines = [
        "13",
        "49",
        "13 --start 4,1 --no-shortcut --formulas",
        "2 --start 17,12",
        "29 --bauval",
        "29 --compare",
        "13 --start 4,2",
        "13 --start 11,3 --rule narayana",
        "61 --max-digits 1",
    ];
    record("trace", &lines);
}

#[test]
fn linear() {
    let kuttakas = [
        "221 195 65",
        "221 195 65 --working",
        "-10 63 9 --working",
        "4 6 1",
        "3 0 6 --working",
        "0 0 0",
    ];
    record("kuttaka", &kuttakas);
    record("remainders", &["2:3 3:5 2:7", "1:4 '2 mod 6'", "1:0"]);
}

#[test]
fn bhavana() {
    let lines = [
        "10 7,2 11,3",
        "61 39,5 --shortcut",
        "2 3,2 --count 3",
        "11 3,1 3,1 --scale 1/2",
        "61 8,1 --lemma 6",
    ];
    record("bhavana", &lines);
}

#[test]
fn fractions() {
    let expansions = [
        "7",
        "7 --working",
        "355/113",
        "3.14159 --terms 3",
        "pi --terms 4 --working",
        "'[1; 2, (3)]' --count 3",
        "2 --semiconvergents --count 4",
        "100/1 --semiconvergents",
    ];
    record("cf", &expansions);
    let approximations = [
        "10 --method narayana --count 2",
        "3/8",
        "17711/10946",
        "pi --max-den 100",
        "pi --max-den 100 --method convergents",
        "pi --max-num 1",
        "e --within 1e-3",
        "2 --digits 4",
        "2 --method jnanaraja --max-den 100",
        "pi --method narayana",
    ];
    record("approx", &approximations);
}

#[test]
fn table() {
    let lines = [
        "2..5",
        "57..59 --rhs -8",
        "60..61 --columns line,d,norm,period,steps,digits,regulator,note",
        "60..61 --max 100",
        "60..61 --max-digits 5",
        "10^40+121..10^40+121 --columns d,regulator",
        "--input -",
        "--input - --rhs -8 --columns d,x,note",
    ];
    record("table", &lines);
}
