//! Which variable of a component is decided next.

use std::cmp::Reverse;

use super::activity::Activity;
use super::components::Member;
use crate::solve::problem::Problem;

/// No one way is best, and the wrong one can take thousands of times as long.
pub enum Branching {
    /// Among the variables nearest to the root of a tree decomposition, one in many short clauses
    /// and recent conflicts.
    Decomposed { depths: Vec<u32> },
    /// The one in the most short clauses. Conflicts do little more than break ties.
    Busiest,
}

impl Branching {
    /// It is never hidden, since the two branches of a hidden variable could share an assignment.
    pub fn choose(&self, problem: &Problem, members: &[Member], activity: &Activity) -> Member {
        let rank = |&&Member { var, demand, .. }: &&Member| {
            let (depth, per_conflict) = match self {
                Self::Decomposed { depths } => (depths[var.index()], 0.5),
                Self::Busiest => (0, 0.02),
            };
            let score = f64::from(demand[0] + demand[1]) * (1.0 + per_conflict * activity.of(var));
            (Reverse(depth), score.to_bits())
        };
        let counted = members.iter().filter(|member| !problem.is_hidden(member.var));
        *counted.max_by_key(rank).expect("a component has a shown variable")
    }
}
