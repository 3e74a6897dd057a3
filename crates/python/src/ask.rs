//! One question, and its whole answer.

use crate::error::{exception, with_keywords};
use crate::integer::{Pair, from_python, pair};
use crate::job::Job;
use pyo3::prelude::*;
use pyo3::types::PyInt;
use std::io::{self, Write};
use varga::arith::Int;
use varga::quadratic::{Pell, Query};
use varga::{Budget, Integer, Limit, Point};
use varga_commands::table::{Entry, Source};
use varga_commands::{Failure, Outcome, Request};
use varga_report::{Format, Report};

/// Below this D the least solution takes a tenth of a second at most, and needs no watching.
const QUICK: u64 = 1 << 36;
/// Below this one it takes less time than it could to get the GIL back.
const INSTANT: u64 = 1 << 20;
/// About the memory that a byte of JSON comes to as Python's objects.
const JSON_WEIGHT: u64 = 8;
/// The same for a solution, beside its digits.
const POINT_BYTES: u64 = 300;
/// More than this in a format for people would swamp a notebook.
const DISPLAY_BYTES: usize = 2 << 20;

/// The least solution of x² − Dy² = 1 if there is one, or `None` if that is not quick to find.
#[pyfunction]
pub fn least<'py>(py: Python<'py>, d: &Bound<PyInt>) -> PyResult<Option<Vec<Pair<'py>>>> {
    let Ok(d @ ..QUICK) = d.extract::<u64>() else {
        return Ok(None);
    };
    let solve = || {
        let mut answer = Pell::new(d.into(), 1.into()).solve(&Query::new(), &Budget::new())?;
        Ok(answer.next().transpose()?)
    };
    let point: Outcome<Option<_>> = if d < INSTANT {
        solve()
    } else {
        py.detach(solve)
    };
    let point = point.map_err(exception)?;
    let pairs = point.iter().map(|point| pair(py, point));
    pairs.collect::<PyResult<_>>().map(Some)
}

/// A report in memory, which is refused once it is too long.
struct Text<'a> {
    bytes: Vec<u8>,
    format: Format,
    budget: &'a Budget,
    limit: Option<Limit>,
}

impl Write for Text<'_> {
    fn write(&mut self, more: &[u8]) -> io::Result<usize> {
        let length = self.bytes.len() + more.len();
        self.limit = match self.format {
            Format::Json => self.budget.admit_bytes(JSON_WEIGHT * length as u64).err(),
            _ => (length > DISPLAY_BYTES).then_some(Limit::Capacity("it is too long to show")),
        };
        match self.limit {
            Some(_) => Err(io::ErrorKind::OutOfMemory.into()),
            None => self.bytes.write(more),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The report, the solutions that were left out of it, and the remarks.
type Reply<T> = (String, Vec<T>, Vec<String>);

/// Answers the words of a command line.
///
/// `rows` stand for the file of `table --input`, each with its place. `roots` stand for the X and Y
/// of `check`, which may be longer than any text that is read.
#[pyfunction]
#[pyo3(signature = (words, rows = Vec::new(), roots = None))]
pub fn ask<'py>(
    py: Python<'py>,
    words: Vec<String>,
    rows: Vec<(u64, String)>,
    roots: Option<(Bound<PyInt>, Bound<PyInt>)>,
) -> PyResult<Reply<Pair<'py>>> {
    let roots = match roots {
        Some((x, y)) => Some((from_python(&x)?, from_python(&y)?)),
        None => None,
    };
    let job = Job::read(py, words)?;
    let budget = job.settings.budget();
    let (text, points, remarks) = job.run(py, &budget.clone(), move |job| {
        let mut request = job.request(&budget, &|_, _, shard| {
            let entries = rows.clone().into_iter().map(|(line, text)| {
                let plain = Ok(text.clone());
                Ok(Entry { line, text, plain })
            });
            Ok(Source::entries(entries, shard))
        })?;
        if let (Request::Check(check), Some(roots)) = (&mut request, roots) {
            (check.x, check.y) = roots;
        }
        answer(request, job, &budget, rows.len())
    })?;
    let pairs = points.into_iter().map(|point| {
        py.check_signals()?;
        pair(py, &point)
    });
    Ok((text, pairs.collect::<PyResult<_>>()?, remarks))
}

fn answer(
    request: Request,
    job: &Job,
    budget: &Budget,
    rows: usize,
) -> Outcome<Reply<Point<Integer>>> {
    let format = job.settings.format;
    let mut text = Text {
        bytes: Vec::new(),
        format,
        budget,
        limit: None,
    };
    let (mut points, mut bytes, mut remarks) = (Vec::new(), 0, Vec::new());
    let mut remark = |remark: &str| remarks.push(with_keywords(remark));
    let report = Report::new(format, &mut text, &mut remark).shortened(!job.settings.full);
    let outcome = match format {
        Format::Json => request.run_keeping(budget, report, &mut |point| {
            bytes += POINT_BYTES + (point.x().bit_length() + point.y().bit_length()) / 4;
            points.push(point);
            Ok(budget.admit_bytes(bytes)?)
        }),
        _ => request.run(budget, report),
    };
    if let Some(limit) = text.limit {
        return Err(limit.into());
    }
    let text = String::from_utf8(text.bytes).map_err(Failure::input)?;
    // A table with all its rows has said in each what went wrong there.
    if rows == 0 || text.lines().count() < rows {
        outcome?;
    }
    Ok((text, points, remarks))
}
