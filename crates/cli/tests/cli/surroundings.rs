//! What a process inherits: limits, ignored signals, and odd names of files.

use crate::run::{Run, shell, varga};

fn sh(script: &str) -> Run {
    shell(script, tempfile::tempdir().unwrap().path())
}

#[test]
fn threads_are_fitted_to_a_limit_on_memory() {
    for limit in ["-v 300000", "-d 300000", "-v 60000", "-d 20000"] {
        for threads in ["", "--threads 300"] {
            let under = |command| {
                sh(&format!(
                    "ulimit {limit}; RAYON_NUM_THREADS=300 varga {command} {threads} --format csv"
                ))
            };
            let run = under("kuttaka 3 5 1");
            assert_eq!(
                run.out, "multiplier,quotient\n3,2\n",
                "{limit} {threads}: {run:?}"
            );
            let run = under("table 2..1000");
            assert!(
                run.code == 0 && run.out.lines().count() == 970,
                "{limit} {threads}: {}",
                run.err
            );
        }
    }
}

#[test]
fn too_little_data_is_a_limit_not_a_crash() {
    for command in ["solve 10^16+79", "table 10^16+79..10^16+79"] {
        let run = sh(&format!("ulimit -d 150000; varga {command}"));
        assert!(run.code == 3 && run.err.contains("memory limit"), "{run:?}");
    }
}

#[test]
fn the_deepest_nesting_needs_no_large_stack() {
    for (open, close) in [("(", ")"), ("1*(", ")^1")] {
        let deep = open.repeat(199) + "61" + &close.repeat(199);
        for limit in [128, 1024, 2048] {
            for (command, answer) in [
                (format!("varga solve '{deep}'"), "1766319049"),
                (format!("varga solve 'x = {deep}' --count 1"), "x = 61"),
                (format!("varga cf '{deep}'"), "[7; (1, 4, 3"),
                (
                    format!("echo '{deep}' | varga table --input -"),
                    "1766319049",
                ),
            ] {
                let run = sh(&format!(
                    "ulimit -s {limit}; export RUST_MIN_STACK=20000; {command}"
                ));
                assert!(
                    run.code == 0 && run.out.contains(answer),
                    "{limit}: {run:?}"
                );
            }
        }
    }
}

#[test]
fn an_ignored_interrupt_stays_ignored() {
    // The signal comes once the head is out, and so after any handler is in place.
    let run = sh(
        "trap '' INT; mkfifo rows; varga table --input rows --format csv > out & \
        exec 3> rows; printf 'D\\n2\\n' >&3; until [ -s out ]; do sleep 0.05; done; \
        kill -INT $!; sleep 0.6; echo 3 >&3; exec 3>&-; wait $! && cat out",
    );
    assert_eq!((run.code, run.out.as_str()), (0, "d,x,y\n2,3,2\n3,2,1\n"));
}

#[test]
fn any_value_may_start_with_a_minus() {
    for input in ["--input -1.csv", "--input=-1.csv"] {
        let run = sh(&format!(
            "printf -- '-1st\\n2\\n' > ./-1.csv; varga table {input} --column -1st --format csv"
        ));
        assert_eq!(run.out, "d,x,y\n2,3,2\n", "{run:?}");
    }
    for (command, shown) in [
        ("man -1", "\"-1\""),
        ("completions -1", "'-1'"),
        ("table 2..3 --columns -1", "'-1'"),
        ("table --input -1.csv", "\"-1.csv\": No such file"),
    ] {
        let run = varga(command);
        assert!(run.code == 2 && run.err.contains(shown), "{run:?}");
    }
}
