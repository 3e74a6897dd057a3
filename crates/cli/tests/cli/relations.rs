//! `--relations` and `varga sieve`: work that survives, and work that is shared out.

use crate::run::{Run, command, json, shell, varga};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::Duration;

/// Its class group is not trivial, so the generators are compared too.
const D: &str = "10^44+673";

fn with(arguments: &str, folder: &Path) -> Run {
    varga(&format!("{arguments} --relations '{}'", folder.display()))
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten();
    entries.map(|entry| entry.unwrap().path()).collect()
}

/// The numbers of the families that are finished, as often as each is.
fn families(folder: &Path) -> Vec<u64> {
    let texts = files(folder)
        .into_iter()
        .map(|path| fs::read_to_string(path).unwrap());
    let numbers = |text: String| {
        Vec::from_iter(text.split_inclusive('\n').filter_map(|line| {
            line.strip_prefix("family ")?
                .strip_suffix('\n')?
                .parse::<u64>()
                .ok()
        }))
    };
    let mut all: Vec<_> = texts.flat_map(numbers).collect();
    all.sort_unstable();
    all
}

fn assert_clean(run: Run, clean: &Run) {
    assert_eq!((run.code, &run.out, &*run.err), (0, &clean.out, ""));
}

#[test]
fn a_run_that_is_killed_ten_times_goes_on_each_time() {
    let (folder, question) = (tempfile::tempdir().unwrap(), "size 10^59+19 --time-limit 0");
    let (folder, clean) = (folder.path(), varga(question));
    let mut random = std::iter::successors(Some(61u64), |n| Some(n * 48_271 % 2_147_483_647));
    for _ in 0..10 {
        let goal = families(folder).len() + 1 + random.next().unwrap() as usize % 12;
        let mut run = command(&format!(
            "{question} --threads 1 --relations '{}'",
            folder.display()
        ));
        let mut child = run.stdout(Stdio::null()).spawn().unwrap();
        while families(folder).len() < goal && child.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_micros(random.next().unwrap() % 2000));
        }
        child.kill().unwrap();
        child.wait().unwrap();
    }
    assert!(files(folder).len() > 5);
    assert_clean(with(question, folder), &clean);
    assert!(
        families(folder).is_sorted_by(|a, b| a < b),
        "a family was sieved twice"
    );
}

#[test]
fn the_answer_is_the_same_however_the_work_is_split() {
    for d in [D, "-10^44-31", "9*(10^44+673)"] {
        let clean = varga(&format!("class {d}"));
        assert!(clean.out.contains("generate"));
        // All, one lost, and one twice.
        for shards in [&[1, 2, 3][..], &[1, 3], &[1, 2, 2, 3]] {
            let all = tempfile::tempdir().unwrap();
            for index in shards {
                let own = tempfile::tempdir().unwrap();
                assert_eq!(
                    with(&format!("sieve {d} --shard {index}/3"), own.path()).code,
                    0
                );
                assert!(
                    families(own.path())
                        .iter()
                        .all(|number| number % 3 + 1 == *index)
                );
                for path in files(own.path()) {
                    fs::copy(&path, all.path().join(path.file_name().unwrap())).unwrap();
                }
            }
            let before = families(all.path()).len();
            assert_clean(with(&format!("class {d}"), all.path()), &clean);
            let more = families(all.path()).len() - before;
            assert_eq!(
                more > before / 4,
                shards.len() == 2,
                "{d}: {before}, {more}"
            );
        }
    }
}

#[test]
fn a_share_that_is_done_is_not_done_again() {
    let folder = tempfile::tempdir().unwrap();
    let sieve = || {
        json(
            &format!(
                "sieve {D} --shard 2/2 --relations '{}'",
                folder.path().display()
            ),
            0,
        )
    };
    let (first, again) = (sieve(), sieve());
    let text = fs::read_to_string(&files(folder.path())[0]).unwrap();
    let count = text
        .lines()
        .filter(|line| line.starts_with(|c: char| c.is_ascii_digit()))
        .count();
    assert_eq!(first["relations"], count.to_string());
    assert_eq!((again, files(folder.path()).len()), (first, 1));
}

#[test]
fn every_command_keeps_its_relations() {
    for question in [
        format!("unit {D} --mod 1000"),
        format!("size {D} --rhs -673"),
        format!("solve {D} --mod 1000"),
        // Two primes of 22 digits, typed as one number.
        "solve 2 --rhs 7000000000000000001550000000000000000038407".into(),
    ] {
        let (folder, clean) = (tempfile::tempdir().unwrap(), varga(&question));
        assert_clean(with(&question, folder.path()), &clean);
        let found = families(folder.path());
        assert_clean(with(&question, folder.path()), &clean);
        assert!(
            !found.is_empty() && families(folder.path()) == found,
            "{question}"
        );
    }
}

#[test]
fn a_full_disk_costs_no_more_than_a_line() {
    let (folder, question) = (tempfile::tempdir().unwrap(), format!("size {D}"));
    let run = shell(
        &format!("trap '' XFSZ; ulimit -f 150; varga {question} --relations kept"),
        folder.path(),
    );
    assert!(run.code == 4 && run.err.contains("kept"), "{run:?}");
    let kept = folder.path().join("kept");
    assert!(!families(&kept).is_empty());
    assert_clean(with(&question, &kept), &varga(&question));
}

#[test]
fn what_is_foreign_or_damaged_is_named_and_never_trusted() {
    let (folder, question) = (tempfile::tempdir().unwrap(), format!("class {D}"));
    let (folder, clean) = (folder.path(), varga(&question));
    assert_eq!(with("sieve 10^44+31", folder).code, 0);
    let other = files(folder).remove(0);
    let foreign = fs::read_to_string(&other).unwrap();
    fs::remove_file(other).unwrap();
    assert_eq!(with(&format!("sieve {D}"), folder).code, 0);
    let own = files(folder).remove(0);
    let text = fs::read_to_string(&own).unwrap();
    fs::remove_file(own).unwrap();
    let (header, body) = (
        text.lines().next().unwrap(),
        foreign.split_once('\n').unwrap().1,
    );
    for (content, remark) in [
        (foreign.clone(), "it is for the discriminant 4000"),
        (format!("{header}\n{body}"), "the first is line 2"),
        (text.replace(" 2 19 ", " 2 23 "), "failed the check"),
        (
            text.replace("\nfamily 1\n", &format!("\n{}\n", "\0".repeat(9000))),
            "1 line failed",
        ),
        (text.replacen(" 1 ", " 2 ", 1), "version 2"),
        ("d,x,y".into(), "does not start"),
        (text[..text.len() / 2].trim_end().into(), ""),
        (text.replace('\n', "\r\n"), ""),
        ("varga-rel".into(), ""),
    ] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("given.txt"), content).unwrap();
        let run = with(&question, folder.path());
        assert_eq!((run.code, &run.out), (0, &clean.out), "{remark}");
        assert!(
            run.err.contains(remark) && run.err.contains("given.txt") != remark.is_empty(),
            "{run:?}"
        );
    }
    assert_eq!(with(&question, Path::new("Cargo.toml")).code, 2);
}

#[test]
fn a_file_of_the_first_version_is_read_whole() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("old.txt"),
        include_str!("relations-1.txt"),
    )
    .unwrap();
    let question = "class -10^20-39";
    assert_clean(with(question, folder.path()), &varga(question));
    assert_eq!(files(folder.path()).len(), 1, "its relations are enough");
}

#[test]
fn a_sieve_that_runs_out_of_time_says_how_far_it_got() {
    for question in [
        "class -10^79-49 --time-limit 2",
        // Each of these threads is so slow that the run is ended from outside them.
        "class -10^79-49 --time-limit 2 --threads 300",
        // These two meet their limits before any polynomial is sieved.
        "class --discriminant -10^79-99 --time-limit 0.05",
        "size 10^99+289 --time-limit 0.5",
    ] {
        let run = varga(question);
        let says = |words| run.err.contains(words);
        assert!(
            run.code == 3 && says("%") && says("--relations DIR"),
            "{run:?}"
        );
    }
}
