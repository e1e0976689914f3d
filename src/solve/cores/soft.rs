//! Soft literals, each with the weight that is paid if it is false.

use std::collections::BTreeMap;

use crate::formula::Lit;
use crate::solve::problem::{HARD, Problem};

pub type SoftLiterals = BTreeMap<Lit, u64>;

/// Takes the least of their weights off each, and returns it; `HARD` for none.
pub fn take_least(soft_literals: &mut SoftLiterals, some: &[Lit]) -> u64 {
    let least = some.iter().map(|soft| soft_literals[soft]).min().unwrap_or(HARD);
    for &soft in some {
        match soft_literals[&soft] - least {
            0 => soft_literals.remove(&soft),
            left => soft_literals.insert(soft, left),
        };
    }
    least
}

/// The hard clauses, and each longer soft one as the consequence of a new soft literal.
pub fn with_soft_literals(problem: &Problem) -> (Problem, SoftLiterals) {
    let (mut relaxed, mut soft_literals) = (problem.emptied(), SoftLiterals::new());
    for (clause, cost) in problem.iter() {
        match *clause {
            _ if cost == HARD => relaxed.push(clause.iter().copied(), HARD),
            [unit] => *soft_literals.entry(unit).or_default() += cost,
            _ => {
                let soft = Lit::new(relaxed.push_auxiliary(), true);
                relaxed.push(clause.iter().copied().chain([!soft]), HARD);
                soft_literals.insert(soft, cost);
            }
        }
    }
    (relaxed, soft_literals)
}
