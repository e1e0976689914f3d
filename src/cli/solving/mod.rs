//! `count`, `maxsat` and `models`, and what they share. The text output is that of the two competitions.

mod count;
mod early_reply;
mod maxsat;
mod models;
mod signals;

use std::io::{Write, stdout};
use std::time::Instant;

pub use count::count;
use early_reply::EarlyReply;
pub use maxsat::maxsat;
pub use models::models;
use serde_json::Value;

use super::arguments::{Fixing, Solving, job_count};
use super::status::{self, StatusLine};
use super::{Failure, OVER_BUDGET, Reply, file};
use crate::budget::{Meter, OverBudget, Progress};
use crate::formula::{Formula, Lit};
use crate::input::{Dialect, Reading, Understanding, listed};
use crate::narration::counted;
use crate::solve::{Method, Steering};

const MOST_LISTED: usize = 20;
/// glibc keeps up to this much of what a thread has freed for that thread alone.
const MIB_KEPT_BY_THREAD: usize = 64;

/// A question's answer with how it was reached.
struct Run<'run, Value> {
    value: Value,
    arguments: &'run Solving,
    reading: &'run Reading,
    seconds: f64,
}

fn steering(arguments: &Solving) -> Steering<'static> {
    let log: &(dyn Fn(std::fmt::Arguments) + Sync) = &|line| status::tell(&line);
    Steering {
        forced: arguments.method,
        helper_threads: (job_count(arguments.jobs) - 1).min(arguments.memory / MIB_KEPT_BY_THREAD),
        log: arguments.verbose.then_some(log),
        ..Steering::default()
    }
}

fn counting_steering(arguments: &Solving) -> Result<Steering<'static>, Failure> {
    match arguments.method.is_none_or(|method| method.can_count()) {
        true => Ok(steering(arguments)),
        false => {
            Err(Failure::Usage("this --method is for maxsat only; use paper, dp or search".into()))
        }
    }
}

/// What `count` and `models` print if they have no answer.
fn no_count(arguments: &Solving) -> &'static str {
    if arguments.input.json { "" } else { "s UNKNOWN\n" }
}

fn read_for_counting(arguments: &Solving) -> Result<file::InputFile, Failure> {
    let early_reply = EarlyReply::new(no_count(arguments).into(), OVER_BUDGET);
    early_reply.read(arguments, Dialect::Cnf).inspect(note_hard_clauses_only)
}

fn metered<'run, Value>(
    arguments: &'run Solving,
    file: &'run file::InputFile,
    ask: impl FnOnce(Meter) -> Value,
) -> Run<'run, Value> {
    let started = Instant::now();
    let mut status = StatusLine::default();
    let mut report = |progress: Progress| match progress.gap {
        Some(gap) => status.show(format_args!("{gap}. {progress}")),
        None => status.show(progress),
    };
    let value = ask(Meter::reporting(arguments.budget(file.opened_at.elapsed()), &mut report));
    Run { value, arguments, reading: &file.reading, seconds: started.elapsed().as_secs_f64() }
}

impl<'run, Found> Run<'run, Result<Found, OverBudget>> {
    fn answered(self) -> Result<Run<'run, Found>, Failure> {
        let Self { value, arguments, reading, seconds } = self;
        if value.is_err() {
            _ = write!(stdout(), "{}", no_count(arguments));
        }
        Ok(Run { value: value?, arguments, reading, seconds })
    }
}

impl<Found> Run<'_, Found> {
    /// `remark` starts a comment line in the text form.
    fn reply(
        &self,
        method: Option<&Method>,
        remark: &str,
        json: impl FnOnce() -> Value,
        text: impl FnOnce() -> (String, u8),
    ) -> Reply {
        if self.arguments.input.json {
            let mut object = json();
            if let Some(method) = method {
                (object["method"], object["width"]) =
                    (method.to_string().into(), method.width.into());
            }
            if self.arguments.timing {
                object["seconds"] = self.seconds.into();
            }
            return Reply::Json(object);
        }
        let timing = self.arguments.timing.then(|| format!("solved in {:.6} s", self.seconds));
        let remarks = as_understood(self.reading)
            .into_iter()
            .chain(method.map(Method::to_string))
            .chain(timing);
        let (text, code) = text();
        Reply::Text(remarks.map(|line| format!("{remark} {line}\n")).chain([text]).collect(), code)
    }
}

/// For the plain notation, its variables with their uses and its first rules, in a line each.
fn as_understood(Reading { formula, understanding, graph, .. }: &Reading) -> Vec<String> {
    if graph.is_some() {
        return vec![format!(
            "read a graph of {} and {}; its models are the sets of variables that meet every clause",
            counted(formula.clause_count(), "clause"),
            counted(formula.var_count(), "variable")
        )];
    }
    let Some(Understanding { variables, rules }) = understanding else { return Vec::new() };
    let (total, rarest) =
        (formula.user_var_count(), Understanding::rarest(variables.clone(), MOST_LISTED));
    let which = if rarest.len() < total { " (the rarest)" } else { "" };
    let uses = rarest.into_iter().map(|(name, uses)| format!("{name} ×{uses}"));
    let rules = rules.iter().map(|rule| match &rule.indices {
        Some(indices) => format!("{indices}: {}", rule.symbols),
        None => rule.symbols.clone(),
    });
    let lines = [
        format!("read {}{which}: {}", counted(total, "variable"), listed(uses, ", ")),
        format!("read as: {}", listed(rules, "; ")),
    ];
    lines.map(|line| line.replace(char::is_control, "\u{fffd}")).into()
}

fn fixed_literals(Fixing { fix }: &Fixing, formula: &Formula) -> Result<Vec<Lit>, Failure> {
    let vars: Vec<_> = formula.user_vars().collect();
    let literal = |&number: &i32| match vars.get((number.unsigned_abs() as usize).wrapping_sub(1)) {
        Some(&var) => Ok(Lit::new(var, number > 0)),
        None => {
            Err(Failure::Usage(format!("--fix {number}: the variables are 1 to {}", vars.len())))
        }
    };
    fix.iter().map(literal).collect()
}

fn note_hard_clauses_only(file: &file::InputFile) {
    if file.reading.formula.is_weighted() {
        status::tell(&format_args!(
            "{}: note: this is a WCNF; models are those of its hard clauses",
            file.name
        ));
    }
}

/// One value for each of the input's own variables, and none for helpers.
fn own<Value: Copy>(formula: &Formula, values: &[Value]) -> Vec<Value> {
    formula.user_vars().map(|var| values[var.index()]).collect()
}

fn literals(formula: &Formula, assignment: &[bool]) -> Vec<i32> {
    (1..)
        .zip(own(formula, assignment))
        .map(|(number, value)| if value { number } else { -number })
        .collect()
}

fn value_line(formula: &Formula, assignment: &[bool]) -> String {
    let bits = own(formula, assignment).into_iter().map(|value| if value { '1' } else { '0' });
    format!("v {}\n", bits.collect::<String>())
}
