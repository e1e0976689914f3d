//! What a clause-learning SAT solver can add: a contradiction, or the literals that hold in every model.

use super::Facts;
use crate::budget::{Meter, OverBudget};
use crate::formula::Lit;
use crate::solve::problem::{HARD, Problem};
use crate::solve::sat::{Sat, Verdict};

/// Also tells whether every question was answered.
pub(super) fn backbone(
    problem: &Problem,
    allowance: u64,
    meter: &mut Meter,
) -> Result<(Facts, bool), OverBudget> {
    meter.spend(10 * problem.size())?;
    let stop_at = meter.work().saturating_add(allowance);
    let mut sat = Sat::new(problem.var_count());
    for (clause, _) in problem.iter().filter(|&(_, cost)| cost == HARD) {
        sat.add(clause.iter().copied());
    }
    let mut facts = Facts::default();
    match sat.solve([], allowance, meter)? {
        Verdict::Satisfiable => {}
        Verdict::Unsatisfiable => return Ok((Facts { is_contradiction: true, ..facts }, true)),
        Verdict::Unknown => return Ok((facts, false)),
    }
    let mut candidates: Vec<Lit> =
        problem.vars().map(|var| Lit::new(var, sat.holds(Lit::new(var, true)))).collect();
    while let Some(candidate) = candidates.pop() {
        match sat.solve([!candidate], stop_at.saturating_sub(meter.work()), meter)? {
            Verdict::Satisfiable => candidates.retain(|&other| sat.holds(other)),
            Verdict::Unsatisfiable => {
                sat.add([candidate]);
                facts.units.push(candidate);
            }
            Verdict::Unknown => return Ok((facts, false)),
        }
    }
    Ok((facts, true))
}
