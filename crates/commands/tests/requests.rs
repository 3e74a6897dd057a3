//! Commands as a library: many at once, from values, with or without threads.

use std::io::{self, Write};
use std::num::NonZeroU64;
use std::sync::Barrier;
use std::thread;
use std::time::Duration;
use varga::kuttaka::Congruence;
use varga::scf::Surd;
use varga::{Budget, Integer};
use varga_commands::table::{Field, Shard, Source, Table};
use varga_commands::{
    Approx, Bhavana, Cf, Check, Failure, Fractions, Kuttaka, Outcome, Remainders, Request, Size,
    Solve, SolveEquation, Trace, Verdict, View,
};
use varga_notation::{Ratio, Reader};
use varga_report::{Format, Report};

/// How it ended, its output, and its remarks.
fn run(request: Request, format: Format, budget: &Budget) -> (Outcome, String, String) {
    let (mut out, mut remarks) = (Vec::new(), String::new());
    let mut remark = |text: &str| remarks += text;
    let outcome = request.run(budget, Report::new(format, &mut out, &mut remark));
    (outcome, String::from_utf8(out).unwrap(), remarks)
}

fn solve(d: u64, change: impl FnOnce(&mut Solve)) -> Request {
    let mut request = Solve::new(d.into());
    change(&mut request);
    Request::Solve(request)
}

fn table(values: impl Iterator<Item = Integer> + Send + 'static, workers: usize) -> Request {
    let mut table = Table::default();
    table.workers = workers;
    Request::Table(table, Source::values(values, Shard::WHOLE))
}

fn ratio(numerator: u8, denominator: u8) -> Ratio {
    Ratio {
        numerator: numerator.into(),
        denominator: denominator.into(),
    }
}

/// A D that no method finishes in the time of a test.
fn endless() -> Integer {
    format!("1{}7", "0".repeat(199)).parse().unwrap()
}

#[test]
fn every_command_at_once() {
    let root = || Surd::sqrt(Integer::from(7)).unwrap().into();
    let equation = Reader::new(100, &Budget::new()).equation("pq = 1").unwrap();
    let given = [(2, 3), (3, 5)].map(|(r, m)| Congruence::new(r.into(), m.into()).unwrap());
    let mut wheel = Trace::new(61.into());
    wheel.view = View::Wheel;
    let cases = [
        (
            solve(61, |_| ()),
            Format::Text,
            "x² − 61y² = 1\nx = 1766319049\ny = 226153980\n",
        ),
        (
            Request::SolveEquation(SolveEquation::new(equation)),
            Format::Csv,
            "p,q\n-1,-1\n1,1\n",
        ),
        (
            Request::Check(Check::new(2.into(), 99.into(), 70.into())),
            Format::Json,
            r#""power":"6","assumes":null}"#,
        ),
        (
            Request::Size(Size::new(61.into())),
            Format::Csv,
            "x_digits,x_first,x_last,y_digits",
        ),
        (Request::Trace(wheel), Format::Svg, "the period of √D is 11"),
        (
            Request::Kuttaka(Kuttaka::new(221.into(), 195.into(), 65.into())),
            Format::Markdown,
            "| 5 | 6 |",
        ),
        (
            Request::Remainders(Remainders::new(given.into())),
            Format::Latex,
            "$8$ & $15$",
        ),
        (
            Request::Bhavana(Bhavana::new(11.into(), [ratio(3, 1), ratio(1, 1)])),
            Format::Csv,
            "sum,20,6,4\n",
        ),
        (
            Request::Cf(Cf::new(root())),
            Format::Text,
            "√7 = [2; (1, 1, 1, 4)]",
        ),
        (
            Request::Approx(Approx::new(root())),
            Format::Csv,
            "\n8,3,above",
        ),
        (
            table((2..4).map(Integer::from), 2),
            Format::Csv,
            "d,x,y\n2,3,2\n3,2,1\n",
        ),
    ];
    let start = &Barrier::new(cases.len() + 2);
    let together = |request, format, budget| {
        start.wait();
        run(request, format, &budget)
    };
    thread::scope(|scope| {
        for (request, format, expected) in cases {
            scope.spawn(move || {
                let (outcome, out, remarks) = together(request, format, Budget::new());
                assert_eq!((outcome.unwrap(), &*remarks), (Verdict::Answered, ""));
                assert!(out.contains(expected), "{out}");
            });
        }
        // Neither a remark nor a limit reaches the others.
        scope.spawn(|| {
            let (outcome, out, remarks) = together(solve(49, |_| ()), Format::Csv, Budget::new());
            assert_eq!((outcome.unwrap(), &*out), (Verdict::NoSolution, "x,y\n"));
            assert!(remarks.contains("square"), "{remarks}");
        });
        let (outcome, out, _) = together(
            solve(61, |_| ()),
            Format::Text,
            Budget::new().with_max_digits(9),
        );
        assert!(matches!(outcome, Err(Failure::Limit(_))) && out.is_empty());
    });
}

#[test]
fn a_table_is_the_same_with_no_threads() {
    let [alone, shared] = [0, 3].map(|workers| {
        let (outcome, out, _) = run(
            table((-1..3000).map(Integer::from), workers),
            Format::Json,
            &Budget::new(),
        );
        (outcome.unwrap_err().to_string(), out)
    });
    assert!(alone == shared && alone.1.lines().count() == 3001);
    assert_eq!(
        alone.0,
        "56 of 3001 rows failed; the first: D = -1: D is negative"
    );
}

#[test]
fn a_table_stops_in_mid_row_when_it_is_cancelled() {
    for workers in [0, 2] {
        let budget = Budget::new();
        let (outcome, ..) = thread::scope(|scope| {
            scope.spawn(|| {
                thread::sleep(Duration::from_millis(100));
                budget.cancel();
            });
            run(
                table(std::iter::repeat(endless()), workers),
                Format::Csv,
                &budget,
            )
        });
        assert_eq!(outcome.unwrap_err().to_string(), "the work was cancelled");
    }
}

#[test]
fn values_that_no_flag_would_pass_are_refused() {
    let mut approx = Approx::new(Surd::sqrt(Integer::from(2)).unwrap().into());
    approx.fractions = Fractions::MaxDenominator(0.into());
    let mut trace = Trace::new(13.into());
    (trace.start, trace.view) = (Some([4.into(), 1.into()]), View::Bauval);
    let columns = |columns| {
        let mut table = Table::default();
        table.columns = columns;
        Request::Table(
            table,
            Source::range(2.into(), 3.into(), Shard::WHOLE).unwrap(),
        )
    };
    for request in [
        solve(2, |solve| solve.modulus = Some(0.into())),
        solve(2, |solve| solve.wanted.nth = Some(0.into())),
        solve(2, |solve| {
            (solve.wanted.nth, solve.wanted.count) = (Some(2.into()), NonZeroU64::new(2))
        }),
        Request::Approx(approx),
        Request::Trace(trace),
        Request::Bhavana(Bhavana::new(2.into(), [ratio(1, 0), ratio(1, 1)])),
        columns(Vec::new()),
        columns(vec![Field::X, Field::X]),
    ] {
        let shown = format!("{request:?}");
        let (outcome, out, _) = run(request, Format::Text, &Budget::new());
        assert!(
            matches!(outcome, Err(Failure::Input(_))) && out.is_empty(),
            "{shown}: {outcome:?}"
        );
    }
}

#[test]
fn a_writer_that_fails_ends_an_endless_table() {
    let mut room = [0; 100];
    let (out, mut remark): (&mut dyn Write, _) = (&mut &mut room[..], |_: &str| ());
    let report = Report::new(Format::Csv, out, &mut remark);
    let outcome = table((2u64..).map(Integer::from), 2).run(&Budget::new(), report);
    assert!(
        matches!(outcome, Err(Failure::Write(error)) if error.kind() == io::ErrorKind::WriteZero)
    );
}
