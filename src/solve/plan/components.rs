//! Splits a problem into parts that share no variable. Each part keeps both orders and is tidy.

use crate::formula::{Lit, Var};
use crate::solve::problem::{Problem, Visibility, tidy};
use crate::solve::simplify::{Reduction, Removal};

/// Empty clauses are paid for and variables in no clause are removed, both in `reduction`.
pub fn components(problem: &Problem, reduction: &mut Reduction) -> Vec<Problem> {
    let mut leaders = Leaders((0..problem.var_count() as u32).collect());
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
        let mut leader = leaders.find(first.var().index());
        for var in clause.iter().map(|lit| lit.var().index()) {
            is_used[var] = true;
            leader = leaders.join(leader, var);
        }
    }
    let mut parts: Vec<Problem> = Vec::new();
    // For each variable, its part and its index there.
    let mut homes = vec![(0, Var::from_index(0)); problem.var_count()];
    for (var, &original) in problem.origin.iter().enumerate() {
        if is_used[var] {
            let leader = leaders.find(var);
            let part = if leader == var { parts.len() } else { homes[leader].0 };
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

/// Disjoint sets, each led by its lowest member.
struct Leaders(Vec<u32>);

impl Leaders {
    #[inline]
    fn find(&mut self, mut member: usize) -> usize {
        while self.0[member] as usize != member {
            self.0[member] = self.0[self.0[member] as usize];
            member = self.0[member] as usize;
        }
        member
    }

    #[inline]
    fn join(&mut self, leader: usize, member: usize) -> usize {
        let other = self.find(member);
        self.0[leader.max(other)] = leader.min(other) as u32;
        leader.min(other)
    }
}
