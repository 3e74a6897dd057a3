//! A question in, and an answer for the screen or for a file out.

use crate::limits::{self, Metered};
use crate::question::Question;
use crate::screen::Screen;
use crate::{controls, reply};
use serde_json::{Value, json};
use std::io::Write;
use std::sync::Arc;
use varga::Budget;
use varga::arith::Progress;
use varga_args::{CommandLine, Task, Usage};
use varga_commands::{Failure, Outcome};
use varga_figures::{Subject, Undrawn};
use varga_report::{Format, Report};

/// Hears how far the work has come.
pub type Observer = Arc<dyn Fn(Progress) + Send + Sync>;

/// What a run leaves beside its output.
#[derive(Default)]
struct Trail {
    remarks: Vec<String>,
    subject: Option<Subject>,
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
    let mut settings = line.settings(&Budget::new().with_time_limit(limits::TIME))?;
    limits::fit(&mut settings, question);
    let is_page = format.is_none() && question.flag("format").is_none();
    settings.format = format.unwrap_or(if is_page {
        Format::Html
    } else {
        settings.format
    });
    let budget = settings
        .budget()
        .with_progress(move |progress| observer(progress));
    let clock = settings.by_rows.then(|| {
        settings
            .time
            .into_iter()
            .fold(budget.clone(), Budget::with_time_limit)
    });
    let mut out = Metered::new(out, clock, format.is_some());
    let no_files = |_: &_, _: Option<&_>, _| {
        Err(Failure::input(
            "the page reads no files; give a range such as 2..100",
        ))
    };
    let request = match line.task(&settings, &budget, &no_files)? {
        Task::Print(text) => return Ok(out.write_all(&text)?),
        Task::Answer(request) => request,
    };
    trail.is_html = is_page;
    trail.subject = Subject::of(&request).filter(|_| is_page);
    let mut remark = |remark: &str| trail.remarks.push(remark.into());
    let report = Report::new(settings.format, &mut out, &mut remark);
    request.run(
        &budget,
        report.shortened(format.is_none() && !settings.full),
    )?;
    Ok(())
}

/// Answers the text of the box for the screen: the `Shown` of `protocol.ts`.
pub fn show(text: &str, observer: Observer) -> Value {
    let (mut screen, mut trail) = (Screen::default(), Trail::default());
    let (question, outcome) = match read(text) {
        Ok(question) => {
            let outcome = run(&question, None, &mut screen, observer, &mut trail);
            (question, outcome)
        }
        Err(failure) => (Question::default(), Err(failure)),
    };
    let (output, cut) = screen.finish(outcome.is_ok());
    let mut notes = trail.remarks;
    let budget = Budget::new().with_time_limit(limits::FIGURE_TIME);
    let related = trail.is_html.then(|| controls::related(&question, &budget));
    let subject = trail.subject.filter(|_| outcome.is_ok());
    let figure = match subject.map(|subject| subject.draw(&budget)) {
        Some(Ok(figure)) => Some(reply::figure(&figure)),
        Some(Err(Undrawn::TooLarge(why))) => {
            notes.push(why);
            None
        }
        _ => None,
    };
    json!({
        "command": question.command,
        "output": output,
        "isHtml": trail.is_html,
        "failure": outcome.as_ref().err().map(reply::failure),
        "cut": cut,
        "notes": notes,
        "figure": figure,
        "controls": controls::controls(&question, CommandLine::grammar()),
        "related": related.unwrap_or_default(),
        "limits": limits::statement(),
    })
}

/// Writes the whole answer to `out` in the format of this name, and gives the `Saved` of
/// `protocol.ts`.
pub fn save(text: &str, format: &str, out: &mut dyn Write, observer: Observer) -> Value {
    let mut trail = Trail::default();
    let outcome = read(text).and_then(|question| {
        let known = Format::NAMED.iter().find(|(name, _)| *name == format);
        let (_, format) = known.ok_or_else(|| Failure::input("there is no such format"))?;
        run(&question, Some(*format), out, observer, &mut trail)
    });
    json!({ "failure": outcome.as_ref().err().map(reply::failure), "notes": trail.remarks })
}
