//! Splits a problem into parts that share no variable. Each part keeps both orders and is tidy.

use super::problem::{Problem, Visibility, tidy};
use super::simplify::{Reduction, Removal};
use crate::formula::{Lit, Var};
use crate::union_find::UnionFind;

/// Empty clauses are paid for and variables in no clause are removed, both in `reduction`.
pub fn components(problem: &Problem, reduction: &mut Reduction) -> Vec<Problem> {
    let mut sets = UnionFind::new(problem.var_count());
    let mut is_used = vec![false; problem.var_count()];
    let mut literals = Vec::new();
    let mut matters = |clause: &[Lit], cost: u64| {
        cost > 0
            && (clause.is_sorted_by(|a, b| a.var() < b.var()) || {
                clause.clone_into(&mut literals);
                tidy(&mut literals)
            })
    };
    let kept: Vec<_> = problem.iter().filter(|&(clause, cost)| matters(clause, cost)).collect();
    for &(clause, cost) in &kept {
        let Some(first) = clause.first() else {
            reduction.cost = reduction.cost.saturating_add(cost);
            continue;
        };
        let mut root = sets.find(first.var().index());
        for var in clause.iter().map(|lit| lit.var().index()) {
            is_used[var] = true;
            root = sets.join(root, var);
        }
    }
    let mut parts: Vec<Problem> = Vec::new();
    // For each variable, its part and its index there.
    let mut homes = vec![(0, Var::from_index(0)); problem.var_count()];
    for (var, &original) in problem.origin.iter().enumerate() {
        if is_used[var] {
            let root = sets.find(var);
            let part = if root == var { parts.len() } else { homes[root].0 };
            parts.resize_with(parts.len().max(part + 1), Problem::default);
            homes[var] = (part, Var::from_index(parts[part].var_count()));
            parts[part].origin.push(original);
            parts[part].visibility.push(problem.visibility[var]);
        } else if problem.visibility[var] != Visibility::Hidden {
            reduction.removals.push(Removal::Free(original));
        }
    }
    for (clause, cost) in kept.into_iter().filter(|(clause, _)| !clause.is_empty()) {
        literals.clear();
        literals.extend(
            clause.iter().map(|lit| Lit::new(homes[lit.var().index()].1, lit.is_positive())),
        );
        tidy(&mut literals);
        parts[homes[clause[0].var().index()].0].push(literals.iter().copied(), cost);
    }
    parts
}
