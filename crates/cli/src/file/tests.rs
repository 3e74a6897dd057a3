//! Files as people save them, and on seeded noise.

use super::Entries;
use super::records::DELIMITERS;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use varga::{Budget, Integer};
use varga_commands::Outcome;
use varga_commands::table::Entry;
use varga_notation::Reader;

/// Each row's D, or its line and cause.
fn rows(bytes: impl Into<Vec<u8>>, column: Option<&str>) -> Result<Vec<String>, String> {
    let budget = Budget::new();
    let row = |entry: Entry| {
        entry.value(&Reader::new(2000, &budget)).map_or_else(
            |why| format!("line {}: {why}", entry.line),
            |d| d.to_string(),
        )
    };
    Entries::new(std::io::Cursor::new(bytes.into()), column)
        .and_then(|entries| entries.map(|entry| entry.map(row)).collect::<Outcome<_>>())
        .map_err(|failure| failure.to_string())
}

#[test]
fn files_as_people_save_them() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let clean = "name,D\nfirst,61\nsecond,1000003\n";
    for file in [
        b"61\n1000003".to_vec(),
        b"\xef\xbb\xbfd\r\n61\r\n1000003\r\n\x1a".to_vec(),
        b"name;D\rJos\xe9;61,0\rM\xfcller;1.000.003\r".to_vec(),
        b"D\tnote\n61.0\t\"two\nlines\"\n1\xa0000\xa0003\t5\" disc\n".to_vec(),
        b"Values, for \"Monday\"\n,,\n\nid,\" d \",\n1,61,x\n# it's \"odd\n,,\n2,\"1,000,003\"\n"
            .to_vec(),
        b"sep=;\n#;D\n#1;=\"61\"\n# a comment\n2;10^6+3\n".to_vec(),
        b"# D, or not D\n 61 # a prime\n\"10,00,003\"\n".to_vec(),
        b"D\n61,00\n1.000003E+06\n".to_vec(),
        utf16(&format!("\u{feff}{clean}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{clean}"), u16::to_be_bytes),
        utf16(clean, u16::to_le_bytes),
    ] {
        assert_eq!(
            rows(file.clone(), None).unwrap(),
            ["61", "1000003"],
            "{}",
            file.escape_ascii()
        );
    }
    assert_eq!(rows("a,D\n\"#1\",61\n\"# a, b\",\n", None).unwrap(), ["61"]);
    assert_eq!(rows("a,N\n1,61\n", Some("n")).unwrap(), ["61"]);
    assert_eq!(rows("1,61\n2,67\n", Some("2")).unwrap(), ["61", "67"]);
}

#[test]
fn a_quote_opens_only_after_the_files_own_delimiter() {
    for own in DELIMITERS {
        for other in DELIMITERS.into_iter().filter(|&other| other != own) {
            let body = format!("5{other}\" pipe{own}61\nc{own}3\n2{other}\" pipe{own}7\nd{own}5\n");
            let title = format!("Pipes{other}\"\nname{own}D\n");
            for (head, column) in [
                (&*format!("name{own}D\n"), None),
                (&title, None),
                ("", Some("2")),
            ] {
                let file = [head, &body].concat();
                assert_eq!(
                    rows(&*file, column).unwrap(),
                    ["61", "3", "7", "5"],
                    "{file}"
                );
            }
        }
    }
    assert_eq!(
        rows("x,\"5;7;9\",2\ny,\"4;6;8\",3\n", Some("3")).unwrap(),
        ["2", "3"]
    );
    assert_eq!(
        rows("D,a\n2,x\n  # so,\"\n3,y\n \"1,003\",z\n", None).unwrap(),
        ["2", "3", "1003"]
    );
    assert_eq!(rows("61;\n67;\n", None).unwrap(), ["61", "67"]);
}

#[test]
fn a_doubtful_row_keeps_its_place() {
    for (row, cause) in [
        ("1.23457E+15,a", "rounded"),
        ("1E+15,a", "rounded"),
        ("1.000,a", "decimals or thousands"),
        ("2024-01-15,a", "date"),
        ("1,000,003,a", "4 columns"),
        ("#N/A,a", "no meaning"),
        ("#WERT!,a", "no meaning"),
        (",a", "empty"),
        ("61,Total", "totals"),
        ("\"6,1\",a", "not an integer"),
    ] {
        let found = rows(format!("D,name\r2,a\r{row}\r3,a"), None).unwrap();
        assert!(
            found.len() == 3 && found[1].starts_with("line 3: ") && found[1].contains(cause),
            "{found:?}"
        );
    }
    assert!(rows("2\n61 103\n", None).unwrap()[1].contains("columns or thousands"));
}

#[test]
fn a_doubtful_file_is_refused() {
    for (file, cause) in [
        ("1,61\n2,67\n", "line 1: \"1,61\" has several columns"),
        ("D,D\n2,3\n", "line 1: several columns are named"),
        ("61\nD\n67\n", "line 1: \"61\" stands above the header"),
        ("D,a\n2,\"x\n3,y\n", "line 2: a quote is never closed"),
        ("D,a\n2,\"x\n3,\"y\n", "line 2: a quote is never closed"),
        (
            "a,D\n\"x,2\nc,3\n\" y,7\n",
            "line 2: a quote is never closed",
        ),
        ("# nothing\n", "no values"),
        ("PK\x03\x04", "save it as CSV"),
    ] {
        assert!(rows(file, None).unwrap_err().contains(cause), "{file}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 3000, ..ProptestConfig::default() })]

    /// Whatever stands in the middle, the rows after it are read or the file is refused.
    #[test]
    fn noise_in_a_file_loses_no_row(noise in prop::collection::vec(prop_oneof![any::<u8>(), prop::sample::select(&b"\",;\t\r\n#D10. "[..])], 0..24)) {
        let _ = rows(noise.clone(), None);
        if let Ok(found) = rows([b"D,name\n7,a\n", &noise[..], b"\n61,b\n"].concat(), None) {
            prop_assert_eq!(found[0].parse::<Integer>(), Ok(7.into()));
            prop_assert_eq!(found.last().unwrap(), "61");
        }
    }
}
