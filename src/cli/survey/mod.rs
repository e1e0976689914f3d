//! `survey`: how close each of many files or graphs is to an interval formula.
//!
//! Each is examined on one thread, within a budget of its own. Its row is printed as soon as
//! all earlier rows are, so that a run that is interrupted keeps what it has done.

mod items;

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use items::{Item, has_graph6, items_of};
use serde_json::{Value, json};

use super::arguments::{Survey, job_count};
use super::status::{self, StatusLine};
use super::{Failure, Reply, file};
use crate::budget::{Budget, Meter};
use crate::formula::Formula;
use crate::input::{self, Dialect, GraphForm, Options};
use crate::order::search::witness;
use crate::order::{self, Incidence, Keep};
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
/// These follow if any file is graph6.
const GRAPH6_COLUMNS: [&str; 2] = ["graph6", "minimal_obstruction"];
const ERROR_COLUMN: usize = 8;
/// The share of a file's time after which the search for orders leaves the rest to the ps-width.
const SEARCH_SHARE: f64 = 0.75;
const BETWEEN_REPORTS: Duration = Duration::from_millis(500);

/// Null where there is nothing to say.
type Row = Vec<Value>;

pub fn survey(arguments: &Survey) -> Result<Reply, Failure> {
    let has_graphs = arguments.files.iter().any(|path| has_graph6(path, arguments.graph));
    let columns = [&COLUMNS[..], if has_graphs { &GRAPH6_COLUMNS } else { &[] }].concat();
    let filled = |mut row: Row| {
        row.resize(columns.len(), Value::Null);
        row
    };
    if arguments.json {
        let mut files: Vec<Value> = Vec::new();
        for_each_row(arguments, |row| {
            files.push(columns.iter().copied().zip(filled(row)).collect());
            Ok(())
        })?;
        return Ok(Reply::Json(json!({ "files": files })));
    }
    let printed = print_line(columns.iter().copied().map(Value::from).collect())
        .and_then(|()| for_each_row(arguments, |row| print_line(filled(row))));
    match printed {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(Reply::Text(String::new(), 0)),
    }
}

fn print_line(row: Row) -> io::Result<()> {
    let cells = row.into_iter().map(|cell| match cell {
        Value::Null => String::new(),
        Value::String(text) => spreadsheet::as_text(&text),
        other => other.to_string(),
    });
    io::stdout().write_all(spreadsheet::csv(std::iter::once(cells)).as_bytes())
}

/// In the order of the files. Once `take` fails, no further file is begun.
fn for_each_row(arguments: &Survey, mut take: impl FnMut(Row) -> io::Result<()>) -> io::Result<()> {
    let items = arguments.files.iter().flat_map(|path| items_of(path, arguments.graph));
    let (items, started) = (&Mutex::new(items.enumerate()), Instant::now());
    let jobs = job_count(arguments.jobs);
    thread::scope(|scope| {
        let (sender, finished) = mpsc::sync_channel(jobs);
        for sender in vec![sender; jobs] {
            scope.spawn(move || {
                std::iter::from_fn(|| items.lock().ok()?.next())
                    .try_for_each(|(index, item)| sender.send((index, row(item, arguments))).ok())
            });
        }
        let (mut early, mut taken) = (BTreeMap::new(), 0);
        loop {
            let outcome = finished.try_recv().or_else(|_| {
                let (done, seconds) = (taken + early.len(), started.elapsed().as_secs());
                let mut status = StatusLine::default();
                status.show(format_args!("Surveyed {done} in {seconds} s"));
                finished.recv_timeout(BETWEEN_REPORTS)
            });
            match outcome {
                Ok((index, row)) => _ = early.insert(index, row),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Ok(()),
            }
            while let Some(row) = early.remove(&taken) {
                take(row)?;
                taken += 1;
            }
        }
    })
}

fn row(item: Item, arguments: &Survey) -> Row {
    match item {
        Item::File(path) => {
            let name = path.display().to_string();
            match file::open_path(path).and_then(|it| it.parse(Dialect::Cnf, arguments.graph)) {
                Ok(file) => examine(name, &file.reading.formula, file.opened_at, arguments),
                Err(failure) => failed(name, &failure),
            }
        }
        Item::Graph { path, line, code } => {
            // A leading dash would get an apostrophe in every row of the CSV.
            let file = if path == "-" { "stdin".into() } else { path.to_string_lossy() };
            graph_row(format!("{file}:{line}"), code, arguments)
        }
        Item::Unreadable(path, failure) => failed(path.display().to_string(), &failure),
    }
}

fn failed(name: String, failure: &Failure) -> Row {
    status::tell(failure);
    let mut row = vec![Value::Null; COLUMNS.len()];
    (row[0], row[ERROR_COLUMN]) = (name.into(), failure.to_string().into());
    row
}

/// `name` is the file's with the number of the line.
fn graph_row(name: String, code: String, arguments: &Survey) -> Row {
    let (graph, swaps_sides) = (Some(GraphForm::Graph6), arguments.graph.swap_sides);
    let opened_at = Instant::now();
    let formula =
        match input::parse_with(&code, &Options { graph, swaps_sides, ..Options::default() }) {
            Ok(reading) => reading.formula,
            Err(error) => {
                let failure =
                    Failure::Input(format!("{name}:{}: {}", error.column(), error.message()));
                return [failed(name, &failure), vec![code.into()]].concat();
            }
        };
    let row = examine(name, &formula, opened_at, arguments);
    let found =
        witness(&Incidence::of(&formula), &mut Meter::new(arguments.budget(1.0, opened_at)));
    let vertex_count = formula.var_count() + formula.clause_count();
    let is_minimal =
        found.ok().map(|found| found.is_some_and(|it| it.vertices.len() == vertex_count));
    [row, vec![code.into(), is_minimal.into()]].concat()
}

fn examine(name: String, formula: &Formula, opened_at: Instant, arguments: &Survey) -> Row {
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
    vec![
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
    ]
}
