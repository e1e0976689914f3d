//! Failed literal probing, after Lynce and Marques-Silva.
//!
//! It tries both values of each variable under unit propagation. A value that fails fixes the other
//! one; what both values imply is a unit; what follows the variable either way is equal to it.

use super::Facts;
use crate::budget::{Meter, OverBudget};
use crate::formula::Lit;
use crate::solve::problem::{HARD, Problem};
use crate::solve::propagation::Propagator;
use crate::solve::tuning::PASS;

pub(super) fn probe(problem: &Problem, meter: &mut Meter) -> Result<Facts, OverBudget> {
    let contradiction = || Ok(Facts { is_contradiction: true, ..Facts::default() });
    let mut propagator = Propagator::new(problem);
    let has_empty = problem.iter().any(|(clause, cost)| cost == HARD && clause.is_empty());
    if has_empty || !propagator.restart() {
        return contradiction();
    }
    let stop_at = meter.work() + problem.allowance(PASS);
    let mut equalities = Vec::new();
    let mut is_merged = vec![false; problem.var_count()];
    for var in problem.vars() {
        meter.spend(4 + propagator.take_work())?;
        if meter.work() > stop_at {
            break;
        }
        if propagator.is_assigned(var) || is_merged[var.index()] {
            continue;
        }
        let literal = Lit::new(var, true);
        let true_fails = fails(&mut propagator, literal);
        let if_true = propagator.trail()[propagator.start_of(1) + 1..].to_vec();
        let mut units = Vec::new();
        if true_fails {
            units.push(!literal);
        } else if fails(&mut propagator, !literal) {
            units.push(literal);
        } else {
            units.extend(if_true.iter().filter(|&&implied| propagator.is_true(implied)));
            for &implied in &if_true {
                if propagator.is_true(!implied)
                    && !std::mem::replace(&mut is_merged[implied.var().index()], true)
                {
                    is_merged[var.index()] = true;
                    equalities.push((implied.var(), literal.signed(implied.is_positive())));
                }
            }
        }
        propagator.backtrack(0);
        if !units.into_iter().all(|unit| propagator.fix(unit)) {
            return contradiction();
        }
    }
    equalities.retain(|&(var, literal)| {
        !propagator.is_assigned(var) && !propagator.is_assigned(literal.var())
    });
    Ok(Facts { is_contradiction: false, units: propagator.trail().to_vec(), equalities })
}

/// Makes the literal the only decision.
fn fails(propagator: &mut Propagator, literal: Lit) -> bool {
    propagator.backtrack(0);
    propagator.decide(literal);
    propagator.propagate().is_some()
}
