//! Each figure against the papers' numbers or a search, and on awkward input.

use varga::Budget;
use varga_args::{CommandLine, Task};
use varga_commands::Work;
use varga_report::{Figure, Part, Report, Shell, Sink};

struct Easel(Option<Figure>);

impl Sink for Easel {
    fn wants(&self, part: Part) -> bool {
        matches!(part, Part::Tables | Part::Stepped)
    }

    fn figure(&mut self, figure: Figure) {
        self.0 = Some(figure);
    }
}

/// The figure, or else whether a remark says that there is too much to draw.
fn draw(command: &str) -> Result<Figure, bool> {
    let budget = Budget::new();
    let line = CommandLine::read(["varga"].into_iter().chain(command.split(' '))).unwrap();
    let settings = line.settings(&budget).unwrap();
    let Ok(Task::Answer(request, _)) = line.task(&settings, &budget, &|_, _, _| unreachable!())
    else {
        panic!("{command} is no request");
    };
    let work = Work {
        hold: 1 << 20,
        ..Work::new(&budget)
    };
    let (mut easel, mut is_too_large) = (Easel(None), false);
    let mut remark = |text: &str| is_too_large |= text.starts_with("There is no picture");
    let report = Report::new(&mut easel, &Shell, &mut remark);
    request.work(&work).unwrap().tell(&budget, report).unwrap();
    let figure = easel.0.ok_or(is_too_large)?;
    assert!(figure.opening < figure.steps.len(), "{command}");
    assert!(
        !figure.svg.contains("NaN") && !figure.svg.contains("inf"),
        "{command}"
    );
    Ok(figure)
}

fn results(command: &str) -> Vec<String> {
    draw(command)
        .unwrap()
        .steps
        .into_iter()
        .map(|step| step.result)
        .collect()
}

#[test]
fn the_wheel_follows_bhaskara() {
    let steps = results("trace 61");
    assert_eq!(steps[..2], ["x = 8, y = 1, k = 3", "x = 39, y = 5, k = −4"]);
    assert_eq!(steps[5], "x = 1766319049, y = 226153980, k = 1");
    assert_eq!(results("trace 61 --bauval").len(), 7);
}

#[test]
fn fractions_open_at_the_answer_or_say_that_they_do_not() {
    for (command, result, is_answer) in [
        ("approx pi --max-den 1000", "355/113", true),
        ("approx pi --max-den 100", "22/7", false),
        ("approx 2 --digits 30", "19601/13860", false),
    ] {
        let figure = draw(command).unwrap();
        let step = &figure.steps[figure.opening];
        assert_eq!(step.result, result);
        assert_eq!(
            step.lines.iter().all(|line| line.0 != "The answer"),
            is_answer
        );
    }
}

#[test]
fn every_wheel_ends_at_the_top_with_one_candidate_taken_at_each_step() {
    let flags = [
        "",
        " --no-shortcut",
        " --rule scf",
        " --rule narayana",
        " --compare",
        " --start 7,2",
    ];
    for d in (2..62u32).filter(|d| d.isqrt().pow(2) != *d) {
        for flags in flags {
            let command = format!("trace {d}{flags}");
            let figure = match draw(&command) {
                Err(false) if flags.contains("start") => continue,
                other => other.unwrap(),
            };
            let last = figure.steps.last().unwrap();
            assert!(
                last.result.ends_with("k = 1") && last.turn % 360.0 == 0.0,
                "{command}"
            );
            for step in figure
                .steps
                .iter()
                .filter(|step| step.heading.starts_with("Step"))
            {
                assert_eq!(
                    step.candidates.iter().filter(|one| one.taken).count(),
                    1,
                    "{command}"
                );
            }
        }
    }
}

#[test]
fn the_creeper_folds_to_two_numbers() {
    assert_eq!(
        results("kuttaka 221 195 65"),
        ["1, 7, 5, 0", "1, 35, 5", "40, 35", "40, 35"]
    );
    for (a, b) in (-6..=6).flat_map(|a| (-6..=6).map(move |b| (a, b))) {
        let drawn = draw(&format!("kuttaka {a} {b} 60"));
        // A divisor that comes to 1 leaves nothing to fold.
        assert!(
            drawn.is_ok() == (a != 0 && b != 0 && a % b != 0) || a == 0,
            "{a} {b}"
        );
    }
}

#[test]
fn a_view_of_a_conic_has_every_point_that_a_search_finds() {
    let conics = [
        [1, 0, -2, 1, 0, 0],
        [1, 0, 1, -40, 0, 375],
        [2, 1, 3, 0, -7, -100],
        [0, 1, 0, 0, 0, -12],
        [1, 0, 0, 0, -3, -1],
        [1, 0, -1, 0, 0, 0],
        [1, 0, -3, 0, 0, 1],
        [0, 0, 0, 3, -5, 1i64],
    ];
    for [a, b, c, d, e, f] in conics {
        let command = format!("solve ({a})x^2+({b})xy+({c})y^2+({d})x+({e})y+({f})=0");
        for step in draw(&command).unwrap().steps {
            let range = step.lines[0].1.replace('−', "-");
            let ends: Vec<i64> = range
                .split([' ', ','])
                .filter_map(|word| word.parse().ok())
                .collect();
            let found = (ends[0]..=ends[1])
                .flat_map(|x| (ends[2]..=ends[3]).map(move |y| (x, y)))
                .filter(|(x, y)| a * x * x + b * x * y + c * y * y + d * x + e * y + f == 0);
            let counted = step.result.split(' ').next().unwrap().parse().unwrap_or(0);
            assert_eq!(found.count(), counted, "{command}: {range}");
        }
    }
}

#[test]
fn convergents_come_with_their_terms() {
    let figure = draw("cf -355/113").unwrap();
    let terms: Vec<_> = figure
        .steps
        .iter()
        .map(|step| step.lines[0].1.as_str())
        .collect();
    assert_eq!(terms, ["−4", "1", "6", "16"]);
    assert_eq!(results("cf 2")[..4], ["1/1", "3/2", "7/5", "17/12"]);
    assert_eq!(results("cf pi")[..4], ["3/1", "22/7", "333/106", "355/113"]);
    assert_eq!(results("cf 6/2"), ["3/1"]);
    assert_eq!(results("approx 10 --method narayana")[2], "27379/8658");
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    for command in [
        "trace 49",
        "kuttaka 4 6 1",
        "solve x^2+y^2=-1",
        "solve 0x=0y",
    ] {
        assert!(!draw(command).unwrap_err(), "{command}");
    }
    for command in [
        "trace 10^6+3",
        "kuttaka 3^90 2^140 1",
        "solve x^2+y^2=10^30",
    ] {
        assert!(draw(command).unwrap_err(), "{command}");
    }
}
