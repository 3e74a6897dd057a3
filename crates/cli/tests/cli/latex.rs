//! LaTeX output is set by pdflatex, and the PDF's text is read back.

use crate::run::{has, shell};
use std::fs;

/// The text of the PDF, in the order in which it was set, and the same result as plain text.
/// TeX must find nothing that sticks out of a line or a page.
fn typeset(command: &str, points: u8) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    let page = format!(
        "\\documentclass[{points}pt]{{article}}\\pagestyle{{empty}}\n\
         \\begin{{document}}\\input{{result}}\\end{{document}}\n"
    );
    fs::write(folder.path().join("page.tex"), page).unwrap();
    let script = format!(
        "{command} --format latex > result.tex; {command} > result.txt; \
         pdflatex -halt-on-error -interaction=nonstopmode page.tex && pdftotext -raw page.pdf"
    );
    let run = shell(&script, folder.path());
    let spoiled = ["Overfull", "inside a group"]
        .iter()
        .any(|fault| run.out.contains(fault));
    assert!(
        run.code == 0 && !spoiled,
        "{command} at {points} pt: {}",
        run.out
    );
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    (read("page.txt"), read("result.txt").replace('²', "2"))
}

fn digits(text: &str) -> String {
    text.chars().filter(char::is_ascii_digit).collect()
}

#[test]
fn every_digit_reaches_the_page() {
    if !has("pdflatex") || !has("pdftotext") {
        return;
    }
    for (command, sizes) in [
        ("varga table 2..200", &[10][..]),
        (
            "varga table 999990..1000010 --columns d,x,y,norm,period,steps,digits,regulator,line,note",
            &[10, 12],
        ),
        (
            "printf '2\\nWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW\\n3\\n' | varga table --input -",
            &[10],
        ),
        ("varga solve 1000099", &[10, 11, 12]),
        ("varga solve 10^12+39", &[10]),
        ("varga solve 2 --count 300", &[10]),
        ("varga solve 'x^2 - 1000099y^2 + 3x = 4' --count 5", &[10]),
        ("varga trace 67", &[10, 11, 12]),
        ("varga trace 9949 --formulas", &[10, 12]),
        ("varga trace 97 --compare", &[10, 11]),
        ("varga trace 10^12+39 --max-digits 40", &[10]),
        ("varga size 10^20+39", &[10]),
        ("varga kuttaka -3^200 2^300 7 --working", &[10]),
        ("varga bhavana 61 -39/2,5/2 --count 40", &[12]),
    ] {
        for &points in sizes {
            let (pdf, text) = typeset(command, points);
            assert!(digits(&text).len() >= 10, "{command}: {text}");
            assert!(digits(&pdf) == digits(&text), "{command} at {points} pt");
        }
    }
}

#[test]
fn a_long_period_reaches_the_page() {
    if !has("pdflatex") || !has("pdftotext") {
        return;
    }
    // The limit cuts short the table that LaTeX has after the period, and text has not.
    let (pdf, text) = typeset("varga cf 10^10+19 --max-digits 100", 10);
    assert!(text.len() > 200_000 && digits(&pdf).starts_with(&digits(&text)));
}
