//! `maxsat`: the optimum, or the bounds of a run that was stopped.

use serde_json::{Value, json};

use super::early_reply::EarlyReply;
use super::{Run, literals, metered, signals, steering, value_line};
use crate::budget::StopReason;
use crate::cli::arguments::Maxsat;
use crate::cli::{Failure, OVER_BUDGET, Reply, status};
use crate::formula::Formula;
use crate::input::Dialect;
use crate::solve::{Answer, Bounds, Optimum, Solver, Stopped};

const OPTIMUM_FOUND: u8 = 30;
const UNSATISFIABLE: u8 = 20;
const SATISFIABLE: u8 = 10;
const UNKNOWN: u8 = 0;

pub fn maxsat(arguments @ Maxsat { solving, .. }: &Maxsat) -> Result<Reply, Failure> {
    let (no_formula, no_bounds) = (Formula::default(), Bounds::default());
    let early_text = match solving.input.json {
        true => format!("{}\n", bounds_as_json(&no_formula, &no_bounds)),
        false => bounds_as_text(&no_formula, &no_bounds),
    };
    let early_reply = EarlyReply::new(early_text, exit_code(arguments, &no_bounds));
    let is_interrupted = signals::watch(early_reply.clone());
    let file = early_reply.read(solving, Dialect::Wcnf)?;
    let formula = &file.reading.formula;
    let run = metered(solving, &file, |meter| {
        Solver::new(formula, meter.until(&is_interrupted))
            .steered(steering(solving))
            .optimum(&|_, _| ())
    });
    let stopped @ Stopped { cause, bounds } = match &run.value {
        Ok(answer) => return Ok(solved(&run, formula, answer)),
        Err(stopped) => stopped,
    };
    match cause.reason() {
        StopReason::Cancelled => {
            status::tell(&format_args!("no optimum: interrupted; {}", bounds.gap()))
        }
        _ => status::tell(&format_args!("no optimum: {stopped}")),
    }
    let code = exit_code(arguments, bounds);
    let (json, text) =
        (|| bounds_as_json(formula, bounds), || (bounds_as_text(formula, bounds), code));
    Ok(match run.reply(None, "c", json, text) {
        Reply::Json(object) => Reply::Text(format!("{object}\n"), code),
        text => text,
    })
}

/// The exit code of a run that was stopped.
fn exit_code(arguments: &Maxsat, bounds: &Bounds) -> u8 {
    match (arguments.evaluation_exit_codes, &bounds.best) {
        (false, _) => OVER_BUDGET,
        (true, Some(_)) => SATISFIABLE,
        (true, None) => UNKNOWN,
    }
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

fn bounds_as_json(formula: &Formula, Bounds { lower, best }: &Bounds) -> Value {
    let mut object =
        json!({ "status": "stopped", "optimal": false, "lower_bound": lower.to_string() });
    if let Some((cost, assignment)) = best {
        object["cost"] = cost.to_string().into();
        object["assignment"] = literals(formula, assignment).into();
    }
    object
}

fn bounds_as_text(formula: &Formula, Bounds { lower, best }: &Bounds) -> String {
    let verdict = best.as_ref().map_or("s UNKNOWN\n".into(), |(cost, assignment)| {
        format!(
            "c not proved optimal\no {cost}\ns SATISFIABLE\n{}",
            value_line(formula, assignment)
        )
    });
    format!("c lower bound {lower}\n{verdict}")
}
