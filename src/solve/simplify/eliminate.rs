//! Resolves variables away where that adds no clauses, or few if the variable is hidden: the
//! bounded variable elimination of Eén and Biere, with Lagniez, Lonca and Marquis's use of definitions.
//!
//! Resolution gives the assignments of the other variables that extend to a model. That keeps the
//! optimum if the variable is in no soft clause. It keeps the count if the variable is hidden or
//! *defined*. A shown one is if its clauses over shown variables are unsatisfiable without it, for
//! then no assignment of the others allows both values.

use std::collections::VecDeque;

use super::{Reduction, Removal};
use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Var};
use crate::solve::problem::{HARD, Problem, Task, Visibility};

const MOST_PAIRS: usize = 600;
/// Branches that the test for being defined may take.
const MOST_BRANCHES: usize = 200;

/// A clause over the at most 64 neighbours of the variable at hand, one bit each.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Small {
    positive: u64,
    negative: u64,
}

impl Small {
    fn vars(self) -> u64 {
        self.positive | self.negative
    }

    fn is_within(self, other: Self) -> bool {
        self.positive & !other.positive == 0 && self.negative & !other.negative == 0
    }
}

struct Clauses {
    list: Vec<Option<(Vec<Lit>, u64)>>,
    /// For each variable; may name clauses that are gone.
    having: Vec<Vec<u32>>,
}

impl Clauses {
    fn push(&mut self, literals: Vec<Lit>, cost: u64) {
        literals.iter().for_each(|lit| self.having[lit.var().index()].push(self.list.len() as u32));
        self.list.push(Some((literals, cost)));
    }
}

/// A variable's clauses without it: first those that had it negative, then those that had it positive.
struct Surroundings {
    neighbours: Vec<Var>,
    sides: [Vec<Small>; 2],
}

impl Surroundings {
    /// `None` if the variable is in a soft clause or has too many neighbours.
    fn of(clauses: &Clauses, var: Var) -> Option<Self> {
        let mut around = Self { neighbours: Vec::new(), sides: [Vec::new(), Vec::new()] };
        for (literals, cost) in
            clauses.having[var.index()].iter().filter_map(|&c| clauses.list[c as usize].as_ref())
        {
            let mut bits = [0u64; 2];
            for literal in literals.iter().filter(|lit| lit.var() != var) {
                bits[usize::from(literal.is_positive())] |=
                    1u64.checked_shl(around.place_of(literal.var()))?;
            }
            let side = usize::from(literals.contains(&Lit::new(var, true)));
            around.sides[side].push(Small { positive: bits[1], negative: bits[0] });
            if *cost != HARD || around.sides[0].len() * around.sides[1].len() > MOST_PAIRS {
                return None;
            }
        }
        Some(around)
    }

    fn place_of(&mut self, var: Var) -> u32 {
        let known = self.neighbours.iter().position(|&other| other == var);
        known.unwrap_or_else(|| {
            self.neighbours.push(var);
            self.neighbours.len() - 1
        }) as u32
    }

    /// The resolvents, none containing another.
    fn resolvents(&self) -> Vec<Small> {
        let mut kept: Vec<Small> = Vec::new();
        for (a, b) in self.sides[0].iter().flat_map(|a| self.sides[1].iter().map(move |b| (a, b))) {
            let joined =
                Small { positive: a.positive | b.positive, negative: a.negative | b.negative };
            if joined.positive & joined.negative == 0
                && !kept.iter().any(|old| old.is_within(joined))
            {
                kept.retain(|&old| !joined.is_within(old));
                kept.push(joined);
            }
        }
        kept
    }

    fn is_defined_by_shown(&self, visibility: &[Visibility]) -> bool {
        let unshown = (self.neighbours.iter().rev()).fold(0, |bits, var| {
            bits << 1 | u64::from(visibility[var.index()] < Visibility::Shown)
        });
        let mut clauses = self.sides.concat();
        clauses.retain(|clause| clause.vars() & unshown == 0);
        is_refuted(&clauses, Small { positive: 0, negative: 0 }, &mut { MOST_BRANCHES })
    }

    fn literals(&self, clause: Small) -> Vec<Lit> {
        let present = (0..self.neighbours.len()).filter(|place| clause.vars() >> place & 1 == 1);
        let mut literals: Vec<_> = present
            .map(|place| Lit::new(self.neighbours[place], clause.positive >> place & 1 == 1))
            .collect();
        literals.sort_unstable();
        literals
    }
}

/// Whether no assignment extends `made_true` and satisfies the clauses; `false` when in doubt.
fn is_refuted(clauses: &[Small], made_true: Small, branches_left: &mut usize) -> bool {
    let unsatisfied = clauses
        .iter()
        .filter(|c| c.positive & made_true.positive | c.negative & made_true.negative == 0);
    let shortest = unsatisfied
        .map(|clause| clause.vars() & !made_true.vars())
        .min_by_key(|left| left.count_ones());
    match shortest {
        Some(0) => true,
        Some(left) if *branches_left > 0 => {
            *branches_left -= 1;
            let bit = left & left.wrapping_neg();
            is_refuted(
                clauses,
                Small { positive: made_true.positive | bit, ..made_true },
                branches_left,
            ) && is_refuted(
                clauses,
                Small { negative: made_true.negative | bit, ..made_true },
                branches_left,
            )
        }
        _ => false,
    }
}

/// A hidden variable may leave `growth` more clauses than it had.
pub(super) fn eliminate(
    problem: &Problem,
    task: Task,
    growth: usize,
    reduction: &mut Reduction,
    meter: &mut Meter,
) -> Result<Problem, OverBudget> {
    let mut clauses = Clauses { list: Vec::new(), having: vec![Vec::new(); problem.var_count()] };
    problem.iter().for_each(|(literals, cost)| clauses.push(literals.to_vec(), cost));
    let mut by_rarity: Vec<Var> = problem.vars().collect();
    by_rarity.sort_by_key(|var| clauses.having[var.index()].len());
    let mut queue = VecDeque::from(by_rarity);
    let mut reduced = problem.emptied();
    let mut is_queued = vec![true; problem.var_count()];
    while let Some(var) = queue.pop_front() {
        is_queued[var.index()] = false;
        let visibility = reduced.visibility[var.index()];
        if visibility == Visibility::Pinned {
            continue;
        }
        clauses.having[var.index()].retain(|&clause| clauses.list[clause as usize].is_some());
        let old_count = clauses.having[var.index()].len();
        meter.spend(20 + 50 * old_count)?;
        let Some(around) = Surroundings::of(&clauses, var).filter(|_| old_count > 0) else {
            continue;
        };
        if (task, visibility) == (Task::Count, Visibility::Shown)
            && !around.is_defined_by_shown(&reduced.visibility)
        {
            continue;
        }
        let resolvents = around.resolvents();
        if resolvents.len() > old_count + if visibility == Visibility::Hidden { growth } else { 0 }
        {
            continue;
        }
        for clause in std::mem::take(&mut clauses.having[var.index()]) {
            clauses.list[clause as usize] = None;
        }
        resolvents.into_iter().for_each(|resolvent| clauses.push(around.literals(resolvent), HARD));
        let in_formula =
            |&rest| around.literals(rest).into_iter().map(|lit| problem.original(lit)).collect();
        let needing = around.sides[1].iter().map(in_formula).collect();
        reduction.removals.push(Removal::Resolved(problem.origin[var.index()], needing));
        reduced.visibility[var.index()] = Visibility::Hidden;
        for &neighbour in &around.neighbours {
            if !std::mem::replace(&mut is_queued[neighbour.index()], true) {
                queue.push_front(neighbour);
            }
        }
    }
    clauses.list.into_iter().flatten().for_each(|(literals, cost)| reduced.push(literals, cost));
    Ok(reduced)
}
