//! Commands as a library: many at once, from values, with or without threads.

use std::io;
use std::num::NonZeroU64;
use std::sync::Barrier;
use std::thread;
use std::time::Duration;
use varga::kuttaka::Congruence;
use varga::quadratic::Pell;
use varga::scf::Surd;
use varga::{Budget, Integer};
use varga_commands::table::{Entry, Field, Shard, Source, Table};
use varga_commands::{
    Answer, Approx, Bhavana, Cf, Check, Failure, Fractions, Kuttaka, Outcome, Problem, Remainders,
    Request, Size, Solve, Trace, Unit, Verdict, View, Wanted, Work,
};
use varga_notation::{Ratio, Reader};
use varga_report::{Flag, Format, Names, Report, Shell};

/// How it ended, its output, and its remarks.
type Told = (Outcome, String, String);

fn tell(answer: &Answer, format: Format, budget: &Budget) -> Told {
    let (mut out, mut remarks) = (Vec::new(), String::new());
    let mut remark = |text: &str| remarks += text;
    let mut sink = format.sink(&mut out, None);
    let outcome = answer.tell(budget, Report::new(&mut *sink, &Shell, &mut remark));
    drop(sink);
    (outcome, String::from_utf8(out).unwrap(), remarks)
}

fn run(request: Request, format: Format, budget: &Budget) -> Told {
    match request.work(&Work::new(budget)) {
        Ok(answer) => tell(&answer, format, budget),
        Err(failure) => (Err(failure), String::new(), String::new()),
    }
}

fn asking(problem: impl Into<Problem>) -> Solve {
    Solve {
        problem: problem.into(),
        wanted: Wanted::default(),
        modulus: None,
        working: false,
    }
}

fn solve(d: u64, change: impl FnOnce(&mut Solve)) -> Request {
    let mut request = asking(Pell::new(d.into(), 1.into()));
    change(&mut request);
    Request::Solve(request)
}

fn equation(text: &str) -> Request {
    Request::Solve(asking(
        Reader::new(100, &Budget::new()).equation(text).unwrap(),
    ))
}

fn trace(d: u8, view: View) -> Trace {
    Trace {
        d: d.into(),
        rule: Default::default(),
        start: None,
        finish: Some(Default::default()),
        typed_as: None,
        multipliers: Vec::new(),
        handout: Default::default(),
        working: false,
        view,
    }
}

fn approx(d: u8, fractions: Fractions) -> Request {
    let number = Surd::sqrt(Integer::from(d)).unwrap().into();
    Request::Approx(Approx {
        number,
        method: None,
        fractions,
        side: None,
        working: false,
    })
}

fn bhavana(d: u8, first: [Ratio; 2]) -> Request {
    Request::Bhavana(Bhavana {
        d: d.into(),
        first,
        second: None,
        difference: false,
        then: None,
        working: false,
    })
}

fn table(values: impl Iterator<Item = Integer> + Send + 'static, workers: usize) -> Request {
    let entries = (1..).zip(values).map(|(line, d)| {
        Ok(Entry {
            line,
            text: d.to_string(),
            plain: Ok(d.to_string()),
        })
    });
    Request::Table(
        Table {
            workers,
            ..Table::default()
        },
        Source::entries(entries, Shard::WHOLE),
    )
}

fn range(last: u8, columns: Vec<Field>) -> Request {
    let source = Source::range(2.into(), last.into(), Shard::WHOLE);
    Request::Table(
        Table {
            columns,
            workers: 2,
            ..Table::default()
        },
        source,
    )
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

/// A request of each kind, with a format and a part of its output in that.
fn cases() -> Vec<(Request, Format, &'static str)> {
    let given = [(2, 3), (3, 5)].map(|(r, m)| Congruence::new(r.into(), m.into()).unwrap());
    let remainders = Remainders {
        given: given.into(),
        ..Remainders::default()
    };
    let [dividend, divisor, additive] = [221, 195, 65].map(Integer::from);
    let [d, x, y] = [2, 99, 70].map(Integer::from);
    let cf = Cf {
        number: Surd::sqrt(Integer::from(7)).unwrap().into(),
        working: true,
        terms: None,
        kind: None,
        count: None,
        semiconvergents: false,
    };
    let outlines = asking(Pell::new(5.into(), 44.into()));
    vec![
        (
            solve(61, |_| ()),
            Format::Text,
            "x² − 61y² = 1\nx = 1766319049\ny = 226153980\n",
        ),
        (equation("pq = 1"), Format::Csv, "p,q\n-1,-1\n1,1\n"),
        (equation("p^2 = 2q^2 + 7"), Format::Text, "from 4 seeds"),
        (
            Request::Check(Check { d, x, y }),
            Format::Json,
            r#""power":"6","assumes":null}"#,
        ),
        (
            Request::Size(Size {
                d: 61.into(),
                compact: false,
                decimals: 10,
            }),
            Format::Csv,
            "x_digits,x_first,x_last,y_digits",
        ),
        (
            Request::Outlines(outlines),
            Format::Csv,
            "\n2,43,43,2,19,19\n",
        ),
        (
            Request::Unit(Unit {
                order: varga_commands::Order::Field(21.into()),
                decimals: 10,
                modulus: None,
            }),
            Format::Text,
            "t = 5\nu = 1\n",
        ),
        (
            Request::Trace(trace(61, View::Steps)),
            Format::Svg,
            "the period of √D is 11",
        ),
        (
            Request::Trace(trace(61, View::Bauval)),
            Format::Csv,
            "\n2,3,7,4,",
        ),
        (
            Request::Trace(trace(61, View::Compare)),
            Format::Text,
            "SCF: 3 steps",
        ),
        (
            Request::Kuttaka(Kuttaka {
                dividend,
                divisor,
                additive,
                typed_as: None,
                working: true,
            }),
            Format::Markdown,
            "| 5 | 6 |",
        ),
        (Request::Remainders(remainders), Format::Latex, "$8$ & $15$"),
        (
            bhavana(11, [ratio(3, 1), ratio(1, 1)]),
            Format::Csv,
            "sum,20,6,4\n",
        ),
        (Request::Cf(cf), Format::Text, "√7 = [2; (1, 1, 1, 4)]"),
        (
            approx(7, Fractions::First(NonZeroU64::new(5).unwrap())),
            Format::Csv,
            "\n8,3,above",
        ),
        (
            range(3, Table::default().columns),
            Format::Csv,
            "d,x,y\n2,3,2\n3,2,1\n",
        ),
    ]
}

/// Under a budget that is cancelled, any work at all would fail.
#[test]
fn a_held_result_is_told_in_every_format_with_no_work() {
    let (budget, spent) = (Budget::new(), Budget::new());
    spent.cancel();
    for in_binary in [false, true] {
        let work = Work {
            hold: 1 << 20,
            in_binary,
            ..Work::new(&budget)
        };
        for ((held, ..), (streamed, ..)) in cases().into_iter().zip(cases()) {
            let has_working = format!("{held:?}").contains("working: true");
            let (held, streamed) = (
                held.work(&work).unwrap(),
                streamed.work(&Work::new(&budget)).unwrap(),
            );
            held.whole().unwrap();
            if has_working {
                // The steps by hand are written when they are first told.
                tell(&held, Format::Text, &budget).0.unwrap();
            }
            for &(_, format) in Format::NAMED {
                let [again, first] = [
                    tell(&held, format, &spent),
                    tell(&streamed, format, &budget),
                ];
                assert_eq!(
                    (again.0.unwrap(), again.1, again.2),
                    (first.0.unwrap(), first.1, first.2)
                );
            }
        }
    }
    let streamed = Request::Trace(trace(61, View::Steps))
        .work(&Work::new(&budget))
        .unwrap();
    assert!(tell(&streamed, Format::Text, &spent).0.is_err());
}

#[test]
fn a_list_that_is_not_held_whole_says_why() {
    let many = || solve(2, |solve| solve.wanted.count = NonZeroU64::new(100));
    let budget = Budget::new();
    let long = many()
        .work(&Work {
            hold: 1000,
            ..Work::new(&budget)
        })
        .unwrap();
    assert!(
        long.whole()
            .unwrap_err()
            .to_string()
            .contains("memory limit")
    );
    assert_eq!(tell(&long, Format::Csv, &budget).1.lines().count(), 101);

    let budget = Budget::new().with_max_digits(2);
    let cut = many()
        .work(&Work {
            hold: 1 << 20,
            ..Work::new(&budget)
        })
        .unwrap();
    let (outcome, out, _) = tell(&cut, Format::Csv, &Budget::new());
    assert_eq!(out, "x,y\n3,2\n17,12\n99,70\n");
    assert_eq!(
        outcome.unwrap_err().to_string(),
        cut.whole().unwrap_err().to_string()
    );
}

#[test]
fn a_door_words_a_failure_with_its_own_names() {
    struct Keywords;
    impl Names for Keywords {
        fn flag(&self, name: &str, value: &str) -> String {
            format!("{name}={value}")
        }
        fn call(&self, command: &str, operand: &str, _: &[Flag]) -> String {
            format!("{command}({operand})")
        }
    }
    let (outcome, ..) = run(
        solve(61, |_| ()),
        Format::Text,
        &Budget::new().with_max_digits(9),
    );
    assert_eq!(
        outcome.unwrap_err().worded(&Keywords),
        "the answer has 10 digits, over the limit of 9; raise it with max-digits=N\n\
         size(D) describes the least solution, and mod=M gives any solution modulo M"
    );
}

#[test]
fn every_command_at_once() {
    let cases = cases();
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
        "56 of 3001 rows failed; the first: line 1: D is negative"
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
    let start = Some([4.into(), 1.into()]);
    for request in [
        solve(2, |solve| solve.modulus = Some(0.into())),
        solve(2, |solve| solve.wanted.nth = Some(0.into())),
        solve(2, |solve| {
            (solve.wanted.nth, solve.wanted.count) = (Some(2.into()), NonZeroU64::new(2))
        }),
        approx(2, Fractions::MaxDenominator(0.into())),
        Request::Trace(Trace {
            start,
            ..trace(13, View::Compare)
        }),
        bhavana(2, [ratio(1, 0), ratio(1, 1)]),
        range(3, Vec::new()),
        range(3, vec![Field::X, Field::X]),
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
    let (mut out, mut remark, budget) = (&mut room[..], |_: &str| (), Budget::new());
    let answer = table((2u64..).map(Integer::from), 2).work(&Work::new(&budget));
    let mut sink = Format::Csv.sink(&mut out, None);
    let outcome = answer
        .unwrap()
        .tell(&budget, Report::new(&mut *sink, &Shell, &mut remark));
    assert!(
        matches!(outcome, Err(Failure::Write(error)) if error.kind() == io::ErrorKind::WriteZero)
    );
}
