//! `models`: each variable's share of the models, and random ones.

use num_traits::Zero;
use serde_json::json;

use super::{
    counting_steering, fixed_literals, literals, metered, own, read_for_counting, value_line,
};
use crate::cli::arguments::Models;
use crate::cli::{Failure, Reply, status};
use crate::solve::{Solver, Weighing};

pub fn models(arguments: &Models) -> Result<Reply, Failure> {
    let steering = counting_steering(&arguments.solving)?;
    let file = read_for_counting(&arguments.solving)?;
    let formula = &file.reading.formula;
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
    let run = metered(&arguments.solving, &file, |meter| {
        let mut solver = Solver::new(formula, meter).fixing(&fixed).steered(steering);
        let distribution = solver.distribution(weighing, arguments.samples, arguments.seed)?;
        is_weightless =
            distribution.is_none() && arguments.weighted && !solver.count()?.value.is_zero();
        Ok(distribution)
    })
    .answered()?;
    if is_weightless {
        return Err(unweighable("every model weighs 0"));
    }
    let json = || match &run.value {
        Some(distribution) => {
            let samples: Vec<_> =
                distribution.samples.iter().map(|sample| literals(formula, sample)).collect();
            json!({ "status": "satisfiable", "shares": own(formula, &distribution.shares), "samples": samples, "weighted": arguments.weighted })
        }
        None => json!({ "status": "unsatisfiable" }),
    };
    let text = || {
        let Some(distribution) = &run.value else { return ("s UNSATISFIABLE\n".into(), 0) };
        let shares = formula
            .user_vars()
            .zip(own(formula, &distribution.shares))
            .map(|(var, share)| format!("c share {share:.9} {}\n", formula.var_name(var)));
        let samples = distribution.samples.iter().map(|sample| value_line(formula, sample));
        (["s SATISFIABLE\n".to_owned()].into_iter().chain(shares).chain(samples).collect(), 0)
    };
    Ok(run.reply(None, "c", json, text))
}
