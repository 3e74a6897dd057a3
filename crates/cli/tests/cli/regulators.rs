//! `size`, `unit` and `--proof`: long cycles, and what each answer says that it assumes.

use crate::run::{json, varga};
use serde_json::{Value, json};

const GRH: &str = "rests on the generalised Riemann hypothesis";

#[test]
fn regulators_and_units() {
    for (words, expected) in [
        (
            "size 10^30+57",
            json!({"regulator": "1295133923509221.0979486636", "assumes": null}),
        ),
        (
            "size 10^40+121",
            json!({"regulator": "30632276464869028116.5016769035", "norm": "-1", "assumes": "GRH"}),
        ),
        (
            "size 2^201",
            json!({"regulator": "1117273756610631293922405116125.1449073099", "assumes": null}),
        ),
        (
            "unit 21",
            json!({"discriminant": "21", "norm": "1", "regulator": "1.5667992370", "index": "3",
            "t": {"digits": "1", "first": "5", "last": "5"}, "u": {"digits": "1", "first": "1", "last": "1"}}),
        ),
        (
            "unit 12",
            json!({"discriminant": "12", "regulator": "1.3169578969", "index": "2"}),
        ),
        (
            "table 10^70+3..10^70+3 --columns d,norm",
            json!({"norm": "1"}),
        ),
    ] {
        let answer = json(words, 0);
        for (key, value) in expected.as_object().unwrap() {
            assert_eq!(answer.get(key), Some(value), "{words}: {key}");
        }
    }
    // The counterexamples to Ankeny, Artin and Chowla, and to Mordell.
    for p in [331_914_313_984_493u64, 39_028_039_587_479] {
        assert_eq!(json(&format!("unit {p} --mod {p}"), 0)["residue"]["u"], "0");
    }
    assert_eq!(json("unit 49", 1)["solvable"], false);
    let prime = varga("table 10^70+33..10^70+33 --columns norm --format csv");
    assert!(
        prime.out == "norm\n-1\n" && prime.err.contains("probable"),
        "{prime:?}"
    );
}

#[test]
fn every_format_says_when_grh_is_assumed() {
    for words in [
        "size D",
        "size D --rhs 4",
        "unit D",
        "solve D --mod 1000",
        "table D..D --columns d,regulator",
    ] {
        let words = words.replace('D', "10^28+331");
        assert_eq!(
            json(&format!("{words} --proof grh"), 0)["assumes"],
            "GRH",
            "{words}"
        );
        assert_eq!(json(&words, 0)["assumes"], Value::Null, "{words}");
        for format in ["text", "csv", "markdown"] {
            let [assumed, proved] = ["grh", "auto"]
                .map(|proof| varga(&format!("{words} --proof {proof} --format {format}")));
            assert!(
                (assumed.out + &assumed.err).contains(GRH)
                    && !(proved.out + &proved.err).contains(GRH),
                "{words}"
            );
        }
    }
    assert!(
        varga("solve 10^40+121")
            .err
            .contains("assuming GRH, the answer has")
    );
}

#[test]
fn the_threads_change_nothing() {
    for words in [
        "size 10^15+91 --compact",
        "size 10^26+67 --compact",
        "size 10^40+3 --rhs -3",
    ] {
        let [one, many] = [1, 5].map(|threads| varga(&format!("{words} --threads {threads}")));
        assert!(one.code == 0 && one.out == many.out, "{words}: {one:?}");
    }
}

/// The class number is 3. So if 5 and 17 split and are no norms, their product and their cubes are.
#[test]
fn classes_are_decided_beyond_giant_steps() {
    for (p, is_norm) in [(5, false), (11, true), (17, false), (85, true), (125, true)] {
        let answer = json(&format!("size 10^40+121 --rhs {p}"), i32::from(!is_norm));
        assert_eq!(
            answer["solutions"].as_array().unwrap().len(),
            2 * usize::from(is_norm),
            "{p}"
        );
        let residues = json(
            &format!("solve 10^40+121 --rhs {p} --mod 10^18"),
            i32::from(!is_norm),
        );
        for point in residues["solutions"].as_array().unwrap() {
            let [x, y] =
                ["x", "y"].map(|key| point[key].as_str().unwrap().parse::<i128>().unwrap());
            assert_eq!(
                (x * x - y * y % 10i128.pow(18) * 121).rem_euclid(10i128.pow(18)),
                p
            );
        }
    }
}

#[cfg(unix)]
#[test]
fn the_manuals_lines_of_gp_check_a_certificate() {
    use crate::run::{has, shell};
    if !has("gp") {
        return;
    }
    let page = std::fs::read_to_string(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../docs/regulators.md"
    ))
    .unwrap();
    let script = page
        .split("```gp\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("check.gp"), script).unwrap();
    let check = |spoil: &str| {
        let run = format!(
            "varga size 10^40+3 --compact --format csv {spoil} > ladder.csv; echo 'check(10^40+3)' | gp -q -f check.gp"
        );
        shell(&run, folder.path())
    };
    assert!(
        check("")
            .out
            .starts_with("[1, 10977261769104950698.5978087")
    );
    for spoil in ["| sed '9s/$/0/'", "| sed '9s/,/1,/'", "| sed '$d'"] {
        assert!(!check(spoil).out.starts_with("[1,"), "{spoil}");
    }
}
