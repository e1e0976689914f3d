//! `survey`: how close each of many files is to an interval formula.
//!
//! Each file is examined on one thread, within a budget of its own. Its row is printed as soon as
//! all earlier rows are, so that a run that is interrupted keeps what it has done.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::arguments::Survey;
use super::status::{self, StatusLine};
use super::{Failure, Reply, file};
use crate::budget::{Budget, Meter};
use crate::input::Dialect;
use crate::order::{self, Keep};
use crate::solve::{Explanation, Task};
use crate::spreadsheet;

/// A new column goes last, since scripts may count them.
const COLUMNS: [&str; 10] = [
    "file",
    "variables",
    "clauses",
    "k_written",
    "k_found",
    "k_proved",
    "ps_width",
    "ps_width_exact",
    "error",
    "k_written_variables",
];
/// The share of a file's time after which the search for orders leaves the rest to the ps-width.
const SEARCH_SHARE: f64 = 0.75;
const BETWEEN_REPORTS: Duration = Duration::from_millis(500);

/// By `COLUMNS`; null where there is nothing to say.
type Row = [Value; COLUMNS.len()];

pub fn survey(arguments: &Survey) -> Result<Reply, Failure> {
    if arguments.json {
        let mut files: Vec<Value> = Vec::new();
        for_each_row(arguments, |row| {
            files.push(COLUMNS.into_iter().zip(row).collect());
            Ok(())
        })?;
        return Ok(Reply::Json(json!({ "files": files })));
    }
    let printed =
        print_line(COLUMNS.map(Value::from)).and_then(|()| for_each_row(arguments, print_line));
    match printed {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(Reply::Text(String::new(), 0)),
    }
}

fn print_line(row: Row) -> io::Result<()> {
    let cells = row.map(|cell| match cell {
        Value::Null => String::new(),
        Value::String(text) => spreadsheet::as_text(&text),
        other => other.to_string(),
    });
    io::stdout().write_all(spreadsheet::csv(std::iter::once(cells)).as_bytes())
}

/// In the order of the files. Once `take` fails, no further file is begun.
fn for_each_row(arguments: &Survey, mut take: impl FnMut(Row) -> io::Result<()>) -> io::Result<()> {
    let (files, begun, started) = (&arguments.files, &AtomicUsize::new(0), Instant::now());
    let jobs = arguments.jobs.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    thread::scope(|scope| {
        let (sender, finished) = mpsc::channel();
        for sender in vec![sender; jobs.min(files.len())] {
            scope.spawn(move || {
                let indices = std::iter::repeat_with(|| begun.fetch_add(1, Ordering::Relaxed));
                indices
                    .map_while(|index| Some((index, row(files.get(index)?, arguments))))
                    .try_for_each(|done| sender.send(done).ok())
            });
        }
        let (mut early, mut taken) = (BTreeMap::new(), 0);
        while taken < files.len() {
            let (done, seconds) = (taken + early.len(), started.elapsed().as_secs());
            let mut status = StatusLine::default();
            status.show(format_args!("Surveyed {done} of {} files in {seconds} s", files.len()));
            match finished.recv_timeout(BETWEEN_REPORTS) {
                Ok((index, row)) => _ = early.insert(index, row),
                Err(RecvTimeoutError::Timeout) => {}
                // A thread has panicked, which the end of the scope passes on.
                Err(RecvTimeoutError::Disconnected) => break,
            }
            drop(status);
            while let Some(row) = early.remove(&taken) {
                take(row)?;
                taken += 1;
            }
        }
        Ok(())
    })
}

fn row(path: &Path, arguments: &Survey) -> Row {
    examine(path, arguments).unwrap_or_else(|failure| {
        status::tell(&failure);
        let mut row = Row::default();
        let [file, .., error, _] = &mut row;
        (*file, *error) = (path.display().to_string().into(), failure.to_string().into());
        row
    })
}

fn examine(path: &Path, arguments: &Survey) -> Result<Row, Failure> {
    let file::InputFile { name, reading, opened_at, .. } =
        file::open_path(path)?.parse(Dialect::Cnf)?;
    let formula = &reading.formula;
    let k_written = order::merge(formula).k();
    let k_written_variables = order::find_orders(formula, Keep::Variables, Budget::default()).k();
    let orders =
        order::find_orders(formula, Keep::Neither, arguments.budget(SEARCH_SHARE, opened_at));
    let mut meter = Meter::new(arguments.budget(1.0, opened_at));
    // A sweep that is stopped has met some of the sets, so their number bounds the width from below.
    let (ps_width, is_exact) =
        match Explanation::new(formula, orders.ordering(), Task::Count, &mut meter) {
            Ok(explanation) => (explanation.ps_values().width(), true),
            Err(stopped) => (stopped.width(), false),
        };
    Ok([
        name.into(),
        formula.var_count().into(),
        formula.clause_count().into(),
        k_written.into(),
        orders.k().into(),
        orders.is_optimal().into(),
        ps_width.into(),
        is_exact.into(),
        Value::Null,
        k_written_variables.into(),
    ])
}
