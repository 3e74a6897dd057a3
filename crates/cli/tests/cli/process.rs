//! The process among others: terminals, pipes, signals, a full disk and `ulimit`.

use crate::run::{Run, VARGA, has, shell};
use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

fn sh(script: &str) -> Run {
    shell(script, tempfile::tempdir().unwrap().path())
}

#[test]
fn a_closed_pipe_is_quiet_but_not_a_success() {
    for command in [
        "table 2..10^9",
        "solve 10^12+39",
        "cf 10^60+7",
        "trace 10^60+7",
    ] {
        let run = sh(&format!("(varga {command}; echo $? >&2) | head -c 10"));
        assert_eq!(
            (run.out.len(), run.err.as_str()),
            (10, "141\n"),
            "{command}"
        );
    }
}

#[test]
fn a_full_disk_is_reported() {
    for command in [
        "solve 61",
        "solve 49",
        "table 2..10^9",
        "completions bash",
        "man",
        "--help",
    ] {
        let run = sh(&format!("varga {command} > /dev/full"));
        assert!(
            run.code == 4 && run.err.contains("could not be written"),
            "{command}: {run:?}"
        );
    }
}

#[test]
fn ctrl_c_ends_between_rows() {
    // The tests may have been started with SIGINT ignored, as a background job is.
    let mut child = Command::new("env")
        .args(["--default-signal=INT", VARGA])
        .args("table 2..10^9 --format csv".split(' '))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut stdout, mut text) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    stdout.read_line(&mut text).unwrap();
    let pid = rustix::process::Pid::from_child(&child);
    rustix::process::kill_process(pid, rustix::process::Signal::INT).unwrap();
    stdout.read_to_string(&mut text).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!(
        (
            ended.status.signal(),
            ended.stderr.len(),
            text.chars().last()
        ),
        (Some(2), 0, Some('\n'))
    );
}

#[test]
fn a_slow_reader_is_not_on_the_clock() {
    let run = sh("(varga solve 2 --count 900 --time-limit 2; echo $? >&2) | (sleep 3; wc -l)");
    assert_eq!((run.out.trim(), run.err.as_str()), ("904", "0\n"));
}

#[test]
fn too_little_address_space_is_a_limit_not_a_crash() {
    let run = sh("ulimit -v 200000; varga solve 10^16+79 --threads 2");
    assert!(run.code == 3 && run.err.contains("memory limit"), "{run:?}");
    let run = sh("ulimit -v 120000; varga table 2..10^5 --format csv --threads 2 | wc -l");
    assert_eq!(run.out.trim(), "99685");
    let run = sh("ulimit -v 400000; varga size 10^24+7 --threads 2");
    assert!(
        run.code == 0 && run.out.contains("164217395527.031313"),
        "{run:?}"
    );
}

#[test]
fn only_a_terminal_gets_short_numbers_and_a_progress_bar() {
    if !has("script") {
        return;
    }
    let on_terminal = |arguments| sh(&format!("script -qec 'varga {arguments}' /dev/null")).out;
    assert!(
        on_terminal("solve 10^12+39")
            .contains("x = 27686437701297660677…84034303938902877400 (274428 digits; --full")
    );
    assert!(on_terminal("cf 10^12+39").contains("terms; --full shows all"));
    for whole in ["solve 10^12+39 --full", "solve 10^12+39 --format json"] {
        assert!(on_terminal(whole).len() > 500_000, "{whole}");
    }
    assert!(on_terminal("size 10^120+79 --time-limit 3").contains(" steps"));
    assert_eq!(
        sh("varga size 10^120+79 --time-limit 1.5")
            .err
            .lines()
            .count(),
        1
    );
}
