//! `maxsat`: the optimum, or the bounds of a run that was stopped.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use serde_json::json;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use super::{Run, literals, metered, value_line};
use crate::cli::arguments::Solving;
use crate::cli::{Failure, Reply, file, status};
use crate::formula::Formula;
use crate::input::Dialect;
use crate::solve::{Answer, Bounds, Optimum, Solver, Stopped};

const OPTIMUM_FOUND: u8 = 30;
const UNSATISFIABLE: u8 = 20;
const OVER_BUDGET: u8 = 3;

pub fn maxsat(arguments: &Solving) -> Result<Reply, Failure> {
    let file = file::read(&arguments.input, Dialect::Wcnf)?;
    let formula = &file.reading.formula;
    let is_interrupted = interruption();
    let run = metered(arguments, &file, |meter| {
        Solver::new(formula, meter.until(&is_interrupted)).optimum(&mut |_, _| ())
    });
    Ok(match &run.value {
        Ok(answer) => solved(&run, formula, answer),
        Err(Stopped { cause, bounds }) => {
            match is_interrupted.load(Ordering::Relaxed) {
                true => status::tell(&format_args!("no optimum: interrupted; {}", bounds.gap())),
                false => status::tell(&format_args!("no optimum: {cause}; {}", bounds.gap())),
            }
            stopped(&run, formula, bounds)
        }
    })
}

/// The first Ctrl-C or SIGTERM sets the flag, and a second one ends the process as usual.
fn interruption() -> Arc<AtomicBool> {
    let is_interrupted = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        // Without a handler the signal still stops the run, only with no output.
        _ = flag::register_conditional_default(signal, Arc::clone(&is_interrupted));
        _ = flag::register(signal, Arc::clone(&is_interrupted));
    }
    is_interrupted
}

fn solved<Found>(run: &Run<Found>, formula: &Formula, answer: &Answer<Option<Optimum>>) -> Reply {
    let Answer { value: optimum, method } = answer;
    let json = || match optimum {
        Some(found) => {
            json!({ "status": "optimum", "cost": found.cost().to_string(), "assignment": literals(formula, found.assignment()) })
        }
        None => json!({ "status": "unsatisfiable" }),
    };
    let text = || match optimum {
        Some(found) => (
            format!(
                "o {}\ns OPTIMUM FOUND\n{}",
                found.cost(),
                value_line(formula, found.assignment())
            ),
            OPTIMUM_FOUND,
        ),
        None => ("s UNSATISFIABLE\n".into(), UNSATISFIABLE),
    };
    run.reply(Some(method), "c", json, text)
}

fn stopped<Found>(run: &Run<Found>, formula: &Formula, Bounds { lower, best }: &Bounds) -> Reply {
    let json = || {
        let mut object =
            json!({ "status": "stopped", "optimal": false, "lower_bound": lower.to_string() });
        if let Some((cost, assignment)) = best {
            object["cost"] = cost.to_string().into();
            object["assignment"] = literals(formula, assignment).into();
        }
        object
    };
    let text = || {
        let verdict = best.as_ref().map_or("s UNKNOWN\n".into(), |(cost, assignment)| {
            format!(
                "c not proved optimal\no {cost}\ns SATISFIABLE\n{}",
                value_line(formula, assignment)
            )
        });
        (format!("c lower bound {lower}\n{verdict}"), OVER_BUDGET)
    };
    match run.reply(None, "c", json, text) {
        Reply::Json(object) => Reply::Text(format!("{object}\n"), OVER_BUDGET),
        text => text,
    }
}
