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
const COLUMNS: [&str; 13] = [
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
    "graph6",
    "minimal_obstruction",
    "lower_bound",
];
/// These are left out unless some file is graph6.
const GRAPH6_COLUMNS: [&str; 2] = ["graph6", "minimal_obstruction"];
/// The share of a file's time after which the search for orders leaves the rest to the ps-width.
const SEARCH_SHARE: f64 = 0.75;
const BETWEEN_REPORTS: Duration = Duration::from_millis(500);

/// An object with the columns that have something to say.
type Row = Value;

pub fn survey(arguments: &Survey) -> Result<Reply, Failure> {
    let has_graphs = arguments.files.iter().any(|path| has_graph6(path, arguments.graph));
    let mut columns = COLUMNS.to_vec();
    columns.retain(|column| has_graphs || !GRAPH6_COLUMNS.contains(column));
    let print = if arguments.json { print_json } else { print_csv };
    match print(arguments, &columns) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(Reply::Text(String::new(), 0)),
    }
}

/// One object on one line, which is written row by row, since a survey may have millions.
fn print_json(arguments: &Survey, columns: &[&str]) -> io::Result<()> {
    let mut output = io::stdout();
    output.write_all(br#"{"files":["#)?;
    let mut separator = "";
    for_each_row(arguments, |row| {
        let filled: Value = columns.iter().map(|&column| (column, row[column].clone())).collect();
        write!(output, "{}{filled}", std::mem::replace(&mut separator, ","))?;
        output.flush()
    })?;
    output.write_all(b"]}\n")
}

fn print_csv(arguments: &Survey, columns: &[&str]) -> io::Result<()> {
    let print = |cells: Vec<String>| {
        io::stdout().write_all(spreadsheet::csv(std::iter::once(cells)).as_bytes())
    };
    let names = arguments.files.iter().map(|path| path.as_os_str().as_encoded_bytes());
    io::stdout().write_all(spreadsheet::start_of_file(names).as_bytes())?;
    print(columns.iter().map(ToString::to_string).collect())?;
    for_each_row(arguments, |row| {
        let cell = |&column: &&str| match &row[column] {
            Value::Null => String::new(),
            Value::String(text) => spreadsheet::as_text(text),
            other => other.to_string(),
        };
        print(columns.iter().map(cell).collect())
    })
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
            let kept_rules = arguments.vertices.kept_rules();
            match file::open_path(path)
                .and_then(|it| it.parse(Dialect::Cnf, arguments.graph, kept_rules))
            {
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
    json!({ "file": name, "error": failure.to_string() })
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
                let mut row = failed(name, &failure);
                row["graph6"] = code.into();
                return row;
            }
        };
    let mut row = examine(name, &formula, opened_at, arguments);
    let found =
        witness(&Incidence::of(&formula), &mut Meter::new(arguments.budget(1.0, opened_at)));
    let vertex_count = formula.var_count() + formula.clause_count();
    let is_minimal =
        found.ok().map(|found| found.is_some_and(|it| it.vertices.len() == vertex_count));
    row["graph6"] = code.into();
    row["minimal_obstruction"] = is_minimal.into();
    row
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
    json!({
        "file": name,
        "variables": formula.var_count(),
        "clauses": formula.clause_count(),
        "k_written": k_written,
        "k_found": orders.k(),
        "k_proved": orders.is_optimal(),
        "ps_width": ps_width,
        "ps_width_exact": is_exact,
        "k_written_variables": k_written_variables,
        "lower_bound": orders.lower_bound(),
    })
}
