//! What holds for every command: exit codes, streams and formats.

use crate::run::{Run, command, json, varga};
use serde_json::Value;

const EVERY_COMMAND: [&str; 20] = [
    "unit 21 --mod 4",
    "size 61 --compact",
    "size 5 --rhs 44",
    "solve 61",
    "solve 5 --rhs 44",
    "solve 'x^2 = 24y + 1'",
    "solve 'xy + x^2 = y^2 + 1'",
    "check 2 99 70",
    "size 61",
    "trace 61 --formulas",
    "trace 29 --bauval",
    "trace 97 --compare",
    "kuttaka 221 195 65",
    "kuttaka 221 195 65 --working",
    "remainders 2:3 3:5",
    "bhavana 61 39,5 --shortcut",
    "cf 61 --working",
    "cf 2 --semiconvergents",
    "approx 2",
    "table 2..2",
];

fn has_a_bare_number(value: &Value) -> bool {
    match value {
        Value::Array(items) => items.iter().any(has_a_bare_number),
        Value::Object(fields) => fields.values().any(has_a_bare_number),
        other => other.is_number(),
    }
}

#[test]
fn every_command_has_every_format() {
    for command in EVERY_COMMAND {
        assert!(!has_a_bare_number(&json(command, 0)), "{command}");
        let [csv, markdown, latex] = ["csv", "markdown", "latex"]
            .map(|format| varga(&format!("{command} --format {format}")));
        assert_eq!([csv.code, markdown.code, latex.code], [0; 3], "{command}");
        let records: Result<Vec<_>, _> = csv::Reader::from_reader(csv.out.as_bytes())
            .records()
            .collect();
        assert!(!records.unwrap().is_empty(), "{command}");
        assert!(
            markdown.out.contains("---: |") || markdown.out.contains("--- |"),
            "{command}"
        );
        assert!(
            latex.out.contains("\\end{tabular}")
                && latex.out.is_ascii()
                && !latex.out.contains("U+"),
            "{}",
            latex.out
        );
    }
}

#[test]
fn html_closes_what_it_opens() {
    for command in EVERY_COMMAND.into_iter().chain(["cf 61", "solve 49"]) {
        let html = varga(&format!("{command} --format html")).out;
        let mut open = Vec::new();
        for piece in html.split('<').skip(1) {
            let (tag, after) = piece.split_once('>').unwrap();
            match tag.strip_prefix('/') {
                Some(name) => assert_eq!(open.pop(), Some(name), "{command}"),
                None if tag.ends_with('/') => {}
                None => open.extend(tag.split(' ').next()),
            }
            assert!(!open.is_empty() || after == "\n", "{command}: {after}");
            assert!(open.len() < 2 || open[0] != "p", "{command}");
        }
        assert!(open.is_empty() && html.starts_with('<'), "{command}");
        assert_eq!(html.contains("<svg"), command == "trace 61 --formulas");
    }
}

#[test]
fn no_solution_is_exit_1_with_its_reason() {
    for (command, reason) in [
        ("solve 34 --rhs -1", "is even"),
        ("solve 10^60+7 --rhs -1", "is even"),
        ("solve 10^20+39 --rhs -1 --mod 7", "is even"),
        ("solve 49", "square"),
        ("solve 0", "D is 0"),
        ("solve -5", "negative"),
        ("solve 3 --rhs 2", "modulo 3"),
        ("solve 37 --rhs 3", "2 classes"),
        ("solve 'x^2 + y^2 = -1'", "real numbers"),
        ("solve 'x + y = 1' --positive", "above 0"),
        ("size 49", "square"),
        ("trace 49", "square"),
        ("kuttaka 4 6 1", "2 divides"),
        ("remainders 1:4 2:6", "(mod 4) and n ≡ 2 (mod 6)"),
    ] {
        let (text, answer) = (varga(command), json(command, 1));
        assert!(text.code == 1 && text.out.contains(reason), "{text:?}");
        assert!(
            answer["solvable"] == false && answer["reason"].as_str().unwrap().contains(reason),
            "{answer}"
        );
    }
}

#[test]
fn bad_input_is_exit_2_with_its_cause() {
    for (command, cause) in [
        ("solve 6.1", "\"6.1\""),
        ("solve 1/0", "\"1/0\""),
        ("solve ''", "expected an integer"),
        ("solve 61x", "\"61x\""),
        ("solve -6.1", "\"-6.1\""),
        ("solve 2 --count 0", "--count"),
        ("solve 2 --mod 0", "--mod"),
        ("solve 2 --time-limit -1", "--time-limit"),
        ("solve 2 --threads 0", "--threads"),
        ("solve 2 --format svg", "trace"),
        ("solve 2 -3", "'-3'"),
        ("solve 'x^3 = y'", "^\n"),
        ("solve 'x = y' --rhs 2", "--rhs"),
        ("trace 13 --start 6,2", "share the factor 2"),
        ("cf 'sqrt(-2)'", "no real square root"),
        ("cf '[1; 0]'", "below 1"),
        ("approx 1/3 --method narayana", "needs the root"),
        ("remainders 1:0", "modulus"),
        ("bhavana 61 8,1 --shortcut", "k = ±1"),
        ("table 9..2", "backwards"),
        ("table 2..9 --shard 0/2", "--shard"),
        ("table --input no-such-file", "cannot open"),
    ] {
        let run = varga(command);
        assert!(
            run.code == 2 && run.out.is_empty() && run.err.contains(cause),
            "{command}: {run:?}"
        );
    }
}

#[test]
fn a_limit_is_exit_3_with_its_flag() {
    for (command, message) in [
        ("solve 9^9^9^9", "--max-input-digits"),
        ("solve 10^20+39", "8535185319 digits"),
        ("solve 10^20+39", "--mod"),
        ("solve 61 --max-digits 9", "--max-digits"),
        ("solve 2 --count 10^10", "--max-digits"),
        ("solve 10^14+31 --max-memory 5", "--max-memory"),
        ("solve 10^100+267 --time-limit 0.2", "--time-limit"),
        ("size 10^100+267 --time-limit 0.2", "--time-limit"),
        (
            "solve 2 --rhs 1701411834604692317316873037158841057290587083198716777039534163749621976792967 --time-limit 0.5",
            "factoring did not finish",
        ),
        ("bhavana 2 3,2 --power 10^18", "--max-digits"),
        ("approx 2 --digits 10^9", "--max-digits"),
        ("trace 10^6+3 --format svg", "too long to draw"),
    ] {
        let run = varga(command);
        assert!(
            run.code == 3 && run.out.is_empty() && run.err.contains(message),
            "{command}: {run:?}"
        );
    }
}

#[test]
fn working_that_a_limit_cuts_short_is_never_whole_json() {
    for command in [
        "trace 10^12+39",
        "cf 10^12+39 --count 10^6",
        "approx 2 --count 10^6",
        "bhavana 2 3,2 --count 10^6",
    ] {
        let [text, json] = ["text", "json"]
            .map(|format| varga(&format!("{command} --max-digits 400 --format {format}")));
        assert!(
            text.code == 3 && text.out.lines().count() > 100 && text.out.ends_with('\n'),
            "{command}"
        );
        assert!(
            json.code == 3 && serde_json::from_str::<Value>(&json.out).is_err(),
            "{command}"
        );
    }
}

#[test]
fn each_help_has_examples_that_run() {
    let help = varga("--help").out;
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let names: Vec<_> = listed
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .collect();
    assert_eq!(names.len(), 15);
    for name in names.into_iter().chain([""]) {
        let help = varga(&format!("{name} --help")).out;
        let examples: Vec<_> = help
            .lines()
            .filter_map(|line| line.strip_prefix("  varga "))
            .collect();
        assert!(!examples.is_empty(), "{name}");
        for example in examples {
            let folder = tempfile::tempdir().unwrap();
            let run = Run::from(command(example).current_dir(&folder).output().unwrap());
            assert!(run.code == 0 && !run.out.is_empty(), "{example}: {run:?}");
        }
    }
    assert!(
        varga("man").out.contains(".TH varga")
            && varga("completions zsh").out.contains("--time-limit")
    );
}
