//! Drops each clause that contains a hard clause, and each literal that a hard clause resolves away.
//! These are the subsumption and self-subsuming resolution of Eén and Biere's SatELite.
//! Under the hard clauses every other clause keeps its truth value, so this suits every task.

use crate::budget::{Meter, OverBudget};
use crate::formula::Lit;
use crate::solve::problem::{HARD, Problem};
use crate::solve::tuning::PASS;

pub(super) fn subsume(problem: &Problem, meter: &mut Meter) -> Result<Problem, OverBudget> {
    let occurrences = problem.occurrences();
    let mut clauses: Vec<Option<Vec<Lit>>> =
        problem.clauses.iter().map(|c| Some(c.to_vec())).collect();
    let mut is_marked = vec![false; 2 * problem.var_count()];
    let stop_at = meter.work() + problem.allowance(PASS);
    for index in (0..clauses.len()).filter(|&index| problem.costs[index] == HARD) {
        if meter.work() > stop_at {
            break;
        }
        let Some(small) = clauses[index].take() else { continue };
        small.iter().for_each(|lit| is_marked[lit.code()] = true);
        let rarest =
            small.iter().map(|lit| &occurrences[lit.var().index()]).min_by_key(|seen| seen.len());
        for other in rarest.unwrap_or_default().iter().map(|seen| seen.clause as usize) {
            let Some(large) = &mut clauses[other] else { continue };
            meter.spend(1 + large.len())?;
            let shared = large.iter().filter(|lit| is_marked[lit.code()]).count();
            if shared == small.len() {
                clauses[other] = None;
            } else if shared + 1 == small.len() {
                large.retain(|&lit| !is_marked[(!lit).code()]);
            }
        }
        small.iter().for_each(|lit| is_marked[lit.code()] = false);
        clauses[index] = Some(small);
    }
    let mut reduced = problem.emptied();
    for (clause, &cost) in clauses.into_iter().zip(&problem.costs) {
        clause.into_iter().for_each(|clause| reduced.push(clause, cost));
    }
    Ok(reduced)
}
