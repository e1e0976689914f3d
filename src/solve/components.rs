//! Splits a problem into parts that share no variable. Each part keeps both orders and is tidy.

use super::problem::{Problem, Visibility, tidy};
use super::simplify::{Reduction, Removal};
use crate::formula::{Lit, Rule, Var};
use crate::union_find::UnionFind;

/// The problem's rules are counts and parities. Empty clauses are paid for and variables in no clause are removed, both in `reduction`.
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
    let mut kept = Vec::new();
    for (index, (clause, cost)) in problem.iter().enumerate() {
        let rule = problem.rule(index).map(|rule| rule.on(clause.len()));
        if rule == Some(Rule::Settled(true)) || !matters(clause, cost) {
            continue;
        }
        let Some(first) = clause.first().filter(|_| rule != Some(Rule::Settled(false))) else {
            reduction.cost = reduction.cost.saturating_add(cost);
            continue;
        };
        kept.push(index);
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
    for index in kept {
        let clause = &problem.clauses[index];
        literals.clear();
        literals.extend(
            clause.iter().map(|lit| Lit::new(homes[lit.var().index()].1, lit.is_positive())),
        );
        tidy(&mut literals);
        let part = &mut parts[homes[clause[0].var().index()].0];
        part.push(literals.iter().copied(), problem.costs[index]);
        let rule = problem.rule(index).map(|rule| rule.on(clause.len()));
        part.set_last_rule(rule.filter(|rule| *rule != Rule::CLAUSE.on(clause.len())));
    }
    parts
}
