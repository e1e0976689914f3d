//! Finds the hidden variables that the counted ones define, by Padoa's method: take two copies of
//! the formula that agree on the counted variables, and see whether they can differ in another.

use std::collections::VecDeque;

use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Var};
use crate::solve::problem::{Problem, Visibility};
use crate::solve::sat::{Sat, Verdict};

/// No single question gets more than this share of the allowance.
const SHARE: u64 = 50;

/// Returns those found, and whether every question was answered.
pub(super) fn defined_vars(
    problem: &Problem,
    allowance: u64,
    meter: &mut Meter,
) -> Result<(Vec<Var>, bool), OverBudget> {
    meter.spend(30 * problem.size())?;
    let stop_at = meter.work().saturating_add(allowance);
    let mut sat = Sat::new(problem.var_count());
    let twins: Vec<Var> = problem
        .vars()
        .map(|var| if problem.is_hidden(var) { sat.new_var() } else { var })
        .collect();
    let twin = |literal: Lit| Lit::new(twins[literal.var().index()], literal.is_positive());
    for clause in problem.clauses.iter() {
        sat.add(clause.iter().copied());
        if clause.iter().any(|literal| problem.is_hidden(literal.var())) {
            sat.add(clause.iter().map(|&literal| twin(literal)));
        }
    }
    let (mut defined, mut is_complete) = (Vec::new(), true);
    let mut waiting = inputs_first(problem);
    while let Some(var) = waiting.pop_front() {
        if meter.work() > stop_at {
            return Ok((defined, false));
        }
        let own = Lit::new(var, true);
        let share = (allowance / SHARE).max(100 * problem.size() as u64);
        match sat.solve([own, !twin(own)], share, meter)? {
            Verdict::Satisfiable => waiting.retain(|&other| {
                sat.holds(Lit::new(other, true)) == sat.holds(twin(Lit::new(other, true)))
            }),
            Verdict::Unsatisfiable => {
                sat.add([!own, twin(own)]);
                sat.add([own, !twin(own)]);
                defined.push(var);
            }
            Verdict::Unknown => is_complete = false,
        }
    }
    Ok((defined, is_complete))
}

/// The hidden variables, as far as can be seen each gate after its inputs, for then its question
/// takes no search. A gate is the last one left in a clause that has it positive and in one that
/// has it negative.
fn inputs_first(problem: &Problem) -> VecDeque<Var> {
    let occurrences = problem.occurrences();
    let mut is_listed: Vec<bool> =
        problem.visibility.iter().map(|&visibility| visibility != Visibility::Hidden).collect();
    let mut order: Vec<Var> = problem.vars().filter(|var| is_listed[var.index()]).collect();
    let (counted, mut unlisted) = (order.len(), problem.vars());
    let mut left: Vec<usize> = problem.clauses.iter().map(<[Lit]>::len).collect();
    let mut is_forced = vec![false; 2 * problem.var_count()];
    for next in 0..problem.var_count() {
        if next == order.len() {
            let var = unlisted.find(|var| !is_listed[var.index()]).expect("one is still to come");
            is_listed[order.push_mut(var).index()] = true;
        }
        for clause in occurrences[order[next].index()].iter().map(|seen| seen.clause as usize) {
            left[clause] -= 1;
            if left[clause] == 1
                && let Some(&last) =
                    problem.clauses[clause].iter().find(|lit| !is_listed[lit.var().index()])
            {
                is_forced[last.code()] = true;
                if is_forced[(!last).code()] {
                    is_listed[order.push_mut(last.var()).index()] = true;
                }
            }
        }
    }
    order.drain(counted..).filter(|var| !occurrences[var.index()].is_empty()).collect()
}
