//! The door, with no browser.

use serde_json::Value;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

fn show(question: &str) -> Value {
    varga_web::show(question, Arc::new(|_| {}))
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

#[test]
fn every_control_and_related_link_asks_a_question_that_has_an_answer() {
    let questions = [
        ("61 --nth 2", 5),
        ("x^2 = 2y^2 + 1", 7),
        ("size x^2 = 2y^2 - 1", 1),
        ("size 61", 3),
        ("unit 61", 3),
        ("class -23", 2),
        ("class --discriminant 148", 2),
        ("trace 97 --bauval --rule scf", 7),
        ("kuttaka 100 63 90", 1),
        ("bhavana 61 39,5", 2),
        ("cf 13 --working", 4),
        ("approx 2 --count 2", 6),
        ("table 2..5", 6),
    ];
    for (question, count) in questions {
        let shown = show(question);
        let controls = shown["controls"]["controls"].as_array().unwrap();
        assert_eq!(controls.len(), count, "{question}");
        let flagged = controls.iter().map(|control| {
            let value = match text(&control["kind"]) {
                "switch" => "",
                "choice" => text(&control["choices"][1][0]),
                _ if control["flag"] == "where" => "prime",
                _ => "4",
            };
            let stays = |part: &&Value| {
                let clashes = control["clashes"].as_array().unwrap();
                part[0] != control["flag"] && !clashes.contains(&part[0])
            };
            let parts = shown["controls"]["parts"].as_array().unwrap().iter();
            let rest: Vec<_> = parts.filter(stays).map(|part| text(&part[1])).collect();
            format!("{} --{} {value}", rest.join(" "), text(&control["flag"]))
        });
        let related = shown["related"].as_array().unwrap().iter();
        for next in flagged.chain(related.map(|link| text(&link[1]).to_owned())) {
            assert_eq!(show(&next)["failure"], Value::Null, "{next}");
        }
    }
}

#[test]
fn the_screen_says_what_it_leaves_out() {
    let cases = [
        ("table 2..600", "76 later rows are left out"),
        ("solve 2 --nth 2000", "long numbers and lists are shortened"),
        ("solve 2 --nth 600000 --full", "2 lines are left out"),
        ("solve 2 --nth 600000 --format json", "1 line is left out"),
        ("solve 2 --count 2000 --max-digits 999", "within the limits"),
    ];
    for (question, note) in cases {
        let shown = show(question);
        let cut = text(&shown["cut"]);
        assert!(cut.contains(note), "{question}: {cut}");
        assert!(!text(&shown["output"]).contains("--full"), "{question}");
        assert!(text(&shown["output"]).len() < 500_000, "{question}");
    }
    assert!(text(&show("trace 10^6+3")["notes"][0]).contains("There is no picture"));
    let whole = show("trace 97");
    assert!(whole["cut"].is_null() && whole["notes"][0].is_null());
}

#[test]
fn help_has_the_limits_of_the_page() {
    for question in ["help", "help solve", "trace --help"] {
        let shown = show(question);
        let words: Vec<_> = text(&shown["output"]).split_whitespace().collect();
        for limit in ["20]", "5000000]", "256]"] {
            assert!(words.contains(&limit), "{question}: {limit}");
        }
        assert!(!words.contains(&"--threads") && !words.contains(&"completions"));
    }
}

#[test]
fn a_pell_equation_leads_to_the_cakravala() {
    for question in ["x^2 - 61y^2 = 1", "61a^2 + 3 = b^2"] {
        assert_eq!(show(question)["related"][1][1], "trace 61", "{question}");
    }
    for question in ["2x^2 - 3y^2 = 5", "x^2 + 2y^2 = 9", "x^2 + x = 2y^2"] {
        assert!(show(question)["related"][0].is_null(), "{question}");
    }
}

/// The question of the link whose label is this.
fn link(question: &str, label: &str) -> String {
    let shown = show(question);
    let mut links = shown["related"].as_array().unwrap().iter();
    let link = links.find(|link| link[0] == label);
    text(&link.unwrap_or_else(|| panic!("{question} has no {label}"))[1]).into()
}

#[test]
fn a_link_keeps_n_or_says_that_it_does_not() {
    let (least, size) = ("The least solution", "The size of the solution");
    let cases = [
        ("x^2 - 61y^2 = -1", least, "solve 61 --rhs -1"),
        ("61a^2 - b^2 = 1", least, "solve 61 --rhs -1"),
        ("61a^2 + 3 = b^2", size, "size 61 --rhs 3"),
        ("x^2 - 61y^2 = 1", least, "solve 61"),
        ("D = 61, N = -1", size, "size 61 --rhs -1"),
        ("size 61 --rhs \"1 + 2\"", least, "solve 61 --rhs \"1 + 2\""),
        ("61 --rhs 3", "The cakravāla for N = 1", "trace 61"),
        ("solve 122/2", "The continued fraction of √D", "cf 61"),
        (
            "x^2 - 2y^2 = 1, x > 100",
            "The least solution, with no conditions",
            "solve 2",
        ),
    ];
    for (question, label, other) in cases {
        assert_eq!(link(question, label), other, "{question}");
    }
    assert!(text(&show(&link(cases[0].0, least))["output"]).contains("29718"));
}

#[test]
fn dollars_round_a_formula_are_no_prompt() {
    let plain = show("x^2 - 2y^2 = 1")["output"].clone();
    for question in ["$ x^2 - 2y^2 = 1 $", "$ varga solve '$ x^2 - 2y^2 = 1 $'"] {
        assert_eq!(show(question)["output"], plain, "{question}");
    }
}

#[test]
fn the_conclusion_outlives_a_long_table() {
    let shown = show("trace 1000099");
    assert!(text(&shown["cut"]).contains("later rows are left out"));
    assert!(text(&shown["output"]).contains("</p>\n<p>The least solution is"));
}

#[test]
fn a_download_works_nothing_out_again() {
    let ticks = Arc::new(AtomicUsize::new(0));
    let observer = || -> varga_web::Observer {
        let ticks = ticks.clone();
        Arc::new(move |_| _ = ticks.fetch_add(1, Relaxed))
    };
    let questions = [
        "size 10^20+39",
        "unit 10^20+39",
        "solve 10^10+19 --rhs 1200017",
        "table 2..99",
        "trace 97",
        "kuttaka 221 195 65 --working",
        "bhavana 2 3,2 --count 4",
        "cf 61 --working",
        "approx 2 --method jnanaraja",
    ];
    for question in questions {
        varga_web::show(question, observer());
        assert!(ticks.swap(0, Relaxed) > 0, "{question}");
        for format in ["text", "json", "csv", "markdown", "latex", "html"] {
            let mut file = Vec::new();
            let saved = varga_web::save(question, format, &mut file, observer());
            assert!(saved["failure"].is_null() && !file.is_empty(), "{question}");
            assert_eq!(ticks.load(Relaxed), 0, "{question} as {format}");
        }
    }
}

#[test]
fn a_file_has_the_format_that_is_asked_for() {
    let mut file = Vec::new();
    let saved = varga_web::save("61 --format json", "csv", &mut file, Arc::new(|_| {}));
    assert_eq!(saved["failure"], Value::Null);
    assert_eq!(file, b"x,y\n1766319049,226153980\n");
}
