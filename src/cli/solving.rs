//! `count`, `maxsat` and `models`. The text output is that of the two competitions.

use std::io::{Write, stdout};
use std::time::Instant;

use num_traits::Zero;
use serde_json::{Value, json};

use super::arguments::{Count, Fixing, Models, Solving};
use super::status::{self, StatusLine};
use super::{Failure, Reply, file};
use crate::budget::{Meter, OverBudget};
use crate::formula::{Formula, Lit};
use crate::input::{Dialect, Problem};
use crate::solve::{Answer, Method, Solver, Weighing};

const OPTIMUM_FOUND: u8 = 30;
const UNSATISFIABLE: u8 = 20;

/// A question's answer with how it was reached.
struct Run<'run, Value> {
    value: Value,
    arguments: &'run Solving,
    seconds: f64,
}

fn solve<'run, Value>(
    arguments: &'run Solving,
    file: &file::InputFile,
    fixed: &[Lit],
    ask: impl FnOnce(&mut Solver) -> Result<Value, OverBudget>,
) -> Result<Run<'run, Value>, Failure> {
    let started = Instant::now();
    let mut status = StatusLine::default();
    let mut report = |progress| status.show(progress);
    let meter = Meter::reporting(arguments.budget(file.opened_at.elapsed()), &mut report);
    let outcome = ask(&mut Solver::new(&file.reading.formula, meter).fixing(fixed));
    drop(status);
    if outcome.is_err() && !arguments.input.json {
        _ = writeln!(stdout(), "s UNKNOWN");
    }
    Ok(Run { value: outcome?, arguments, seconds: started.elapsed().as_secs_f64() })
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
        let remarks = method.map(Method::to_string).into_iter().chain(timing);
        let (text, code) = text();
        Reply::Text(remarks.map(|line| format!("{remark} {line}\n")).chain([text]).collect(), code)
    }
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

pub fn count(arguments: &Count) -> Result<Reply, Failure> {
    let file = file::read(&arguments.solving.input, Dialect::Cnf)?;
    let formula = &file.reading.formula;
    if let Some(place) = file
        .reading
        .projection_place
        .filter(|_| formula.is_projected() && !arguments.plain && !arguments.weighted)
    {
        return Err(file::refusal(&file.name, &Problem::Projection.at(place)));
    }
    note_hard_clauses_only(&file);
    let fixed = fixed_literals(&arguments.fixing, formula)?;
    let is_weighted = arguments.weighted || (formula.literal_weights.is_some() && !arguments.plain);
    let run = solve(&arguments.solving, &file, &fixed, |solver| {
        let Answer { value, method } =
            if is_weighted { solver.weighted_count_digits()? } else { solver.count_digits()? };
        if !is_weighted && formula.multiplier.is_none() {
            return Ok((!value.is_zero(), value, method));
        }
        // Weights may cancel or be zero, so a total of 0 does not show that there is no model.
        Ok((!value.is_zero() || !solver.count()?.value.is_zero(), value, method))
    })?;
    let (is_satisfiable, count, method) = &run.value;
    let multiplier = formula.multiplier.as_ref().map(|multiplier| &multiplier.written);
    let task = if is_weighted { "wmc" } else { "mc" };
    let text = || {
        let verdict = if *is_satisfiable { "SATISFIABLE" } else { "UNSATISFIABLE" };
        let sign = if count.is_negative { "neg" } else { "" };
        let estimate = count.log10();
        let remark = multiplier.map_or(String::new(), |factor| {
            format!("c o multiplied by {factor}, as the file asks\n")
        });
        let exact = if is_weighted || count.denominator != "1" {
            format!("frac {}{}/{}", count.sign(), count.numerator, count.denominator)
        } else {
            format!("int {count}")
        };
        (
            format!(
                "{remark}s {verdict}\nc s type {task}\nc s {sign}log10-estimate {estimate}\nc s exact arb {exact}\n"
            ),
            0,
        )
    };
    let json = || {
        let mut object = json!({ "count": count.to_string(), "type": task });
        multiplier.into_iter().for_each(|factor| object["multiplier"] = json!(factor));
        object
    };
    Ok(run.reply(Some(method), "c o", json, text))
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

pub fn maxsat(arguments: &Solving) -> Result<Reply, Failure> {
    let file = file::read(&arguments.input, Dialect::Wcnf)?;
    let formula = &file.reading.formula;
    let run = solve(arguments, &file, &[], |solver| solver.optimum())?;
    let Answer { value: optimum, method } = &run.value;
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
    Ok(run.reply(Some(method), "c", json, text))
}

pub fn models(arguments: &Models) -> Result<Reply, Failure> {
    let file = file::read(&arguments.solving.input, Dialect::Cnf)?;
    let formula = &file.reading.formula;
    note_hard_clauses_only(&file);
    let note = |words: &str| status::tell(&format_args!("{}: note: {words}", file.name));
    if formula.literal_weights.is_some() && !arguments.weighted {
        note("all models count alike here; --weighted uses the literal weights");
    }
    if formula.is_projected() {
        note("the projection is ignored");
    }
    let unweighable = |cause: &str| {
        Failure::Input(format!("{}:1:1: {cause}, so there are no weighted shares", file.name))
    };
    if arguments.weighted && formula.has_negative_weight() {
        return Err(unweighable("a literal has a negative weight"));
    }
    let weighing = if arguments.weighted { Weighing::ByLiterals } else { Weighing::Uniform };
    let fixed = fixed_literals(&arguments.fixing, formula)?;
    let mut is_weightless = false;
    let run = solve(&arguments.solving, &file, &fixed, |solver| {
        let survey = solver.survey(weighing, arguments.samples, arguments.seed)?;
        is_weightless = survey.is_none() && arguments.weighted && !solver.count()?.value.is_zero();
        Ok(survey)
    })?;
    if is_weightless {
        return Err(unweighable("every model weighs 0"));
    }
    let json = || match &run.value {
        Some(survey) => {
            let samples: Vec<_> =
                survey.samples.iter().map(|sample| literals(formula, sample)).collect();
            json!({ "status": "satisfiable", "shares": own(formula, &survey.shares), "samples": samples, "weighted": arguments.weighted })
        }
        None => json!({ "status": "unsatisfiable" }),
    };
    let text = || {
        let Some(survey) = &run.value else { return ("s UNSATISFIABLE\n".into(), 0) };
        let shares = formula
            .user_vars()
            .zip(own(formula, &survey.shares))
            .map(|(var, share)| format!("c share {share:.9} {}\n", formula.var_name(var)));
        let samples = survey.samples.iter().map(|sample| value_line(formula, sample));
        (["s SATISFIABLE\n".to_owned()].into_iter().chain(shares).chain(samples).collect(), 0)
    };
    Ok(run.reply(None, "c", json, text))
}
