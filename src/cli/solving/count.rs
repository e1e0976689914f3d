//! `count`: plain, weighted and projected.

use num_traits::Zero;
use serde_json::json;

use super::{counting_steering, fixed_literals, metered, read_for_counting};
use crate::cli::arguments::Count;
use crate::cli::{Failure, Reply};
use crate::solve::{Answer, Solver};

pub fn count(arguments: &Count) -> Result<Reply, Failure> {
    let steering = counting_steering(&arguments.solving)?;
    let file = read_for_counting(&arguments.solving)?;
    let formula = &file.reading.formula;
    let fixed = fixed_literals(&arguments.fixing, formula)?;
    let is_weighted = arguments.weighted || (formula.literal_weights.is_some() && !arguments.plain);
    let is_projected = formula.projection.is_some() && !arguments.plain && !arguments.weighted;
    let run = metered(&arguments.solving, &file, |meter| {
        let mut solver = Solver::new(formula, meter).fixing(&fixed).steered(steering);
        if is_projected {
            solver = solver.projecting();
        }
        let Answer { value, method } =
            if is_weighted { solver.weighted_count_digits()? } else { solver.count_digits()? };
        if !is_weighted && formula.multiplier.is_none() {
            return Ok((!value.is_zero(), value, method));
        }
        // Weights may cancel or be zero, so a total of 0 does not show that there is no model.
        Ok((!value.is_zero() || !solver.count()?.value.is_zero(), value, method))
    })
    .answered()?;
    let (is_satisfiable, count, method) = &run.value;
    let multiplier = formula.multiplier.as_ref().map(|multiplier| &multiplier.written);
    let task = match (is_projected, is_weighted) {
        (false, false) => "mc",
        (false, true) => "wmc",
        (true, false) => "pmc",
        (true, true) => "pwmc",
    };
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
