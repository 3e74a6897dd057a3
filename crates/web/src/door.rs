//! A question in, and an answer for the screen or for a file out.

use crate::limits::{self, Download};
use crate::question::Question;
use crate::reply::Page;
use crate::screen::{Cuts, Lines, Screen};
use crate::{controls, reply, stepper};
use serde_json::{Value, json};
use std::cell::Cell;
use std::io::Write;
use std::sync::Arc;
use varga::Budget;
use varga::arith::Progress;
use varga_args::{CommandLine, Task, Usage};
use varga_commands::{Answer, Failure, Outcome, Work};
use varga_report::{Format, Report};

/// Hears how far the work has come.
pub type Observer = Arc<dyn Fn(Progress) + Send + Sync>;

thread_local! {
    /// The last question's words, and its answer: a download tells that again.
    static LAST: Cell<Option<(Vec<String>, Answer)>> = const { Cell::new(None) };
}

/// What a run leaves beside its output.
#[derive(Default)]
struct Trail {
    remarks: Vec<String>,
    figure: Option<Value>,
    cuts: Cuts,
    is_html: bool,
}

fn read(text: &str) -> Outcome<Question> {
    let budget = Budget::new().with_time_limit(limits::TIME);
    Question::read(text, &CommandLine::grammar(), &budget)
}

/// Runs the question for a file in a `format`, or else for the screen.
fn run(
    question: &Question,
    format: Option<Format>,
    out: &mut dyn Write,
    observer: Observer,
    trail: &mut Trail,
) -> Outcome<()> {
    let words = || ["varga".into()].into_iter().chain(question.words());
    let line = match CommandLine::read(words()) {
        Ok(line) => line,
        Err(Usage::Help(_)) => return Ok(out.write_all(limits::help(words()).as_bytes())?),
        Err(Usage::Wrong(message)) => {
            return Err(Failure::input(message.trim_start_matches("error: ")));
        }
    };
    if line.relations().is_some() {
        return Err(Failure::input(
            "the page keeps no files, so --relations and `sieve` are for the command",
        ));
    }
    let mut settings = line.settings(&Budget::new().with_time_limit(limits::TIME))?;
    limits::fit(&mut settings, question);
    let is_page = format.is_none() && question.flag("format").is_none();
    settings.format = (format.or(is_page.then_some(Format::Html))).unwrap_or(settings.format);
    // Here even a table as a whole has a clock.
    let time = settings.time.into_iter();
    let budget = time
        .fold(settings.budget(), Budget::with_time_limit)
        .with_progress(move |progress| observer(progress));
    let no_files = |_: &_, _: Option<&_>, _| {
        Err(Failure::input(
            "the page reads no files; give a range such as 2..100",
        ))
    };
    let request;
    (request, trail.remarks) = match line.task(&settings, &budget, &no_files)? {
        Task::Print(text) => return Ok(out.write_all(&text)?),
        Task::Answer(request, remarks) => (request, remarks),
    };
    trail.is_html = is_page;
    let answer = match LAST.take() {
        Some((asked, answer)) if format.is_some() && asked == question.words() => answer,
        _ => request.work(&Work {
            hold: limits::HELD,
            ..settings.work(&budget)
        })?,
    };

    // Even with `--full` the screen may have no room, so the hint does not name that.
    let shortens = format.is_none() && !settings.full;
    let hint = shortens.then(|| "a download has all".into());
    let mut sink = settings.format.sink(out, hint);
    let mut remark = |remark: &str| trail.remarks.push(remark.into());
    let outcome = if is_page {
        let mut screen = Screen::new(&mut *sink, shortens);
        let outcome = answer.tell(&budget, Report::new(&mut screen, &Page, &mut remark));
        trail.figure = stepper::sequence(screen.figure.as_ref(), &screen.working);
        (trail.cuts.rows, trail.cuts.steps) = (screen.rows_left_out, screen.steps_left_out);
        outcome
    } else {
        answer.tell(&budget, Report::new(&mut *sink, &Page, &mut remark))
    };
    trail.cuts.digits = sink.has_shortened();
    LAST.set(Some((question.words(), answer)));
    outcome.map(drop)
}

/// Answers the text of the box for the screen: the `Shown` of `protocol.ts`.
pub fn show(text: &str, observer: Observer) -> Value {
    let (mut lines, mut trail) = (Lines::default(), Trail::default());
    let (question, outcome) = match read(text) {
        Ok(question) => {
            let outcome = run(&question, None, &mut lines, observer, &mut trail);
            (question, outcome)
        }
        Err(failure) => (Question::default(), Err(failure)),
    };
    let output;
    (output, trail.cuts.lines) = lines.finish();
    let budget = Budget::new().with_time_limit(limits::LINK_TIME);
    let related = trail.is_html.then(|| controls::related(&question, &budget));
    json!({
        "command": question.command,
        "output": output,
        "isHtml": trail.is_html,
        "failure": outcome.as_ref().err().map(reply::failure),
        "cut": trail.cuts.note(outcome.is_ok()),
        "notes": trail.remarks,
        "figure": trail.figure,
        "listsSteps": question.flag("working").is_some(),
        "controls": controls::controls(&question, CommandLine::grammar()),
        "related": related.unwrap_or_default(),
        "limits": limits::statement(),
    })
}

/// Writes the whole answer to `out` in the format of this name, and gives the `Saved` of
/// `protocol.ts`. The question that was last shown is not worked out again.
pub fn save(text: &str, format: &str, out: &mut dyn Write, observer: Observer) -> Value {
    let mut trail = Trail::default();
    let outcome = read(text).and_then(|question| {
        let known = Format::NAMED.iter().find(|(name, _)| *name == format);
        let (_, format) = known.ok_or_else(|| Failure::input("there is no such format"))?;
        let mut out = Download::new(out);
        run(&question, Some(*format), &mut out, observer, &mut trail)
    });
    json!({ "failure": outcome.as_ref().err().map(reply::failure), "notes": trail.remarks })
}
