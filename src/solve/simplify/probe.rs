//! Tries both values of each variable under unit propagation. A value that fails fixes the other
//! one; what both values imply is a unit; what follows the variable either way is equal to it.

use super::Facts;
use crate::budget::{Meter, OverBudget};
use crate::formula::Lit;
use crate::solve::problem::{HARD, Problem};
use crate::solve::trail::Trail;

/// Probing is quadratic on long chains of implications, so it stops after this much work.
fn allowance(problem: &Problem) -> u64 {
    2_000_000 + 100 * problem.size() as u64
}

pub(super) fn probe(problem: &Problem, meter: &mut Meter) -> Result<Facts, OverBudget> {
    let contradiction = || Ok(Facts { is_contradiction: true, ..Facts::default() });
    let mut trail = Trail::new(problem);
    let assert = |trail: &mut Trail, literal: Lit| {
        trail.is_true(literal)
            || (!trail.is_true(!literal) && trail.assume(problem, literal) != HARD)
    };
    for (clause, _) in problem.iter().filter(|&(clause, cost)| cost == HARD && clause.len() <= 1) {
        if !clause.first().is_some_and(|&unit| assert(&mut trail, unit)) {
            return contradiction();
        }
    }
    let stop_at = meter.work() + allowance(problem);
    let mut equalities = Vec::new();
    let mut is_merged = vec![false; problem.var_count()];
    for var in problem.vars() {
        meter.spend(4 + trail.take_work())?;
        if meter.work() > stop_at {
            break;
        }
        if trail.is_assigned(var) || is_merged[var.index()] {
            continue;
        }
        let (base, literal) = (trail.assigned().len(), Lit::new(var, true));
        let true_fails = trail.assume(problem, literal) == HARD;
        let if_true = trail.assigned()[base + 1..].to_vec();
        trail.undo_to(base);
        let mut units = Vec::new();
        if true_fails {
            units.push(!literal);
        } else if trail.assume(problem, !literal) == HARD {
            units.push(literal);
        } else {
            units.extend(if_true.iter().filter(|&&implied| trail.is_true(implied)));
            for &implied in &if_true {
                if trail.is_true(!implied)
                    && !std::mem::replace(&mut is_merged[implied.var().index()], true)
                {
                    is_merged[var.index()] = true;
                    equalities.push((implied.var(), literal.signed(implied.is_positive())));
                }
            }
        }
        trail.undo_to(base);
        if !units.into_iter().all(|unit| assert(&mut trail, unit)) {
            return contradiction();
        }
    }
    equalities
        .retain(|&(var, literal)| !trail.is_assigned(var) && !trail.is_assigned(literal.var()));
    Ok(Facts { is_contradiction: false, units: trail.assigned().to_vec(), equalities })
}
